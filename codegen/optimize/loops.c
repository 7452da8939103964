// Recognizes counting loops.
#include "optimize/loops.h"

#include <assert.h>

#include "optimize/cuts.h"

enum { LARGEST_LOOP = 250, LARGEST_STEP = 1024, DEEPEST_INVARIANT = 24, MOST_CLASSES_VISITED = 64 };

Loop loop_create(const Optimizer *optimizer, const Index *index) {
    return (Loop){
        .optimizer = optimizer,
        .index = index,
        .members = marks_create(optimizer->scratch, index->function->blocks.count),
        .assigned = marks_create(optimizer->scratch, index->local_count),
    };
}

bool is_wide_integer(const Type *type) {
    return type_is_integer(type) && constant_bit_count(type) >= 32;
}

static FlowBlock *only_latch(const Index *index, const FlowBlock *header) {
    FlowBlock *latch = NULL;
    const SiteIndexes *edges = &index->edges[header->index];
    for (uint32_t i = 0; i < edges->count; i++) {
        FlowBlock *from = index->sites.items[edges->items[i]].block;
        if (from->index < header->index) continue;
        if (latch) return NULL;
        latch = from;
    }
    return latch && latch->last->op == FLOW_JUMP ? latch : NULL;
}

static void add_in_order(Loop *loop, FlowBlock *block) {
    VECTOR_PUSH(loop->optimizer->scratch, &loop->blocks, block);
    uint32_t place = loop->blocks.count - 1;
    for (; place > 0 && loop->blocks.items[place - 1]->index > block->index; place--)
        loop->blocks.items[place] = loop->blocks.items[place - 1];
    loop->blocks.items[place] = block;
}

// Goes back from the latch, latest block first. Any other edge against the order belongs to an inner loop.
static bool collect_blocks(Loop *loop, FlowBlock *header, FlowBlock *latch) {
    const Index *index = loop->index;
    marks_clear(&loop->members);
    loop->blocks.count = 0;
    marks_add(&loop->members, latch->index);
    add_in_order(loop, latch);
    uint32_t size = 0;
    for (uint32_t done = 0; done < loop->blocks.count; done++) {
        const FlowBlock *block = loop->blocks.items[loop->blocks.count - 1 - done];
        size += index->first_site[block->index + 1] - index->first_site[block->index];
        if (size > LARGEST_LOOP) return false;
        const SiteIndexes *edges = &index->edges[block->index];
        for (uint32_t i = 0; block != header && i < edges->count; i++) {
            FlowBlock *from = index->sites.items[edges->items[i]].block;
            if (from->index >= block->index || from->index < header->index) return false;
            if (marks_add(&loop->members, from->index)) add_in_order(loop, from);
        }
    }
    return loop->blocks.items[0] == header;
}

// A string may lie in any inline value, and be reached through any reference.
static bool may_change_string(const Loop *loop, const FlowInstr *instr) {
    bool writes_place = instr->op == FLOW_STORE || instr->op == FLOW_REPLACE || instr->op == FLOW_MOVE;
    if (writes_place && type_is_inline(flow_place_type(instr->place))) return true;
    const CallNode *target = summary_target(loop->optimizer->summaries, instr);
    if (target && (target->edges.count > 0 || (target->summary.flags & SUMMARY_RELEASES))) return true;
    for (uint32_t i = 0; instr->op == FLOW_CALL && i < instr->operand_count; i++) {
        bool is_read = i == 0 && instr->callee->is_const;
        if (!is_read && type_is_inline(instr->operands[i].value->type) &&
            use_of_operand(loop->index->flow, loop->index->function, instr, i) != USE_INPUT)
            return true;
    }
    return false;
}

static bool note_assignments(Loop *loop) {
    loop->keeps_strings = true;
    marks_clear(&loop->assigned);
    for (uint32_t i = 0; i < loop->blocks.count; i++) {
        for (const FlowInstr *instr = loop->blocks.items[i]->first; instr; instr = instr->next) {
            if (instr->op == FLOW_CALL && instr->callee->linkage != LINKAGE_LIBRARY) return false;
            unsigned disturbs = SUMMARY_RESIZES | SUMMARY_YIELDS | SUMMARY_WRITES_ANYTHING;
            if (summary_flags(loop->optimizer->summaries, instr) & disturbs) return false;
            if (may_change_string(loop, instr)) loop->keeps_strings = false;
            if (instr->result) marks_add(&loop->assigned, instr->result->index);
            const FlowValue *target = place_local(instr->place);
            if (target && use_of_place(instr) != USE_READ) marks_add(&loop->assigned, target->index);
        }
    }
    return true;
}

static bool is_untouched(const Loop *loop, Location location) {
    for (uint32_t i = 0; i < loop->blocks.count; i++)
        for (const FlowInstr *instr = loop->blocks.items[i]->first; instr; instr = instr->next)
            if (summary_writes(loop->optimizer->summaries, instr, location)) return false;
    return true;
}

static bool keeps_elements(const Loop *loop, const Class *array) {
    Cuts links = {0};
    cuts_add_element(loop->optimizer, &links, array);
    for (uint32_t i = 0; i < loop->blocks.count; i++)
        for (const FlowInstr *instr = loop->blocks.items[i]->first; instr; instr = instr->next)
            if (instr_cuts(loop->optimizer, instr, &links)) return false;
    return true;
}

static bool is_invariant(const Loop *loop, const FlowValue *value, int *budget);

static bool has_invariant_operands(const Loop *loop, const FlowInstr *instr, int *budget) {
    for (uint32_t i = 0; i < instr->operand_count; i++)
        if (!is_invariant(loop, instr->operands[i].value, budget)) return false;
    return true;
}

// Whether every object that the program can hold as a `class` is also an `ancestor`.
static bool is_always_a(const Optimizer *optimizer, const Class *class, const Class *ancestor, int *budget) {
    if (class_is_a(class, ancestor)) return true;
    if (optimizer->is_instantiated[class->id] || --*budget < 0) return false;
    for (uint32_t i = 0; i < class->derived.count; i++)
        if (!is_always_a(optimizer, class->derived.items[i], ancestor, budget)) return false;
    return true;
}

// An inlined method reads its own class's fields from a receiver that may have the type of a base or an interface. Only
// a test of the class, inside the loop, then says that the field is there.
static bool has_field_before_loop(const Loop *loop, const FlowValue *object, const Field *field) {
    while (object->definition && object->definition->op == FLOW_READ && place_local(object->definition->place))
        object = object->definition->place.base;
    int budget = MOST_CLASSES_VISITED;
    return is_always_a(loop->optimizer, object->type->class, field->owner, &budget);
}

static bool is_field_of_invariant_object(const Loop *loop, FlowPlace place, int *budget) {
    const FlowValue *base = place.base;
    return type_is_counted(base->type) && base->type->class->kind != CLASS_HOST && is_invariant(loop, base, budget) &&
           has_field_before_loop(loop, base, place.field);
}

static bool is_invariant_place(const Loop *loop, FlowPlace place, int *budget) {
    const FlowValue *base = place.base;
    if (place.field)
        return is_field_of_invariant_object(loop, place, budget) && is_untouched(loop, location_of_field(place.field));
    if (base->kind == FLOW_GLOBAL)
        return is_untouched(loop, location_of_global(loop->optimizer->flow->program, base->variable));
    if (!base->is_reference) return is_invariant(loop, base, budget);
    return calls_role(base->definition, ROLE_ARRAY_ELEMENT) && type_is_counted(base->type) &&
           marks_has(&loop->assigned, base->index) && has_invariant_operands(loop, base->definition, budget) &&
           keeps_elements(loop, base->definition->callee->owner);
}

static bool is_invariant_string(const Loop *loop, const FlowValue *string, int *budget) {
    if (!loop->keeps_strings) return false;
    if (!flow_is_local(string) || !marks_has(&loop->assigned, string->index)) return true;
    const FlowInstr *address = string->definition;
    if (!address || address->op != FLOW_ADDRESS) return false;
    if (!address->place.field) return address->place.base->kind == FLOW_GLOBAL;
    return is_field_of_invariant_object(loop, address->place, budget);
}

static bool is_invariant_instr(const Loop *loop, const FlowInstr *instr, int *budget) {
    switch (instr->op) {
    case FLOW_READ: return is_invariant_place(loop, instr->place, budget);
    case FLOW_UNARY:
    case FLOW_CONVERT:
    case FLOW_BINARY: return !flow_may_raise(instr) && has_invariant_operands(loop, instr, budget);
    case FLOW_INTRINSIC:
        return instr->intrinsic == INTRINSIC_SLICE_LENGTH && has_invariant_operands(loop, instr, budget);
    case FLOW_CALL:
        if (calls_role(instr, ROLE_STRING_LENGTH)) return is_invariant_string(loop, instr->operands[0].value, budget);
        return (calls_role(instr, ROLE_ARRAY_LENGTH) || calls_role(instr, ROLE_ARRAY_ELEMENT)) &&
               has_invariant_operands(loop, instr, budget);
    default: return false;
    }
}

static bool is_invariant(const Loop *loop, const FlowValue *value, int *budget) {
    if (value->kind == FLOW_CONSTANT) return true;
    if (!flow_is_local(value) || value->is_reference || type_is_inline(value->type) || --*budget < 0) return false;
    if (has_use(loop->index, value, USE_ADDRESS)) return false;
    if (!marks_has(&loop->assigned, value->index)) return true;
    return value->definition && !has_use(loop->index, value, USE_REPLACE) &&
           is_invariant_instr(loop, value->definition, budget);
}

bool loop_is_invariant(const Loop *loop, const FlowValue *value) {
    int budget = DEEPEST_INVARIANT;
    return is_invariant(loop, value, &budget);
}

uint32_t loop_site_of(const Loop *loop, const FlowValue *value) {
    Use first = uses_of(loop->index, value)->items[0];
    assert(first.kind == USE_DEFINE && "a temporary's definition comes before its uses");
    return first.site;
}

// The local that a value is read from, through the loop's reads and those conversions that lose no bits; or NULL.
// `is_signed` becomes whether every type on the way is, so that a negative number stays negative.
static const FlowValue *underlying_local(const Loop *loop, const FlowValue *value, bool *is_signed) {
    *is_signed = type_is_signed(value->type);
    while (flow_is_local(value) && value->definition && marks_has(&loop->assigned, value->index)) {
        const FlowInstr *instr = value->definition;
        const FlowValue *source = NULL;
        if (instr->op == FLOW_READ) source = place_local(instr->place);
        if (instr->op == FLOW_CONVERT) source = instr->operands[0].value;
        if (!source || !is_wide_integer(source->type) || !is_wide_integer(value->type) ||
            constant_bit_count(source->type) > constant_bit_count(value->type))
            return NULL;
        *is_signed &= type_is_signed(source->type);
        value = source;
    }
    return flow_is_local(value) && !value->is_reference && is_wide_integer(value->type) ? value : NULL;
}

static bool find_step(const Loop *loop, Counter *counter) {
    const FlowInstr *assignment = loop->index->sites.items[counter->site].instr;
    FlowInstr *sum = assignment->operands[0].value->definition;
    if (!sum || sum->op != FLOW_BINARY || !marks_has(&loop->assigned, sum->result->index)) return false;
    if (sum->operator!= OPERATOR_ADD && sum->operator!= OPERATOR_SUBTRACT) return false;
    const FlowValue *amount = sum->operands[1].value;
    bool is_signed = false;
    if (amount->kind != FLOW_CONSTANT || amount->constant.integer < 1 || amount->constant.integer > LARGEST_STEP ||
        underlying_local(loop, sum->operands[0].value, &is_signed) != counter->local)
        return false;
    counter->step = sum->operator== OPERATOR_ADD ? amount->constant.integer : - amount->constant.integer;
    counter->sum = sum;
    return true;
}

static bool find_counter(const Loop *loop, const FlowValue *side, Counter *counter) {
    const Index *index = loop->index;
    uint32_t assignment_count = 0;
    const FlowValue *local = underlying_local(loop, side, &counter->is_tested_as_signed);
    if (!local || has_use(index, local, USE_ADDRESS)) return false;
    for (uint32_t i = 0; i < loop->blocks.count; i++) {
        const FlowBlock *block = loop->blocks.items[i];
        for (uint32_t site = index->first_site[block->index]; site < index->first_site[block->index + 1]; site++) {
            const FlowInstr *instr = index->sites.items[site].instr;
            if (instr->result == local) return false;
            if (place_local(instr->place) != local || instr->op == FLOW_READ) continue;
            if (block != VECTOR_LAST(&loop->blocks) || instr->op != FLOW_REPLACE || instr->unwind) return false;
            counter->site = site;
            assignment_count++;
        }
    }
    counter->local = index->function->locals.items[local->index];
    return assignment_count == 1 && find_step(loop, counter);
}

static bool recognize_test(Loop *loop) {
    const FlowBlock *header = loop->blocks.items[0];
    const FlowInstr *branch = header->last;
    const FlowInstr *test = branch->previous;
    if (branch->op != FLOW_BRANCH || !test || test->op != FLOW_BINARY || test->result != branch->operands[0].value)
        return false;
    bool ends_if_true = marks_has(&loop->members, header->successors.items[1]->index);
    if (ends_if_true && marks_has(&loop->members, header->successors.items[0]->index)) return false;
    Operator comparison = test->operator;
    if (comparison < OPERATOR_LESS || comparison > OPERATOR_GREATER_EQUAL) return false;
    bool is_reversed = (comparison == OPERATOR_GREATER || comparison == OPERATOR_GREATER_EQUAL) != ends_if_true;
    loop->is_strict = (comparison == OPERATOR_LESS || comparison == OPERATOR_GREATER) != ends_if_true;
    for (int side = 0; side < 2; side++) {
        FlowValue *value = loop->sides[side] = test->operands[side != is_reversed].value;
        Counter *counter = &loop->counters[side];
        *counter = (Counter){0};
        if (!is_wide_integer(value->type)) return false;
        if (loop_is_invariant(loop, value)) continue;
        if (!find_counter(loop, value, counter) || (counter->step > 0) != (side == 0)) return false;
    }
    return loop->counters[0].local || loop->counters[1].local;
}

// A catch inside the loop could otherwise go on with a round whose test never ran.
static bool header_raises_out_of_loop(const Loop *loop) {
    for (const FlowInstr *instr = loop->blocks.items[0]->first; instr; instr = instr->next)
        if (instr->unwind && marks_has(&loop->members, instr->unwind->index)) return false;
    return true;
}

bool loop_recognize(Loop *loop, FlowBlock *header) {
    FlowBlock *latch = only_latch(loop->index, header);
    return latch && latch != header && collect_blocks(loop, header, latch) && header_raises_out_of_loop(loop) &&
           note_assignments(loop) && recognize_test(loop);
}

const Counter *loop_counter_at(const Loop *loop, const FlowValue *value, uint32_t site) {
    for (int side = 0; side < 2; side++)
        if (loop->counters[side].local == value)
            return site <= loop->counters[side].site ? &loop->counters[side] : NULL;
    return NULL;
}
