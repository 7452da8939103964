// Which reading the parser gives to text that has more than one.
#include <string.h>

#include "haft/fragment.h"
#include "haft/parser.h"
#include "unit.h"

static Session *session;

static AstDecls parse_text(const char *text, SourceOrigin origin) {
    static const char library[] = "class Map<K, V> { } class Known { }";
    Loader *loader = loader_create(session);
    loader_add_text(loader, "library", library, strlen(library), ORIGIN_PRELUDE);
    loader_add_text(loader, "test.as", text, strlen(text), origin);
    AstDecls declarations = parse_module(loader)->files.items[1].declarations;
    ck_assert_msg(session->diagnostics->reported.count == 0, "%s: %s", text,
                  session->diagnostics->reported.items[0]->message);
    return declarations;
}

static const AstStmt *parse_statement(const char *declarations, const char *statement) {
    const char *text = arena_format(session->arena, "void f() { %s } %s", statement, declarations);
    return parse_text(text, ORIGIN_SCRIPT).items[0]->function->body->block.items[0];
}

static const AstExpr *parse_value(const char *text) {
    return parse_statement("", arena_format(session->arena, "return %s;", text))->expression;
}

static const char *text_of(Span span) {
    return source_text(session->sources, span, session->arena);
}

static const char *show(const AstExpr *expr);

static const char *show_call(const AstExpr *expr) {
    Text text = {.arena = session->arena};
    text_format(&text, "(%s %s", expr->kind == AST_EXPR_CALL ? "call" : "index", show(expr->call.callee));
    for (uint32_t i = 0; i < expr->call.arguments.count; i++) {
        AstArgument argument = expr->call.arguments.items[i];
        text_format(&text, " %s%s", argument.name.name ? "named:" : "", show(argument.value));
    }
    text_append_char(&text, ')');
    return text_string(&text);
}

// Operators in prefix form, and anything else as it was written.
static const char *show(const AstExpr *expr) {
    Arena *arena = session->arena;
    switch (expr->kind) {
    case AST_EXPR_BINARY:
    case AST_EXPR_ASSIGN:
        return arena_format(arena, "(%s%s %s %s)", ast_operator_spelling(expr->binary.op),
                            expr->kind == AST_EXPR_ASSIGN ? "=" : "", show(expr->binary.left),
                            show(expr->binary.right));
    case AST_EXPR_UNARY:
        return arena_format(arena, "(%s %s)", ast_operator_spelling(expr->unary.op), show(expr->unary.operand));
    case AST_EXPR_CONDITIONAL:
        return arena_format(arena, "(? %s %s %s)", show(expr->conditional.condition), show(expr->conditional.if_true),
                            show(expr->conditional.if_false));
    case AST_EXPR_MATCH:
        return arena_format(arena, "(~ %s %s)", show(expr->cast.operand), text_of(expr->cast.type->span));
    case AST_EXPR_CALL:
    case AST_EXPR_INDEX: return show_call(expr);
    default: return text_of(expr->span);
    }
}

static const struct {
    const char *text, *tree;
} expressions[] = {
    {"a - b - c * d", "(- (- a b) (* c d))"},
    {"-a ** b ** c", "(** (** (- a) b) c)"},
    {"a & b == c | d", "(== (& a b) (| c d))"},
    {"a | b ^ c & d << e", "(| a (^ b (& c (<< d e))))"},
    {"a or b and not c xor d", "(|| a (&& b (^^ (! c) d)))"},
    {"a >>> b >> c >= d", "(>= (>> (>>> a b) c) d)"},
    {"a >>>= b >>= c = d", "(>>>= a (>>= b (= c d)))"},
    {"a ? b = c : d ? e : f = g", "(? a (= b c) (? d e (= f g)))"},
    {"@a = b !is null", "(= (@ a) (!is b null))"},
    {"-a++", "(- (++ a))"},
    {"(a + b) * c", "(* (+ a b) c)"},
    {"a + b ~ n::Db is null", "(is (+ a (~ b n::Db)) null)"},
    {"f(a < b, c > (d))", "(call f (< a b) (> c d))"},
    {"f(Map<b, c>(d))", "(call f (call Map<b, c> d))"},
    {"f(a<int, c>(d))", "(call f (call a<int, c> d))"},
    {"a < b >> (c)", "(< a (>> b c))"},
    {"g.launch<int>(f)", "(call g.launch<int> f)"},
    {"f(x: a ? b : c, void)", "(call f named:(? a b c) void)"},
    {"a[i, j](k)", "(call (index a i j) k)"},
    {"a = {1}", "(= a {1})"},
    {"a = Known = {1}", "(= a Known = {1})"},
    {"a + array<array<T@>> = {}", "(+ a array<array<T@>> = {})"},
    {"move a + move(b) + move", "(+ (+ (move a) (call move b)) move)"},
    {"read a.b - write", "(- (read a.b) write)"},
    {"function[a](x)", "(call (index function a) x)"},
    {"function[a, move b](x) { }", "function[a, move b](x) { }"},
    {"int[](3)[0]", "(index int[](3) 0)"},
};

START_TEST(reads_expressions) {
    const AstExpr *expr = parse_value(expressions[_i].text);
    ck_assert_str_eq(show(expr), expressions[_i].tree);
    ck_assert_str_eq(text_of(expr->span), expressions[_i].text);
}

static const struct {
    const char *declarations, *text;
    AstStmtKind kind;
} statements[] = {
    {"", "a<b> c;", AST_STMT_VARIABLES},
    {"", "a < b;", AST_STMT_EXPRESSION},
    {"", "a[] b;", AST_STMT_VARIABLES},
    {"", "int(a);", AST_STMT_EXPRESSION},
    {"", "a & b;", AST_STMT_EXPRESSION},
    {"", "&r.T b;", AST_STMT_VARIABLES},
    {"", "r.slice<T> b;", AST_STMT_VARIABLES},
    {"", "(write n).x = 1;", AST_STMT_EXPRESSION},
    {"", "move h;", AST_STMT_EXPRESSION},
    {"class move { }", "move h;", AST_STMT_VARIABLES},
    {"", "read h;", AST_STMT_EXPRESSION},
    {"enum read { }", "read h;", AST_STMT_VARIABLES},
    {"enum read { }", "read T h;", AST_STMT_VARIABLES},
    {"", "local = 1;", AST_STMT_EXPRESSION},
    {"", "local & a;", AST_STMT_EXPRESSION},
    {"", "auto (a, b) = f();", AST_STMT_UNPACK},
    {"", "transact(a);", AST_STMT_EXPRESSION},
    {"", "transact (a) { }", AST_STMT_TRANSACT},
    {"", "unsafe { }", AST_STMT_UNSAFE},
    {"", "try (f() as a, g());", AST_STMT_TRY},
    {"", "if (a) b; else if (c) d; else e;", AST_STMT_IF},
};

START_TEST(reads_statements) {
    const AstStmt *stmt = parse_statement(statements[_i].declarations, statements[_i].text);
    ck_assert_int_eq(stmt->kind, statements[_i].kind);
    ck_assert_str_eq(text_of(stmt->span), statements[_i].text);
}

static const struct {
    const char *text;
    AstDeclKind kind;
    uint32_t modifiers;
} declarations[] = {
    {"T a(b);", AST_DECL_VARIABLE, 0},
    {"T a(b) { }", AST_DECL_FUNCTION, 0},
    {"T a(int b);", AST_DECL_FUNCTION, 0},
    {"external shared T a(b);", AST_DECL_FUNCTION, AST_MODIFIER_EXTERNAL | AST_MODIFIER_SHARED},
    {"shared s; class shared { }", AST_DECL_VARIABLE, 0},
    {"export f() { } class export { }", AST_DECL_FUNCTION, 0},
    {"export &Node f() { }", AST_DECL_FUNCTION, AST_MODIFIER_EXPORT},
    {"extern \"abs\" int f(int);", AST_DECL_FUNCTION, AST_MODIFIER_EXTERN},
    {"(T, int) f() { }", AST_DECL_FUNCTION, 0},
    {"struct S { }", AST_DECL_STRUCT, 0},
    {"struct S { get { } } class struct { }", AST_DECL_PROPERTY, 0},
    {"struct S { int x; } class struct { }", AST_DECL_STRUCT, 0},
    {"private handle H = T;", AST_DECL_HANDLE, AST_MODIFIER_PRIVATE},
    {"handle H = T; funcdef void handle();", AST_DECL_VARIABLE, 0},
    {"handle H = int; funcdef void handle();", AST_DECL_HANDLE, 0},
    {"capability C;", AST_DECL_CAPABILITY, 0},
    {"capability C; typedef int capability;", AST_DECL_VARIABLE, 0},
    {"affine A = int;", AST_DECL_WRAPPER, AST_MODIFIER_AFFINE},
    {"resource class R states(A, B) { }", AST_DECL_CLASS, AST_MODIFIER_RESOURCE},
    {"[a[1] 'b'] [] mixin class M { }", AST_DECL_CLASS, AST_MODIFIER_MIXIN},
};

START_TEST(reads_declarations) {
    const AstDecl *decl = parse_text(declarations[_i].text, ORIGIN_SCRIPT).items[0];
    ck_assert_int_eq(decl->kind, declarations[_i].kind);
    ck_assert_uint_eq(decl->modifiers, declarations[_i].modifiers);
}

START_TEST(a_declared_word_is_a_type_only_where_both_readings_parse) {
    const char *text = "void f(borrow a, borrow T@ b, borrow::T c, consume T) { } class borrow { }";
    const AstParameter *parameters = parse_text(text, ORIGIN_SCRIPT).items[0]->function->parameters.items;
    ck_assert_uint_eq(parameters[0].type->qualifiers, 0);
    ck_assert_uint_eq(parameters[1].type->qualifiers, AST_QUALIFIER_BORROW);
    ck_assert_uint_eq(parameters[2].type->qualifiers, 0);
    ck_assert_uint_eq(parameters[3].type->qualifiers, AST_QUALIFIER_CONSUME);
}

START_TEST(const_qualifies_the_outermost_object) {
    const AstType *handle = parse_statement("", "const T@[]@ a;")->variables.items[0].type;
    ck_assert(!handle->is_const && handle->element->is_const);
    ck_assert(!handle->element->element->is_const && !handle->element->element->element->is_const);
}

static const struct {
    const char *text, *value;
} strings[] = {
    {"\"a\" 'b' \"\"\"c\"\"\"", "abc"},
    {"\"\\x41B\\t\\\\\"", "AB\t\\"},
    {"\"\\u00e9\\U0001F600\"", "\xC3\xA9\xF0\x9F\x98\x80"},
    {"\"\"\" \n a\\n\n \"\"\"", " a\\n\n"},
    {"\"\"\"\r\na\r\nb\"\"\"", "a\nb"},
    {"\"\"\"\n\"\"\"", ""},
    {"\"\xE9\"", "\xE9"},
};

START_TEST(decodes_strings) {
    ck_assert_str_eq(parse_value(strings[_i].text)->string.bytes, strings[_i].value);
}

START_TEST(decodes_numbers) {
    ck_assert_uint_eq(parse_value("017")->integer.value, 17);
    ck_assert_uint_eq(parse_value("0o17")->integer.value, 15);
    ck_assert_uint_eq(parse_value("18446744073709551615")->integer.value, UINT64_MAX);
    ck_assert(parse_value("0d1")->integer.is_unsigned && !parse_value("1")->integer.is_unsigned);
    ck_assert(parse_value("0.1f")->real.value == (double)0.1F && parse_value("0.3")->real.value == 0.3);
}

START_TEST(obeys_engine_options) {
    session->options.use_character_literals = 1;
    session->options.alter_syntax_named_args = 2;
    session->options.disallow_empty_list_elements = 1;
    session->options.foreach_support = 0;
    ck_assert_uint_eq(parse_value("'\xC3\xA9'")->integer.value, 0xE9);
    ck_assert_str_eq(show(parse_value("foreach(a = 1)")), "(call foreach named:1)");
    ck_assert_uint_eq(parse_value("{1, 2,}")->list.elements.count, 2);
}

START_TEST(reads_a_declaration_of_a_dump) {
    const char *text = "A@ $list(int&in, string s = \"x\") {repeat {string, ?}}";
    const SourceFile *file = sources_add(session->sources, "dump", text, strlen(text), ORIGIN_HOST);
    const AstDecl *decl = parse_declaration_fragment(session, (Span){file->base, file->base + file->length}, NULL);
    ck_assert_int_eq(decl->kind, AST_DECL_FUNCTION);
    ck_assert_str_eq(decl->function->parameters.items[1].default_value->string.bytes, "x");
    ck_assert_int_eq(decl->function->list_pattern->parts.items[0]->kind, AST_PATTERN_REPEAT);
}

static void start_session(void) {
    session = session_create();
}

void add_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, start_session, NULL);
    tcase_add_loop_test(tests, reads_expressions, 0, COUNT_OF(expressions));
    tcase_add_loop_test(tests, reads_statements, 0, COUNT_OF(statements));
    tcase_add_loop_test(tests, reads_declarations, 0, COUNT_OF(declarations));
    tcase_add_test(tests, a_declared_word_is_a_type_only_where_both_readings_parse);
    tcase_add_test(tests, const_qualifies_the_outermost_object);
    tcase_add_loop_test(tests, decodes_strings, 0, COUNT_OF(strings));
    tcase_add_test(tests, decodes_numbers);
    tcase_add_test(tests, obeys_engine_options);
    tcase_add_test(tests, reads_a_declaration_of_a_dump);
}
