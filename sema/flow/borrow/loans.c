// A resource or region must not end, nor change its state, while something that borrows it may still be used.
//
//     region r;
//     Action@ fill = function[r]() { alloc<Node>(r); };
//     destroy(r);     // refused, because of the next line
//     fill();
//
// A loan is a pair of a borrower, here `fill`, and a lender, here `r`. There are two analyses. The facts of the forward
// one are that a loan may be open: the borrower has been given it, and has not been overwritten since. The facts of the
// backward one are that a certain use of a borrower may yet follow. It is an error to end a lender where both hold.
#include "flow/borrow/checks.h"
#include "flow/graph/describe.h"
#include "flow/graph/questions.h"

typedef struct {
    FlowValue *local;
    bool has_destructor; // so that dropping it is a use
    VECTOR(uint32_t) loans;
    VECTOR(const FlowInstr *) uses;
    uint32_t first_use; // the fact of the first of them
} Borrower;

typedef struct {
    Borrower *borrower;
    Root *lender;
} Loan;

// The loans that an instruction opens for one borrower.
typedef struct Gain {
    Borrower *borrower;
    const IdSet *loans;
    struct Gain *next;
} Gain;

// One of the borrowers that an instruction uses.
typedef struct Use {
    const Borrower *borrower;
    uint32_t number; // among the borrower's uses
    struct Use *next;
} Use;

// An instruction that ends a lender while loans may be open.
typedef struct {
    const FlowInstr *instr;
    VECTOR(uint32_t) open;
    const Loan *broken;
    const FlowInstr *use;
} Ending;

typedef struct {
    const FlowPass *pass;
    Tracker *tracker;
    Borrower **by_local;
    VECTOR(Borrower *) borrowers;
    VECTOR(Loan) loans;
    const IdSet **loans_from; // by the local that the lender is or lies in
    Map loan_numbers, gains, uses, ending_at;
    VECTOR(Ending *) endings;
} Loans;

static Borrower *borrower_of(const Loans *loans, const FlowValue *value) {
    return flow_is_local(value) ? loans->by_local[value->index] : NULL;
}

static uint32_t loan_number(Loans *loans, FlowValue *local, Root *lender) {
    Arena *arena = loans->pass->scratch;
    uint64_t key = (uint64_t)local->index << 32 | lender->index;
    uint32_t known = (uint32_t)(uintptr_t)map_get(&loans->loan_numbers, key);
    if (known) return known - 1;
    Borrower **borrower = &loans->by_local[local->index];
    if (!*borrower) {
        *borrower = ARENA_NEW(arena, Borrower);
        (*borrower)->local = local;
        (*borrower)->has_destructor = type_has_borrow_field(local->type) &&
                                      class_runs_destructor(&loans->tracker->escapes->destructors, local->type->class);
        VECTOR_PUSH(arena, &loans->borrowers, *borrower);
    }
    uint32_t number = loans->loans.count;
    VECTOR_PUSH(arena, &loans->loans, (Loan){*borrower, lender});
    VECTOR_PUSH(arena, &(*borrower)->loans, number);
    const IdSet **from = &loans->loans_from[lender->place.base->index];
    *from = idset_with(arena, *from, number);
    map_put(arena, &loans->loan_numbers, key, (uintptr_t)number + 1);
    return number;
}

static void add_gain(Loans *loans, const FlowInstr *instr, FlowValue *local, const IdSet *origins) {
    Arena *arena = loans->pass->scratch;
    // The address of a resource is only a way to name it, which the rules of consumption follow.
    if (!type_can_hold(local->type) ||
        (local->kind == FLOW_TEMPORARY && local->is_reference && type_is_linear(local->type)))
        return;
    Roots *roots = &loans->tracker->roots;
    OriginList list = origins_list(roots, origins_reachable(roots, origins));
    Gain gain = {.next = map_get(&loans->gains, instr)};
    bool has_destructor = false;
    for (uint32_t i = 0; i < list.count; i++) {
        Origin origin = list.items[i];
        has_destructor |= origin.root->has_destructor;
        if (origin.root->kind == ROOT_LENDER && origin.depth == DEPTH_SELF)
            gain.loans = idset_with(arena, gain.loans, loan_number(loans, local, origin.root));
    }
    if (!gain.loans) return;
    gain.borrower = loans->by_local[local->index];
    gain.borrower->has_destructor |= has_destructor;
    map_put(arena, &loans->gains, instr, arena_copy(arena, &gain, sizeof gain));
}

// A holder's own object is empty when it is made, and gains what is stored into it, when that happens.
static bool is_creation(const Loans *loans, const FlowInstr *instr) {
    const FlowValue *value = instr->op == FLOW_STORE ? instr->operands[0].value : NULL;
    return flow_is_local(value) && loans->tracker->created[value->index];
}

static void find_gains(Loans *loans) {
    Tracker *tracker = loans->tracker;
    for (uint32_t i = 0; i < tracker->events.count; i++) {
        const Event *event = &tracker->events.items[i];
        const FlowInstr *instr = event->witness.instr;
        if (event->sink == SINK_GIVEN && !is_creation(loans, instr))
            add_gain(loans, instr, event->assignee, event->origins);
        if (event->sink != SINK_STORED || event->target->kind != ROOT_HOLDER) continue;
        add_gain(loans, instr, event->target->place.base, event->origins);
        Borrower *holder = borrower_of(loans, event->target->place.base);
        if (holder) holder->has_destructor |= event->target->has_destructor;
    }
    for (uint32_t i = 0; i < tracker->function->locals.count; i++) {
        FlowValue *local = tracker->function->locals.items[i];
        if (local->definition && !tracker->created[i])
            add_gain(loans, local->definition, local, tracker->values[i].ids);
    }
}

// The borrower that holds nothing of what it held once the instruction is done.
static Borrower *emptied_by(const Loans *loans, const FlowInstr *instr) {
    bool empties =
        instr->op == FLOW_MOVE || instr->op == FLOW_DROP || (instr_is_store(instr) && !is_creation(loans, instr));
    bool is_own = instr->place.base && (instr->place.base->kind == FLOW_VARIABLE || !instr->place.base->is_reference);
    return empties && is_own && !instr->place.field ? borrower_of(loans, instr->place.base) : NULL;
}

static void open_loan(void *facts, uint32_t loan) {
    bitset_add(facts, loan);
}

static void track_open_loans(void *context, const FlowInstr *instr, BitSet *facts) {
    const Loans *loans = context;
    const Borrower *emptied = emptied_by(loans, instr);
    for (uint32_t i = 0; emptied && i < emptied->loans.count; i++) bitset_remove(facts, emptied->loans.items[i]);
    for (const Gain *gain = map_get(&loans->gains, instr); gain; gain = gain->next)
        idset_visit_common(gain->loans, gain->loans, open_loan, facts);
}

// The place that the instruction consumes, destroys or takes to another state; else no place.
static FlowPlace ended_place(const FlowInstr *instr) {
    if (instr->op == FLOW_MOVE || instr->op == FLOW_DROP) return instr->place;
    if (instr->op == FLOW_REPLACE && type_is_linear(flow_place_type(instr->place))) return instr->place;
    bool ends = instr->op == FLOW_CALL ? instr->callee->to_state
                                       : instr->op == FLOW_INTRINSIC && instr->intrinsic == INTRINSIC_DESTROY;
    return (FlowPlace){.base = ends ? instr->operands[0].value : NULL};
}

typedef struct {
    Loans *loans;
    const BitSet *open;
    Ending ending;
} Search;

static void note_if_open(void *context, uint32_t number) {
    Search *search = context;
    const Loan *loan = &search->loans->loans.items[number];
    const Field *ended = ended_place(search->ending.instr).field;
    const Field *lent = loan->lender->place.field;
    if (ended && (!type_is_linear(ended->type) || (lent && lent != ended))) return;
    if (bitset_has(search->open, number)) VECTOR_PUSH(search->loans->pass->scratch, &search->ending.open, number);
}

static void find_ending(void *context, FlowBlock *block, FlowInstr *instr, const BitSet *open) {
    (void)block;
    Loans *loans = context;
    const FlowValue *ended = ended_place(instr).base;
    if (!flow_is_local(ended)) return;
    Search search = {loans, open, {.instr = instr}};
    idset_visit_common(loans->loans_from[ended->index], loans->loans_from[ended->index], note_if_open, &search);
    if (search.ending.open.count == 0) return;
    Ending *ending = arena_copy(loans->pass->scratch, &search.ending, sizeof search.ending);
    VECTOR_PUSH(loans->pass->scratch, &loans->endings, ending);
    map_put(loans->pass->scratch, &loans->ending_at, instr, ending);
}

typedef struct {
    Loans *loans;
    const FlowInstr *instr;
} UseSearch;

static void note_use(void *context, FlowPlace place) {
    const UseSearch *search = context;
    Arena *arena = search->loans->pass->scratch;
    Borrower *borrower = borrower_of(search->loans, place.base);
    if (!borrower) return;
    Use use = {borrower, borrower->uses.count, map_get(&search->loans->uses, search->instr)};
    map_put(arena, &search->loans->uses, search->instr, arena_copy(arena, &use, sizeof use));
    VECTOR_PUSH(arena, &borrower->uses, search->instr);
}

// A use of a reference is also a use of each variable that it may lead into.
static void note_uses_through(UseSearch *search, FlowValue *value) {
    FlowPlace place = {.base = value};
    note_use(search, place);
    if (value->kind == FLOW_TEMPORARY && value->is_reference && type_can_hold(value->type))
        visit_enclosing_places(&search->loans->tracker->references, place, note_use, search);
}

// Overwriting or dropping a borrower uses it only if that runs a destructor.
static bool uses_place(const Loans *loans, const FlowInstr *instr) {
    if (!instr->place.base) return false;
    if (instr->place.field || (instr->op != FLOW_DROP && !instr_is_store(instr))) return true;
    const Borrower *borrower = borrower_of(loans, instr->place.base);
    return instr->op != FLOW_STORE && borrower && borrower->has_destructor;
}

static void find_uses(Loans *loans, const FlowInstr *instr) {
    UseSearch search = {loans, instr};
    for (uint32_t i = 0; i < instr->operand_count; i++) note_uses_through(&search, instr->operands[i].value);
    if (uses_place(loans, instr)) note_uses_through(&search, instr->place.base);
}

static uint32_t number_uses(Loans *loans) {
    const FlowFunction *function = loans->tracker->function;
    for (uint32_t i = 0; i < function->blocks.count; i++)
        for (const FlowInstr *instr = function->blocks.items[i]->first; instr; instr = instr->next)
            find_uses(loans, instr);
    uint32_t count = 0;
    for (uint32_t i = 0; i < loans->borrowers.count; i++) {
        loans->borrowers.items[i]->first_use = count;
        count += loans->borrowers.items[i]->uses.count;
    }
    return count;
}

static void track_next_uses(void *context, const FlowInstr *instr, BitSet *uses) {
    const Borrower *ended[] = {emptied_by(context, instr), borrower_of(context, instr->result)};
    for (size_t i = 0; i < COUNT_OF(ended); i++)
        if (ended[i]) bitset_remove_range(uses, ended[i]->first_use, ended[i]->first_use + ended[i]->uses.count);
    for (const Use *use = map_get(&((const Loans *)context)->uses, instr); use; use = use->next)
        bitset_add(uses, use->borrower->first_use + use->number);
}

static void find_use(void *context, FlowBlock *block, FlowInstr *instr, const BitSet *uses) {
    (void)block;
    const Loans *loans = context;
    Ending *ending = map_get(&loans->ending_at, instr);
    for (uint32_t i = 0; ending && !ending->use && i < ending->open.count; i++) {
        const Loan *loan = &loans->loans.items[ending->open.items[i]];
        const Borrower *borrower = loan->borrower;
        uint32_t fact = bitset_next(uses, borrower->first_use, borrower->first_use + borrower->uses.count);
        if (fact == BITSET_END) continue;
        ending->broken = loan;
        ending->use = borrower->uses.items[fact - borrower->first_use];
    }
}

static const char *ending_verb(const FlowInstr *instr) {
    if (instr->op == FLOW_MOVE) return "is consumed";
    if (instr->op == FLOW_CALL) return "changes its state";
    return instr->op == FLOW_INTRINSIC ? "is destroyed" : "is dropped";
}

static void report(const FlowPass *pass, const Ending *ending) {
    const FlowValue *local = ending->broken->borrower->local;
    const char *lender = describe_place(pass->program, ending->broken->lender->place);
    const char *borrower = describe_place(pass->program, (FlowPlace){.base = ending->broken->borrower->local});
    bool is_group = type_is_task_group(pass->program, local->type);
    Diagnostic *error =
        diagnose_error(pass->diagnostics, CODE_BORROW_ESCAPE, ending->instr->span, "%s %s while %s%s still borrows it",
                       lender, ending_verb(ending->instr), is_group ? "a job of " : "", borrower);
    if (local->kind == FLOW_VARIABLE) diagnostic_note(error, local->variable->span, "%s is declared here", borrower);
    if (is_group) {
        diagnostic_hint(error, "put %s in a block of its own, which waits for its jobs before it ends", borrower);
    } else if (ending->use->op == FLOW_DROP || ending->use->op == FLOW_REPLACE) {
        diagnostic_hint(error, "a destructor may use %s when %s ends: put that in a block of its own", lender,
                        borrower);
    } else {
        diagnostic_note(error, ending->use->span, "%s is used here afterwards", borrower);
        diagnostic_hint(error, "finish with %s first", borrower);
    }
}

// The drops that lowering adds after the program's own ending of a lender are not another mistake.
static void report_endings(const Loans *loans, const IdSet *reported) {
    const IdSet *ended = reported;
    for (int drops = false; drops <= true; drops++) {
        for (uint32_t i = 0; i < loans->endings.count; i++) {
            const Ending *ending = loans->endings.items[i];
            if (!ending->use || (ending->instr->op == FLOW_DROP) != drops) continue;
            if (idset_has(drops ? ended : reported, ending->broken->lender->index)) continue;
            report(loans->pass, ending);
            ended = idset_with(loans->pass->scratch, ended, ending->broken->lender->index);
        }
    }
}

void check_loans(const FlowPass *pass, Tracker *tracker, const IdSet *reported) {
    const FlowFunction *function = tracker->function;
    Loans loans = {
        .pass = pass,
        .tracker = tracker,
        .by_local = ARENA_ARRAY(pass->scratch, Borrower *, function->locals.count),
        .loans_from = ARENA_ARRAY(pass->scratch, const IdSet *, function->locals.count),
    };
    find_gains(&loans);
    if (loans.loans.count == 0) return;
    // A call that raises may already have stored its argument.
    Analysis open = {.fact_count = loans.loans.count, .context = &loans, .transfer = track_open_loans};
    open.raise = track_open_loans;
    dataflow_check(pass->scratch, function, open, find_ending);
    if (loans.endings.count == 0) return;
    Analysis next = {.fact_count = number_uses(&loans), .is_backward = true, .context = &loans};
    next.transfer = track_next_uses;
    dataflow_check(pass->scratch, function, next, find_use);
    report_endings(&loans, reported);
}
