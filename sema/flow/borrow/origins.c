#include "flow/borrow/origins.h"

#include <assert.h>

#include "flow/graph/questions.h"

enum { ORIGINS_PER_ROOT = DEPTH_REGION + 1 };

Root *roots_intern(Roots *roots, const void *key, Root root) {
    Root *known = map_get(&roots->by_key[root.kind], key);
    if (known) return known;
    root.index = roots->all.count;
    Root *added = arena_copy(roots->arena, &root, sizeof root);
    VECTOR_PUSH(roots->arena, &roots->all, added);
    map_put(roots->arena, &roots->by_key[root.kind], key, added);
    return added;
}

const IdSet *origins_of_root(Roots *roots, Root *root, Depth depth) {
    if (!root->at[depth]) root->at[depth] = idset_with(roots->arena, NULL, root->index * ORIGINS_PER_ROOT + depth);
    return root->at[depth];
}

void roots_start(Roots *roots, const Growth *growth) {
    *roots = (Roots){.arena = growth->arena, .growth = growth};
    origins_of_root(roots, roots_intern(roots, NULL, (Root){.kind = ROOT_UNKNOWN}), DEPTH_SELF);
}

typedef struct {
    const Roots *roots;
    OriginList list;
} Listing;

static void list_origin(void *context, uint32_t id) {
    Listing *listing = context;
    Origin origin = {listing->roots->all.items[id / ORIGINS_PER_ROOT], (Depth)(id % ORIGINS_PER_ROOT)};
    VECTOR_PUSH(listing->roots->arena, &listing->list, origin);
}

OriginList origins_list(const Roots *roots, const IdSet *origins) {
    Listing listing = {.roots = roots};
    idset_visit_common(origins, origins, list_origin, &listing);
    return listing.list;
}

static const IdSet *descend(Roots *roots, Origin origin, Depth depth) {
    Root *root = origin.root;
    if (origin.depth == DEPTH_REGION) return origins_of_root(roots, root, DEPTH_REGION);
    if (root->kind != ROOT_INPUT && root->kind != ROOT_HOLDER) return origins_unknown(roots);
    if (origin.depth > depth) depth = origin.depth;
    const IdSet *below = origins_of_root(roots, root, depth);
    if (depth != DEPTH_CONTENT || root->kind != ROOT_HOLDER) return below;
    return idset_union(roots->arena, below, growing_set_read(roots->growth, &root->contents));
}

const IdSet *origins_descend(Roots *roots, const IdSet *origins, Depth depth) {
    if (depth == DEPTH_SELF || origins == origins_unknown(roots)) return origins;
    OriginList list = origins_list(roots, origins);
    const IdSet *found = NULL;
    for (uint32_t i = 0; i < list.count; i++)
        found = idset_union(roots->arena, found, descend(roots, list.items[i], depth));
    return found;
}

const IdSet *origins_reachable(Roots *roots, const IdSet *origins) {
    const IdSet *parts = idset_union(roots->arena, origins, origins_descend(roots, origins, DEPTH_PART));
    return idset_union(roots->arena, parts, origins_descend(roots, origins, DEPTH_CONTENT));
}

// One mark says as much as many, and n closures in one container would otherwise give each element n origins.
void holder_add_contents(Roots *roots, Root *holder, const IdSet *origins) {
    assert(holder->kind == ROOT_HOLDER);
    OriginList list = origins_list(roots, origins_reachable(roots, origins));
    for (uint32_t i = 0; i < list.count; i++) {
        Origin origin = list.items[i];
        if (origin.root->kind == ROOT_MARK && holder->holds_mark) continue;
        holder->holds_mark |= origin.root->kind == ROOT_MARK;
        growing_set_add(roots->growth, &holder->contents, origins_of_root(roots, origin.root, origin.depth));
    }
}

bool origin_is_borrowed(Origin origin) {
    if (origin.root->kind == ROOT_UNKNOWN || origin.depth == DEPTH_REGION) return false;
    return origin.root->kind != ROOT_INPUT || (origin.root->is_borrowed && origin.depth == DEPTH_SELF);
}

bool input_is_borrowed(const Program *program, const Function *function, uint32_t position) {
    const Parameter *parameter = flow_parameter_at(function, position);
    const Type *type = parameter ? parameter->type : function->owner->type;
    if (type_is_task_group(program, type) || type_is_job(type) || type_has_borrow_field(type)) return true;
    if (!parameter) return type_is_linear(type) && !function->is_finalizing;
    if (type_is_linear(type)) return !(parameter->qualifiers & QUALIFIER_CONSUME);
    return parameter->qualifiers & (QUALIFIER_BORROW | QUALIFIER_INPLACE);
}
