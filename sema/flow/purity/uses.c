#include "flow/purity/uses.h"

#include "flow/graph/questions.h"
#include "haft/dataflow.h"

typedef struct {
    Uses *uses;
    References references;
    Definitions definitions;
    char *versions; // by definition; only their addresses matter
} Locals;

static void add_site(Uses *uses, const void *source, Site site) {
    Sites *sites = map_get(&uses->sites, source);
    if (!sites) {
        sites = ARENA_NEW(uses->arena, Sites);
        map_put(uses->arena, &uses->sites, source, sites);
    }
    if (sites->count == 0 || VECTOR_LAST(sites).instr != site.instr) VECTOR_PUSH(uses->arena, sites, site);
}

Sites uses_of(const Uses *uses, const void *source) {
    const Sites *sites = map_get(&uses->sites, source);
    return sites ? *sites : (Sites){0};
}

// The operands, and then the place's base, which may be NULL.
static const FlowValue *used_value(const FlowInstr *instr, uint32_t position) {
    return position < instr->operand_count ? instr->operands[position].value : instr->place.base;
}

static bool takes_from_container(const FlowInstr *instr) {
    if (instr->op == FLOW_INTRINSIC) return instr->intrinsic == INTRINSIC_SLICE_ELEMENT;
    return instr->op == FLOW_CALL && instr->callee->linkage == LINKAGE_LIBRARY &&
           instr->callee->kind == FUNCTION_METHOD;
}

const Type *compared_element(const FlowInstr *instr) {
    if (instr->op != FLOW_CALL || !(instr->callee->effects & (EFFECT_HOOKS | EFFECT_CALLS))) return NULL;
    // One that makes, fills or assigns the container runs only the hooks that copy.
    const Function *callee = instr->callee;
    if (callee->kind != FUNCTION_METHOD || (callee->effects & EFFECT_KEEPS) || callee->result.passing != PASS_VALUE)
        return NULL;
    const Class *container = callee->owner;
    const Type *element = container->template_arguments.count > 0 ? container->template_arguments.items[0] : NULL;
    return element && type_can_hold(element) ? element : NULL;
}

static void index_element_use(Uses *uses, Site site) {
    const FlowInstr *instr = site.instr;
    const Type *compared = compared_element(instr);
    if (compared && compared->kind != TYPE_OBJECT) add_site(uses, compared->class, site);
    if (instr->op == FLOW_CALL && instr->callee->owner->representation.holds_anything) {
        add_site(uses, ANY_ELEMENT, site);
    } else if (instr->result && instr->result->type->kind != TYPE_OBJECT && type_can_hold(instr->result->type)) {
        add_site(uses, instr->result->type->class, site);
    }
}

static void index_instr(Uses *uses, Site site) {
    const FlowInstr *instr = site.instr;
    for (uint32_t position = 0; position <= instr->operand_count; position++) {
        const FlowValue *value = used_value(instr, position);
        if (value && value->kind == FLOW_GLOBAL && type_can_hold(value->type)) add_site(uses, value, site);
    }
    if (instr->place.field && instr->result && type_can_hold(instr->place.field->type))
        add_site(uses, instr->place.field, site);
    if (takes_from_container(instr)) index_element_use(uses, site);
    if (instr->op == FLOW_CALL && instr->callee->linkage == LINKAGE_SCRIPT)
        add_site(uses, summary_target(uses->summaries, instr), site);
}

static void index_dispatcher(Uses *uses, const CallNode *node) {
    for (uint32_t i = 0; i < node->edges.count; i++) {
        const CallNode *target = node->edges.items[i].target;
        if (!map_get(&uses->dispatchers, target))
            map_put(uses->arena, &uses->dispatchers, target, ARENA_NEW(uses->arena, CallNodes));
        VECTOR_PUSH(uses->arena, (CallNodes *)map_get(&uses->dispatchers, target), node);
    }
}

CallNodes uses_dispatchers(const Uses *uses, const CallNode *node) {
    const CallNodes *nodes = map_get(&uses->dispatchers, node);
    return nodes ? *nodes : (CallNodes){0};
}

Uses *uses_index(Arena *arena, const Summaries *summaries) {
    Uses *uses = arena_copy(arena, &(Uses){.arena = arena, .summaries = summaries}, sizeof(Uses));
    for (uint32_t id = 0; id < summaries->flow->program->functions.count; id++) {
        const FlowFunction *function = summaries->flow->functions[id];
        index_dispatcher(uses, &summaries->virtuals[id]);
        for (uint32_t i = 0; function && i < function->blocks.count; i++)
            for (const FlowInstr *instr = function->blocks.items[i]->first; instr; instr = instr->next)
                index_instr(uses, (Site){function, instr});
    }
    return uses;
}

static void enter(void *context, BitSet *reaching) {
    definitions_enter(&((const Locals *)context)->definitions, reaching);
}

static void transfer(void *context, const FlowInstr *instr, BitSet *reaching) {
    definitions_transfer(&((const Locals *)context)->definitions, instr, reaching);
}

static void index_local_uses(void *context, FlowBlock *block, FlowInstr *instr, const BitSet *reaching) {
    (void)block;
    const Locals *locals = context;
    Site site = {locals->definitions.function, instr};
    for (uint32_t position = 0; position <= instr->operand_count; position++) {
        const FlowValue *value = used_value(instr, position);
        if (!flow_is_local(value) || !(value->is_reference || type_can_hold(value->type))) continue;
        const uint32_t *run = &locals->definitions.first_fact[value->index];
        if (run[0] == run[1]) add_site(locals->uses, value, site);
        for (uint32_t fact = bitset_next(reaching, run[0], run[1]); fact != BITSET_END;
             fact = bitset_next(reaching, fact + 1, run[1]))
            add_site(locals->uses, &locals->versions[fact], site);
    }
}

static Locals *locals_of(Uses *uses, const FlowFunction *function) {
    Locals *locals = map_get(&uses->functions, function);
    if (locals) return locals;
    locals = ARENA_NEW(uses->arena, Locals);
    map_put(uses->arena, &uses->functions, function, locals);
    *locals = (Locals){.uses = uses, .references = {.arena = uses->arena, .function = function}};
    locals->definitions = definitions_number(&locals->references);
    uint32_t count = locals->definitions.fact_count;
    locals->versions = ARENA_ARRAY(uses->arena, char, count + 1);
    Analysis analysis = {.fact_count = count, .context = locals, .enter = enter, .transfer = transfer};
    dataflow_check(uses->arena, function, analysis, index_local_uses);
    return locals;
}

References *uses_references(Uses *uses, const FlowFunction *function) {
    return &locals_of(uses, function)->references;
}

void uses_visit_versions(Uses *uses, Site store, const FlowValue *local, VersionVisitor *visit, void *context) {
    const Locals *locals = locals_of(uses, store.function);
    const uint32_t *run = &locals->definitions.first_fact[local->index];
    uint32_t made = store.instr ? definitions_fact(&locals->definitions, store.instr, local) : run[0];
    if (run[0] == run[1]) {
        visit(context, local);
    } else if (made || !store.instr) {
        visit(context, &locals->versions[made]);
    } else {
        for (uint32_t fact = run[0]; fact < run[1]; fact++) visit(context, &locals->versions[fact]);
    }
}
