// While a variable holds a capability that was taken from a handle, that handle gives none that conflicts with it.
//
//     read Account before = read a;
//     a.balance = 0;      // refused: this takes `write a` while `before` is in scope
//
// A loan here is one capability that was taken from a handle and put in a variable, and its fact is that the variable
// may still hold it. A handle is known by its name: a variable, or a chain of fields from one. A copy of it is another
// name, and is not followed.
#include <stdlib.h>

#include "flow/graph/describe.h"
#include "flow/graph/questions.h"
#include "flow/graph/references.h"
#include "flow/region/region.h"
#include "haft/dataflow.h"

enum { LONGEST_NAME = 24 };

typedef struct Loan Loan;

// Interned, so that two spellings of `a.next` are one.
typedef struct {
    uint32_t id;
    VECTOR(Loan *) loans; // in the order of their holders' declarations, once `is_sorted`
    bool is_sorted;
} HandleName;

struct Loan {
    uint32_t fact;
    const FlowValue *holder;
    const FlowInstr *take;
    Loan *next_of_store, *next_of_holder;
    const Loan *outer; // the handle's latest earlier loan whose holder is still in scope at this one's declaration
};

typedef struct {
    const FlowPass *pass;
    Map names; // from a parent's id and a field's, or from 0 and a variable's index
    uint32_t name_count, loan_count;
    Map loans_by_store, loans_by_holder;
    References references;
    Map declarations; // from a variable to its first store
    Span reported;    // the latest conflict, since `h.n++` is both a read and a write
} Capabilities;

typedef VECTOR(const FlowInstr *) Takes;

static HandleName *intern_name(Capabilities *state, const HandleName *parent, uint32_t step) {
    uint64_t key = ((uint64_t)(parent ? parent->id : 0) << 32) | step;
    HandleName *name = map_get(&state->names, key);
    if (name) return name;
    name = ARENA_NEW(state->pass->scratch, HandleName);
    name->id = ++state->name_count;
    map_put(state->pass->scratch, &state->names, key, name);
    return name;
}

static bool is_take(const FlowInstr *instr) {
    return instr && instr->op == FLOW_INTRINSIC && instr->intrinsic == INTRINSIC_CAPABILITY;
}

static HandleName *name_of_value(Capabilities *state, const FlowValue *value, int depth) {
    if (value->kind == FLOW_VARIABLE) return intern_name(state, NULL, value->index);
    const FlowInstr *definition = value->definition;
    if (!definition || depth == LONGEST_NAME) return NULL;
    if (is_take(definition)) return name_of_value(state, definition->operands[0].value, depth + 1);
    if (definition->op != FLOW_READ && definition->op != FLOW_ADDRESS) return NULL;
    HandleName *base = name_of_value(state, definition->place.base, depth + 1);
    return base && definition->place.field ? intern_name(state, base, definition->place.field->id) : base;
}

static HandleName *name_of_handle(Capabilities *state, const FlowValue *value) {
    return value && value->type->kind == TYPE_REGION_HANDLE ? name_of_value(state, value, 0) : NULL;
}

static bool writes(const Type *capability) {
    return !capability->target->is_const;
}

// Adds the takes that a capability comes straight from.
static void add_takes(Capabilities *state, const FlowValue *value, Takes *takes) {
    while (value->definition && value->definition->op == FLOW_READ) value = value->definition->place.base;
    if (is_take(value->definition)) VECTOR_PUSH(state->pass->scratch, takes, value->definition);
    Arms arms = value->is_reference ? (Arms){0} : arms_of(&state->references, value);
    for (uint32_t i = 0; i < arms.count; i++) add_takes(state, arms.items[i]->operands[0].value, takes);
}

static void add_loan(Capabilities *state, const FlowInstr *store, const FlowValue *holder, const FlowInstr *take) {
    Arena *arena = state->pass->scratch;
    HandleName *handle = name_of_handle(state, take->operands[0].value);
    if (!handle) return;
    Loan *loan = ARENA_NEW(arena, Loan);
    *loan = (Loan){state->loan_count++,
                   holder,
                   take,
                   map_get(&state->loans_by_store, store),
                   map_get(&state->loans_by_holder, holder),
                   NULL};
    map_put(arena, &state->loans_by_store, store, loan);
    map_put(arena, &state->loans_by_holder, holder, loan);
    VECTOR_PUSH(arena, &handle->loans, loan);
}

static bool stores_capability(const FlowInstr *instr) {
    return instr_is_store(instr) && !instr->place.field && instr->place.base->type->kind == TYPE_CAPABILITY;
}

static void find_loans_of(Capabilities *state, const FlowInstr *store) {
    Places holders = places_of(&state->references, store->place);
    if (!place_is_variable(places_at(&holders, 0))) return;
    if (store->op == FLOW_STORE) map_put(state->pass->scratch, &state->declarations, store->place.base, store);
    Takes takes = {0};
    add_takes(state, store->operands[0].value, &takes);
    for (uint32_t i = 0; i < holders.count; i++)
        for (uint32_t j = 0; j < takes.count; j++) add_loan(state, store, places_at(&holders, i).base, takes.items[j]);
}

static void transfer(void *context, const FlowInstr *instr, BitSet *held) {
    const Capabilities *state = context;
    if (!stores_capability(instr)) return;
    for (const Loan *loan = map_get(&state->loans_by_holder, instr->place.base); loan; loan = loan->next_of_holder)
        bitset_remove(held, loan->fact);
    for (const Loan *loan = map_get(&state->loans_by_store, instr); loan; loan = loan->next_of_store)
        bitset_add(held, loan->fact);
}

static const char *word_for(bool is_write) {
    return is_write ? "write" : "read";
}

// In its own initializer a variable holds nothing, whatever the one of a loop's last round held.
static bool is_in_scope(const Capabilities *state, const FlowValue *variable, Span use) {
    const FlowInstr *declaration = map_get(&state->declarations, variable);
    uint32_t start = declaration ? declaration->operands[0].span.end : variable->scope.start;
    return start <= use.start && use.start < variable->scope.end;
}

static int compare_holders(const void *left, const void *right) {
    const Loan *first = *(Loan *const *)left;
    const Loan *second = *(Loan *const *)right;
    if (first->holder->scope.start != second->holder->scope.start)
        return first->holder->scope.start < second->holder->scope.start ? -1 : 1;
    return first->fact < second->fact ? -1 : 1;
}

static void sort_loans(HandleName *name) {
    name->is_sorted = true;
    qsort((void *)name->loans.items, name->loans.count, sizeof(Loan *), compare_holders);
    for (uint32_t i = 1; i < name->loans.count; i++) {
        Loan *loan = name->loans.items[i];
        loan->outer = name->loans.items[i - 1];
        while (loan->outer && loan->outer->holder->scope.end <= loan->holder->scope.start)
            loan->outer = loan->outer->outer;
    }
}

// The last loan whose holder is declared before a position. Its `outer` chain has every other that is in scope there.
static const Loan *latest_loan(HandleName *name, uint32_t position) {
    if (name->loans.count > 0 && !name->is_sorted) sort_loans(name);
    uint32_t low = 0;
    uint32_t high = name->loans.count;
    while (low < high) {
        uint32_t middle = low + ((high - low) / 2);
        if (name->loans.items[middle]->holder->scope.start <= position) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low > 0 ? name->loans.items[low - 1] : NULL;
}

static void check_access(Capabilities *state, const FlowValue *handle, bool is_write, Span span, const BitSet *held) {
    HandleName *name = name_of_handle(state, handle);
    if (!name || spans_overlap(span, state->reported)) return;
    for (const Loan *loan = latest_loan(name, span.start); loan; loan = loan->outer) {
        bool holds_write = writes(loan->holder->type);
        if (!bitset_has(held, loan->fact) || !(is_write || holds_write) || !is_in_scope(state, loan->holder, span))
            continue;
        const char *source = quote_source(state->pass, loan->take->operands[0].span);
        const char *holder = quote_source(state->pass, loan->holder->variable->span);
        Diagnostic *error = diagnose_error(state->pass->diagnostics, CODE_CAPABILITY_CONFLICT, span,
                                           "'%s' cannot give a '%s' capability while '%s' holds its '%s' one", source,
                                           word_for(is_write), holder, word_for(holds_write));
        diagnostic_note(error, loan->take->span, "'%s' takes it here", holder);
        diagnostic_note(error, (Span){loan->holder->scope.end - 1, loan->holder->scope.end}, "and holds it until here");
        diagnostic_hint(error,
                        holds_write ? "go through '%s', or give it a block of its own" : "give '%s' a block of its own",
                        holder);
        state->reported = span;
        return;
    }
}

typedef struct {
    Capabilities *state;
    const FlowInstr *instr;
    const BitSet *held;
} WriteCheck;

static void check_written_field(void *context, FlowPlace place) {
    const WriteCheck *check = context;
    if (place.field) check_access(check->state, place.base, true, check->instr->span, check->held);
}

static void check_written(void *context, FlowPlace place) {
    const WriteCheck *check = context;
    visit_enclosing_places(&check->state->references, place, check_written_field, context);
}

typedef struct {
    const FlowInstr *take;
    bool is_write;
} Argument;

static void report_arguments(const Capabilities *state, Argument earlier, Argument later) {
    Diagnostic *error = diagnose_error(state->pass->diagnostics, CODE_CAPABILITY_CONFLICT, later.take->span,
                                       "'%s' cannot give a '%s' capability to a call that also gets its '%s' one",
                                       quote_source(state->pass, later.take->operands[0].span),
                                       word_for(later.is_write), word_for(earlier.is_write));
    diagnostic_note(error, earlier.take->span, "the other is taken here");
}

static void check_arguments(Capabilities *state, const FlowInstr *call) {
    Map first_by_name = {0};
    for (uint32_t position = 0; position < call->operand_count; position++) {
        const Parameter *parameter = flow_parameter_at(call->callee, position);
        if (!parameter || parameter->type->kind != TYPE_CAPABILITY) continue;
        Takes takes = {0};
        add_takes(state, call->operands[position].value, &takes);
        for (uint32_t i = 0; i < takes.count; i++) {
            Argument argument = {takes.items[i], writes(takes.items[i]->result->type)};
            const Argument *first = map_get(&first_by_name, name_of_handle(state, argument.take->operands[0].value));
            if (!first || !(first->is_write || argument.is_write)) continue;
            report_arguments(state, *first, argument);
            return;
        }
        for (uint32_t i = 0; i < takes.count; i++) {
            Argument argument = {takes.items[i], writes(takes.items[i]->result->type)};
            const HandleName *name = name_of_handle(state, argument.take->operands[0].value);
            if (name)
                map_put(state->pass->scratch, &first_by_name, name,
                        arena_copy(state->pass->scratch, &argument, sizeof argument));
        }
    }
}

static void check(void *context, FlowBlock *block, FlowInstr *instr, const BitSet *held) {
    (void)block;
    Capabilities *state = context;
    if (instr->op == FLOW_CALL) check_arguments(state, instr);
    if (is_take(instr)) check_access(state, instr->operands[0].value, writes(instr->result->type), instr->span, held);
    flow_visit_written_places(instr, check_written, &(WriteCheck){state, instr, held});
    if (instr->place.field) check_access(state, instr->place.base, false, instr->span, held);
}

void check_capabilities(const FlowPass *pass, FlowFunction *function) {
    bool has_capabilities = false;
    for (uint32_t i = 0; i < function->locals.count; i++)
        has_capabilities |= function->locals.items[i]->type->kind == TYPE_CAPABILITY;
    if (!has_capabilities) return;

    Capabilities state = {.pass = pass, .references = {.arena = pass->scratch, .function = function}};
    for (uint32_t i = 0; i < function->blocks.count; i++)
        for (const FlowInstr *instr = function->blocks.items[i]->first; instr; instr = instr->next)
            if (stores_capability(instr)) find_loans_of(&state, instr);
    dataflow_check(pass->scratch, function,
                   (Analysis){.fact_count = state.loan_count, .context = &state, .transfer = transfer}, check);
}
