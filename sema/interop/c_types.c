#include "interop/c_types.h"

#include <inttypes.h>
#include <string.h>

#include "haft/diagnostic.h"

static const char RESERVED[] =
    " HaftTarget NULL _Alignas _Alignof _Atomic _Bool _Complex _Generic _Noreturn alignas alignof and and_eq asm auto "
    "bitand "
    "bitor "
    "bool break case catch char char16_t char32_t char8_t class co_await co_return co_yield compl concept const "
    "const_cast consteval constexpr constinit continue decltype default delete do double dynamic_cast else enum errno "
    "explicit export extern false float for friend goto if inline int int16_t int32_t int64_t int8_t linux long "
    "mutable "
    "namespace new noexcept not not_eq nullptr operator or or_eq private protected public register reinterpret_cast "
    "requires restrict return short signed size_t sizeof static static_assert static_cast struct switch template this "
    "thread_local throw true try typedef typeid typename typeof uint16_t uint32_t uint64_t uint8_t union unix unsigned "
    "using virtual void volatile wchar_t while xor xor_eq ";

static bool is_reserved(const CTypes *types, const char *name) {
    return strstr(RESERVED, arena_format(types->arena, " %s ", name));
}

static bool is_taken(const CTypes *types, const char *name) {
    return map_get(&types->taken, name_of(types->program->session->names, name));
}

void c_claim_name(CTypes *types, const char *name, Span span) {
    Session *session = types->program->session;
    if (is_reserved(types, name) || is_taken(types, name))
        diagnostic_hint(diagnose_error(session->diagnostics, CODE_C_INTERFACE, span,
                                       "the header cannot declare '%s': %s", name,
                                       is_reserved(types, name) ? "C or C++ reserves it" : "it has that name already"),
                        "rename it");
    map_put(types->arena, &types->taken, name_of(session->names, name), types);
}

const char *c_local_name(CTypes *types, const char *name) {
    while (is_reserved(types, name) || is_taken(types, name)) name = arena_format(types->arena, "%s_", name);
    return name;
}

void c_append_guarded(Text *output, const char *name, const char *text) {
    uint32_t hash = 2166136261U; // FNV-1a
    for (const char *next = text; *next; next++) hash = (hash ^ (unsigned char)*next) * 16777619U;
    text_format(output, "#ifndef HAFT_%s_%08X\n#define HAFT_%s_%08X\n%s#endif\n", name, hash, name, hash, text);
}

static const char *name_type(CTypes *types, const void *subject, const char *script_name, Span span) {
    const char *name = c_identifier(types->arena, script_name);
    if (is_reserved(types, name)) name = arena_format(types->arena, "%s_", name);
    c_claim_name(types, name, span);
    map_put(types->arena, &types->spellings, subject, (void *)name);
    return name;
}

static const char *bare_name(CTypes *types, const Type *type);

// C's own enums have no fixed size, and hold only what an `int` does.
static const char *declare_enum(CTypes *types, const Enum *enumeration) {
    const Type *underlying = enumeration->type->target;
    const char *name =
        name_type(types, enumeration, type_name(types->program->types, enumeration->type), enumeration->span);
    Text text = {.arena = types->arena};
    Text small = {.arena = types->arena};
    text_format(&text, "typedef %s %s;\n", bare_name(types, underlying), name);
    for (uint32_t i = 0; i < enumeration->values.count; i++) {
        int64_t value = enumeration->values.items[i].value;
        const char *constant = arena_format(types->arena, "%s_%s", name, enumeration->values.items[i].name->text);
        c_claim_name(types, constant, enumeration->span);
        if (value <= INT32_MAX && value >= (type_is_signed(underlying) ? INT32_MIN : 0))
            text_format(&small, "    %s = %" PRId64 ",\n", constant, value);
        else
            text_format(&text, "#define %s ((%s)0x%" PRIX64 "u)\n", constant, name, (uint64_t)value);
    }
    if (small.length) text_format(&text, "enum {\n%s};\n", text_string(&small));
    text_append_char(&types->definitions, '\n');
    c_append_guarded(&types->definitions, name, text_string(&text));
    return name;
}

static const char *declare_struct(CTypes *types, const void *subject, const Type *type) {
    const Class *class = type->class;
    const char *spelled = type_name(types->program->types, type);
    if (type->kind == TYPE_SLICE) {
        const Type *element = type->target;
        spelled = arena_format(types->arena, "HaftSlice %s%s%s", element->is_const ? "const " : "",
                               type_name(types->program->types, element->unqualified),
                               element->kind == TYPE_REGION_HANDLE ? " pointer" : "");
    } else if (!class || class->kind == CLASS_LIBRARY || class->kind == CLASS_TUPLE) {
        spelled = arena_format(types->arena, "Haft %s%s", spelled, strchr(spelled, '@') ? " handles" : "");
    }
    const char *name = name_type(types, subject, spelled, class ? class->span : (Span){0});
    text_format(&types->names, "typedef struct %s %s;", name, name);
    if (type->kind == TYPE_SLICE || (class && class_is_c_struct(class)))
        VECTOR_PUSH(types->arena, &types->undefined, type);
    else if (class && class->kind == CLASS_HOST && type->kind == TYPE_VALUE)
        text_format(&types->names, " // the host defines it, with a size of %u%s", class->representation.size,
                    type_is_overaligned(type) ? ", aligned to 16" : "");
    text_append_char(&types->names, '\n');
    return name;
}

// The name of a type that is no pointer in C, or of what an object's pointer points to.
static const char *bare_name(CTypes *types, const Type *type) {
    static const char *const PRIMITIVES[TYPE_ENUM] = {
        [TYPE_VOID] = "void",       [TYPE_BOOL] = "bool",       [TYPE_INT8] = "int8_t",   [TYPE_INT16] = "int16_t",
        [TYPE_INT32] = "int32_t",   [TYPE_INT64] = "int64_t",   [TYPE_UINT8] = "uint8_t", [TYPE_UINT16] = "uint16_t",
        [TYPE_UINT32] = "uint32_t", [TYPE_UINT64] = "uint64_t", [TYPE_FLOAT] = "float",   [TYPE_DOUBLE] = "double"};
    if (type->kind < TYPE_ENUM) return PRIMITIVES[type->kind];
    if (type->kind == TYPE_TOKEN) return "void";
    type = type->unqualified;
    const void *subject = type->kind == TYPE_ENUM ? (const void *)type->enumeration : type;
    const char *name = map_get(&types->spellings, subject);
    if (name) return name;
    return type->kind == TYPE_ENUM ? declare_enum(types, type->enumeration) : declare_struct(types, subject, type);
}

static bool is_spelled_as_pointer(const Type *type) {
    return type->kind == TYPE_HANDLE || type->kind == TYPE_REGION_HANDLE || type->kind == TYPE_CAPABILITY;
}

const char *c_spell(CTypes *types, const Type *type) {
    if (type->kind == TYPE_OBJECT) return c_spell_pointer(types, type, type->is_const);
    if (is_spelled_as_pointer(type)) return c_spell_pointer(types, type->target, type->target->is_const);
    return arena_format(types->arena, "%s ", bare_name(types, type));
}

const char *c_spell_pointer(CTypes *types, const Type *target, bool is_const) {
    const char *qualifier = is_const ? "const " : "";
    if (is_spelled_as_pointer(target)) return arena_format(types->arena, "%s%s*", c_spell(types, target), qualifier);
    return arena_format(types->arena, "%s%s *", qualifier, bare_name(types, target));
}

static void define_struct(CTypes *types, const Type *type) {
    type = type->unqualified;
    if (map_get(&types->defined, type)) return;
    map_put(types->arena, &types->defined, type, types);
    const char *name = bare_name(types, type);
    Text text = {.arena = types->arena};
    text_format(&text, "struct %s {\n", name);
    if (type->kind == TYPE_SLICE)
        text_format(&text, "    %sitems;\n    int64_t length;\n",
                    c_spell_pointer(types, type->target, type->target->is_const));
    uint32_t count = type->kind == TYPE_VALUE ? type->class->fields.count : 0;
    for (uint32_t i = 0; i < count; i++) {
        const Type *held = type->class->fields.items[i]->type;
        c_spell(types, held); // so that no field takes the name of a later one's type
        if (held->kind == TYPE_VALUE || held->kind == TYPE_SLICE) define_struct(types, held);
    }
    for (uint32_t i = 0; i < count; i++) {
        const Field *field = type->class->fields.items[i];
        text_format(&text, "    %s%s;\n", c_spell(types, field->type), c_local_name(types, field->name->text));
    }
    text_append(&text, "};\n");
    text_append_char(&types->definitions, '\n');
    c_append_guarded(&types->definitions, name, text_string(&text));
}

void c_define_types(CTypes *types) {
    for (uint32_t i = 0; i < types->undefined.count; i++) define_struct(types, types->undefined.items[i]);
}
