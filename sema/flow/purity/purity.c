// The summaries cannot answer this alone: a function that is named as an exception or is itself declared `pure` ends
// the search, and a call through a function handle is judged by its type. So this walks the call graph breadth first,
// and remembers for each promise which nodes keep to it.
#include "flow/purity/purity.h"

#include <string.h>

#include "flow/graph/describe.h"
#include "flow/graph/questions.h"

enum { MOST_NOTES = 6 };

typedef struct Step {
    const CallNode *node;
    Span span; // of the instruction that leads there
    const struct Step *previous;
} Step;

// How some code breaks a promise: by itself, or by running the code that is next.
typedef struct Breach {
    const CallNode *node; // NULL for the code that began the search
    Span span;
    const struct Breach *next;
    const char *deed;      // of the last in the chain
    const char *exception; // the name that would allow it, if any would
    Span write;            // what changes the state behind a const global, if that is the deed
} Breach;

// By node, what is known under one promise.
typedef struct {
    Map cleared, breaches;
} Verdicts;

typedef struct {
    PurityChecker *checker;
    const Purity *purity;
    Verdicts *verdicts;
    Map seen;
    VECTOR(const Step *) queue;
    const Step *at; // whose node is being looked at; NULL at the start
    const Breach *found;
} Search;

static const Purity no_exceptions;

static Search start_search(PurityChecker *checker, const Purity *purity) {
    if (purity->functions.count == 0 && purity->globals.count == 0) purity = &no_exceptions;
    if (!map_get(&checker->verdicts, purity))
        map_put(checker->arena, &checker->verdicts, purity, ARENA_NEW(checker->arena, Verdicts));
    return (Search){.checker = checker, .purity = purity, .verdicts = map_get(&checker->verdicts, purity)};
}

// Blames each node on the way from the start to here.
static void blame(Search *search, Breach breach) {
    Arena *arena = search->checker->arena;
    for (const Step *step = search->at; !search->found; step = step ? step->previous : NULL) {
        breach.node = step ? step->node : NULL;
        breach.next = arena_copy(arena, &breach, sizeof breach);
        if (step) {
            map_put(arena, &search->verdicts->breaches, step->node, breach.next);
            breach.span = step->span;
        } else {
            search->found = breach.next;
        }
    }
}

static void breach(Search *search, Span span, const char *deed, const char *exception) {
    if (search->found) return;
    blame(search,
          (Breach){.span = span, .deed = arena_format(search->checker->arena, "%s", deed), .exception = exception});
}

static void visit(Search *search, const CallNode *node, Span span) {
    if (!node || map_get(&search->verdicts->cleared, node) || map_get(&search->seen, node)) return;
    const Breach *known = map_get(&search->verdicts->breaches, node);
    if (known) blame(search, (Breach){NULL, span, known, known->deed, known->exception, known->write});
    Arena *arena = search->checker->pass->scratch;
    Step step = {node, span, search->at};
    map_put(arena, &search->seen, node, node);
    VECTOR_PUSH(arena, &search->queue, arena_copy(arena, &step, sizeof step));
}

static bool allows_function(const Purity *purity, const Function *function) {
    for (uint32_t i = 0; i < purity->functions.count; i++)
        if (purity->functions.items[i] == function) return true;
    return false;
}

static bool allows_global(const Purity *purity, const Variable *global) {
    for (uint32_t i = 0; i < purity->globals.count; i++)
        if (purity->globals.items[i] == global) return true;
    return false;
}

static void touch_mutable_global(Search *search, const Variable *global, Span span) {
    if (allows_global(search->purity, global)) return;
    const FlowPass *pass = search->checker->pass;
    const char *name = variable_qualified_name(pass->program, global);
    breach(search, span, arena_format(pass->scratch, "touches the global '%s'", name), name);
}

static void touch_global(Search *search, const Variable *global, Span span) {
    if (!global_counts_as_constant(global)) touch_mutable_global(search, global, span);
}

static ConstGlobals *const_globals_of(PurityChecker *checker) {
    if (!checker->const_globals)
        checker->const_globals = const_globals_create(checker->arena, checker->pass->summaries);
    return checker->const_globals;
}

static void look_behind_const_globals(Search *search, const FlowFunction *function, const FlowInstr *instr) {
    PurityChecker *checker = search->checker;
    const MutableUse *use = const_globals_mutable_uses(const_globals_of(checker), function, instr);
    while (use && allows_global(search->purity, use->global)) use = use->next;
    if (!use || search->found) return;
    const char *name = variable_qualified_name(checker->pass->program, use->global);
    const char *deed = arena_format(checker->arena, "reaches mutable state through the const global '%s'", name);
    blame(search, (Breach){.span = instr->span, .deed = deed, .exception = name, .write = use->write});
}

static void call_function(Search *search, const Function *callee, bool is_virtual, Span span);

// What is declared `pure` may do all that it names.
static void call_pure(Search *search, const Function *callee, Span span) {
    const Purity *purity = callee->purity;
    if (purity == search->purity || map_get(&search->seen, purity)) return;
    map_put(search->checker->pass->scratch, &search->seen, purity, purity);
    for (uint32_t i = 0; i < purity->globals.count; i++) {
        const Variable *global = purity->globals.items[i];
        if (!global_counts_as_constant(global) || const_global_is_mutable(const_globals_of(search->checker), global))
            touch_mutable_global(search, global, span);
    }
    for (uint32_t i = 0; i < purity->functions.count; i++)
        call_function(search, purity->functions.items[i], true, span);
}

static void call_hook(Search *search, const Function *hook, Span span) {
    if (hook) visit(search, summary_of_function(search->checker->pass->summaries, hook), span);
}

static void call_hooks(Search *search, const Type *type, Span span) {
    if (!type->class || type->kind == TYPE_REGION_HANDLE) return;
    const Hooks *hooks = &type->class->hooks;
    call_hook(search, hooks->equals, span);
    call_hook(search, hooks->compare, span);
    if (type->kind == TYPE_HANDLE) return;
    call_hook(search, hooks->create, span);
    call_hook(search, hooks->assign, span);
}

static void call_foreign(Search *search, const Function *callee, Span span) {
    const FlowPass *pass = search->checker->pass;
    const char *reason = NULL;
    if (callee->linkage != LINKAGE_LIBRARY)
        reason = "is defined outside the program";
    else if (callee->effects & EFFECT_IO)
        reason = "does input or output";
    else if (callee->effects & EFFECT_YIELDS)
        reason = "lets other code run";
    if (reason) {
        const char *deed =
            arena_format(pass->scratch, "calls %s, which %s", describe_function(pass->program, callee), reason);
        breach(search, span, deed, callee->owner ? NULL : function_qualified_name(pass->program, callee));
    }
    if (!(callee->effects & EFFECT_HOOKS) || !callee->owner) return;
    for (uint32_t i = 0; i < callee->owner->template_arguments.count; i++)
        call_hooks(search, callee->owner->template_arguments.items[i], span);
}

static void call_function(Search *search, const Function *callee, bool is_virtual, Span span) {
    const FlowPass *pass = search->checker->pass;
    ClassKind owner = callee->owner ? callee->owner->kind : CLASS_SCRIPT;
    if (allows_function(search->purity, callee)) return;
    if (callee->purity && owner != CLASS_CLOSURE) {
        call_pure(search, callee, span);
    } else if (owner == CLASS_FUNCDEF || owner == CLASS_SIGNATURE) {
        const char *handle = describe_function(pass->program, callee);
        breach(search, span, arena_format(pass->scratch, "calls %s, whose type is not 'pure'", handle), NULL);
    } else if (callee->linkage != LINKAGE_SCRIPT) {
        call_foreign(search, callee, span);
    } else {
        bool dispatches = is_virtual && callee->kind == FUNCTION_METHOD;
        visit(search, &(dispatches ? pass->summaries->virtuals : pass->summaries->functions)[callee->id], span);
    }
}

static void look_at_call(Search *search, const FlowInstr *call) {
    const Function *callee = call->callee;
    call_function(search, callee, call->is_virtual, call->span);
    if (callee->linkage != LINKAGE_LIBRARY || allows_function(search->purity, callee)) return;
    for (uint32_t position = 0; position < call->operand_count; position++) {
        const Parameter *parameter = flow_parameter_at(callee, position);
        const FlowValue *value = call->operands[position].value;
        const FlowInstr *load = value->definition;
        const Type *type = load && load->op == FLOW_READ && !load->place.field ? load->place.base->type : value->type;
        if (parameter && parameter->type->kind == TYPE_VARIANT && (callee->effects & EFFECT_HOOKS))
            call_hooks(search, type, call->span);
        if ((callee->effects & EFFECT_CALLS) && type->class && type->class->call)
            call_function(search, type->class->call, false, call->span);
    }
}

// A destructor counts for the function that makes the object, or that takes a handle to it out of memory. Letting go
// of a local's handle does not, or no pure function could be given an object that has one.
static const CallNode *destruction_by(const Summaries *summaries, const FlowInstr *instr) {
    if (instr->op == FLOW_ALLOCATE) {
        const Class *class = instr->result->type->class;
        return class && class->kind == CLASS_SCRIPT ? &summaries->destroys[class->id] : NULL;
    }
    if (!instr->place.base || (instr->op != FLOW_DROP && instr->op != FLOW_REPLACE)) return NULL;
    const Type *type = flow_place_type(instr->place);
    bool is_own = !instr->place.field && instr->place.base->kind != FLOW_GLOBAL && !instr->place.base->is_reference;
    bool is_affine =
        type_is_of_kind(type, CLASS_AFFINE) && (instr->op != FLOW_DROP || instr->drop_reason != DROP_UNWIND);
    return is_affine || (!is_own && type_is_counted(type)) ? summary_of_drop(summaries, type) : NULL;
}

static void look_at(Search *search, const FlowFunction *function, const FlowInstr *instr) {
    look_behind_const_globals(search, function, instr);
    if (instr->place.base && instr->place.base->kind == FLOW_GLOBAL)
        touch_global(search, instr->place.base->variable, instr->span);
    for (uint32_t i = 0; i < instr->operand_count; i++)
        if (instr->operands[i].value->kind == FLOW_GLOBAL)
            touch_global(search, instr->operands[i].value->variable, instr->operands[i].span);
    if (instr->op == FLOW_CALL) look_at_call(search, instr);
    visit(search, destruction_by(search->checker->pass->summaries, instr), instr->span);
}

static void look_at_node(Search *search, const CallNode *node) {
    if (node->kind == NODE_FUNCTION) {
        const FlowFunction *body = search->checker->pass->flow->functions[node->function->id];
        for (uint32_t i = 0; body && i < body->blocks.count; i++)
            for (const FlowInstr *instr = body->blocks.items[i]->first; instr; instr = instr->next)
                look_at(search, body, instr);
        return;
    }
    for (uint32_t i = 0; i < node->edges.count; i++) {
        const CallNode *target = node->edges.items[i].target;
        if (target->kind == NODE_FUNCTION || target->kind == NODE_VIRTUAL)
            call_function(search, target->function, target->kind == NODE_VIRTUAL, (Span){0});
        else if (target->kind == NODE_DESTROY || (target->kind == NODE_DROP && node->kind == NODE_DROP))
            visit(search, target, (Span){0});
    }
}

static const Breach *find_breach(Search *search) {
    for (uint32_t i = 0; i < search->queue.count && !search->found; i++) {
        search->at = search->queue.items[i];
        look_at_node(search, search->at->node);
    }
    for (uint32_t i = 0; i < search->queue.count && !search->found; i++)
        map_put(search->checker->arena, &search->verdicts->cleared, search->queue.items[i]->node, search->purity);
    return search->found;
}

static const char *describe_node(const Program *program, const CallNode *node) {
    return node->function ? describe_function(program, node->function) : "a destructor";
}

static void explain(const Search *search, Diagnostic *error) {
    const Program *program = search->checker->pass->program;
    unsigned notes = 0;
    for (const Breach *link = search->found->next; link && notes < MOST_NOTES; link = link->next) {
        if (span_is_none(link->span)) continue;
        const char *name = describe_node(program, link->node);
        if (link->next)
            diagnostic_note(error, link->span, "%s calls %s here", name, describe_node(program, link->next->node));
        else
            diagnostic_note(error, link->span, "%s %s", name, link->deed);
        notes++;
    }
    Span write = search->found->write;
    if (!span_is_none(write) && !spans_overlap(write, search->found->span))
        diagnostic_note(error, write, "that state is changed here");
    if (search->found->exception)
        diagnostic_hint(error, "to allow this, list it as an exception: 'pure(%s)'", search->found->exception);
}

// One expression, such as `holder.counter.n++`, may reach the same state with several instructions.
static bool repeats(const Breach *earlier, const Breach *later) {
    return earlier && !span_is_none(later->write) && spans_overlap(earlier->span, later->span) &&
           strcmp(earlier->deed, later->deed) == 0;
}

static void check_body(PurityChecker *checker, const FlowFunction *body) {
    const FlowPass *pass = checker->pass;
    Map reported = {0};
    const Breach *latest = NULL;
    for (uint32_t i = 0; i < body->blocks.count; i++) {
        for (const FlowInstr *instr = body->blocks.items[i]->first; instr; instr = instr->next) {
            Search search = start_search(checker, body->function->purity);
            look_at(&search, body, instr);
            if (!find_breach(&search) || map_get(&reported, instr->span.start)) continue;
            if (repeats(latest, search.found)) continue;
            latest = search.found;
            map_put(pass->scratch, &reported, instr->span.start, instr);
            Diagnostic *error =
                diagnose_error(pass->diagnostics, CODE_IMPURE, search.found->span, "%s is 'pure', but %s %s",
                               describe_function(pass->program, body->function),
                               search.found->next ? "this runs code that" : "it", search.found->deed);
            explain(&search, error);
        }
    }
}

// Interfaces can lead to one override by many ways, so `seen` has those that have been checked.
static void check_overrides(PurityChecker *checker, const Function *promiser, const Function *method, Map *seen) {
    const FlowPass *pass = checker->pass;
    for (uint32_t i = 0; i < method->overriders.count; i++) {
        const Function *override = method->overriders.items[i];
        if (map_get(seen, override)) continue;
        map_put(pass->scratch, seen, override, override);
        Search search = start_search(checker, promiser->purity);
        call_function(&search, override, false, override->span);
        if (!find_breach(&search)) {
            if (!override->purity) check_overrides(checker, promiser, override, seen);
            continue;
        }
        Diagnostic *error =
            diagnose_error(pass->diagnostics, CODE_IMPURE, override->span, "%s overrides a 'pure' method, but %s",
                           describe_function(pass->program, override), search.found->deed);
        diagnostic_note(error, promiser->span, "the promise is made here");
        explain(&search, error);
    }
}

void check_pure_function(PurityChecker *checker, const Function *function) {
    if (function->owner && function->owner->call == function) return;
    const FlowFunction *body = checker->pass->flow->functions[function->id];
    if (body) check_body(checker, body);
    check_overrides(checker, function, function, &(Map){0});
}

static void look_at_captures(Search *search, const Class *closure, Span span) {
    const FlowPass *pass = search->checker->pass;
    for (uint32_t i = 0; i < closure->fields.count; i++) {
        const Field *capture = closure->fields.items[i];
        const Type *type = capture->type;
        if (type_is_primitive(type) || type->unqualified == pass->program->string_type) continue;
        if (type->class && type->class->call && type->class->call->purity) {
            call_pure(search, type->class->call, span);
            continue;
        }
        const char *deed =
            arena_format(pass->scratch, "captures %s, which is no primitive, string or pure function",
                         capture->name ? describe_place(pass->program, (FlowPlace){.field = capture}) : "an object");
        breach(search, span, deed, NULL);
    }
}

static void look_at_offer(Search *search, const Class *offered, Span span) {
    if (offered->kind == CLASS_FUNCDEF && !offered->call->purity)
        breach(
            search, span,
            arena_format(search->checker->pass->scratch, "has the type '%s', which is not 'pure'", offered->name->text),
            NULL);
    look_at_captures(search, offered, span);
    call_function(search, offered->call, false, span);
}

void check_pure_offer(PurityChecker *checker, const Class *offered, const Class *wanted, Span span) {
    Search search = start_search(checker, wanted->call->purity);
    look_at_offer(&search, offered, span);
    if (!find_breach(&search)) return;
    Diagnostic *error = diagnose_error(checker->pass->diagnostics, CODE_IMPURE, span,
                                       "'%s' is 'pure', but this function %s", wanted->name->text, search.found->deed);
    explain(&search, error);
}
