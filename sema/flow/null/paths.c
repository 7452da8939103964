#include "flow/null/paths.h"

#include <assert.h>

// Bounds on the work for one operand: the steps of a path, and the instructions between a read and its use.
enum { LONGEST_PATH = 24, FARTHEST_USE = 32 };

static void mark_aliased(Paths *paths, const FlowValue *value) {
    bool is_slot =
        value->kind == FLOW_VARIABLE || (value->kind == FLOW_TEMPORARY && !value->definition && !value->is_reference);
    if (is_slot && type_can_be_null(value->type)) paths->is_aliased[value->index] = true;
}

static void find_aliases_at(Paths *paths, const FlowInstr *instr) {
    paths->has_choice_places |= instr->op == FLOW_ADDRESS && !instr->result->definition;
    for (uint32_t i = 0; instr->op == FLOW_CALL && i < instr->operand_count; i++) {
        const FlowValue *operand = instr->operands[i].value;
        if (!operand->is_addressed && !operand->is_reference) continue;
        const Parameter *parameter = flow_parameter_at(instr->callee, i);
        if (!parameter || parameter->passing != PASS_INOUT) continue;
        Places places = places_of_value(paths->references, operand);
        for (uint32_t j = 0; j < places.count; j++)
            if (!places_at(&places, j).field) mark_aliased(paths, places_at(&places, j).base);
    }
}

Paths paths_create(const FlowPass *pass, const FlowFunction *function) {
    Paths paths = {.pass = pass, .function = function};
    paths.references = ARENA_NEW(pass->scratch, References);
    *paths.references = (References){.arena = pass->scratch, .function = function};
    paths.local_roots = ARENA_ARRAY(pass->scratch, Path *, function->locals.count);
    paths.is_aliased = ARENA_ARRAY(pass->scratch, bool, function->locals.count);
    for (uint32_t i = 0; i < function->parameter_count; i++) {
        const FlowValue *parameter = function->locals.items[i];
        if (parameter->is_reference && !map_get(&pass->summaries->private_slots, parameter->variable))
            mark_aliased(&paths, parameter);
    }
    for (uint32_t i = 0; i < function->blocks.count; i++)
        for (const FlowInstr *instr = function->blocks.items[i]->first; instr; instr = instr->next)
            find_aliases_at(&paths, instr);
    return paths;
}

static Path *add_path(Paths *paths, Path path) {
    assert(!paths->is_finished);
    path.id = paths->all.count;
    Path *added = arena_copy(paths->pass->scratch, &path, sizeof path);
    VECTOR_PUSH(paths->pass->scratch, &paths->all, added);
    return added;
}

static Path *root_path(Paths *paths, const FlowValue *value) {
    Path *path = flow_is_local(value) ? paths->local_roots[value->index] : map_get(&paths->others, value->index);
    if (path) return path;
    path = add_path(paths, (Path){.root = value});
    if (flow_is_local(value)) {
        paths->local_roots[value->index] = path;
    } else {
        map_put(paths->pass->scratch, &paths->others, value->index, path);
    }
    return path;
}

static Path *child_path(Paths *paths, Path *parent, const Field *field) {
    uint64_t key = ((uint64_t)(parent->id + 1) << 32) | field->id;
    Path *path = map_get(&paths->others, key);
    if (path) return path;
    path = add_path(paths, (Path){.parent = parent, .next_sibling = parent->first_child, .field = field});
    parent->first_child = path;
    map_put(paths->pass->scratch, &paths->others, key, path);
    return path;
}

static bool is_unchanged_since(const Paths *paths, const Path *path, const FlowInstr *read, const FlowInstr *use) {
    const FlowInstr *instr = use->previous;
    for (int distance = 0; instr && instr != read && distance < FARTHEST_USE; distance++, instr = instr->previous)
        if (paths_may_change(paths, instr, path)) return false;
    return instr == read;
}

static bool was_just_checked(const FlowValue *temporary, const FlowInstr *use) {
    const FlowInstr *instr = use->previous;
    for (int distance = 0; instr && instr->result != temporary && distance < FARTHEST_USE; distance++) {
        if (instr->op == FLOW_CHECK_NULL && instr->operands[0].value == temporary) return true;
        instr = instr->previous;
    }
    return false;
}

static Source snapshot(Paths *paths, const FlowValue *temporary, Source source) {
    if (temporary->is_reference || !type_can_be_null(temporary->type)) return (Source){NULL, source.known};
    if (!paths->local_roots[temporary->index]) {
        Snapshot taken = {temporary->definition, root_path(paths, temporary), source};
        VECTOR_PUSH(paths->pass->scratch, &paths->snapshots, taken);
    }
    return (Source){paths->local_roots[temporary->index], source.known};
}

static Source of_value(Paths *paths, const FlowValue *value, const FlowInstr *use, int depth);

static unsigned known_of_field(const FlowPass *pass, const Field *field) {
    if (field->qualifiers & QUALIFIER_NONNULL) return KNOWN_NON_NULL;
    if (field->owner->kind != CLASS_CLOSURE) return 0;
    const Capture *capture = &pass->captures[field->id];
    // A maker with errors has no graph, and then nothing is generated.
    bool is_excused = pass->diagnostics->error_count > 0;
    return !capture->may_be_null && (capture->is_non_null || is_excused) ? KNOWN_NON_NULL : 0;
}

static unsigned known_of_result_part(FlowPlace place) {
    const FlowInstr *call = place.base->definition;
    for (uint32_t i = 0; call && call->op == FLOW_CALL && i < call->callee->result_parts.count; i++)
        if (place.field == place.field->owner->fields.items[i])
            return call->callee->result_parts.items[i].qualifiers & QUALIFIER_NONNULL ? KNOWN_NON_NULL : 0;
    return 0;
}

static Source of_place(Paths *paths, FlowPlace place, const FlowInstr *use, int depth) {
    Source base = of_value(paths, place.base, use, depth);
    if (!place.field) return base;
    return (Source){base.path ? child_path(paths, base.path, place.field) : NULL,
                    known_of_field(paths->pass, place.field) | known_of_result_part(place)};
}

static Source of_temporary(Paths *paths, const FlowValue *temporary, const FlowInstr *use, int depth) {
    const FlowInstr *definition = temporary->definition;
    Source source = {0};
    switch (definition->op) {
    case FLOW_READ:
    case FLOW_COPY:
    case FLOW_MOVE:
    case FLOW_ADDRESS: source = of_place(paths, definition->place, definition, depth + 1); break;
    case FLOW_INTRINSIC:
        if (definition->intrinsic == INTRINSIC_CAPABILITY)
            source = of_value(paths, definition->operands[0].value, definition, depth + 1);
        if (definition->intrinsic == INTRINSIC_ALLOCATE) source.known = KNOWN_NON_NULL;
        break;
    case FLOW_CALL:
        if (definition->callee->result.qualifiers & QUALIFIER_NONNULL) source.known = KNOWN_NON_NULL;
        break;
    default: break;
    }
    if (!source.path) {
        if (was_just_checked(temporary, use)) source.known = KNOWN_NON_NULL;
        return source;
    }
    bool still_stands = definition->op != FLOW_MOVE && is_unchanged_since(paths, source.path, definition, use);
    return still_stands ? source : snapshot(paths, temporary, source);
}

static Source of_value(Paths *paths, const FlowValue *value, const FlowInstr *use, int depth) {
    if (value->kind == FLOW_CONSTANT) return (Source){NULL, KNOWN_NULL};
    Source source = {0};
    if (value->definition) {
        if (depth < LONGEST_PATH) source = of_temporary(paths, value, use, depth);
    } else if (value->kind != FLOW_TEMPORARY || !value->is_reference) {
        source.path = root_path(paths, value);
    }
    bool is_promised = value->kind != FLOW_TEMPORARY && (value->variable->qualifiers & QUALIFIER_NONNULL);
    // What a reference parameter refers to is as promised at entry, but can then be changed by another name.
    if (is_promised && value->is_reference && paths->is_aliased[value->index]) is_promised = false;
    bool is_object = value->type->kind == TYPE_OBJECT || value->type->kind == TYPE_CAPABILITY;
    if (is_promised || is_object) source.known |= KNOWN_NON_NULL;
    return source;
}

Source paths_of_value(Paths *paths, const FlowValue *value, const FlowInstr *use) {
    return of_value(paths, value, use, 0);
}

Source paths_of_place(Paths *paths, FlowPlace place, const FlowInstr *use) {
    return of_place(paths, place, use, 0);
}
