#include "flow/purity/taint.h"

#include "flow/graph/questions.h"

static void access_memory(TaintStep step, Taint part, bool is_write) {
    const Field *field = step.site.instr->place.field;
    bool is_hosts =
        field && !field->type->is_const && idset_has(step.search->uses->summaries->hosts, location_of_field(field));
    Access access = {step.site, part.location, is_write, part.is_in_source, is_hosts};
    VECTOR_PUSH(step.search->arena, &step.trail->accesses, access);
}

// The instruction's place is the tainted value, or a field of it. An inline value that merely holds a tainted handle is
// the function's own memory.
static void use_as_place(TaintStep step, Taint taint) {
    const FlowInstr *instr = step.site.instr;
    FlowPlace place = instr->place;
    if (place.field && !type_is_inline(place.base->type)) taint.location = place.field;
    if (taint.location && !instr_takes_address(instr)) {
        access_memory(step, taint, !instr->result || instr->op == FLOW_MOVE);
        taint = (Taint){.is_in_source = taint.is_in_source && flow_place_type(place)->kind == TYPE_OBJECT};
    }
    taint_local(step, instr->result, taint);
}

static void enter_hook(TaintStep step, const Function *hook, uint32_t position, Taint taint) {
    if (hook) taint_parameter(step, summary_of_function(step.search->uses->summaries, hook), position, taint);
}

// A container takes a handle or inline value as it is. Of an object it makes a copy, which shares what that holds.
static void copy_into_container(TaintStep step, const Type *type, const void *kind, Taint taint) {
    if (!type_can_hold(type)) return;
    const Class *class = type->class;
    if (type->kind != TYPE_OBJECT || class->representation.holds_anything) {
        taint_memory(step, type->kind == TYPE_OBJECT ? ANY_ELEMENT : kind, NULL);
        return;
    }
    enter_hook(step, class->kind == CLASS_LIBRARY ? NULL : class->hooks.assign, 1, taint);
    enter_hook(step, class->kind == CLASS_LIBRARY ? NULL : class->hooks.clone, 0, taint);
    for (uint32_t i = 0; i < class->template_arguments.count; i++) {
        const Type *element = class->template_arguments.items[i];
        copy_into_container(step, element, element->class, taint);
    }
}

// Every handle to such a container comes from this value, so following the value finds all who can read it.
static bool is_new_container(const FlowValue *value) {
    if (value->definition) return value->definition->op == FLOW_ALLOCATE;
    return value->kind == FLOW_VARIABLE && value->type->kind == TYPE_OBJECT &&
           value->variable->kind == VARIABLE_LOCAL && value->variable->name;
}

// Whether the container takes the argument as it is, or takes the handles in it.
static bool shares_with(const Class *container, const Type *argument) {
    if (argument->kind != TYPE_OBJECT) return true;
    if (argument->class != container) return false;
    return container->template_arguments.count == 0 || container->template_arguments.items[0]->kind != TYPE_OBJECT;
}

// From here on the container's elements are followed by their type, as those of any other.
static void let_container_go(TaintStep step, const FlowValue *container) {
    copy_into_container(step, container->type->class->type, ANY_ELEMENT, (Taint){0});
}

static void give_to_library(TaintStep step, uint32_t position, Taint taint) {
    const FlowInstr *call = step.site.instr;
    const Class *owner = call->callee->owner;
    FlowValue *receiver = call->operands[0].value;
    const Type *declared = flow_parameter_at(call->callee, position)->type;
    const Type *type = declared->kind == TYPE_VARIANT ? call->operands[position].value->type : declared;
    if (!owner || call->callee->is_const || !type_can_hold(type)) return;
    if (taint.is_only_elements && type->class != owner) {
        let_container_go(step, call->operands[position].value);
    } else if (type_is_inline(owner->type) && (type->kind != TYPE_OBJECT || !(call->callee->effects & EFFECT_HOOKS))) {
        taint_place(step, (FlowPlace){.base = receiver}, (Taint){0});
    } else if (type_is_counted(owner->type) && is_new_container(receiver) && shares_with(owner, type)) {
        taint_local(step, receiver, (Taint){.is_only_elements = true});
    } else {
        const void *kind = owner->representation.holds_anything ? ANY_ELEMENT : type->class;
        copy_into_container(step, type, kind, (Taint){.is_in_source = taint.is_in_source});
    }
}

// A method gives what its receiver holds through its result and its `&out` arguments. `receiver` has a location if
// the receiver's own memory is tainted.
static void take_from_library(TaintStep step, Taint receiver) {
    const FlowInstr *call = step.site.instr;
    const FlowValue *result = call->result;
    bool is_fresh = call->op == FLOW_CALL && (call->callee->effects & EFFECT_TYPED);
    if (result && result->type->kind == TYPE_OBJECT) {
        if (receiver.location && !is_fresh) taint_local(step, result, (Taint){.is_in_source = receiver.is_in_source});
    } else if (result && !is_fresh) {
        taint_local(step, result, result->is_reference ? receiver : (Taint){0});
    }
    for (uint32_t i = 1; call->op == FLOW_CALL && i < call->operand_count; i++) {
        if (flow_parameter_at(call->callee, i)->passing != PASS_OUT) continue;
        const FlowValue *output = call->operands[i].value;
        if (output->type->kind == TYPE_OBJECT) {
            copy_into_container(step, output->type, ANY_ELEMENT, (Taint){0});
        } else {
            taint_local(step, output, (Taint){0});
        }
    }
}

// A container may compare its elements, by their own methods or by a function that it is given.
static void run_callbacks(TaintStep step, Taint taint) {
    const FlowInstr *call = step.site.instr;
    const Type *element = compared_element(call);
    if (!element) return;
    taint = (Taint){.is_in_source = taint.is_in_source && element->kind == TYPE_OBJECT};
    for (uint32_t side = 0; side < 2; side++) {
        enter_hook(step, element->class->hooks.equals, side, taint);
        enter_hook(step, element->class->hooks.compare, side, taint);
        for (uint32_t i = 0; (call->callee->effects & EFFECT_CALLS) && i < call->callee->parameters.count; i++) {
            const Class *class = call->callee->parameters.items[i].type->class;
            if (class && class->call)
                taint_parameter(step, &step.search->uses->summaries->virtuals[class->call->id], side + 1, taint);
        }
    }
}

static bool changes_object(const Function *callee, uint32_t position) {
    return position == 0 && callee->kind == FUNCTION_METHOD && !callee->is_const &&
           !(callee->effects & EFFECT_ACCESSOR);
}

static void pass_to_library(TaintStep step, uint32_t position, Taint taint) {
    const FlowInstr *call = step.site.instr;
    const Parameter *parameter = flow_parameter_at(call->callee, position);
    if (parameter && parameter->passing == PASS_OUT) return;
    const FlowValue *value = call->operands[position].value;
    Taint part = taint;
    bool is_container =
        !taint.is_only_elements && type_is_counted(value->type) && type_is_of_kind(value->type, CLASS_LIBRARY);
    if (!part.location && is_container && (!parameter || parameter->type->kind != TYPE_HANDLE))
        part.location = value->type->class;
    if (part.location)
        access_memory(step, part, changes_object(call->callee, position) || flow_call_writes_operand(call, position));
    run_callbacks(step, taint);
    if (parameter) {
        give_to_library(step, position, taint);
    } else {
        take_from_library(step, part);
    }
}

static void pass_to_callee(TaintStep step, uint32_t position, Taint taint) {
    const FlowInstr *call = step.site.instr;
    if (call->callee->linkage == LINKAGE_SCRIPT) {
        taint_parameter(step, summary_target(step.search->uses->summaries, call), position, taint);
    } else if (call->callee->linkage == LINKAGE_LIBRARY) {
        pass_to_library(step, position, taint);
    } else if (taint.location) {
        access_memory(step, taint, flow_call_writes_operand(call, position));
    }
}

static void store(TaintStep step, Taint taint) {
    FlowPlace target = step.site.instr->place;
    bool stays_in_frame = !target.field && flow_is_local(target.base) && !target.base->is_reference;
    if (taint.is_only_elements && !stays_in_frame) {
        let_container_go(step, step.site.instr->operands[0].value);
    } else {
        taint_place(step, target, taint.location ? (Taint){0} : taint);
    }
}

static void use_as_operand(TaintStep step, uint32_t position, Taint taint) {
    const FlowInstr *instr = step.site.instr;
    switch (instr->op) {
    case FLOW_STORE:
    case FLOW_REPLACE: store(step, taint); break;
    case FLOW_CAST: taint_local(step, instr->result, taint); break;
    case FLOW_RETURN: taint_result(step, taint); break;
    case FLOW_CALL: pass_to_callee(step, position, taint); break;
    default: break;
    }
}

static void follow_use(TaintStep step, Tainted item) {
    const FlowInstr *instr = step.site.instr;
    if (!item.value) {
        if (instr->place.field) {
            taint_local(step, instr->result, (Taint){0});
        } else {
            run_callbacks(step, (Taint){0});
            take_from_library(step, (Taint){0});
        }
        return;
    }
    if (instr->place.base == item.value) use_as_place(step, item.taint);
    for (uint32_t position = 0; position < instr->operand_count; position++)
        if (instr->operands[position].value == item.value) use_as_operand(step, position, item.taint);
}

Trails taint_follow(Arena *arena, Uses *uses, const IdSet *sources) {
    TaintSearch search = {.arena = arena, .uses = uses};
    trails_start(&search, sources);
    for (Tainted item; trails_next(&search, &item);) {
        Sites sites = uses_of(uses, item.source);
        for (uint32_t i = 0; i < sites.count; i++) follow_use((TaintStep){&search, item.trail, sites.items[i]}, item);
    }
    return search.trails;
}
