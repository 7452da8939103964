#include "flow/graph/questions.h"

bool function_owns(const FlowProgram *flow, const FlowFunction *function, const FlowValue *variable) {
    return variable->index >= function->parameter_count ||
           flow_parameter_is_owned(flow, function->function, variable->index);
}

bool function_owns_fields(const Function *function) {
    return function->is_finalizing || (function->kind == FUNCTION_CONSTRUCTOR && type_is_linear(function->owner->type));
}

bool type_must_be_consumed(const Type *type) {
    if (!type_is_of_kind(type, CLASS_TUPLE)) return type_is_of_kind(type, CLASS_RESOURCE);
    for (uint32_t i = 0; i < type->class->fields.count; i++)
        if (type_must_be_consumed(type->class->fields.items[i]->type)) return true;
    return false;
}

bool type_is_local(const Type *type) {
    return type->kind == TYPE_VALUE && type->class->is_borrowed && type_is_linear(type);
}

bool type_is_group(const Program *program, const Type *type) {
    const Function *launch = program->roles[ROLE_LAUNCH];
    return launch && type->class == launch->owner;
}

bool type_is_job(const Type *type) {
    return type_is_of_kind(type, CLASS_LIBRARY) && type->class->is_borrowed &&
           type->class->template_arguments.count > 0;
}

const char *describe_place(const Program *program, FlowPlace place) {
    Arena *arena = program->session->arena;
    if (place.field && place.field->name) return arena_format(arena, "'%s'", place.field->name->text);
    if (!place.field && value_is_this(place.base)) return "'this'";
    bool is_named = place.base->kind == FLOW_VARIABLE || place.base->kind == FLOW_GLOBAL;
    if (!place.field && is_named && place.base->variable->name)
        return arena_format(arena, "'%s'", place.base->variable->name->text);
    if (type_is_of_kind(flow_place_type(place), CLASS_CLOSURE)) return "the closure";
    return arena_format(arena, "the '%s'", type_name(program->types, flow_place_type(place)->unqualified));
}

const char *describe_function(const Program *program, const Function *function) {
    Arena *arena = program->session->arena;
    const Class *owner = function->owner;
    if (owner && owner->kind == CLASS_CLOSURE) return "the closure";
    if (owner && owner->kind == CLASS_SIGNATURE) return "the function handle";
    if (owner && owner->kind == CLASS_FUNCDEF) return arena_format(arena, "a '%s'", owner->name->text);
    if (owner && function->kind == FUNCTION_CONSTRUCTOR)
        return arena_format(arena, "the constructor of '%s'", owner->name->text);
    if (owner && function->kind == FUNCTION_DESTRUCTOR)
        return arena_format(arena, "the destructor of '%s'", owner->name->text);
    return arena_format(arena, "'%s'", function_qualified_name(program, function));
}
