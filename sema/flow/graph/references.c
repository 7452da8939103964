#include "flow/graph/references.h"

#include <assert.h>

typedef VECTOR(FlowPlace) PlaceList;

static bool is_set_on_arms(const FlowValue *value) {
    return value && value->kind == FLOW_TEMPORARY && !value->definition;
}

static const FlowValue *choice_set_by(const FlowInstr *instr) {
    if (instr->op == FLOW_ADDRESS) return instr->result;
    bool stores_value = instr->op == FLOW_STORE && !instr->place.field && !instr->place.base->is_reference;
    return stores_value ? instr->place.base : NULL;
}

static void find_arms(References *references) {
    const FlowFunction *function = references->function;
    references->has_arms = true;
    for (uint32_t i = 0; i < function->blocks.count; i++) {
        for (const FlowInstr *instr = function->blocks.items[i]->first; instr; instr = instr->next) {
            const FlowValue *choice = choice_set_by(instr);
            if (!is_set_on_arms(choice)) continue;
            if (!map_get(&references->arms, choice))
                map_put(references->arena, &references->arms, choice, ARENA_NEW(references->arena, Arms));
            VECTOR_PUSH(references->arena, (Arms *)map_get(&references->arms, choice), instr);
        }
    }
}

Arms arms_of(References *references, const FlowValue *value) {
    if (!is_set_on_arms(value)) return (Arms){0};
    if (!references->has_arms) find_arms(references);
    const Arms *arms = map_get(&references->arms, value);
    return arms ? *arms : (Arms){0};
}

static bool may_return_operand(const FlowInstr *call, uint32_t position) {
    const Parameter *parameter = flow_parameter_at(call->callee, position);
    return parameter && parameter->passing == PASS_INOUT &&
           parameter->type->unqualified == call->result->type->unqualified;
}

static bool may_stand_for_several(FlowPlace place) {
    if (place.field || place.base->kind != FLOW_TEMPORARY || !place.base->is_reference) return false;
    const FlowInstr *call = place.base->definition;
    for (uint32_t position = 0; call && call->op == FLOW_CALL && position < call->operand_count; position++)
        if (may_return_operand(call, position)) return true;
    return !call;
}

static void add_places(References *references, PlaceList *list, FlowPlace place) {
    Places places = places_of(references, place);
    for (uint32_t i = 0; i < places.count; i++) VECTOR_PUSH(references->arena, list, places_at(&places, i));
}

static PlaceList list_places(References *references, FlowValue *reference) {
    PlaceList list = {0};
    Arms arms = arms_of(references, reference);
    for (uint32_t i = 0; i < arms.count; i++) add_places(references, &list, arms.items[i]->place);
    const FlowInstr *call = reference->definition;
    if (!call) return list;
    VECTOR_PUSH(references->arena, &list, (FlowPlace){.base = reference});
    for (uint32_t position = 0; position < call->operand_count; position++)
        if (may_return_operand(call, position))
            add_places(references, &list, (FlowPlace){.base = call->operands[position].value});
    return list;
}

Places places_of(References *references, FlowPlace place) {
    place = flow_place_resolve(place);
    if (!may_stand_for_several(place)) return (Places){.count = 1, .only = place};
    const PlaceList *list = map_get(&references->places, place.base);
    if (!list) {
        PlaceList found = list_places(references, place.base);
        list = arena_copy(references->arena, &found, sizeof found);
        map_put(references->arena, &references->places, place.base, list);
    }
    assert(list->count > 0 && "some arm sets a reference before it is used");
    return (Places){.count = list->count, .several = list->items};
}

typedef struct {
    References *references;
    PlaceVisitor *visit;
    void *context;
} Expansion;

static void expand(void *context, FlowPlace place) {
    const Expansion *expansion = context;
    Places places = places_of(expansion->references, place);
    for (uint32_t i = 0; i < places.count; i++) expansion->visit(expansion->context, places_at(&places, i));
}

void visit_possibly_written(References *references, const FlowInstr *instr, PlaceVisitor *visit, void *context) {
    flow_visit_written_places(instr, expand, &(Expansion){references, visit, context});
}

void visit_enclosing_places(References *references, FlowPlace place, PlaceVisitor *visit, void *context) {
    Places places = places_of(references, place);
    for (uint32_t i = 0; i < places.count; i++) {
        FlowPlace part = places_at(&places, i);
        if (part.field && type_is_inline(part.base->type))
            visit_enclosing_places(references, (FlowPlace){.base = part.base}, visit, context);
        else
            visit(context, part);
    }
}
