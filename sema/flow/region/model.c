// Translating instructions to operations on cells.
#include "flow/region/model.h"

#include <assert.h>

#include "flow/graph/questions.h"
#include "flow/graph/references.h"

typedef struct {
    RegionModel *model;
    Arena *arena;
    const FlowInstr *instr;
    RegionOp *last_op; // of that instruction
    Cell **given;      // by the signature's region number
    Map captured;      // from a capture that stands for a region to its cell
    References references;
} Translator;

static uint32_t part_count(const Type *type) {
    return type_is_tuple(type) ? type->class->fields.count : 1;
}

// A struct that holds handles needs none: it lies in the region that they point into.
static bool has_cells(const Type *type) {
    for (uint32_t i = 0; type_is_tuple(type) && i < type->class->fields.count; i++)
        if (type_is_regional(type->class->fields.items[i]->type)) return true;
    return type_is_regional(type);
}

static Cell *add_cells(Translator *translator, Cell cell, uint32_t count) {
    Cell *cells = ARENA_ARRAY(translator->arena, Cell, count);
    for (uint32_t i = 0; i < count; i++) {
        cells[i] = cell;
        VECTOR_PUSH(translator->arena, &translator->model->all, &cells[i]);
    }
    return cells;
}

static Cell *track(Translator *translator, const FlowValue *value) {
    Cell **cell = &translator->model->by_local[value->index];
    if (!*cell) *cell = add_cells(translator, (Cell){.value = value}, part_count(value->type));
    return *cell;
}

static Cell *add_given_region(Translator *translator, const Name *name, Span span, const Type *type) {
    Cell region = {.kind = CELL_GIVEN_REGION, .name = name, .span = span, .is_named = type->kind == TYPE_REGION};
    return add_cells(translator, region, 1);
}

static Cell *region_of_parameter(Translator *translator, const Parameter *parameter) {
    Cell **region = &translator->given[parameter->region];
    if (!*region) *region = add_given_region(translator, parameter->name, parameter->span, parameter->type);
    return *region;
}

static Cell *region_of_capture(Translator *translator, const Field *field) {
    const Field *leader = translator->model->pass->captures[field->id].region_of;
    if (!leader) leader = field;
    Cell *region = map_get(&translator->captured, leader);
    if (region) return region;
    region = add_given_region(translator, leader->name, leader->span, leader->type);
    map_put(translator->arena, &translator->captured, leader, region);
    return region;
}

static RegionOp *add_op(Translator *translator, RegionOpKind kind, Cell *target) {
    RegionOp *op = arena_copy(translator->arena, &(RegionOp){.kind = kind, .target = target}, sizeof(RegionOp));
    if (translator->last_op) {
        translator->last_op->next = op;
    } else {
        map_put(translator->arena, &translator->model->ops, translator->instr, op);
    }
    translator->last_op = op;
    return op;
}

static void add_cell(const Translator *translator, RegionOp *op, Cell *cell, Span span) {
    if (!cell) return;
    VECTOR_PUSH(translator->arena, &op->cells, cell);
    VECTOR_PUSH(translator->arena, &op->spans, span);
}

static RegionOp *add_flow(Translator *translator, Cell *target, Cell *source, Span span) {
    RegionOp *op = add_op(translator, REGION_FLOW, target);
    add_cell(translator, op, source, span);
    return op;
}

static void add_check(Translator *translator, RegionOpKind kind, Cell *holder, Cell *held, Span span) {
    if (!holder || !held) return;
    RegionOp *op = add_op(translator, kind, NULL);
    add_cell(translator, op, holder, translator->instr->span);
    add_cell(translator, op, held, span);
}

static Cell *part_of(Cell *cells, uint32_t part) {
    return cells ? &cells[part] : NULL;
}

// The cell whose regions a place lies in, or that it is.
static Cell *cell_of_place(Translator *translator, FlowPlace place) {
    const Field *field = place.field;
    if (field && field->owner->kind == CLASS_CLOSURE)
        return type_is_regional(field->type) ? region_of_capture(translator, field) : NULL;
    Cell *base = cell_of(translator->model, place.base);
    if (!field || !type_is_tuple(place.base->type)) return base;
    uint32_t part = 0;
    while (field->owner->fields.items[part] != field) part++;
    return part_of(base, part);
}

static void translate_load(Translator *translator, const FlowInstr *load) {
    Cell *source = cell_of_place(translator, load->place);
    if (instr_takes_address(load) && source) track(translator, load->result);
    Cell *result = cell_of(translator->model, load->result);
    for (uint32_t i = 0; result && i < part_count(load->result->type); i++)
        add_flow(translator, &result[i], part_of(source, i), load->span);
    if (load->op == FLOW_MOVE && source && !load->place.field) add_flow(translator, source, NULL, load->span);
}

static const Parameter *output_parameter(const Translator *translator, const FlowValue *value) {
    const FlowFunction *function = translator->model->function;
    if (value->kind != FLOW_VARIABLE || value->index >= function->parameter_count) return NULL;
    const Parameter *parameter = flow_parameter_at(function->function, value->index);
    return parameter && (parameter->passing == PASS_OUT || parameter->passing == PASS_INOUT) ? parameter : NULL;
}

// A variable has been given `stored`, or only may have been.
static void assign(Translator *translator, Cell *variable, Cell *stored, Span span, bool is_certain) {
    const Parameter *output = output_parameter(translator, variable->value);
    if (output) add_check(translator, REGION_OUTPUT, region_of_parameter(translator, output), stored, span);
    RegionOp *flow = add_flow(translator, variable, stored, span);
    if (!is_certain) add_cell(translator, flow, variable, span);
}

// Each variable that the reference may stand for may have been given `stored`. Any other place lies in an object or a
// slice, which takes only what is of its own region.
static void store_through(Translator *translator, FlowValue *reference, Cell *stored, Span span) {
    Cell *cell = cell_of(translator->model, reference);
    Places places = places_of_value(&translator->references, reference);
    bool may_be_in_region = false;
    for (uint32_t i = 0; i < places.count; i++) may_be_in_region |= !place_is_variable(places_at(&places, i));
    if (may_be_in_region) add_check(translator, REGION_STORE, cell, stored, span);
    for (uint32_t i = 0; i < places.count; i++) {
        FlowPlace place = places_at(&places, i);
        if (place_is_variable(place)) assign(translator, cell_of(translator->model, place.base), stored, span, false);
    }
    // The assignment may itself be a place, which is then read.
    if (!places.several) return;
    RegionOp *flow = add_flow(translator, cell, stored, span);
    if (may_be_in_region) add_cell(translator, flow, cell, span);
}

static void translate_store(Translator *translator, const FlowInstr *store) {
    FlowPlace place = store->place;
    const Type *type = flow_place_type(place);
    if (!has_cells(type) || instr_stores_capture(store)) return;
    Cell *target = cell_of_place(translator, place);
    Cell *stored = cell_of(translator->model, store->operands[0].value);
    Span span = store->operands[0].span;
    bool is_through_reference = !place.field && place.base->kind == FLOW_TEMPORARY && place.base->is_reference;
    if (is_through_reference) {
        store_through(translator, place.base, stored, span);
    } else if (place.field && !type_is_tuple(place.base->type)) {
        add_check(translator, REGION_STORE, target, stored, span);
    } else if (target && target->kind == CELL_LOCAL_REGION) {
        add_op(translator, REGION_START, target);
    } else if (target) {
        for (uint32_t i = 0; i < part_count(type); i++) assign(translator, &target[i], part_of(stored, i), span, true);
    }
}

static void translate_intrinsic(Translator *translator, const FlowInstr *instr) {
    Cell *subject = instr->operand_count > 0 ? cell_of(translator->model, instr->operands[0].value) : NULL;
    if (instr->intrinsic == INTRINSIC_DESTROY) add_op(translator, REGION_END, subject);
    if (instr->intrinsic == INTRINSIC_SLICE_ELEMENT) track(translator, instr->result);
    Cell *result = cell_of(translator->model, instr->result);
    if (result) add_flow(translator, result, subject, instr->span);
}

// Adds the arguments that the callee has in one of its regions, or in any with region 0.
static RegionOp *with_arguments(const Translator *translator, RegionOp *op, uint32_t region) {
    const FlowInstr *call = translator->instr;
    for (uint32_t i = 0; i < call->operand_count; i++) {
        const Parameter *parameter = flow_parameter_at(call->callee, i);
        if (parameter && parameter->passing != PASS_OUT && (region == 0 || parameter->region == region))
            add_cell(translator, op, cell_of(translator->model, call->operands[i].value), call->operands[i].span);
    }
    return op;
}

static bool has_tracked_operand(const RegionModel *model, const FlowInstr *instr) {
    for (uint32_t i = 0; i < instr->operand_count; i++)
        if (cell_of(model, instr->operands[i].value)) return true;
    return false;
}

// The callee may give the argument a value from any of those that it is tied to.
static void translate_written_argument(Translator *translator, FlowValue *argument, uint32_t region) {
    RegionOp tied = {0};
    with_arguments(translator, &tied, region);
    Cell *cell = cell_of(translator->model, argument);
    assert(cell_is_variable(cell) && "no region type is '&inout', and an '&out' argument is a hidden variable");
    for (uint32_t i = 0; i < tied.cells.count; i++)
        assign(translator, cell, tied.cells.items[i], translator->instr->span, false);
}

static void translate_call(Translator *translator, const FlowInstr *call) {
    const Function *callee = call->callee;
    bool has_regions = has_tracked_operand(translator->model, call);
    for (uint32_t region = 1; has_regions && region <= callee->region_count; region++)
        with_arguments(translator, add_op(translator, REGION_TIE, NULL), region);
    for (uint32_t i = 0; has_regions && i < call->operand_count; i++) {
        const Parameter *parameter = flow_parameter_at(callee, i);
        bool is_written = parameter && (parameter->passing == PASS_OUT || parameter->passing == PASS_INOUT);
        if (is_written && type_is_regional(parameter->type) && cell_of(translator->model, call->operands[i].value))
            translate_written_argument(translator, call->operands[i].value, parameter->region);
    }
    if (has_regions && call->result && call->result->is_reference) track(translator, call->result);
    Cell *result = cell_of(translator->model, call->result);
    for (uint32_t i = 0; result && i < part_count(call->result->type); i++) {
        const Parameter *part = callee->result_parts.count > 0 ? &callee->result_parts.items[i] : &callee->result;
        RegionOp *flow = add_op(translator, REGION_FLOW, &result[i]);
        if (type_is_regional(part->type) || !type_is_tuple(call->result->type))
            with_arguments(translator, flow, part->region);
    }
}

// A reference to something that has no region in its type may lead into any region but a local one.
static void translate_return(Translator *translator, const FlowInstr *instr) {
    const Function *function = translator->model->function->function;
    Cell *returned = instr->operand_count > 0 ? cell_of(translator->model, instr->operands[0].value) : NULL;
    for (uint32_t i = 0; returned && i < part_count(function->result.type); i++) {
        const Parameter *part = function->result_parts.count > 0 ? &function->result_parts.items[i] : &function->result;
        Cell *region = part->region ? region_of_parameter(translator, part) : &returned[i];
        add_check(translator, REGION_OUTPUT, region, &returned[i], instr->operands[0].span);
    }
}

static void translate(Translator *translator, const FlowInstr *instr) {
    translator->instr = instr;
    translator->last_op = NULL;
    switch (instr->op) {
    case FLOW_READ:
    case FLOW_COPY:
    case FLOW_MOVE:
    case FLOW_ADDRESS:
    case FLOW_HAND_OVER:
        if (instr->result) translate_load(translator, instr);
        break;
    case FLOW_STORE:
    case FLOW_REPLACE: translate_store(translator, instr); break;
    case FLOW_DROP: {
        Cell *dropped = instr->place.field ? NULL : cell_of(translator->model, instr->place.base);
        if (dropped && dropped->kind == CELL_LOCAL_REGION) add_op(translator, REGION_END, dropped)->closes_scope = true;
        break;
    }
    case FLOW_INTRINSIC: translate_intrinsic(translator, instr); break;
    case FLOW_CALL: translate_call(translator, instr); break;
    case FLOW_RETURN: translate_return(translator, instr); break;
    default: break;
    }
}

static void add_local(Translator *translator, const FlowValue *local) {
    const FlowFunction *function = translator->model->function;
    Cell *cell = track(translator, local);
    if (local->index < function->parameter_count) {
        const Parameter *parameter = flow_parameter_at(function->function, local->index);
        if (parameter->passing != PASS_OUT) cell->starts_in = region_of_parameter(translator, parameter);
    } else if (local->kind == FLOW_VARIABLE && local->type->kind == TYPE_REGION) {
        cell->kind = CELL_LOCAL_REGION;
        cell->name = local->variable->name;
        cell->span = local->variable->span;
    }
}

RegionModel region_model_create(const FlowPass *pass, const FlowFunction *function) {
    RegionModel model = {.pass = pass, .function = function};
    uint32_t first = 0;
    while (first < function->locals.count && !has_cells(function->locals.items[first]->type)) first++;
    if (first == function->locals.count) return model;

    model.by_local = ARENA_ARRAY(pass->scratch, Cell *, function->locals.count);
    Translator translator = {.model = &model, .arena = pass->scratch};
    translator.references = (References){.arena = pass->scratch, .function = function};
    translator.given = ARENA_ARRAY(pass->scratch, Cell *, function->function->region_count + 1);
    for (uint32_t i = first; i < function->locals.count; i++)
        if (has_cells(function->locals.items[i]->type)) add_local(&translator, function->locals.items[i]);
    for (uint32_t i = 0; i < function->blocks.count; i++)
        for (const FlowInstr *instr = function->blocks.items[i]->first; instr; instr = instr->next)
            translate(&translator, instr);
    region_model_group(&model);
    return model;
}
