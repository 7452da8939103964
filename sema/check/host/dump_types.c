#include "check/host/dump_types.h"

#include <string.h>

static const Name *path_of(const DumpTypes *types, const char *space, const char *name) {
    Session *session = types->session;
    return name_of(session->names, arena_format(session->arena, "%s%s::%s", *space ? "::" : "", space, name));
}

void dump_types_add(DumpTypes *types, const char *space, const Name *name, AstDecl *type) {
    Arena *arena = types->session->arena;
    map_put(arena, &types->by_path, path_of(types, space, name->text), type);
    AstDecls *namesakes = map_get(&types->by_name, name);
    if (!namesakes) namesakes = ARENA_NEW(arena, AstDecls);
    VECTOR_PUSH(arena, namesakes, type);
    map_put(arena, &types->by_name, name, namesakes);
}

AstDecl *dump_types_get(const DumpTypes *types, const char *space, const Name *name) {
    return map_get(&types->by_path, path_of(types, space, name->text));
}

AstDecls dump_types_named(const DumpTypes *types, const Name *name) {
    const AstDecls *namesakes = map_get(&types->by_name, name);
    return namesakes ? *namesakes : (AstDecls){0};
}

static const char *without_scope(const char *name) {
    for (const char *at = name; *at && *at != '<'; at++) {
        if (at[0] == ':' && at[1] == ':') name = at + 2;
    }
    return name;
}

AstDecl *dump_types_find(const DumpTypes *types, const char *space, const Name *name) {
    const char *bare = without_scope(name->text);
    AstDecl *type = bare == name->text ? NULL : dump_types_get(types, "", name);
    if (!type) type = dump_types_get(types, space, name);
    if (type) return type;
    AstDecls namesakes = dump_types_named(types, name_of(types->session->names, bare));
    return namesakes.count > 0 ? VECTOR_LAST(&namesakes) : NULL;
}

// A signature whose names are being anchored.
typedef struct {
    const DumpTypes *types;
    const AstDecl *owner;
    const AstFunction *function;
} Signature;

static bool has_name(const AstNames *names, const Name *name) {
    for (uint32_t i = 0; i < names->count; i++) {
        if (names->items[i].name == name) return true;
    }
    return false;
}

// Whether the path, or the class whose funcdef it names, is the full name of a type.
static bool is_full_name(const Signature *signature, const AstPath *path) {
    const DumpTypes *types = signature->types;
    if (!path->scope) {
        const Name *name = path->name.name;
        return signature->owner && !has_name(&signature->owner->record.type_parameters, name) &&
               !has_name(&signature->function->type_parameters, name) && dump_types_get(types, "", name);
    }
    Text space = {.arena = types->session->arena};
    for (uint32_t i = 0; i < path->scope->segments.count; i++) {
        const Name *segment = path->scope->segments.items[i].name.name;
        if (i > 0 && dump_types_get(types, text_string(&space), segment)) return true;
        text_format(&space, "%s%s", i > 0 ? "::" : "", segment->text);
    }
    return dump_types_get(types, text_string(&space), path->name.name) != NULL;
}

static void anchor_type(const Signature *signature, AstType *type) {
    while (type->kind == AST_TYPE_HANDLE || type->kind == AST_TYPE_ARRAY) type = type->element;
    if (type->kind != AST_TYPE_NAMED) return;
    AstPath *path = &type->path;
    for (uint32_t i = 0; i < path->type_arguments.count; i++) anchor_type(signature, path->type_arguments.items[i]);
    if (!is_full_name(signature, path)) return;
    AstScope scope = path->scope ? *path->scope : (AstScope){.span = path->name.span};
    scope.is_global = true;
    path->scope = arena_copy(signature->types->session->arena, &scope, sizeof scope);
}

void dump_types_anchor_names(const DumpTypes *types, const AstDecl *owner, AstFunction *function) {
    Signature signature = {types, owner, function};
    if (function->result) anchor_type(&signature, function->result);
    for (uint32_t i = 0; i < function->parameters.count; i++)
        anchor_type(&signature, function->parameters.items[i].type);
}
