// Takes bounds checks out of loops, by loop versioning.
//
//     for (int i = 0; i < n; i++)       if (0 < n && n - 1 + k < a.length() && ...)
//         a[i + k] = 0;           =>        for (int i = 0; i < n; i++) a[i + k] = 0;   // no check
//                                       else
//                                           for (int i = 0; i < n; i++) a[i + k] = 0;   // as it was
//
// A check that raises halfway through a loop must let the earlier rounds happen, so it cannot simply move. Instead,
// tests before the loop work out the least and greatest value of each index. If all are in bounds, a copy of the loop
// runs that has no checks, and so has one exit and can be vectorized. Otherwise the original runs.
//
// The tests compute in 64 bits. They also require every step of an index's computation to lie between 0 and INT32_MAX:
// there nothing wraps, and no conversion among the signed and unsigned types of 32 and 64 bits changes a value.
#include <assert.h>

#include "haft/map.h"
#include "optimize/edit.h"
#include "optimize/library.h"
#include "optimize/loops.h"

enum { DEEPEST_INDEX = 8 };

typedef struct {
    FlowValue *least, *greatest; // as int64
} Range;

typedef struct {
    Optimizer *optimizer;
    Loop loop;
    Cursor cursor; // at the end of the tests so far
    const Type *wide;
    FlowBlock *original;
    Range counted; // of the counters, in the loop's body
    SiteIndexes accesses;
    Map hoisted; // from a value of the loop to the same value before it
    Map checked; // pointers before the loop that are not null
    Map proven;  // instructions of the loop that the tests speak for
} Versioning;

static bool is_element(const FlowInstr *instr) {
    return calls_role(instr, ROLE_ARRAY_ELEMENT) ||
           (instr->op == FLOW_INTRINSIC && instr->intrinsic == INTRINSIC_SLICE_ELEMENT);
}

static bool has_range(const Loop *loop, const FlowValue *value, uint32_t site, int depth) {
    if (!is_wide_integer(value->type)) return false;
    if (loop_is_invariant(loop, value) || loop_counter_at(loop, value, site)) return true;
    const FlowInstr *instr = value->definition;
    if (!instr || value->is_reference || value->is_addressed || depth == 0) return false;
    site = loop_site_of(loop, value);
    if (instr->op == FLOW_READ) return place_local(instr->place) && has_range(loop, instr->place.base, site, depth - 1);
    if (instr->op == FLOW_CONVERT) return has_range(loop, instr->operands[0].value, site, depth - 1);
    return instr->op == FLOW_BINARY &&
           instr->operator<= OPERATOR_MULTIPLY && has_range(loop, instr->operands[0].value, site, depth - 1) &&
           has_range(loop, instr->operands[1].value, site, depth - 1);
}

// Whether the block ends in a test that may be there to keep an index in bounds, as in `if (i > 0) a[i - 1]`. What
// depends on such a test would often fail the loop's own tests for nothing.
static bool may_guard_index(const Loop *loop, const FlowBlock *block) {
    if (block->successors.count < 2) return false;
    const FlowValue *condition = block->last->operands[0].value;
    const FlowInstr *test = condition->definition;
    if (!test || test->op != FLOW_BINARY) return loop_is_invariant(loop, condition);
    for (int i = 0; i < 2; i++) {
        const FlowValue *operand = test->operands[i].value;
        if (!loop_is_invariant(loop, operand) &&
            !has_range(loop, operand, loop_site_of(loop, condition), DEEPEST_INDEX))
            return false;
    }
    return true;
}

static bool is_plain_counter(const Loop *loop, const FlowValue *value, uint32_t site) {
    const FlowInstr *instr = value->definition;
    if (instr && instr->op == FLOW_CONVERT) return is_plain_counter(loop, instr->operands[0].value, site);
    if (instr && instr->op == FLOW_READ && place_local(instr->place)) value = instr->place.base;
    return loop_counter_at(loop, value, site) != NULL;
}

static void find_accesses(Versioning *versioning) {
    const Loop *loop = &versioning->loop;
    const Index *index = loop->index;
    versioning->accesses.count = 0;
    uint32_t farthest_jump = 0;
    bool is_guarded = false;
    for (uint32_t i = 1; i < loop->blocks.count; i++) {
        const FlowBlock *block = loop->blocks.items[i];
        bool is_conditional = is_guarded && farthest_jump > block->index;
        for (uint32_t site = index->first_site[block->index]; site < index->first_site[block->index + 1]; site++) {
            const FlowInstr *instr = index->sites.items[site].instr;
            if (!is_element(instr) || !loop_is_invariant(loop, instr->operands[0].value)) continue;
            const FlowValue *position = instr->operands[1].value;
            if (has_range(loop, position, site, DEEPEST_INDEX) &&
                (!is_conditional || is_plain_counter(loop, position, site)))
                VECTOR_PUSH(versioning->optimizer->scratch, &versioning->accesses, site);
        }
        is_guarded |= may_guard_index(loop, block);
        for (uint32_t edge = 0; edge < block->successors.count; edge++) {
            uint32_t target = block->successors.items[edge]->index;
            if (marks_has(&loop->members, target) && target > farthest_jump) farthest_jump = target;
        }
    }
}

static void require(Versioning *versioning, FlowValue *condition) {
    Cursor *cursor = &versioning->cursor;
    FlowBlock *holds = flow_add_block(cursor->arena, cursor->function, "bounds.test");
    insert_branch(cursor, condition, holds, versioning->original);
    cursor_enter(cursor, holds);
}

static void require_order(Versioning *versioning, FlowValue *left, Operator comparison, FlowValue *right) {
    require(versioning, insert_binary(&versioning->cursor, comparison, left, right));
}

static FlowValue *wide_constant(const Versioning *versioning, int64_t integer) {
    return flow_constant(versioning->cursor.arena, versioning->wide, (Constant){.integer = integer});
}

static FlowValue *convert(Versioning *versioning, FlowValue *value, const Type *type) {
    if (value->type->unqualified == type->unqualified) return value;
    return insert_result(&versioning->cursor, insert_instr(&versioning->cursor, FLOW_CONVERT, value, NULL), type);
}

static void require_range(Versioning *versioning, Range range, int64_t least, int64_t greatest) {
    require_order(versioning, range.least, OPERATOR_GREATER_EQUAL, wide_constant(versioning, least));
    require_order(versioning, range.greatest, OPERATOR_LESS_EQUAL, wide_constant(versioning, greatest));
}

static void require_not_null(Versioning *versioning, FlowValue *pointer) {
    if (!type_is_counted(pointer->type) || map_get(&versioning->checked, pointer)) return;
    require(versioning, insert_is_not_null(&versioning->cursor, pointer));
    map_put(versioning->optimizer->scratch, &versioning->checked, pointer, pointer);
}

static void require_below_length(Versioning *versioning, const FlowInstr *access, FlowValue *sequence,
                                 FlowValue *position) {
    Cursor *cursor = &versioning->cursor;
    require_not_null(versioning, sequence);
    FlowInstr *length = insert_instr(cursor, access->op, sequence, NULL);
    if (access->op == FLOW_CALL)
        length->callee = array_length_method(access->callee->owner);
    else
        length->intrinsic = INTRINSIC_SLICE_LENGTH;
    insert_result(cursor, length, access->op == FLOW_CALL ? length->callee->result.type : versioning->wide);
    require_order(versioning, position, OPERATOR_LESS, convert(versioning, length->result, versioning->wide));
    map_put(versioning->optimizer->scratch, &versioning->proven, access, access);
}

// Computes an invariant value before the loop; for a counter and its conversions, the first value.
static FlowValue *hoist(Versioning *versioning, FlowValue *value) {
    if (!flow_is_local(value) || !value->definition || !marks_has(&versioning->loop.assigned, value->index))
        return value;
    FlowValue *known = map_get(&versioning->hoisted, value);
    if (known) return known;

    Cursor *cursor = &versioning->cursor;
    FlowInstr *instr = clone_instr(cursor->arena, value->definition);
    instr->unwind = NULL;
    for (uint32_t i = 0; i < instr->operand_count; i++)
        instr->operands[i].value = hoist(versioning, instr->operands[i].value);
    instr->place.base = hoist(versioning, instr->place.base);
    if (instr->place.field) require_not_null(versioning, instr->place.base);
    if (instr->op == FLOW_CALL) require_not_null(versioning, instr->operands[0].value);
    if (is_element(instr)) {
        assert(!type_is_signed(instr->operands[1].value->type) && "an array's index needs no lower bound");
        FlowValue *position = convert(versioning, instr->operands[1].value, versioning->wide);
        require_below_length(versioning, value->definition, instr->operands[0].value, position);
        instr->is_proven = true;
    }
    flow_insert(cursor->block, NULL, instr);
    insert_result(cursor, instr, value->type)->is_reference = value->is_reference;
    map_put(versioning->optimizer->scratch, &versioning->hoisted, value, instr->result);
    return instr->result;
}

static Range range_of(Versioning *versioning, FlowValue *value, uint32_t site);

// An invariant term of a sum may be negative. It is read as signed, since adding 0xFFFFFFFF is subtracting one.
static Range range_of_term(Versioning *versioning, FlowValue *value, uint32_t site) {
    if (!loop_is_invariant(&versioning->loop, value)) return range_of(versioning, value, site);
    FlowValue *term = hoist(versioning, value);
    if (constant_bit_count(term->type) == 32)
        term = convert(versioning, term, type_primitive(versioning->cursor.types, TYPE_INT32));
    term = convert(versioning, term, versioning->wide);
    if (constant_bit_count(value->type) > 32) require_range(versioning, (Range){term, term}, INT32_MIN, INT32_MAX);
    return (Range){term, term};
}

// The header runs once more than the body, with the counter past its range, so the tests do not speak for it.
static void prove_arithmetic(Versioning *versioning, const FlowInstr *operation) {
    const Loop *loop = &versioning->loop;
    if (loop->index->sites.items[loop_site_of(loop, operation->result)].block != loop->blocks.items[0])
        map_put(versioning->optimizer->scratch, &versioning->proven, operation, operation);
}

static Range range_of_operation(Versioning *versioning, const FlowInstr *instr, uint32_t site) {
    Operator operation = instr->operator;
    Range ranges[2];
    for (int i = 0; i < 2; i++)
        ranges[i] =
            (operation == OPERATOR_MULTIPLY ? range_of : range_of_term)(versioning, instr->operands[i].value, site);
    if (operation == OPERATOR_SUBTRACT) ranges[1] = (Range){ranges[1].greatest, ranges[1].least};
    Range range = {0};
    range.least = insert_binary(&versioning->cursor, operation, ranges[0].least, ranges[1].least);
    range.greatest = insert_binary(&versioning->cursor, operation, ranges[0].greatest, ranges[1].greatest);
    require_range(versioning, range, 0, INT32_MAX);
    prove_arithmetic(versioning, instr);
    return range;
}

static Range range_of(Versioning *versioning, FlowValue *value, uint32_t site) {
    const Loop *loop = &versioning->loop;
    if (loop_counter_at(loop, value, site)) return versioning->counted;
    if (loop_is_invariant(loop, value)) {
        FlowValue *fixed = convert(versioning, hoist(versioning, value), versioning->wide);
        require_range(versioning, (Range){fixed, fixed}, 0, INT32_MAX);
        return (Range){fixed, fixed};
    }
    const FlowInstr *instr = value->definition;
    site = loop_site_of(loop, value);
    if (instr->op == FLOW_BINARY) return range_of_operation(versioning, instr, site);
    return range_of(versioning, instr->op == FLOW_READ ? instr->place.base : instr->operands[0].value, site);
}

// Finds the range of the counters in the body. The step that ends the loop must fail the loop's test, so it may not
// wrap: a rising counter stays below INT32_MAX, and a falling one passes zero only if the test can tell.
static void bound_counters(Versioning *versioning) {
    const Loop *loop = &versioning->loop;
    Cursor *cursor = &versioning->cursor;
    const Counter *rising = &loop->counters[0];
    const Counter *falling = &loop->counters[1];
    assert(rising->step >= 0 && falling->step <= 0 && "the sides of the test move toward each other");
    Range start = {0};
    start.least = convert(versioning, hoist(versioning, loop->sides[0]), versioning->wide);
    start.greatest = convert(versioning, hoist(versioning, loop->sides[1]), versioning->wide);
    require_order(versioning, start.least, loop->is_strict ? OPERATOR_LESS : OPERATOR_LESS_EQUAL, start.greatest);
    versioning->counted = start;
    if (loop->is_strict && !rising->local)
        versioning->counted.least = insert_binary(cursor, OPERATOR_ADD, start.least, wide_constant(versioning, 1));
    if (loop->is_strict && !falling->local)
        versioning->counted.greatest =
            insert_binary(cursor, OPERATOR_SUBTRACT, start.greatest, wide_constant(versioning, 1));
    int64_t least = falling->local && !falling->is_tested_as_signed ? -falling->step : 0;
    require_range(versioning, versioning->counted, least, INT32_MAX - rising->step);
    for (int side = 0; side < 2; side++)
        if (loop->counters[side].local) prove_arithmetic(versioning, loop->counters[side].sum);
}

static bool is_used_outside(const Loop *loop, const FlowValue *local) {
    const Uses *uses = uses_of(loop->index, local);
    for (uint32_t i = 0; i < uses->count; i++)
        if (!marks_has(&loop->members, loop->index->sites.items[uses->items[i].site].block->index)) return true;
    return false;
}

// A temporary that the code after the loop uses, such as a cleanup, is set by both versions.
static void rename_results(Versioning *versioning, Renaming *renaming, const FlowBlock *block) {
    for (FlowInstr *instr = block->first; instr; instr = instr->next) {
        FlowValue *result = instr->result;
        if (!result || !result->definition) continue;
        if (is_used_outside(&versioning->loop, result)) {
            result->is_borrowed = type_is_counted(result->type) && !result->is_reference && !gives_owned_result(instr);
            result->definition = NULL;
        } else {
            renaming->locals[result->index] =
                clone_local(versioning->cursor.arena, versioning->cursor.function, result);
        }
    }
}

static FlowValue *before_loop(const Versioning *versioning, FlowValue *value) {
    FlowValue *hoisted = map_get(&versioning->hoisted, value);
    return hoisted ? hoisted : value;
}

static void remove_checks(const Versioning *versioning, const FlowBlock *original, FlowBlock *copy) {
    FlowInstr *instr = copy->first;
    for (const FlowInstr *model = original->first; model; model = model->next, instr = instr->next) {
        if (map_get(&versioning->proven, model)) {
            instr->is_proven = true;
            instr->unwind = NULL;
        }
        if (model->op == FLOW_CHECK_NULL &&
            map_get(&versioning->checked, before_loop(versioning, model->operands[0].value)))
            flow_remove(copy, instr);
        FlowValue *hoisted = model->result ? map_get(&versioning->hoisted, model->result) : NULL;
        if (hoisted && !hoisted->is_reference) {
            instr->op = FLOW_READ;
            instr->place = (FlowPlace){hoisted, NULL};
            instr->operand_count = 0;
            instr->is_proven = false;
        }
    }
}

static FlowBlock *copy_loop(Versioning *versioning, Renaming *renaming, FlowBlock *header) {
    Loop *loop = &versioning->loop;
    Cursor *cursor = &versioning->cursor;
    for (uint32_t i = 0; i < loop->blocks.count; i++) {
        const FlowBlock *block = loop->blocks.items[i];
        renaming->blocks[block->index] = flow_add_block(cursor->arena, cursor->function, block->name);
        rename_results(versioning, renaming, block);
    }
    for (uint32_t i = 0; i < loop->blocks.count; i++) {
        const FlowBlock *block = loop->blocks.items[i];
        clone_block(cursor->arena, renaming, block);
        remove_checks(versioning, block, renaming->blocks[block->index]);
    }
    return renaming->blocks[header->index];
}

static void forget_renaming(const Loop *loop, Renaming *renaming) {
    for (uint32_t i = 0; i < loop->blocks.count; i++) {
        const FlowBlock *block = loop->blocks.items[i];
        renaming->blocks[block->index] = NULL;
        for (const FlowInstr *instr = block->first; instr; instr = instr->next)
            if (instr->result) renaming->locals[instr->result->index] = NULL;
    }
}

// A counter's reads were hoisted only to give its first value.
static void forget_first_values(Versioning *versioning) {
    for (const FlowInstr *instr = versioning->loop.blocks.items[0]->first; instr; instr = instr->next)
        if (instr->result && !loop_is_invariant(&versioning->loop, instr->result))
            map_put(versioning->optimizer->scratch, &versioning->hoisted, instr->result, NULL);
}

// The header block comes to lead to the tests, so that the edges into the loop stay as they are.
static void version_loop(Versioning *versioning, Renaming *renaming) {
    Loop *loop = &versioning->loop;
    FlowFunction *function = loop->index->function;
    FlowBlock *header = loop->blocks.items[0];
    Arena *arena = versioning->optimizer->arena;
    Cursor *cursor = &versioning->cursor;
    *cursor = cursor_before(versioning->optimizer, function, header, header->last);
    FlowBlock *tests = flow_add_block(arena, function, "bounds.test");
    versioning->original = flow_add_block(arena, function, "bounds.unproven");
    versioning->original->is_cold = true;
    versioning->hoisted = versioning->checked = versioning->proven = (Map){0};

    cursor_enter(cursor, tests);
    bound_counters(versioning);
    forget_first_values(versioning);
    for (uint32_t i = 0; i < versioning->accesses.count; i++) {
        uint32_t site = versioning->accesses.items[i];
        const FlowInstr *access = loop->index->sites.items[site].instr;
        FlowValue *sequence = hoist(versioning, access->operands[0].value);
        require_below_length(versioning, access, sequence,
                             range_of(versioning, access->operands[1].value, site).greatest);
    }
    insert_jump(cursor, copy_loop(versioning, renaming, header));
    forget_renaming(loop, renaming);

    FlowBlock *old_header = split_block(arena, function, header, header->first, header->name);
    VECTOR_LAST(&loop->blocks)->successors.items[0] = old_header;
    cursor_enter(cursor, versioning->original);
    insert_jump(cursor, old_header);
    cursor_enter(cursor, header);
    insert_jump(cursor, tests);
}

bool hoist_bounds_checks(Optimizer *optimizer, FlowFunction *function) {
    Index index = index_function(optimizer->scratch, optimizer->flow, function);
    Renaming renaming = renaming_create(optimizer->scratch, function);
    Versioning versioning = {
        .optimizer = optimizer,
        .loop = loop_create(optimizer, &index),
        .wide = type_primitive(optimizer->flow->program->types, TYPE_INT64),
    };
    for (uint32_t i = 0; i < renaming.block_count; i++) {
        if (!loop_recognize(&versioning.loop, function->blocks.items[i])) continue;
        find_accesses(&versioning);
        if (versioning.accesses.count > 0) version_loop(&versioning, &renaming);
    }
    if (function->blocks.count == renaming.block_count) return false;
    flow_order_blocks(optimizer->scratch, function);
    return true;
}
