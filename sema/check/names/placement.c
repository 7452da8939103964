// Where a value of each type may stand, and which of Haft's words may stand before it.
#include "check/names/resolve.h"

#define AT(position) (1U << POSITION_##position)

enum {
    PASSED_DOWN = AT(LOCAL) | AT(PARAMETER) | AT(CAPTURE),
    IN_REGION = AT(STRUCT_FIELD) | AT(SLICE_ELEMENT),
    EVERYWHERE = (AT(CAPTURE) << 1) - 1,
};

static const char *const POSITION_NAMES[] = {
    [POSITION_LOCAL] = "a local variable",
    [POSITION_PARAMETER] = "a parameter",
    [POSITION_RESULT] = "a result",
    [POSITION_GLOBAL] = "a global",
    [POSITION_FIELD] = "a field of an ordinary class",
    [POSITION_RESOURCE_FIELD] = "a field of a resource class",
    [POSITION_AFFINE_FIELD] = "a field of an affine class",
    [POSITION_STRUCT_FIELD] = "a field of a struct",
    [POSITION_SLICE_ELEMENT] = "an element in a region",
    [POSITION_CONTAINER] = "held by a container",
    [POSITION_JOB_RESULT] = "the result of a job",
    [POSITION_CAPTURE] = "captured",
};

// What kind of type it is, where that kind may stand, and what to say elsewhere.
typedef struct {
    const char *kind;
    unsigned positions;
    DiagnosticCode code;
    const char *hint;
} Rule;

static const char USE_A_HANDLE[] = "use a handle: add '@' after the type";

static Rule rule_for_object(const Class *class) {
    if (class->kind == CLASS_INTERFACE) return (Rule){"the interface", AT(CAPTURE), CODE_ABSTRACT, USE_A_HANDLE};
    if (class->derivation == DERIVATION_ABSTRACT)
        return (Rule){"the abstract class", AT(CAPTURE), CODE_ABSTRACT, USE_A_HANDLE};
    if (class->kind == CLASS_FUNCDEF) return (Rule){"the funcdef", 0, CODE_INVALID_TYPE, USE_A_HANDLE};
    return (Rule){"the class", EVERYWHERE & ~IN_REGION, CODE_INVALID_TYPE, USE_A_HANDLE};
}

static Rule rule_for_value(const Checker *checker, const Type *type) {
    const Class *class = type->class;
    const unsigned owned = PASSED_DOWN | AT(RESULT) | AT(RESOURCE_FIELD);
    switch (class->kind) {
    case CLASS_TUPLE: return (Rule){"the tuple", AT(RESULT), CODE_INVALID_TYPE, "unpack it: 'auto (a, b) = ...;'"};
    case CLASS_RESOURCE: return (Rule){"the resource", owned, CODE_RESOURCE_ALIAS, NULL};
    case CLASS_AFFINE: return (Rule){"the affine type", owned | AT(AFFINE_FIELD), CODE_RESOURCE_ALIAS, NULL};
    case CLASS_STRUCT:
        if (!class->mentions_region) return (Rule){.positions = EVERYWHERE};
        return (Rule){"the struct", IN_REGION, CODE_REGION_ESCAPE,
                      "it holds a region handle or a slice, so it lives only in a region"};
    default: break;
    }
    // A `local` container may hold jobs, but a group must be a variable, whose scope's end waits for them.
    const Function *finish = checker->program->roles[ROLE_GROUP_FINISH];
    if (class->is_borrowed)
        return (Rule){"the borrowed type", finish && finish->owner == class ? PASSED_DOWN : PASSED_DOWN | AT(CONTAINER),
                      CODE_BORROW_ESCAPE, "it can be passed down, but never kept"};
    if (type->unqualified == checker->program->string_type) return (Rule){.positions = EVERYWHERE};
    return (Rule){"the type", EVERYWHERE & ~IN_REGION, CODE_INVALID_TYPE,
                  "a region holds primitives, structs, strings, handles and slices"};
}

static Rule rule_for(const Checker *checker, const Type *type) {
    switch (type->kind) {
    case TYPE_VOID: return (Rule){"the type", type->is_const ? 0 : AT(RESULT), CODE_INVALID_TYPE, NULL};
    case TYPE_NULL: return (Rule){"the type", AT(CONTAINER), CODE_INVALID_TYPE, NULL};
    case TYPE_VARIANT: return (Rule){"the type", AT(PARAMETER), CODE_INVALID_TYPE, NULL};
    case TYPE_OBJECT: return rule_for_object(type->class);
    case TYPE_VALUE: return rule_for_value(checker, type);
    case TYPE_REGION: return (Rule){"the type", PASSED_DOWN, CODE_REGION_ESCAPE, "a region ends with its scope"};
    case TYPE_REGION_HANDLE:
    case TYPE_SLICE:
        return (Rule){"the region type", PASSED_DOWN | AT(RESULT) | IN_REGION, CODE_REGION_ESCAPE,
                      "it could outlive its region there"};
    case TYPE_CAPABILITY:
        return (Rule){"the capability", AT(LOCAL) | AT(PARAMETER), CODE_CAPABILITY_STORED,
                      "keep the handle, and take the capability where it is used"};
    case TYPE_TOKEN: return (Rule){"the token", PASSED_DOWN, CODE_MISSING_TOKEN, "pass it down as an argument"};
    default: return (Rule){.positions = EVERYWHERE};
    }
}

const Type *check_position(Checker *checker, const Type *type, Position position, Span span) {
    Rule rule = rule_for(checker, type);
    if (rule.positions & (1U << position)) return type;
    Diagnostic *error = check_error(checker, rule.code, span, "%s '%s' cannot be %s", rule.kind,
                                    spell_type(checker, type), POSITION_NAMES[position]);
    if (rule.hint) diagnostic_hint(error, "%s", rule.hint);
    return checker->error_type;
}

static bool is_handle(const Type *type) {
    return type->kind == TYPE_HANDLE;
}

static bool is_function_handle(const Type *type) {
    return type->kind == TYPE_HANDLE && type->class->kind == CLASS_FUNCDEF;
}

static bool can_be_borrowed(const Type *type) {
    return !type_is_primitive(type);
}

static bool is_anything(const Type *type) {
    return type != NULL;
}

typedef struct {
    AstQualifier word;
    Qualifier qualifier;
    unsigned positions;
    bool (*fits)(const Type *type);
    const char *meant_for;
} QualifierRule;

static const QualifierRule QUALIFIER_RULES[] = {
    {AST_QUALIFIER_NONNULL, QUALIFIER_NONNULL, AT(LOCAL) | AT(PARAMETER) | AT(RESULT), type_can_be_null,
     "a handle that is a parameter, a result or a local variable"},
    {AST_QUALIFIER_BORROW, QUALIFIER_BORROW, AT(PARAMETER) | AT(RESOURCE_FIELD) | AT(AFFINE_FIELD), can_be_borrowed,
     "a handle or resource that is a parameter or a field of a resource class"},
    {AST_QUALIFIER_CONSUME, QUALIFIER_CONSUME, AT(PARAMETER), type_is_linear, "a resource parameter"},
    {AST_QUALIFIER_INPLACE, QUALIFIER_INPLACE, AT(PARAMETER), type_is_counted, "a handle parameter"},
    {AST_QUALIFIER_DEDICATED, QUALIFIER_DEDICATED, AT(PARAMETER) | AT(RESULT), is_handle,
     "a handle that is a parameter or a result"},
    {AST_QUALIFIER_ONCE, QUALIFIER_ONCE, AT(PARAMETER), is_function_handle, "a function handle that is a parameter"},
    {AST_QUALIFIER_LOCAL, QUALIFIER_LOCAL, AT(LOCAL), is_anything, "a local variable"},
};

unsigned resolve_qualifiers(Checker *checker, const AstType *syntax, const Type *type, Position position) {
    unsigned qualifiers = 0;
    for (size_t i = 0; syntax->qualifiers && type->kind != TYPE_ERROR && i < COUNT_OF(QUALIFIER_RULES); i++) {
        const QualifierRule *rule = &QUALIFIER_RULES[i];
        if (!(syntax->qualifiers & rule->word)) continue;
        if ((rule->positions & (1U << position)) && rule->fits(type)) {
            qualifiers |= rule->qualifier;
        } else {
            check_error(checker, CODE_INVALID_TYPE, syntax->span, "'%s' is only for %s",
                        ast_qualifier_spelling(rule->word), rule->meant_for);
        }
    }
    return qualifiers;
}
