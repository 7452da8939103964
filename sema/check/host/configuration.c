// The SDK's configuration dump, read into the same syntax as any other host's file.
// It has a record on each line: a keyword, then words, numbers and quoted declarations. The declarations are parsed
// where they stand, so that diagnostics point into the dump; the flags of a type become its metadata.
#include <stdlib.h>
#include <string.h>

#include "haft/check.h"
#include "haft/fragment.h"
#include "haft/map.h"
#include "haft/parser.h"

enum {
    FLAG_VALUE = 1 << 1,
    FLAG_PLAIN = 1 << 3,
    FLAG_NO_HANDLES = 1 << 4,
    FLAG_SCOPED = 1 << 5,
    FLAG_AS_HANDLE = 1 << 7,
    FLAG_UNCOUNTED = 1 << 18,
    FLAG_IMPLICIT_HANDLE = 1 << 20,
};

enum { BEHAVIOUR_DESTRUCTOR = 2, BEHAVIOUR_LIST_FACTORY = 4 };

typedef struct {
    char *start, *end;
} Word;

typedef struct {
    Session *session;
    Arena *arena;
    const SourceFile *file;
    char *text;
    char *at, *line_end;
    AstDecls *top, *current; // the file's declarations, and those of the current namespace
    const char *prefix;      // the current namespace, as written
    Map types;               // from a qualified name to the AstDecl of a class, an interface or an enum
    Map latest;              // the same from a bare name
    bool is_malformed;
} Reader;

static const char BLANKS[] = " \t\r";

static Span span_of(const Reader *reader, Word word) {
    uint32_t base = reader->file->base;
    return (Span){base + (uint32_t)(word.start - reader->text), base + (uint32_t)(word.end - reader->text)};
}

// The dump puts a backslash before each quote, and escapes nothing else. This takes them out, in place.
static Word next_quoted(Reader *reader) {
    reader->at++;
    Word word = {reader->at, reader->at};
    for (; reader->at < reader->line_end && *reader->at != '"'; reader->at++) {
        if (reader->at[0] == '\\' && reader->at[1] == '"') reader->at++;
        *word.end++ = *reader->at;
    }
    memset(word.end, ' ', (size_t)(reader->at - word.end));
    reader->is_malformed |= reader->at == reader->line_end;
    reader->at += reader->at < reader->line_end;
    return word;
}

// The next word, or the text between the next quotes.
static Word next_word(Reader *reader) {
    reader->at += strspn(reader->at, BLANKS);
    if (*reader->at == '"') return next_quoted(reader);
    Word word = {reader->at, reader->at + strcspn(reader->at, " \t\r\n")};
    reader->is_malformed |= word.start == word.end;
    reader->at = word.end;
    return word;
}

static uint64_t next_number(Reader *reader) {
    Word word = next_word(reader);
    char *end = word.start;
    uint64_t number = word.start < word.end ? strtoull(word.start, &end, 10) : 0;
    reader->is_malformed |= end != word.end;
    return number;
}

static AstName name_in(const Reader *reader, Word word) {
    return (AstName){name_intern(reader->session->names, word.start, (size_t)(word.end - word.start)),
                     span_of(reader, word)};
}

static AstDecl *add_declaration(Reader *reader, AstDeclKind kind, AstName name) {
    AstDecl *syntax = ARENA_NEW(reader->arena, AstDecl);
    *syntax = (AstDecl){.kind = kind, .span = name.span, .name = name};
    VECTOR_PUSH(reader->arena, reader->current, syntax);
    return syntax;
}

static const Name *qualified(const Reader *reader, Word word) {
    int length = (int)(word.end - word.start);
    return name_of(reader->session->names, arena_format(reader->arena, "%s::%.*s", reader->prefix, length, word.start));
}

static void remember_type(Reader *reader, Word word, AstDecl *syntax) {
    map_put(reader->arena, &reader->types, qualified(reader, word), syntax);
    map_put(reader->arena, &reader->latest, name_in(reader, word).name, syntax);
}

static AstDecl *find_type(const Reader *reader, Word word) {
    AstDecl *syntax = map_get(&reader->types, qualified(reader, word));
    for (char *at = word.start; !syntax && at + 1 < word.end && *at != '<'; at++)
        if (at[0] == ':' && at[1] == ':') word.start = at + 2;
    return syntax ? syntax : map_get(&reader->latest, name_in(reader, word).name);
}

// The type that a record adds to; NULL after a report.
static AstDecl *next_owner(Reader *reader, bool wants_enum) {
    Word word = next_word(reader);
    AstDecl *owner = find_type(reader, word);
    if (owner && (owner->kind == AST_DECL_ENUM) == wants_enum) return owner;
    if (!reader->is_malformed)
        diagnose_error(reader->session->diagnostics, CODE_HOST_DECLARATION, span_of(reader, word),
                       "no earlier record declares %s '%s'", wants_enum ? "the enum" : "the type",
                       name_in(reader, word).name->text);
    return NULL;
}

// NULL after a report.
static AstDecl *parse_word(Reader *reader, Word word, AstDeclKind kind) {
    if (reader->is_malformed) return NULL;
    AstDecl *syntax = parse_declaration_fragment(reader->session, span_of(reader, word), NULL);
    reader->is_malformed = syntax->kind != kind && syntax->kind != AST_DECL_ERROR;
    return syntax->kind == kind ? syntax : NULL;
}

static void add_metadata(Reader *reader, AstDecl *syntax, const char *word) {
    VECTOR_PUSH(reader->arena, &syntax->metadata, (AstMetadataEntry){word, syntax->span});
}

// The dump has every option of the engine; only some change the language.
static void read_option(Reader *reader) {
    uint64_t number = next_number(reader);
    uint64_t value = next_number(reader);
    if (!reader->is_malformed) options_set_by_number(&reader->session->options, number, value);
}

static void skip_record(Reader *reader) {
    reader->at = reader->line_end;
}

static void read_namespace(Reader *reader) {
    reader->current = reader->top;
    reader->prefix = "";
    if (reader->at + strspn(reader->at, BLANKS) >= reader->line_end) return;
    Word word = next_word(reader);
    reader->prefix = arena_string(reader->arena, word.start, (size_t)(word.end - word.start));
    for (int depth = 0; word.start < word.end && !reader->is_malformed; depth++) {
        char *colon = memchr(word.start, ':', (size_t)(word.end - word.start));
        Word part = {word.start, colon ? colon : word.end};
        if (part.start < part.end)
            reader->current = &add_declaration(reader, AST_DECL_NAMESPACE, name_in(reader, part))->members;
        word.start = colon ? colon + 1 : word.end;
        reader->is_malformed = depth == LIMIT_NESTING;
    }
}

static void read_enum(Reader *reader) {
    Word word = next_word(reader);
    AstDecl *syntax = add_declaration(reader, AST_DECL_ENUM, name_in(reader, word));
    syntax->enumeration.has_body = true;
    remember_type(reader, word, syntax);
}

static void read_enumerator(Reader *reader) {
    AstDecl *owner = next_owner(reader, true);
    AstEnumerator enumerator = {name_in(reader, next_word(reader)), ARENA_NEW(reader->arena, AstExpr)};
    int64_t value = (int64_t)next_number(reader);
    AstExpr literal = {.kind = AST_EXPR_INTEGER, .span = enumerator.name.span};
    literal.integer.value = value < 0 ? -(uint64_t)value : (uint64_t)value;
    *enumerator.value = literal;
    if (value < 0) {
        *enumerator.value = (AstExpr){.kind = AST_EXPR_UNARY, .span = literal.span};
        enumerator.value->unary.op = AST_OP_NEGATE;
        enumerator.value->unary.operand = arena_copy(reader->arena, &literal, sizeof literal);
    }
    if (owner) VECTOR_PUSH(reader->arena, &owner->enumeration.enumerators, enumerator);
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

static void read_type(Reader *reader) {
    Word word = next_word(reader);
    uint64_t flags = next_number(reader);
    const AstType *type = reader->is_malformed ? NULL : parse_type_fragment(reader->session, span_of(reader, word));
    if (!type || type->kind == AST_TYPE_ERROR) return;
    AstDecl *syntax = ARENA_NEW(reader->arena, AstDecl);
    *syntax = (AstDecl){.kind = AST_DECL_CLASS, .span = type->span, .record.has_body = true};
    remember_type(reader, word, syntax);
    if (type->kind != AST_TYPE_NAMED)
        return; // as a specialization of a template, such as `array<int>`, it adds nothing
    for (uint32_t i = 0; i < type->path.type_arguments.count; i++) {
        const AstType *parameter = type->path.type_arguments.items[i];
        if (parameter->kind != AST_TYPE_NAMED || map_get(&reader->latest, parameter->path.name.name)) return;
        VECTOR_PUSH(reader->arena, &syntax->record.type_parameters, parameter->path.name);
    }
    syntax->name = type->path.name;
    map_put(reader->arena, &reader->latest, syntax->name.name, syntax);
    describe_flags(reader, syntax, flags);
    VECTOR_PUSH(reader->arena, reader->current, syntax);
}

static void read_interface(Reader *reader) {
    Word word = next_word(reader);
    AstDecl *syntax = add_declaration(reader, AST_DECL_INTERFACE, name_in(reader, word));
    syntax->record.has_body = true;
    remember_type(reader, word, syntax);
}

static void read_typedef(Reader *reader) {
    AstName name = name_in(reader, next_word(reader));
    Word type = next_word(reader);
    if (!reader->is_malformed)
        add_declaration(reader, AST_DECL_TYPEDEF, name)->type =
            parse_type_fragment(reader->session, span_of(reader, type));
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

// A member funcdef is written `bool array::less(...)`. This blanks out the scope, and gives the class that it names.
static AstDecl *take_funcdef_scope(Reader *reader, Word word) {
    char *end = memchr(word.start, '(', (size_t)(word.end - word.start));
    while (end && end > word.start && !strchr(" :@&", end[-1])) end--;
    if (!end || end - word.start < 2 || end[-1] != ':') return NULL;
    Word scope = {end - 2, end - 2};
    for (int depth = 0; scope.start > word.start && (depth > 0 || !strchr(" @&", scope.start[-1])); scope.start--)
        depth += (scope.start[-1] == '>') - (scope.start[-1] == '<');
    AstDecl *owner = find_type(reader, scope);
    memset(scope.start, ' ', (size_t)(end - scope.start));
    return owner && owner->kind == AST_DECL_CLASS ? owner : NULL;
}

static void read_funcdef(Reader *reader) {
    Word word = next_word(reader);
    AstDecl *owner = take_funcdef_scope(reader, word);
    AstDecl *syntax = parse_word(reader, word, AST_DECL_FUNCTION);
    if (!syntax) return;
    syntax->kind = AST_DECL_FUNCDEF;
    add_member(reader, owner, syntax);
    if (!owner) VECTOR_PUSH(reader->arena, reader->current, syntax);
}

static void read_behaviour(Reader *reader) {
    AstDecl *owner = next_owner(reader, false);
    uint64_t behaviour = next_number(reader);
    Word word = next_word(reader);
    if (!owner || !owner->name.name || behaviour == BEHAVIOUR_DESTRUCTOR || behaviour > BEHAVIOUR_LIST_FACTORY) return;
    if (reader->is_malformed) return;
    AstDecl *syntax = parse_declaration_fragment(reader->session, span_of(reader, word), owner->name.name);
    reader->is_malformed = syntax->kind != AST_DECL_FUNCTION && syntax->kind != AST_DECL_ERROR;
    if (syntax->kind != AST_DECL_FUNCTION) return;
    syntax->function->kind = AST_FUNCTION_CONSTRUCTOR;
    syntax->function->result = NULL;
    add_member(reader, owner, syntax);
}

static void read_method(Reader *reader) {
    AstDecl *owner = next_owner(reader, false);
    add_member(reader, owner, parse_word(reader, next_word(reader), AST_DECL_FUNCTION));
}

static void read_field(Reader *reader) {
    AstDecl *owner = next_owner(reader, false);
    add_member(reader, owner, parse_word(reader, next_word(reader), AST_DECL_VARIABLE));
}

static void read_function(Reader *reader) {
    AstDecl *syntax = parse_word(reader, next_word(reader), AST_DECL_FUNCTION);
    if (syntax) VECTOR_PUSH(reader->arena, reader->current, syntax);
}

static void read_global(Reader *reader) {
    AstDecl *syntax = parse_word(reader, next_word(reader), AST_DECL_VARIABLE);
    if (syntax) VECTOR_PUSH(reader->arena, reader->current, syntax);
}

// The type may be written as the factory's result: `const string&`.
static void mark_built_in(Reader *reader, const char *metadata) {
    Word word = next_word(reader);
    if (strncmp(word.start, "const ", strlen("const ")) == 0) word.start += strlen("const ");
    while (word.end > word.start && strchr("&@ ", word.end[-1])) word.end--;
    AstDecl *syntax = word.start < word.end ? find_type(reader, word) : NULL;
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
    {"enum", read_enum, "NAME"},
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
    size_t length = strcspn(text, " \t\r\n");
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
        line += strspn(line, BLANKS);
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
    reader->at += strspn(reader->at, BLANKS);
    if (is_blank_line(reader->at)) return;
    const Record *record = find_record(reader->at);
    Span span = span_of(reader, next_word(reader));
    reader->is_malformed = false;
    if (record) record->read(reader);
    Diagnostics *diagnostics = reader->session->diagnostics;
    if (!record) {
        diagnose_error(diagnostics, CODE_HOST_DECLARATION, span, "this is no record of a configuration dump");
    } else if (reader->is_malformed) {
        diagnose_error(diagnostics, CODE_HOST_DECLARATION, span, "expected '%s %s'", record->keyword, record->form);
    }
}

AstFile host_read_configuration(Session *session, SourceFile *file) {
    AstFile result = {.source = file};
    char *text = arena_copy(session->arena, file->text, (size_t)file->length + 1);
    file->text = text;
    Reader reader = {.session = session, .arena = session->arena, .file = file, .text = text, .prefix = ""};
    reader.top = reader.current = &result.declarations;
    for (char *line = text; line < text + file->length; line = reader.line_end + 1) {
        reader.at = line;
        reader.line_end = line + strcspn(line, "\n");
        read_line(&reader);
    }
    return result;
}
