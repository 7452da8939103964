// Which object fields are always there for any code but their constructors, so that using them needs no null check.
//
//     class Level {
//         array<int> tiles;
//         Level() { log(this); tiles = load(); }      // `log` could find `tiles` not made yet
//     }
//
// A field of class type is a pointer that is null until a constructor stores to it. Other code can see that only if a
// constructor lets `this` out first: passes it, copies it, or raises, which runs the destructors on it. The facts are
// that the base, or a field, may not have been constructed yet.
#include "flow/graph/questions.h"
#include "flow/null/null.h"
#include "haft/dataflow.h"

typedef struct {
    bool has_destructor_in_family; // an object that is partly of this class may have one
    bool shows_this;               // a constructor of it, or of a base, lets `this` out at some point
    bool is_base_seen_unbuilt;
    VECTOR(const FlowFunction *) constructors;
} ClassFacts;

// Fact 0 is about the base, and fact n about the class's own field n - 1.
typedef struct {
    const FlowPass *pass;
    ClassFacts *classes;       // by id
    bool *is_seen_unbuilt;     // by field id
    uint32_t *facts_of_fields; // by field id
    const FlowFunction *constructor;
    const Class *class;
    BitSet never_seen; // the facts that do not hold wherever this constructor lets `this` out
} Construction;

static const FlowValue *receiver_of(const Construction *construction) {
    return construction->constructor->locals.items[0];
}

static bool constructs_base(const Construction *construction, const FlowInstr *instr) {
    return instr->op == FLOW_CALL && instr->callee->kind == FUNCTION_CONSTRUCTOR &&
           instr->callee->owner == construction->class->base && instr->operands[0].value == receiver_of(construction);
}

static bool may_raise(const Construction *construction, const FlowInstr *instr) {
    const Summaries *summaries = construction->pass->summaries;
    if (instr->op == FLOW_CHECK_STACK)
        return summary_of_function(summaries, construction->constructor->function)->is_recursive;
    return instr->op != FLOW_RESUME && (summary_flags(summaries, instr) & SUMMARY_RAISES);
}

static bool shows_this(const Construction *construction, const FlowInstr *instr) {
    const FlowValue *receiver = receiver_of(construction);
    const Class *class = construction->class;
    if (instr->place.base == receiver && !instr->place.field) return true;
    bool is_base_call = constructs_base(construction, instr);
    for (uint32_t i = is_base_call; i < instr->operand_count; i++)
        if (instr->operands[i].value == receiver) return true;
    if (is_base_call && construction->classes[class->base->id].shows_this) return true;
    return construction->classes[class->id].has_destructor_in_family && may_raise(construction, instr);
}

static void enter(void *context, BitSet *unbuilt) {
    const Construction *construction = context;
    for (uint32_t fact = 0; fact <= construction->class->fields.count; fact++) bitset_add(unbuilt, fact);
}

static void transfer(void *context, const FlowInstr *instr, BitSet *unbuilt) {
    const Construction *construction = context;
    const Field *field = instr->place.field;
    if (constructs_base(construction, instr)) bitset_remove(unbuilt, 0);
    if (instr_is_store(instr) && field && field->owner == construction->class &&
        instr->place.base == receiver_of(construction))
        bitset_remove(unbuilt, construction->facts_of_fields[field->id]);
}

static void check(void *context, FlowBlock *block, FlowInstr *instr, const BitSet *unbuilt) {
    (void)block;
    Construction *construction = context;
    bool shows = shows_this(construction, instr);
    if (!shows && instr->op != FLOW_RETURN) return;
    const Class *class = construction->class;
    ClassFacts *facts = &construction->classes[class->id];
    facts->shows_this |= shows;
    // What the base's constructor shows of its own fields is its own affair, unless it never starts.
    facts->is_base_seen_unbuilt |= class->base && bitset_has(unbuilt, 0) && !constructs_base(construction, instr);
    bitset_subtract(&construction->never_seen, unbuilt);
}

static void examine_constructor(Construction *construction, const FlowFunction *constructor) {
    const Class *class = constructor->function->owner;
    construction->constructor = constructor;
    construction->class = class;
    for (uint32_t i = 0; i < class->fields.count; i++)
        construction->facts_of_fields[class->fields.items[i]->id] = i + 1;
    Analysis analysis = {
        .fact_count = class->fields.count + 1, .context = construction, .enter = enter, .transfer = transfer};
    construction->never_seen = bitset_create(construction->pass->scratch, analysis.fact_count);
    enter(construction, &construction->never_seen);
    dataflow_check(construction->pass->scratch, constructor, analysis, check);
    for (uint32_t i = 0; i < class->fields.count; i++)
        if (!bitset_has(&construction->never_seen, i + 1))
            construction->is_seen_unbuilt[class->fields.items[i]->id] = true;
    arena_reset(construction->pass->scratch);
}

static void find_destructors(const Construction *construction) {
    const Program *program = construction->pass->program;
    for (uint32_t id = 0; id < program->classes.count; id++) {
        const Class *class = program->classes.items[id];
        const Class *holder = class;
        while (holder && !holder->destructor) holder = holder->base;
        for (; holder && class && class->kind == CLASS_SCRIPT; class = class->base)
            construction->classes[class->id].has_destructor_in_family = true;
    }
}

// Bases go first, since what their constructors show matters to the derived ones. The checker limits the depth.
static void examine_family(Construction *construction, const Class *class) {
    const ClassFacts *facts = &construction->classes[class->id];
    for (uint32_t i = 0; i < facts->constructors.count; i++)
        examine_constructor(construction, facts->constructors.items[i]);
    for (uint32_t i = 0; i < class->derived.count; i++)
        if (class->derived.items[i]->base == class) examine_family(construction, class->derived.items[i]);
    if (!class->base || (!facts->is_base_seen_unbuilt && facts->constructors.count > 0)) return;
    construction->classes[class->base->id].is_base_seen_unbuilt = true;
    for (uint32_t i = 0; i < class->base->fields.count; i++)
        construction->is_seen_unbuilt[class->base->fields.items[i]->id] = true;
}

static bool is_declared_by_script(const Class *class) {
    return class->kind == CLASS_SCRIPT || class->kind == CLASS_RESOURCE || class->kind == CLASS_AFFINE;
}

const bool *find_built_fields(const FlowPass *pass, Arena *arena) {
    const Program *program = pass->program;
    Construction construction = {
        .pass = pass,
        .classes = ARENA_ARRAY(arena, ClassFacts, program->classes.count),
        .is_seen_unbuilt = ARENA_ARRAY(arena, bool, program->field_count),
        .facts_of_fields = ARENA_ARRAY(arena, uint32_t, program->field_count),
    };
    for (uint32_t id = 0; id < program->functions.count; id++) {
        const Function *function = program->functions.items[id];
        if (function->kind == FUNCTION_CONSTRUCTOR && pass->flow->functions[id] &&
            is_declared_by_script(function->owner))
            VECTOR_PUSH(arena, &construction.classes[function->owner->id].constructors, pass->flow->functions[id]);
    }
    find_destructors(&construction);
    for (uint32_t id = 0; id < program->classes.count; id++)
        if (!program->classes.items[id]->base) examine_family(&construction, program->classes.items[id]);

    bool *is_always_built = ARENA_ARRAY(arena, bool, program->field_count);
    for (uint32_t id = 0; id < program->field_count; id++) {
        const Field *field = pass->summaries->fields[id];
        is_always_built[id] =
            field && construction.classes[field->owner->id].constructors.count > 0 && !construction.is_seen_unbuilt[id];
    }
    return is_always_built;
}
