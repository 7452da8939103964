// Lowering whole functions: their parameters, their entry and their end.
//
//     void greet(string name) {         check_stack
//         print(name);          =>      call print %name
//     }                                 drop %name              // the callee owns a string that is passed by value
//                                       return
#include <assert.h>

#include "flow/lower/assignment.h"
#include "flow/lower/cleanup.h"
#include "flow/lower/convention.h"
#include "flow/lower/exit.h"
#include "flow/lower/statement.h"

// `blank` has what all functions share.
static Builder begin_function(const Builder *blank, const Function *function) {
    Builder builder = *blank;
    builder.function = ARENA_NEW(builder.arena, FlowFunction);
    builder.function->is_plain = true;
    builder.function->function = function;
    builder.variables = ARENA_ARRAY(builder.scratch, FlowValue *, function->variable_count);
    builder.block = builder_block(&builder, "entry");
    return builder;
}

static FlowFunction *finish_function(Builder *builder, Span span) {
    bool is_void = builder->function->function->result.type->kind == TYPE_VOID;
    if (is_void && !builder_is_dead(builder)) lower_return(builder, NULL, span);
    if (!builder_is_dead(builder)) builder_append(builder, builder_nullary(builder, FLOW_UNREACHABLE, span));
    flow_order_blocks(builder->scratch, builder->function);
    arena_reset(builder->scratch);
    return builder->function;
}

static void add_parameter(Builder *builder, const Variable *variable) {
    uint32_t position = builder->function->parameter_count++;
    FlowValue *parameter = builder_variable(builder, variable);
    parameter->is_reference = flow_passes_by_address(builder->function->function, position, variable->type);
    // Other code may change what an `&inout` value refers to.
    const Parameter *declared = flow_parameter_at(builder->function->function, position);
    state_of(builder, parameter)->is_fragile =
        declared && declared->passing == PASS_INOUT && type_is_inline(variable->type);
}

// A finalizer owns its receiver's fields, and an inline class's constructor owns those that it has set so far.
static void own_fields(Builder *builder, FlowValue *receiver) {
    const Function *function = builder->function->function;
    const Class *class = function->owner;
    for (uint32_t i = 0; i < class->fields.count; i++) {
        const Field *field = class->fields.items[i];
        if (field_borrows_value(field) || !type_needs_drop(field->type)) continue;
        Cleanup drop = {.kind = function->is_finalizing ? CLEANUP_FIELD : CLEANUP_NEW_FIELD, .span = function->span};
        drop.place = (FlowPlace){receiver, field};
        if (type_is_linear(field->type)) {
            drop.is_live = builder_temporary(builder, builder->bool_type);
            map_put(builder->scratch, &builder->field_flags, field, drop.is_live);
            builder_set_flag(builder, drop.is_live, function->is_finalizing, function->span);
        }
        cleanup_push(builder, drop);
    }
}

// A borrowed handle that the function rebinds needs a count of its own.
static bool take_own_count(Builder *builder, FlowValue *parameter) {
    if (parameter->is_reference || parameter->type->kind != TYPE_HANDLE || !parameter->variable->is_rebound)
        return false;
    Span span = parameter->variable->span;
    FlowValue *counted = builder_load(builder, FLOW_COPY, place_of(parameter), parameter->type, span);
    builder_store(builder, FLOW_STORE, place_of(parameter), (FlowOperand){counted, span}, span);
    return true;
}

// Parameters are dropped first to last.
static void own_parameters(Builder *builder) {
    const Function *function = builder->function->function;
    uint32_t first = function->receiver != NULL;
    for (uint32_t position = builder->function->parameter_count; position-- > first;) {
        FlowValue *parameter = builder->function->locals.items[position];
        if (!type_needs_drop(parameter->type)) continue;
        if (!flow_parameter_is_owned(builder->flow, function, position) && !take_own_count(builder, parameter))
            continue;
        Cleanup drop = {.kind = CLEANUP_PARAMETER, .place = place_of(parameter), .span = parameter->variable->span};
        drop.is_live = lower_live_flag(builder, parameter);
        cleanup_push(builder, drop);
    }
}

static FlowFunction *lower_function(const Builder *blank, const Function *function) {
    Builder builder = begin_function(blank, function);
    Span body = function->body->span;
    builder.scope_end = body.end;
    if (function->receiver) add_parameter(&builder, function->receiver);
    for (uint32_t i = 0; i < function->parameter_variables.count; i++)
        add_parameter(&builder, function->parameter_variables.items[i]);

    bool builds_inline_value = function->kind == FUNCTION_CONSTRUCTOR && type_is_inline(function->owner->type);
    if (function->is_finalizing || builds_inline_value) own_fields(&builder, builder.function->locals.items[0]);
    own_parameters(&builder);
    builder_append(&builder, builder_nullary(&builder, FLOW_CHECK_STACK, function->span));
    const Cleanup *parameters = builder.cleanups;
    lower_scope(&builder, function->body);
    assert(builder.cleanups == parameters && "a scope pops all that it pushed");
    (void)parameters;
    return finish_function(&builder, span_is_none(body) ? function->span : (Span){body.end - 1, body.end});
}

// Globals end in the order of their declaration. Each is cleared first, since a destructor may look at it.
static FlowFunction *lower_finalizer(const Builder *blank) {
    FlowProgram *flow = blank->flow;
    const Program *program = flow->program;
    Function *function = ARENA_NEW(flow->arena, Function);
    function->id = UINT32_MAX;
    function->name = name_of(program->session->names, "finalize.globals");
    function->result.type = type_primitive(program->types, TYPE_VOID);
    function->provenance = PROVENANCE_GENERATED;

    Builder builder = begin_function(blank, function);
    for (uint32_t i = 0; i < program->globals.count; i++) {
        const Variable *global = program->globals.items[i];
        if (!type_needs_drop(global->type) || global->origin == ORIGIN_HOST) continue;
        FlowOperand zero = {builder_zero(&builder, global->type), global->span};
        builder_store(&builder, FLOW_REPLACE, place_of(flow->globals[i]), zero, global->span);
    }
    return finish_function(&builder, (Span){0});
}

static void add_globals(FlowProgram *flow) {
    const Program *program = flow->program;
    flow->globals = ARENA_ARRAY(flow->arena, FlowValue *, program->globals.count);
    for (uint32_t i = 0; i < program->globals.count; i++) {
        const Variable *variable = program->globals.items[i];
        FlowValue global = {.kind = FLOW_GLOBAL, .index = i, .type = variable->type, .variable = variable};
        flow->globals[i] = arena_copy(flow->arena, &global, sizeof global);
    }
}

FlowProgram *flow_lower(const Program *program) {
    Arena *arena = program->session->arena;
    Arena *scratch = arena_create();
    FlowProgram *flow = ARENA_NEW(arena, FlowProgram);
    flow->program = program;
    flow->arena = arena;
    add_globals(flow);
    convention_choose_owners(flow);
    ConstantCache constants = {0};
    Builder blank = {.flow = flow, .arena = arena, .scratch = scratch, .constants = &constants};
    blank.is_interruptible = program->session->options.module_name != NULL;
    blank.bool_type = type_primitive(program->types, TYPE_BOOL);

    flow->functions = ARENA_ARRAY(arena, FlowFunction *, program->functions.count);
    for (uint32_t i = 0; i < program->functions.count; i++) {
        const Function *function = program->functions.items[i];
        if (function->body) flow->functions[i] = lower_function(&blank, function);
    }
    flow->finalizer = lower_finalizer(&blank);
    arena_destroy(scratch);
    return flow;
}
