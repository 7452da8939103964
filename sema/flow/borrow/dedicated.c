// A `dedicated` handle must be the only one to its object.
//
//     void send(dedicated Buffer@ buffer);
//
//     Buffer@ a = Buffer();
//     all.insertLast(a);
//     send(a);            // refused: `all` has a handle to the object too
//
// A local has one fact: its object may be shared, that is, have another handle. A temporary that is a plain copy of a
// local stands for that local, so only a copy that is stored somewhere, or given to a function that keeps it, shares
// the object.
#include "flow/borrow/borrow.h"
#include "flow/graph/describe.h"
#include "flow/graph/questions.h"
#include "flow/graph/references.h"
#include "haft/dataflow.h"

typedef struct {
    const FlowPass *pass;
    EscapeSummaries *escapes;
    const FlowFunction *function;
    References *references;
    bool *is_copied;       // by local: a temporary of which another handle is made
    FlowValue **originals; // by local: the local that it stands for, if not itself
    Witness *sharings;     // by local: a place where it is copied or kept
} Dedication;

static const EscapeSummary *summary_of_call(const Dedication *dedication, const FlowInstr *call) {
    const Summaries *summaries = dedication->pass->summaries;
    const CallNode *target = call->is_virtual ? summary_target(summaries, call) : NULL;
    return escape_summary_of(dedication->escapes, target ? target : summary_of_function(summaries, call->callee));
}

// The local whose fact says whether the value is shared; NULL for a constant, a global or a reference.
static FlowValue *original_of(const Dedication *dedication, FlowValue *value) {
    if (!flow_is_local(value) || !type_is_counted(value->type)) return NULL;
    FlowValue *original = dedication->originals[value->index];
    return original ? original : value;
}

static bool is_shared(const Dedication *dedication, FlowValue *value, const BitSet *shared) {
    const FlowValue *original = original_of(dedication, value);
    return original ? bitset_has(shared, original->index) : value->kind != FLOW_CONSTANT;
}

// A method such as `opAssign` returns a reference to its receiver.
static bool returns_receiver(const Dedication *dedication, const FlowInstr *call) {
    return call->callee->kind == FUNCTION_METHOD && call->callee->result.passing != PASS_VALUE &&
           escape_sink(summary_of_call(dedication, call), 0) == SINK_RETURNED;
}

static void find_original(Dedication *dedication, const FlowInstr *instr) {
    FlowValue *copy = instr->result;
    FlowValue *source = NULL;
    if ((instr->op == FLOW_COPY || instr->op == FLOW_READ) && !instr->place.field) source = instr->place.base;
    if (instr->op == FLOW_CAST || (instr->op == FLOW_CALL && returns_receiver(dedication, instr)))
        source = instr->operands[0].value;
    if (instr_starts_hidden_variable(instr)) {
        copy = instr->place.base;
        source = instr->operands[0].value;
    }
    if (instr->op == FLOW_COPY && flow_is_local(source)) dedication->is_copied[source->index] = true;
    if (copy && source) dedication->originals[copy->index] = original_of(dedication, source);
}

static void enter(void *context, BitSet *shared) {
    const Dedication *dedication = context;
    for (uint32_t i = 0; i < dedication->function->parameter_count; i++)
        bitset_put(shared, i, !value_has_qualifier(dedication->function->locals.items[i], QUALIFIER_DEDICATED));
}

static void share_local(const Dedication *dedication, const FlowValue *local, Witness witness, BitSet *shared) {
    if (bitset_has(shared, local->index)) return;
    bitset_add(shared, local->index);
    witness.function = dedication->function->function;
    dedication->sharings[local->index] = witness;
}

// Shares the value's object, and if the value is a reference, that of each variable which it may stand for.
static void share(const Dedication *dedication, FlowValue *value, Witness witness, BitSet *shared) {
    const FlowValue *original = original_of(dedication, value);
    if (!original) return;
    share_local(dedication, original, witness, shared);
    Places places = places_of_value(dedication->references, original);
    for (uint32_t i = 0; i < places.count; i++)
        if (place_is_variable(places_at(&places, i)))
            share_local(dedication, places_at(&places, i).base, witness, shared);
}

static bool is_dedicated(const Parameter *parameter) {
    return parameter && (parameter->qualifiers & QUALIFIER_DEDICATED);
}

static bool may_rebind_argument(const Dedication *dedication, const FlowInstr *call, uint32_t position) {
    const Parameter *parameter = flow_parameter_at(call->callee, position);
    if (!parameter || call->operands[position].value->type->kind != TYPE_HANDLE) return false;
    if (parameter->passing != PASS_INOUT) return parameter->passing == PASS_OUT;
    if (parameter->type->is_const) return false;
    return call->callee->linkage != LINKAGE_SCRIPT ||
           (summary_flags(dedication->pass->summaries, call) & SUMMARY_WRITES_INDIRECTLY);
}

// A callee may keep the object that it is given, or put another in its place.
static void share_arguments(void *context, const FlowInstr *instr, BitSet *shared) {
    const Dedication *dedication = context;
    if (instr->op != FLOW_CALL) return;
    const EscapeSummary *summary = summary_of_call(dedication, instr);
    for (uint32_t position = returns_receiver(dedication, instr); position < instr->operand_count; position++) {
        Sink sink = escape_sink(summary, position);
        if (may_rebind_argument(dedication, instr, position))
            share(dedication, instr->operands[position].value, (Witness){0}, shared);
        if (sink == SINK_COUNT || is_dedicated(flow_parameter_at(instr->callee, position))) continue;
        Witness witness = {.instr = instr, .span = instr->operands[position].span, .callee = instr->callee};
        witness.next = escape_witness(summary, sink, DEPTH_SELF, position);
        share(dedication, instr->operands[position].value, witness, shared);
    }
}

static void define(const Dedication *dedication, const FlowValue *local, const FlowValue *source, bool is_other,
                   BitSet *shared) {
    bitset_put(shared, local->index, is_other);
    if (source && is_other) dedication->sharings[local->index] = dedication->sharings[source->index];
}

// A variable that may be assigned through a reference stays unshared only if the new value is a temporary's own.
static void track_indirect_store(const Dedication *dedication, const FlowInstr *store, BitSet *shared) {
    FlowValue *value = store->operands[0].value;
    const FlowValue *source = original_of(dedication, value);
    bool has_other_handle = source && (source->kind == FLOW_VARIABLE || dedication->is_copied[source->index]);
    if (has_other_handle || is_shared(dedication, value, shared))
        share(dedication, store->place.base, (Witness){0}, shared);
}

// A handle that only a temporary has is handed on by a store; any other is copied.
static void track_store(const Dedication *dedication, const FlowInstr *store, BitSet *shared) {
    FlowValue *value = store->operands[0].value;
    FlowValue *source = original_of(dedication, value);
    FlowValue *target = store->place.field ? NULL : original_of(dedication, store->place.base);
    if (target == source) return;
    if (target && store->place.base->is_reference) track_indirect_store(dedication, store, shared);
    if (!target || store->place.base->is_reference || (source && source->kind == FLOW_VARIABLE))
        share(dedication, value, (Witness){.instr = store, .span = store->operands[0].span}, shared);
    if (target && !store->place.base->is_reference)
        define(dedication, target, source, is_shared(dedication, value, shared), shared);
}

static bool makes_new_object(const FlowInstr *instr) {
    if (instr->op != FLOW_CALL) return instr->op == FLOW_ALLOCATE;
    const Function *callee = instr->callee;
    return is_dedicated(&callee->result) || (callee->linkage == LINKAGE_LIBRARY && (callee->effects & EFFECT_TYPED));
}

// Whether a part of a tuple is declared `dedicated` by the function that returns it.
static bool is_dedicated_part(const Function *function, const Field *part) {
    for (uint32_t i = 0; i < function->result_parts.count && i < part->owner->fields.count; i++)
        if (part->owner->fields.items[i] == part) return is_dedicated(&function->result_parts.items[i]);
    return false;
}

static bool unpacks_dedicated(const FlowInstr *instr) {
    const FlowInstr *call = instr->op == FLOW_MOVE && instr->place.field ? instr->place.base->definition : NULL;
    return call && call->op == FLOW_CALL && is_dedicated_part(call->callee, instr->place.field);
}

static void transfer(void *context, const FlowInstr *instr, BitSet *shared) {
    const Dedication *dedication = context;
    share_arguments(context, instr, shared);
    if (instr_is_store(instr)) track_store(dedication, instr, shared);
    if (!instr->result || dedication->originals[instr->result->index]) return;
    FlowValue *moved =
        instr->op == FLOW_MOVE && !instr->place.field ? original_of(dedication, instr->place.base) : NULL;
    bool is_other = moved ? bitset_has(shared, moved->index) : !makes_new_object(instr) && !unpacks_dedicated(instr);
    define(dedication, instr->result, moved, is_other, shared);
    if (moved) bitset_remove(shared, moved->index);
}

static void note_sharing(const Dedication *dedication, const Witness *sharing, Diagnostic *error) {
    const Program *program = dedication->pass->program;
    bool is_copy = !sharing->callee && !sharing->instr->place.field && flow_is_local(sharing->instr->place.base) &&
                   !sharing->instr->place.base->is_reference;
    diagnostic_note(error, sharing->span, "here it is %s", is_copy ? "copied" : witness_deed(program, sharing));
    witness_explain(program, sharing->next, error);
}

// `callee` is NULL for a result.
static void report(const Dedication *dedication, const Function *callee, FlowOperand operand) {
    const FlowValue *original = original_of(dedication, operand.value);
    const FlowPass *pass = dedication->pass;
    const Function *function = callee ? callee : dedication->function->function;
    Diagnostic *error = diagnose_error(pass->diagnostics, CODE_NOT_DEDICATED, operand.span,
                                       "this may not be the only handle to its object, but %s %s a 'dedicated' one",
                                       describe_function(pass->program, function), callee ? "takes" : "returns");
    if (original && dedication->sharings[original->index].instr)
        note_sharing(dedication, &dedication->sharings[original->index], error);
    diagnostic_hint(error, "give a new object, a 'dedicated' result or parameter, or a local that holds one and has "
                           "been neither copied nor kept");
}

// An argument that stays in its variable is not the only handle.
static void check_arguments(const Dedication *dedication, const FlowInstr *call, const BitSet *shared) {
    for (uint32_t position = 0; position < call->operand_count; position++) {
        FlowOperand operand = call->operands[position];
        const FlowValue *original = original_of(dedication, operand.value);
        bool stays = original && original->kind == FLOW_VARIABLE;
        if (is_dedicated(flow_parameter_at(call->callee, position)) &&
            (stays || is_shared(dedication, operand.value, shared)))
            report(dedication, call->callee, operand);
    }
}

// The parts of a tuple are stored one after another, and one that is yet to come may be the same object.
static void check_part(const Dedication *dedication, const FlowInstr *store, const BitSet *shared) {
    FlowValue *value = store->operands[0].value;
    const FlowValue *original = original_of(dedication, value);
    bool is_repeated = false;
    for (const FlowInstr *next = store->next; original && next->op == FLOW_STORE && next->place.field;
         next = next->next)
        is_repeated |= original_of(dedication, next->operands[0].value) == original;
    if (is_repeated || is_shared(dedication, value, shared)) report(dedication, NULL, store->operands[0]);
}

static void check_forwarded_tuple(const Dedication *dedication, const FlowInstr *call) {
    const Function *function = dedication->function->function;
    for (uint32_t i = 0; i < function->result_parts.count; i++) {
        if (!is_dedicated(&function->result_parts.items[i]) || is_dedicated(&call->callee->result_parts.items[i]))
            continue;
        report(dedication, NULL, (FlowOperand){call->result, call->span});
        return;
    }
}

static void check(void *context, FlowBlock *block, FlowInstr *instr, const BitSet *shared) {
    (void)block;
    const Dedication *dedication = context;
    const Function *function = dedication->function->function;
    if (instr->op == FLOW_CALL) check_arguments(dedication, instr, shared);
    if (instr->op == FLOW_STORE && type_is_of_kind(instr->place.base->type, CLASS_TUPLE) && instr->place.field &&
        is_dedicated_part(function, instr->place.field))
        check_part(dedication, instr, shared);
    if (instr->operand_count == 0 || (instr->op != FLOW_RETURN && instr->op != FLOW_STORE)) return;
    FlowOperand given = instr->operands[0];
    if (instr->op == FLOW_RETURN && is_dedicated(&function->result) && is_shared(dedication, given.value, shared))
        report(dedication, NULL, given);
    const FlowInstr *source = given.value->definition;
    if (source && source->op == FLOW_CALL && given.value->type->unqualified == function->result.type->unqualified)
        check_forwarded_tuple(dedication, source);
}

void check_dedicated(const FlowPass *pass, EscapeSummaries *escapes, const FlowFunction *function) {
    Dedication dedication = {
        .pass = pass,
        .escapes = escapes,
        .function = function,
        .references = &(References){.arena = pass->scratch, .function = function},
        .is_copied = ARENA_ARRAY(pass->scratch, bool, function->locals.count),
        .originals = ARENA_ARRAY(pass->scratch, FlowValue *, function->locals.count),
        .sharings = ARENA_ARRAY(pass->scratch, Witness, function->locals.count),
    };
    for (uint32_t i = 0; i < function->blocks.count; i++)
        for (const FlowInstr *instr = function->blocks.items[i]->first; instr; instr = instr->next)
            find_original(&dedication, instr);
    Analysis analysis = {.fact_count = function->locals.count, .context = &dedication, .enter = enter};
    analysis.transfer = transfer;
    analysis.raise = share_arguments;
    dataflow_check(pass->scratch, function, analysis, check);
}
