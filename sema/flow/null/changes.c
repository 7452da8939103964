// Which paths an instruction changes, and the forgetting of their facts. Nothing is known about aliases, so a store to
// `b.next` ends what was known of `a.next` too, and so does a call whose summary says that it may write `next`.
#include <stdlib.h>

#include "flow/null/paths.h"

// The location whose change ends what is known of the path, if any. An inline value is changed only by way of its
// fields, and the object in a script class's field is never replaced.
static bool find_location(const Paths *paths, const Path *path, Location *location) {
    const Type *type = path->field ? path->field->type : path->root->type;
    if (type_is_inline(type)) return false;
    if (path->field) {
        *location = location_of_field(path->field);
        return type->kind != TYPE_OBJECT || path->field->owner->kind != CLASS_SCRIPT;
    }
    if (path->root->kind != FLOW_GLOBAL) return false;
    *location = location_of_global(paths->pass->program, path->root->variable);
    return true;
}

// Only a short cut for the commonest instructions that neither store nor run code. The summaries answer for the rest.
static bool may_write(const FlowInstr *instr) {
    switch (instr->op) {
    case FLOW_READ:
    case FLOW_COPY:
    case FLOW_ADDRESS:
    case FLOW_UNARY:
    case FLOW_BINARY:
    case FLOW_CONVERT:
    case FLOW_CHECK_NULL:
    case FLOW_CHECK_STACK:
    case FLOW_JUMP:
    case FLOW_BRANCH:
    case FLOW_RETURN:
    case FLOW_RESUME: return false;
    default: return true;
    }
}

// A local that a returned reference may stand for is aliased, so only a `?:` needs its places listed.
static void visit_written(const Paths *paths, const FlowInstr *instr, PlaceVisitor *visit, void *context) {
    if (paths->has_choice_places) {
        visit_possibly_written(paths->references, instr, visit, context);
    } else {
        flow_visit_written_places(instr, visit, context);
    }
}

static void note_any(void *context, uint32_t location) {
    (void)location;
    *(bool *)context = true;
}

// A reference parameter may refer to a field or global, which a direct store then changes too.
static bool may_change_aliased(const Summaries *summaries, const FlowInstr *instr) {
    bool may_change = summary_flags(summaries, instr) & (SUMMARY_WRITES_INDIRECTLY | SUMMARY_WRITES_ANYTHING);
    if (!may_change) summary_visit_writes(summaries, instr, summaries->exposed, note_any, &may_change);
    return may_change;
}

// A script's method changes an inline value only by way of its fields, which are locations.
static bool replaces_local(const FlowInstr *instr, FlowPlace written) {
    if (written.field || !flow_is_local(written.base)) return false;
    bool is_receiver = instr->op == FLOW_CALL && instr->callee->kind == FUNCTION_METHOD &&
                       instr->callee->linkage == LINKAGE_SCRIPT && instr->operands[0].value == written.base;
    return !is_receiver;
}

typedef struct {
    const FlowInstr *instr;
    const FlowValue *local;
    bool is_written;
} LocalSearch;

static void find_local(void *context, FlowPlace place) {
    LocalSearch *search = context;
    search->is_written |= place.base == search->local && replaces_local(search->instr, place);
}

bool paths_may_change(const Paths *paths, const FlowInstr *instr, const Path *path) {
    if (!may_write(instr)) return false;
    for (;; path = path->parent) {
        Location location = 0;
        if (find_location(paths, path, &location) && summary_writes(paths->pass->summaries, instr, location))
            return true;
        if (!path->parent) break;
    }
    if (!flow_is_local(path->root)) return false;
    LocalSearch search = {.instr = instr, .local = path->root};
    visit_written(paths, instr, find_local, &search);
    return search.is_written ||
           (paths->is_aliased[path->root->index] && may_change_aliased(paths->pass->summaries, instr));
}

static uint32_t number_from(Path *path, uint32_t next) {
    path->number = next++;
    for (Path *child = path->first_child; child; child = child->next_sibling) next = number_from(child, next);
    path->end = next;
    return next;
}

static int compare_locations(const void *left, const void *right) {
    const Path *first = *(Path *const *)left;
    const Path *second = *(Path *const *)right;
    if (first->location != second->location) return first->location < second->location ? -1 : 1;
    return first->id < second->id ? -1 : 1;
}

static void number_watches(Paths *paths) {
    Arena *arena = paths->pass->scratch;
    PathList *watched = &paths->watched;
    if (watched->count > 1) qsort((void *)watched->items, watched->count, sizeof(Path *), compare_locations);
    for (uint32_t i = 0; i < watched->count; i++) {
        Path *path = watched->items[i];
        path->watch_fact = (paths->all.count * FACTS_PER_PATH) + i;
        if (i > 0 && watched->items[i - 1]->location == path->location) continue;
        map_put(arena, &paths->first_watched, path->location, path);
        paths->locations = idset_with(arena, paths->locations, path->location);
    }
}

void paths_finish(Paths *paths) {
    Arena *arena = paths->pass->scratch;
    uint32_t next = 0;
    for (uint32_t i = 0; i < paths->all.count; i++) {
        Path *path = paths->all.items[i];
        if (find_location(paths, path, &path->location)) VECTOR_PUSH(arena, &paths->watched, path);
        if (path->parent) continue;
        next = number_from(path, next);
        if (flow_is_local(path->root) && paths->is_aliased[path->root->index])
            VECTOR_PUSH(arena, &paths->aliased, path);
    }
    number_watches(paths);
    paths->is_finished = true;
}

void paths_note_knowledge(const Path *path, BitSet *state) {
    for (; path; path = path->parent)
        if (path->watch_fact) bitset_add(state, path->watch_fact);
}

void paths_forget(const Path *path, BitSet *state) {
    bitset_remove_range(state, path->number * FACTS_PER_PATH, path->end * FACTS_PER_PATH);
    if (path->watch_fact) {
        bitset_remove(state, path->watch_fact);
    } else if (path->root) {
        bitset_add(state, (path->number * FACTS_PER_PATH) + HEEDED_FACT);
    }
}

typedef struct {
    const Paths *paths;
    const FlowInstr *instr;
    BitSet *state;
} Change;

// The next path from a watch fact on of which something may be known, or NULL.
static const Path *next_known(const Change *change, uint32_t start) {
    uint32_t fact = bitset_next(change->state, start, BITSET_END);
    return fact == BITSET_END ? NULL : change->paths->watched.items[fact - (change->paths->all.count * FACTS_PER_PATH)];
}

static void forget_location(void *context, uint32_t location) {
    const Change *change = context;
    const Path *first = map_get(&change->paths->first_watched, location);
    for (const Path *path = next_known(change, first->watch_fact); path && path->location == location;
         path = next_known(change, path->watch_fact + 1))
        paths_forget(path, change->state);
}

// Where little is known, asking about each fact beats going through all that a callee writes.
enum { FEW_FACTS = 16 };

static void forget_locations(Change *change) {
    const Summaries *summaries = change->paths->pass->summaries;
    const CallNode *target = summary_target(summaries, change->instr);
    if (target && target->summary.writes) {
        const Path *path = next_known(change, change->paths->watched.items[0]->watch_fact);
        for (int asked = 0; path && asked < FEW_FACTS; asked++, path = next_known(change, path->watch_fact + 1))
            if (summary_writes(summaries, change->instr, path->location)) paths_forget(path, change->state);
        if (!path) return;
    }
    summary_visit_writes(summaries, change->instr, change->paths->locations, forget_location, change);
}

static void forget_local(void *context, FlowPlace place) {
    const Change *change = context;
    if (!replaces_local(change->instr, place)) return;
    const Path *path = change->paths->local_roots[place.base->index];
    if (path) paths_forget(path, change->state);
}

void paths_forget_changed(const Paths *paths, const FlowInstr *instr, BitSet *state) {
    if (!may_write(instr)) return;
    Change change = {paths, instr, state};
    visit_written(paths, instr, forget_local, &change);
    if (paths->locations) forget_locations(&change);
    if (paths->aliased.count == 0 || !may_change_aliased(paths->pass->summaries, instr)) return;
    for (uint32_t i = 0; i < paths->aliased.count; i++) paths_forget(paths->aliased.items[i], state);
}
