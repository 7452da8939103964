// Reads the SDK's configuration dump, which `WriteConfigToStream` writes, into the syntax of any other host's file.
// Each line is a record: a keyword and its fields.
//
//     objtype "vec2" 10                        becomes      [value] [plain] class vec2 {
//     objbeh "vec2" 0 "void vec2(float)"                        vec2(float);
//     objprop "vec2" "float x" 0 0                              float x;
//                                                           }
//
// The quoted declarations are parsed where they stand, so that diagnostics point into the dump.
#include <inttypes.h>
#include <string.h>

#include "check/host/dump_line.h"
#include "check/host/dump_types.h"
#include "haft/check.h"
#include "haft/fragment.h"
#include "haft/parser.h"

// AngelScript's numbers for the kinds of types, and for their behaviours.
enum {
    FLAG_VALUE = 1 << 1,
    FLAG_PLAIN = 1 << 3,
    FLAG_NO_HANDLES = 1 << 4,
    FLAG_SCOPED = 1 << 5,
    FLAG_TEMPLATE = 1 << 6,
    FLAG_AS_HANDLE = 1 << 7,
    FLAG_UNCOUNTED = 1 << 18,
    FLAG_IMPLICIT_HANDLE = 1 << 20,
};

enum { BEHAVIOUR_DESTRUCTOR = 2, BEHAVIOUR_LIST_FACTORY = 4 };

typedef struct {
    Session *session;
    Arena *arena;
    const SourceFile *file;
    DumpLine line;
    AstDecls *top, *current; // The file's declarations, and those of the current namespace.
    const char *space;       // The current namespace, as written.
    DumpTypes types;
    Map funcdefs; // From a class's and a funcdef's name to the AstDecls of the records that had those two.
} Reader;

static Span span_of(const Reader *reader, DumpField field) {
    const SourceFile *file = reader->file;
    return (Span){file->base + (uint32_t)(field.start - file->text), file->base + (uint32_t)(field.end - file->text)};
}

static AstName name_in(const Reader *reader, DumpField field) {
    return (AstName){name_intern(reader->session->names, field.start, (size_t)(field.end - field.start)),
                     span_of(reader, field)};
}

static AstName next_name(Reader *reader) {
    return name_in(reader, dump_next_field(&reader->line));
}

// Null after an error.
static AstType *parse_type_in(Reader *reader, Span span) {
    AstType *type = reader->line.is_malformed ? NULL : parse_type_fragment(reader->session, span);
    return type && type->kind != AST_TYPE_ERROR ? type : NULL;
}

// Null after an error. `class_name` is given only for a constructor.
static AstDecl *parse_field(Reader *reader, DumpField field, AstDeclKind kind, const Name *class_name) {
    if (reader->line.is_malformed) return NULL;
    AstDecl *syntax = parse_declaration_fragment(reader->session, span_of(reader, field), class_name);
    reader->line.is_malformed = syntax->kind != kind && syntax->kind != AST_DECL_ERROR;
    return syntax->kind == kind ? syntax : NULL;
}

static AstDecl *next_declaration(Reader *reader, AstDeclKind kind) {
    return parse_field(reader, dump_next_field(&reader->line), kind, NULL);
}

// The type that a record adds to; null after an error.
static AstDecl *next_owner(Reader *reader, bool wants_enum) {
    AstName name = next_name(reader);
    AstDecl *owner = dump_types_find(&reader->types, reader->space, name.name);
    if (owner && (owner->kind == AST_DECL_ENUM) == wants_enum) return owner;
    if (!reader->line.is_malformed) {
        diagnose_error(reader->session->diagnostics, CODE_HOST_DECLARATION, name.span,
                       "no earlier record declares %s '%s'", wants_enum ? "the enum" : "the type", name.name->text);
    }
    return NULL;
}

static AstDecl *add_declaration(Reader *reader, AstDeclKind kind, AstName name) {
    AstDecl *syntax = ARENA_NEW(reader->arena, AstDecl);
    *syntax = (AstDecl){.kind = kind, .span = name.span, .name = name};
    VECTOR_PUSH(reader->arena, reader->current, syntax);
    return syntax;
}

static AstDecl *add_type(Reader *reader, AstDeclKind kind, AstName name) {
    AstDecl *syntax = add_declaration(reader, kind, name);
    dump_types_add(&reader->types, reader->space, name.name, syntax);
    return syntax;
}

static void add_metadata(Reader *reader, AstDecl *syntax, const char *word) {
    VECTOR_PUSH(reader->arena, &syntax->metadata, (AstMetadataEntry){word, syntax->span});
}

// The SDK counts from zero, which is no option.
static void read_option(Reader *reader) {
    char *start = reader->line.at + strspn(reader->line.at, DUMP_BLANKS);
    uint64_t number = dump_next_number(&reader->line);
    uint64_t value = dump_next_number(&reader->line);
    if (reader->line.is_malformed || number == 0) return;
    Span span = span_of(reader, (DumpField){start, reader->line.at});
    Diagnostics *diagnostics = reader->session->diagnostics;
    switch (options_set_by_number(&reader->session->options, number, value)) {
    case OPTION_SET: break;
    case OPTION_UNKNOWN:
        diagnostic_hint(diagnose_warning(diagnostics, CODE_HOST_DECLARATION, span,
                                         "engine option %" PRIu64 " is unknown, and is ignored", number),
                        "if it changes the language, scripts may mean something else to Haft than to this engine");
        break;
    case OPTION_OUT_OF_RANGE:
        diagnose_warning(diagnostics, CODE_HOST_DECLARATION, span,
                         "the engine option %s has no value %" PRIu64 ", so this is ignored", options_name_of(number),
                         value);
        break;
    }
}

static void skip_record(Reader *reader) {
    reader->line.at = reader->line.end;
}

static void read_namespace(Reader *reader) {
    reader->current = reader->top;
    reader->space = "";
    if (!dump_line_goes_on(&reader->line)) return;
    DumpField rest = dump_next_field(&reader->line);
    reader->space = name_in(reader, rest).name->text;
    for (int depth = 0; rest.start < rest.end && !reader->line.is_malformed; depth++) {
        char *colon = memchr(rest.start, ':', (size_t)(rest.end - rest.start));
        DumpField part = {rest.start, colon ? colon : rest.end};
        if (part.start < part.end) {
            reader->current = &add_declaration(reader, AST_DECL_NAMESPACE, name_in(reader, part))->members;
        }
        rest.start = colon ? colon + 1 : rest.end;
        reader->line.is_malformed = depth == LIMIT_NESTING;
    }
}

// AngelScript 2.39 adds the underlying type.
static void read_enum(Reader *reader) {
    AstDecl *syntax = add_type(reader, AST_DECL_ENUM, next_name(reader));
    syntax->enumeration.has_body = true;
    if (dump_line_goes_on(&reader->line))
        syntax->enumeration.underlying = parse_type_in(reader, next_name(reader).span);
}

// The SDK writes every value as signed, even one of a `uint64`.
static AstExpr *enumerator_value(Reader *reader, const AstDecl *owner, uint64_t bits, Span span) {
    const AstType *type = owner->enumeration.underlying;
    bool is_uint64 = type && type->kind == AST_TYPE_PRIMITIVE && type->primitive == AST_PRIMITIVE_UINT64;
    bool is_negative = (int64_t)bits < 0 && !is_uint64;
    AstExpr *literal = ARENA_NEW(reader->arena, AstExpr);
    *literal = (AstExpr){.kind = AST_EXPR_INTEGER, .span = span, .integer.value = is_negative ? -bits : bits};
    if (!is_negative) return literal;
    AstExpr *negation = ARENA_NEW(reader->arena, AstExpr);
    *negation = (AstExpr){.kind = AST_EXPR_UNARY, .span = span, .unary = {AST_OP_NEGATE, literal}};
    return negation;
}

static void read_enumerator(Reader *reader) {
    AstDecl *owner = next_owner(reader, true);
    AstName name = next_name(reader);
    uint64_t bits = dump_next_number(&reader->line);
    if (!owner || reader->line.is_malformed) return;
    VECTOR_PUSH(reader->arena, &owner->enumeration.enumerators,
                (AstEnumerator){name, enumerator_value(reader, owner, bits, name.span)});
}

static void describe_flags(Reader *reader, AstDecl *syntax, uint64_t flags) {
    if (flags & FLAG_VALUE) {
        add_metadata(reader, syntax, "value");
    } else {
        add_metadata(reader, syntax, flags & (FLAG_UNCOUNTED | FLAG_NO_HANDLES) ? "uncounted" : "counted");
    }
    if (flags & FLAG_PLAIN) add_metadata(reader, syntax, "plain");
    if (flags & (FLAG_NO_HANDLES | FLAG_SCOPED)) add_metadata(reader, syntax, "no_handles");
    if (flags & FLAG_AS_HANDLE) add_metadata(reader, syntax, "as_handle");
    if (flags & FLAG_IMPLICIT_HANDLE) add_metadata(reader, syntax, "implicit_handle");
}

// Whether the type is one such as `array<int>`, and no template such as `array<T>`.
static bool is_specialization(const Reader *reader, const AstType *type, uint64_t flags) {
    if (type->kind != AST_TYPE_NAMED) return true;
    bool is_new_template =
        (flags & FLAG_TEMPLATE) && !dump_types_get(&reader->types, reader->space, type->path.name.name);
    for (uint32_t i = 0; i < type->path.type_arguments.count; i++) {
        const AstType *argument = type->path.type_arguments.items[i];
        if (argument->kind != AST_TYPE_NAMED) return true;
        if (!is_new_template && dump_types_named(&reader->types, argument->path.name.name).count > 0) return true;
    }
    return false;
}

// A specialization adds nothing to its template. It gets a class without a name, which takes its records and is
// part of no file.
static void read_type(Reader *reader) {
    AstName spelling = next_name(reader);
    uint64_t flags = dump_next_number(&reader->line);
    const AstType *type = parse_type_in(reader, spelling.span);
    if (!type) return;
    if (is_specialization(reader, type, flags)) {
        AstDecl unused = {.kind = AST_DECL_CLASS};
        dump_types_add(&reader->types, reader->space, spelling.name, arena_copy(reader->arena, &unused, sizeof unused));
        return;
    }
    AstDecl *syntax = add_type(reader, AST_DECL_CLASS, type->path.name);
    if (spelling.name != syntax->name.name) dump_types_add(&reader->types, reader->space, spelling.name, syntax);
    syntax->record.has_body = true;
    for (uint32_t i = 0; i < type->path.type_arguments.count; i++) {
        VECTOR_PUSH(reader->arena, &syntax->record.type_parameters, type->path.type_arguments.items[i]->path.name);
    }
    describe_flags(reader, syntax, flags);
}

static void read_interface(Reader *reader) {
    add_type(reader, AST_DECL_INTERFACE, next_name(reader))->record.has_body = true;
}

static void read_typedef(Reader *reader) {
    AstName name = next_name(reader);
    AstType *type = parse_type_in(reader, next_name(reader).span);
    if (type) add_declaration(reader, AST_DECL_TYPEDEF, name)->type = type;
}

// The dump omits `if_handle_then_const`, so a template's const inputs are assumed to have it.
static void add_member(Reader *reader, AstDecl *owner, AstDecl *member) {
    if (!owner || !member) return;
    bool is_templated = member->kind != AST_DECL_VARIABLE && owner->record.type_parameters.count;
    for (uint32_t i = 0; is_templated && i < member->function->parameters.count; i++) {
        AstParameter *parameter = &member->function->parameters.items[i];
        parameter->if_handle_then_const = parameter->passing == AST_PASS_IN && parameter->type->is_const;
    }
    VECTOR_PUSH(reader->arena, &owner->record.members, member);
}

// A class's funcdef is written `bool array<T>::less(...)`. This blanks out the scope and gives it, or else null.
static const Name *take_funcdef_scope(Reader *reader, DumpField field) {
    char *end = memchr(field.start, '(', (size_t)(field.end - field.start));
    while (end && end > field.start && !strchr(" :@&", end[-1])) end--;
    if (!end || end - field.start < 2 || end[-1] != ':') return NULL;
    DumpField scope = {end - 2, end - 2};
    for (int depth = 0; scope.start > field.start && (depth > 0 || !strchr(" @&", scope.start[-1])); scope.start--) {
        depth += (scope.start[-1] == '>') - (scope.start[-1] == '<');
    }
    const Name *name = name_in(reader, scope).name;
    memset(scope.start, ' ', (size_t)(end - scope.start));
    return name;
}

// AngelScript 2.35 writes `W::Cb` for both `a::W::Cb` and `b::W::Cb`. The first such record then goes to every class
// of that name, the second replaces it in all but the first class, and so on.
static void add_to_namesakes(Reader *reader, AstDecls classes, AstDecl *funcdef) {
    uint64_t key = (uint64_t)classes.items[0]->name.name->id << 32 | funcdef->name.name->id;
    AstDecls *earlier = map_get(&reader->funcdefs, key);
    if (!earlier) earlier = ARENA_NEW(reader->arena, AstDecls);
    for (uint32_t i = earlier->count; i < classes.count; i++) {
        if (classes.items[i]->kind != AST_DECL_CLASS) continue;
        AstDecls *members = &classes.items[i]->record.members;
        uint32_t kept = 0;
        for (uint32_t j = 0; j < members->count; j++) {
            if (members->items[j]->name.name != funcdef->name.name) members->items[kept++] = members->items[j];
        }
        members->count = kept;
        add_member(reader, classes.items[i], funcdef);
    }
    VECTOR_PUSH(reader->arena, earlier, funcdef);
    map_put(reader->arena, &reader->funcdefs, key, earlier);
}

// This is the one record in which the SDK does not escape the quotes of a default argument.
static void read_funcdef(Reader *reader) {
    DumpField field = dump_last_field(&reader->line);
    const Name *scope = take_funcdef_scope(reader, field);
    AstDecl *syntax = parse_field(reader, field, AST_DECL_FUNCTION, NULL);
    if (!syntax) return;
    syntax->kind = AST_DECL_FUNCDEF;
    AstDecl *owner = scope ? dump_types_find(&reader->types, "", scope) : NULL;
    if (!owner || owner->kind != AST_DECL_CLASS) {
        VECTOR_PUSH(reader->arena, reader->current, syntax);
    } else if (owner->name.name == scope) {
        add_to_namesakes(reader, dump_types_named(&reader->types, scope), syntax);
    } else {
        add_member(reader, owner, syntax);
    }
}

static void read_behaviour(Reader *reader) {
    AstDecl *owner = next_owner(reader, false);
    uint64_t behaviour = dump_next_number(&reader->line);
    DumpField field = dump_next_field(&reader->line);
    if (!owner || !owner->name.name || behaviour == BEHAVIOUR_DESTRUCTOR || behaviour > BEHAVIOUR_LIST_FACTORY) return;
    AstDecl *syntax = parse_field(reader, field, AST_DECL_FUNCTION, owner->name.name);
    if (!syntax) return;
    syntax->function->kind = AST_FUNCTION_CONSTRUCTOR;
    syntax->function->result = NULL;
    if (*reader->space) dump_types_anchor_names(&reader->types, owner, syntax->function);
    add_member(reader, owner, syntax);
}

static void read_method(Reader *reader) {
    AstDecl *owner = next_owner(reader, false);
    AstDecl *syntax = next_declaration(reader, AST_DECL_FUNCTION);
    if (owner && syntax && *reader->space) dump_types_anchor_names(&reader->types, owner, syntax->function);
    add_member(reader, owner, syntax);
}

static void read_field(Reader *reader) {
    AstDecl *owner = next_owner(reader, false);
    add_member(reader, owner, next_declaration(reader, AST_DECL_VARIABLE));
}

static void read_function(Reader *reader) {
    AstDecl *syntax = next_declaration(reader, AST_DECL_FUNCTION);
    if (!syntax) return;
    if (*reader->space) dump_types_anchor_names(&reader->types, NULL, syntax->function);
    VECTOR_PUSH(reader->arena, reader->current, syntax);
}

// The SDK writes `const` before a global that is const, and then its type. For a handle that gives:
//
//     const const Res@ both       const Res@ const
//     const Res@ either           const Res@, or else Res@ const
//
// The second is declared as a plain `Res@` that is marked `[maybe_const]`, so that no error rests on a guess.
static void read_global(Reader *reader) {
    static const char twice[] = "const const ";
    DumpField field = dump_next_field(&reader->line);
    bool is_const_twice =
        field.end - field.start > (ptrdiff_t)strlen(twice) && strncmp(field.start, twice, strlen(twice)) == 0;
    if (is_const_twice) field.start += strlen("const ");
    AstDecl *syntax = parse_field(reader, field, AST_DECL_VARIABLE, NULL);
    if (!syntax) return;
    AstType *type = syntax->variable.type;
    type->is_const |= is_const_twice;
    if (type->kind == AST_TYPE_HANDLE && type->element->is_const && !type->is_const) {
        type->element->is_const = false;
        add_metadata(reader, syntax, "maybe_const");
    }
    VECTOR_PUSH(reader->arena, reader->current, syntax);
}

// The type may be written as the factory's result: `const string&`.
static void mark_built_in(Reader *reader, const char *metadata) {
    DumpField field = dump_next_field(&reader->line);
    if (strncmp(field.start, "const ", strlen("const ")) == 0) field.start += strlen("const ");
    while (field.end > field.start && strchr("&@ ", field.end[-1])) field.end--;
    if (field.start >= field.end) return;
    AstDecl *syntax = dump_types_find(&reader->types, reader->space, name_in(reader, field).name);
    if (syntax) add_metadata(reader, syntax, metadata);
}

static void read_string_factory(Reader *reader) {
    mark_built_in(reader, "BuiltinString");
}

static void read_default_array(Reader *reader) {
    mark_built_in(reader, "BuiltinArray");
}

typedef struct {
    const char *keyword;
    void (*read)(Reader *reader);
    const char *form;
} Record;

static const Record RECORDS[] = {
    {"ep", read_option, "NUMBER VALUE"},
    {"access", skip_record, "MASK"},
    {"namespace", read_namespace, "\"NAME\""},
    {"enum", read_enum, "NAME [TYPE]"},
    {"enumval", read_enumerator, "ENUM NAME VALUE"},
    {"objtype", read_type, "\"TYPE\" FLAGS"},
    {"intf", read_interface, "NAME"},
    {"intfmthd", read_method, "INTERFACE \"METHOD\""},
    {"typedef", read_typedef, "NAME \"TYPE\""},
    {"funcdef", read_funcdef, "\"FUNCTION\""},
    {"objbeh", read_behaviour, "\"TYPE\" NUMBER \"FUNCTION\""},
    {"objmthd", read_method, "\"TYPE\" \"METHOD\""},
    {"objprop", read_field, "\"TYPE\" \"FIELD\""},
    {"func", read_function, "\"FUNCTION\""},
    {"prop", read_global, "\"VARIABLE\""},
    {"strfactory", read_string_factory, "\"TYPE\""},
    {"defarray", read_default_array, "\"TYPE\""},
};

// The record whose keyword starts the text, or NULL.
static const Record *find_record(const char *text) {
    size_t length = strcspn(text, DUMP_BLANKS "\n");
    for (size_t i = 0; i < COUNT_OF(RECORDS); i++)
        if (strlen(RECORDS[i].keyword) == length && memcmp(RECORDS[i].keyword, text, length) == 0) return &RECORDS[i];
    return NULL;
}

static bool is_blank_line(const char *text) {
    return !*text || *text == '\n' || strncmp(text, "//", 2) == 0;
}

// The first line that could be only one of the two formats decides.
bool host_is_configuration(const SourceFile *file) {
    for (const char *line = file->text; *line; line += strcspn(line, "\n"), line += *line != '\0') {
        line += strspn(line, DUMP_BLANKS);
        if (is_blank_line(line)) continue;
        const Record *record = find_record(line);
        char stop = line[strcspn(line, "\"\n;{(")];
        if (!record || (stop && stop != '"' && stop != '\n')) return false;
        bool is_keyword_of_both = record->read == read_enum || record->read == read_namespace ||
                                  record->read == read_typedef || record->read == read_funcdef;
        if (stop == '"' || !is_keyword_of_both) return true;
    }
    return false;
}

static void read_line(Reader *reader) {
    if (!dump_line_goes_on(&reader->line)) return;
    DumpField keyword = dump_next_field(&reader->line);
    const Record *record = find_record(keyword.start);
    Span span = span_of(reader, keyword);
    Diagnostics *diagnostics = reader->session->diagnostics;
    if (!record) {
        diagnose_error(diagnostics, CODE_HOST_DECLARATION, span, "this is no record of a configuration dump");
        return;
    }
    record->read(reader);
    if (reader->line.is_malformed) {
        diagnose_error(diagnostics, CODE_HOST_DECLARATION, span, "expected '%s %s'", record->keyword, record->form);
    }
}

AstFile host_read_configuration(Session *session, SourceFile *file) {
    AstFile result = {.source = file};
    char *text = arena_copy(session->arena, file->text, (size_t)file->length + 1);
    file->text = text;
    Reader reader = {.session = session, .arena = session->arena, .file = file, .space = "", .types.session = session};
    reader.top = reader.current = &result.declarations;
    for (char *line = text; line < text + file->length; line = reader.line.end + 1) {
        reader.line = (DumpLine){.at = line, .end = line + strcspn(line, "\n")};
        read_line(&reader);
    }
    return result;
}
