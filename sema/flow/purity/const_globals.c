#include "flow/purity/const_globals.h"

#include "flow/graph/questions.h"
#include "flow/purity/taint.h"

typedef struct {
    const IdSet *touched; // the globals that its initializer uses
    bool is_examined, is_mutable;
    bool knows_mixing, mixes_early; // see `mixes_early`
} GlobalFacts;

struct ConstGlobals {
    Arena *arena;
    const Summaries *summaries;
    const Program *program;
    const IdSet *candidates; // the const globals that can hold an object
    GlobalFacts *facts;      // by index
    Uses *uses;
    Map suspects;     // the instructions that would be impure if all the candidates were one global
    Map mutable_uses; // by instruction, for the globals that have been examined
};

static const Variable *global_at(const ConstGlobals *globals, Location location) {
    return globals->program->globals.items[location - globals->program->field_count];
}

static const IdSet *with_global(const ConstGlobals *globals, const IdSet *set, const Variable *global) {
    return idset_with(globals->arena, set, location_of_global(globals->program, global));
}

static const IdSet *touched_by(const ConstGlobals *globals, const FlowInstr *instr) {
    const CallNode *callee = instr->op == FLOW_CALL ? summary_target(globals->summaries, instr) : NULL;
    const IdSet *touched = callee ? callee->summary.touches : NULL;
    for (uint32_t i = 0; i <= instr->operand_count; i++) {
        const FlowValue *value = i < instr->operand_count ? instr->operands[i].value : instr->place.base;
        if (value && value->kind == FLOW_GLOBAL) touched = with_global(globals, touched, value->variable);
    }
    return touched;
}

// Each global's initializer is the run of instructions that ends with the first store to it.
static void read_initializers(ConstGlobals *globals) {
    const Function *initializer = globals->program->initializer;
    const FlowFunction *body = initializer ? globals->summaries->flow->functions[initializer->id] : NULL;
    const IdSet *touched = NULL;
    for (uint32_t i = 0; body && i < body->blocks.count; i++) {
        for (const FlowInstr *instr = body->blocks.items[i]->first; instr; instr = instr->next) {
            touched = idset_union(globals->arena, touched, touched_by(globals, instr));
            if (!instr_is_store(instr) || instr->place.field || instr->place.base->kind != FLOW_GLOBAL) continue;
            GlobalFacts *facts = &globals->facts[instr->place.base->index];
            if (facts->touched) continue;
            facts->touched = touched;
            touched = NULL;
        }
    }
}

static bool runs_early(const ConstGlobals *globals, Site site) {
    return site.function && summary_of_function(globals->summaries, site.function->function)->runs_early_or_late;
}

static bool trail_mixes_early(const ConstGlobals *globals, const Trail *trail) {
    for (uint32_t i = 0; trail->starts_in_memory && i < trail->links.count; i++)
        if (runs_early(globals, trail->links.items[i].site)) return true;
    for (uint32_t i = 0; i < trail->accesses.count; i++)
        if (trail->accesses.items[i].is_write && runs_early(globals, trail->accesses.items[i].site)) return true;
    return false;
}

static bool is_assigned_early(const ConstGlobals *globals, const Variable *global) {
    const FlowValue *value = globals->summaries->flow->globals[global->index];
    Sites sites = uses_of(globals->uses, value);
    for (uint32_t i = 0; i < sites.count; i++) {
        Site site = sites.items[i];
        bool may_assign =
            site.instr->place.base == value && (instr_is_store(site.instr) || site.instr->op == FLOW_ADDRESS);
        if (may_assign && site.function->function != globals->program->initializer && runs_early(globals, site))
            return true;
    }
    return false;
}

// Whether an initializer may store one of the global's objects elsewhere, or store something in the global. If not,
// it only copies numbers and the like out of it.
static bool mixes_early(ConstGlobals *globals, const Variable *global) {
    GlobalFacts *facts = &globals->facts[global->index];
    if (facts->knows_mixing) return facts->mixes_early;
    Arena *scratch = arena_create();
    Trails trails = taint_follow(scratch, globals->uses, with_global(globals, NULL, global));
    facts->knows_mixing = true;
    facts->mixes_early = is_assigned_early(globals, global);
    for (uint32_t i = 0; i < trails.count; i++) facts->mixes_early |= trail_mixes_early(globals, trails.items[i]);
    arena_destroy(scratch);
    return facts->mixes_early;
}

typedef struct {
    ConstGlobals *globals;
    bool is_exact;
    const IdSet *found;
    VECTOR(Location) queue;
} Relatives;

static void add_relative(void *context, Location location) {
    Relatives *relatives = context;
    ConstGlobals *globals = relatives->globals;
    const Variable *global = global_at(globals, location);
    if (idset_has(relatives->found, location) || !type_can_hold(global->type)) return;
    if (relatives->is_exact && !mixes_early(globals, global)) return;
    relatives->found = idset_with(globals->arena, relatives->found, location);
    VECTOR_PUSH(globals->arena, &relatives->queue, location);
}

static void add_touched(void *context, Location location) {
    const Relatives *relatives = context;
    const IdSet *touched = relatives->globals->facts[global_at(relatives->globals, location)->index].touched;
    idset_visit_common(touched, touched, add_relative, context);
}

// The sources, and the globals that may have objects in common with them. Unless `is_exact`, there may be more.
static const IdSet *with_relatives(ConstGlobals *globals, const IdSet *sources, bool is_exact) {
    Relatives relatives = {.globals = globals, .is_exact = is_exact, .found = sources};
    idset_visit_common(sources, sources, add_touched, &relatives);
    for (uint32_t i = 0; i < relatives.queue.count; i++) add_touched(&relatives, relatives.queue.items[i]);
    return relatives.found;
}

// From a location to an Access that writes it. The objects that two globals have by value are never the same, so a
// write to one of those can only change what is read behind a handle.
typedef struct {
    Map anywhere, behind_handles;
} Writes;

static Writes find_writes(Arena *arena, const Trails *trails) {
    Writes writes = {0};
    for (uint32_t i = 0; i < trails->count; i++) {
        for (uint32_t j = 0; j < trails->items[i]->accesses.count; j++) {
            const Access *access = &trails->items[i]->accesses.items[j];
            if (!access->is_write) continue;
            map_put(arena, &writes.anywhere, access->location, access);
            if (!access->is_in_source) map_put(arena, &writes.behind_handles, access->location, access);
        }
    }
    return writes;
}

// The access that makes this one impure, or NULL.
static const Access *cause_of_change(const Writes *writes, const Access *access) {
    if (access->is_write || (access->is_hosts && !access->is_in_source)) return access;
    return map_get(access->is_in_source ? &writes->behind_handles : &writes->anywhere, access->location);
}

// The search for the instructions on the first trail that lead to an impure access.
typedef struct {
    ConstGlobals *globals;
    Arena *scratch;
    const Variable *global; // NULL when all the candidates are taken as one
    const Access **causes;  // by trail
    Trails queue;
} Blame;

static void blame_instr(const Blame *blame, const FlowInstr *instr, const Access *cause) {
    ConstGlobals *globals = blame->globals;
    if (!blame->global) {
        map_put(globals->arena, &globals->suspects, instr, instr);
        return;
    }
    MutableUse use = {blame->global, cause->is_write ? cause->site.instr->span : (Span){0},
                      map_get(&globals->mutable_uses, instr)};
    if (use.next && use.next->global == use.global) return;
    map_put(globals->arena, &globals->mutable_uses, instr, arena_copy(globals->arena, &use, sizeof use));
    globals->facts[use.global->index].is_mutable = true;
}

static void blame_site(Blame *blame, Trail *trail, Site site, const Access *cause) {
    if (trail->index == 0) {
        blame_instr(blame, site.instr, cause);
    } else if (!blame->causes[trail->index]) {
        blame->causes[trail->index] = cause;
        VECTOR_PUSH(blame->scratch, &blame->queue, trail);
    }
}

// The first cause that is found for an instruction is the one that is shown, so the writes go before the reads.
static void blame_accesses(Blame *blame, const Trails *trails, const Writes *writes, bool is_write) {
    for (uint32_t i = 0; i < trails->count; i++) {
        for (uint32_t j = 0; j < trails->items[i]->accesses.count; j++) {
            const Access *access = &trails->items[i]->accesses.items[j];
            const Access *cause = access->is_write == is_write ? cause_of_change(writes, access) : NULL;
            if (cause) blame_site(blame, trails->items[i], access->site, cause);
        }
    }
    while (blame->queue.count > 0) {
        const Trail *trail = VECTOR_POP(&blame->queue);
        for (uint32_t i = 0; i < trail->links.count; i++)
            blame_site(blame, trail->links.items[i].from, trail->links.items[i].site, blame->causes[trail->index]);
    }
}

static void examine(ConstGlobals *globals, const IdSet *sources, const Variable *global) {
    Blame blame = {.globals = globals, .scratch = arena_create(), .global = global};
    Trails trails = taint_follow(blame.scratch, globals->uses, sources);
    const IdSet *related = with_relatives(globals, sources, global != NULL);
    Trails wider = related == sources ? trails : taint_follow(blame.scratch, globals->uses, related);
    Writes writes = find_writes(blame.scratch, &wider);
    blame.causes = ARENA_ARRAY(blame.scratch, const Access *, trails.count);
    blame_accesses(&blame, &trails, &writes, true);
    blame_accesses(&blame, &trails, &writes, false);
    arena_destroy(blame.scratch);
}

static void examine_global(void *context, Location location) {
    ConstGlobals *globals = context;
    const Variable *global = global_at(globals, location);
    if (globals->facts[global->index].is_examined) return;
    globals->facts[global->index].is_examined = true;
    examine(globals, with_global(globals, NULL, global), global);
}

// One search from all the candidates clears most code. Each gets a search of its own only where that leaves a doubt.
ConstGlobals *const_globals_create(Arena *arena, const Summaries *summaries) {
    const Program *program = summaries->flow->program;
    ConstGlobals *globals = ARENA_NEW(arena, ConstGlobals);
    *globals = (ConstGlobals){.arena = arena, .summaries = summaries, .program = program};
    for (uint32_t i = 0; i < program->globals.count; i++) {
        const Variable *global = program->globals.items[i];
        if (global_counts_as_constant(global) && type_can_hold(global->type))
            globals->candidates = with_global(globals, globals->candidates, global);
    }
    if (!globals->candidates) return globals;
    globals->facts = ARENA_ARRAY(arena, GlobalFacts, program->globals.count);
    globals->uses = uses_index(arena, summaries);
    read_initializers(globals);
    examine(globals, globals->candidates, NULL);
    return globals;
}

const MutableUse *const_globals_mutable_uses(ConstGlobals *globals, const FlowFunction *function,
                                             const FlowInstr *instr) {
    if (!map_get(&globals->suspects, instr)) return NULL;
    const IdSet *touched = summary_of_function(globals->summaries, function->function)->summary.touches;
    idset_visit_common(touched, globals->candidates, examine_global, globals);
    return map_get(&globals->mutable_uses, instr);
}

bool const_global_is_mutable(ConstGlobals *globals, const Variable *global) {
    Location location = location_of_global(globals->program, global);
    if (!idset_has(globals->candidates, location)) return false;
    examine_global(globals, location);
    return globals->facts[global->index].is_mutable;
}
