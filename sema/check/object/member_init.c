#include "check/object/member_init.h"

#include <string.h>

#include "check/call/argument.h"
#include "check/conversion/conversion.h"
#include "check/expression/assignment.h"
#include "check/expression/name.h"
#include "check/leniency.h"
#include "check/locals.h"
#include "check/names/member.h"
#include "check/object/construct.h"
#include "check/object/copy.h"
#include "check/object/initializer.h"
#include "check/recovery.h"
#include "check/stock.h"

// One of the class's own fields, or its base.
typedef struct {
    const Field *field; // NULL for the base
    Span first_read;    // before it was initialized
    Span initialization;
    bool is_initialized; // on the path being checked
    bool is_reported;
    uint32_t seen_in; // the latest branch that was found to initialize it
} Part;

struct MemberInit {
    Map fields; // to their parts
    Part base;
    VECTOR(Part *) initialized; // in order
    const AstExpr *statement;
    Span first_inherited_use; // of a base's field by its bare name
    uint32_t unset_borrow_count, try_depth, branch_count;
    bool has_returned;
};

// Such a field holds an address, so using it before it is set would not even raise.
static bool is_borrowed_value(const Field *field) {
    return field && field_borrows_value(field);
}

void member_init_begin(Body *body) {
    Arena *arena = body->checker->arena;
    const Class *class = body->function->owner;
    MemberInit *init = body->member_init = ARENA_NEW(arena, MemberInit);
    Part *parts = ARENA_ARRAY(arena, Part, class->fields.count);
    for (uint32_t i = 0; i < class->fields.count; i++) {
        parts[i].field = class->fields.items[i];
        map_put(arena, &init->fields, parts[i].field, &parts[i]);
        init->unset_borrow_count += is_borrowed_value(parts[i].field);
    }
}

static bool is_receiver(const Body *body, const TypedExpr *object) {
    return body->member_init && object && object->kind == TYPED_VARIABLE &&
           object->variable == body->function->receiver;
}

static void set_initialized(MemberInit *init, Part *part, bool is_initialized) {
    if (is_borrowed_value(part->field) && part->is_initialized != is_initialized)
        init->unset_borrow_count += is_initialized ? -1U : 1U;
    part->is_initialized = is_initialized;
}

static const char *describe(Body *body, const Part *part) {
    if (!part->field) return "'super(...)'";
    return arena_format(body->checker->arena, "the first assignment to '%s', which initializes it,",
                        part->field->name->text);
}

// An `as.predefined` file does not say how old its engine is, and before 2.38 this was a plain assignment.
static Diagnostic *refuse(Body *body, Part *part, const char *problem) {
    Checker *checker = body->checker;
    Span span = part->initialization;
    part->is_reported = true;
    if (!part->field || is_borrowed_value(part->field) || !host_doubts(checker, DOUBT_ENGINE_VERSION))
        return body_error(body, CODE_MEMBER_INIT, span, "%s %s", describe(body, part), problem);
    check_guess(checker, span, "whether the engine has member_init_mode=0");
    Diagnostic *warning = check_warning(checker, CODE_MEMBER_INIT, span, "%s %s", describe(body, part), problem);
    diagnostic_hint(warning, "for an engine before 2.38, pass '--engine member_init_mode=0'");
    return warning;
}

void member_init_note_read(Body *body, const TypedExpr *object, const Field *field, bool is_bare, Span span) {
    Part *part = is_receiver(body, object) ? map_get(&body->member_init->fields, field) : NULL;
    if (!part && is_bare && is_receiver(body, object) && !body->member_init->base.is_initialized &&
        span_is_none(body->member_init->first_inherited_use))
        body->member_init->first_inherited_use = span;
    if (!part || part->is_initialized || !span_is_none(part->first_read)) return;
    part->first_read = span;
    if (!is_borrowed_value(field)) return;
    part->is_reported = true;
    body_error(body, CODE_MEMBER_INIT, span, "the 'borrow' field '%s' is used before it is set", field->name->text);
}

void member_init_note_use(Body *body, const TypedExpr *object, Span span) {
    if (is_receiver(body, object) && body->member_init->unset_borrow_count > 0)
        body_error(body, CODE_USE_AFTER_CONSUME, span, "'this' is used before each of its 'borrow' fields is set");
}

void member_init_note_return(Body *body) {
    if (body->member_init) body->member_init->has_returned = true;
}

void member_init_note_statement(Body *body, const AstExpr *syntax) {
    if (body->member_init) body->member_init->statement = syntax;
}

void member_init_note_try(Body *body, bool is_entered) {
    if (body->member_init) body->member_init->try_depth += is_entered ? 1U : -1U;
}

static void initialize(Body *body, Part *part, Span span) {
    MemberInit *init = body->member_init;
    part->initialization = span;
    set_initialized(init, part, true);
    VECTOR_PUSH(body->checker->arena, &init->initialized, part);
    if (part->is_reported || body->has_broken_statement) return;
    if (body->breakable)
        refuse(body, part, body->breakable->is_loop ? "cannot be in a loop" : "cannot be in a 'switch'");
    else if (part->field && init->has_returned)
        refuse(body, part, "cannot come after a 'return'");
    else if (!span_is_none(part->first_read))
        diagnostic_note(refuse(body, part, "comes after a use of it"), part->first_read, "it is used here");
}

Branches member_init_begin_branches(const Body *body) {
    return (Branches){.start = body->member_init ? body->member_init->initialized.count : 0};
}

void member_init_switch_branch(Body *body, Branches *branches) {
    MemberInit *init = body->member_init;
    if (!init) return;
    branches->middle = init->initialized.count;
    for (uint32_t i = branches->start; i < branches->middle; i++)
        set_initialized(init, init->initialized.items[i], false);
}

static void refuse_one_sided(Body *body, Part *part) {
    if (part->is_reported || body->has_broken_statement) return;
    Diagnostic *error = refuse(body, part, "must be in both branches of the 'if'");
    if (part->field && !error->hint)
        diagnostic_hint(error, "assign '%s' before the 'if', or in an 'else' too", part->field->name->text);
}

void member_init_end_branches(Body *body, const Branches *branches) {
    MemberInit *init = body->member_init;
    if (!init) return;
    Part **parts = init->initialized.items;
    uint32_t branch = ++init->branch_count;
    uint32_t kept = branches->middle;
    for (uint32_t i = branches->start; i < branches->middle; i++) {
        if (!parts[i]->is_initialized) refuse_one_sided(body, parts[i]);
        set_initialized(init, parts[i], true);
        parts[i]->seen_in = branch;
    }
    for (uint32_t i = branches->middle; i < init->initialized.count; i++) {
        if (parts[i]->seen_in == branch) continue;
        refuse_one_sided(body, parts[i]);
        parts[kept++] = parts[i];
    }
    init->initialized.count = kept;
}

// The member that is named as `m` or `this.m`; NULL for anything else.
static const Name *member_name(Body *body, const AstExpr *target) {
    if (target->kind == AST_EXPR_MEMBER)
        return syntax_is_this(body, target->member.object) ? target->member.name.name : NULL;
    if (target->kind != AST_EXPR_NAME || target->path.scope || local_find(body, target->path.name.name)) return NULL;
    return target->path.name.name;
}

static Part *part_initialized_by(Body *body, const AstExpr *syntax) {
    const Name *name =
        body->member_init && syntax->binary.op == AST_OP_NONE ? member_name(body, syntax->binary.left) : NULL;
    const Symbol *symbol = name ? class_member(body->checker, body->function->owner, name) : NULL;
    if (!symbol || !symbol->field || symbol->getters.count > 0 || symbol->setters.count > 0) return NULL;
    Part *part = map_get(&body->member_init->fields, symbol->field);
    if (!part || part->is_initialized) return NULL;
    if (is_borrowed_value(part->field)) return part;
    return body->checker->options->member_init_mode == 1 && !type_is_linear(part->field->type) ? part : NULL;
}

static TypedExpr *own_field(Body *body, const Field *field, Span span) {
    return build_field(body->checker, build_variable(body->checker, body->function->receiver, span), field, span);
}

static Operand borrowed_value(Body *body, Part *part, const AstExpr *syntax, Operand value) {
    if (!part->is_reported && (body->member_init->try_depth > 0 || body->member_init->statement != syntax))
        refuse(body, part, "must be a statement of its own, outside any 'try'");
    return convert(body, value, part->field->type, CONVERT_NO_OBJECT);
}

// As anywhere else, `=` on a handle member assigns to the object behind it. Where that cannot be meant, because the
// value is written as a handle or no `opAssign` takes it, Haft binds the handle.
static bool binds_member(Body *body, const Field *field, Operand value, Span span) {
    const Type *type = field->type;
    if (assignment_rebinds(body, type)) return true;
    if (!conversion_find(body, value, type, CONVERT_IMPLICIT).kind) return false;
    Overloads overloads = {.candidates = methods_named(body, type, "opAssign"), .receiver = type->target};
    overloads.arguments = (Arguments){&value, NULL, 1};
    overloads.is_operator = true;
    bool is_forbidden = body->checker->options->disallow_value_assign_for_ref_type;
    if (!is_forbidden && overload_choose(body, &overloads).function) return false;
    stock_check(body->checker, LIBERTY_MEMBER_BOUND_WITHOUT_AT, span);
    return true;
}

// To AngelScript, `@member = value` initializes a member that acts as a handle, such as a `weakref`, by copying, unless
// that is declared with `@`. To Haft it rebinds, which has the effect that was meant.
static void check_stock_rebinding(Body *body, const AstExpr *syntax, Operand value) {
    const AstExpr *left = syntax->binary.left;
    if (!body->checker->options->stock || left->kind != AST_EXPR_UNARY || left->unary.op != AST_OP_HANDLE_OF) return;
    AstExpr plain = *syntax;
    plain.binary.left = left->unary.operand;
    const Part *part = part_initialized_by(body, &plain);
    if (!part || !type_acts_as_handle(part->field->type) || operand_failed(value) ||
        field_info(part->field)->syntax->type->kind == AST_TYPE_HANDLE)
        return;
    if (value.type->class != part->field->type->class || !methods_named(body, value.type, "opAssign"))
        stock_check(body->checker, LIBERTY_MEMBER_REBOUND_FIRST, left->span);
}

bool member_init_check_assignment(Body *body, const AstExpr *syntax, Operand value, Operand *result) {
    check_stock_rebinding(body, syntax, value);
    Part *part = part_initialized_by(body, syntax);
    if (!part) return false;
    const Field *field = part->field;
    if (field->type->kind == TYPE_HANDLE && !binds_member(body, field, value, syntax->binary.left->span)) return false;
    initialize(body, part, syntax->span);
    if (field_info(field)->syntax->type->kind != AST_TYPE_HANDLE)
        check_stock_copy(body, (Operand){.type = field->type, .span = syntax->binary.left->span});
    if (is_borrowed_value(field))
        value = borrowed_value(body, part, syntax, value);
    else
        value = create_initial(body, field->type, value,
                               initialization_for(field->type, field_info(field)->syntax, INITIALIZE_ADOPTING));
    TypedExpr *target = own_field(body, field, syntax->binary.left->span);
    *result = operand_failed(value)
                  ? value
                  : operand_place(body, build_initialize(body->checker, target, value.expr, syntax->span));
    return true;
}

static bool has_initializer(const Field *field) {
    const AstVariable *syntax = field_info(field)->syntax;
    return syntax && (syntax->initializer || syntax->has_arguments);
}

// A constructor must set its resource and `borrow` fields itself; only a generated one makes a default resource.
static bool is_left_to_body(Body *body, const Field *field) {
    if (has_initializer(field)) return false;
    if (is_borrowed_value(field)) return true;
    return type_is_linear(field->type) &&
           !(body->function->provenance == PROVENANCE_GENERATED && type_has_default(body, field->type));
}

static TypedExpr *initial_value(Body *body, const Field *field) {
    const AstVariable *syntax = field_info(field)->syntax;
    if (is_borrowed_value(field))
        return operand_fail(body, CODE_MEMBER_INIT, field->span,
                            "a 'borrow' field is set by a constructor, and has no initializer")
            .expr;
    return syntax ? check_initializer(body, field->type, syntax, NULL, INITIALIZE_ADOPTING) : NULL;
}

// An initializer is read where it is declared, yet as in AngelScript it sees the constructor's parameters.
static TypedExpr *declared_value(Body *body, const Field *field) {
    const Body saved = *body;
    if (field_info(field)->scope) body->scope = *field_info(field)->scope;
    body->scope.class = saved.scope.class;
    body->contexts = NULL;
    body->block = NULL;
    TypedExpr *value = initial_value(body, field);
    *body = saved;
    return value;
}

// The object starts as zero, so storing that again is not needed.
static bool is_zero(const TypedExpr *value, const Field *field) {
    return !value || (!has_initializer(field) &&
                      (value->kind == TYPED_CONSTANT || (value->kind == TYPED_NEW && !value->call.function)));
}

static void initialize_members(Body *body, bool with_initializer, TypedExprs *steps) {
    const Class *class = body->function->owner;
    for (uint32_t i = 0; i < class->fields.count; i++) {
        const Field *field = class->fields.items[i];
        Part *part = map_get(&body->member_init->fields, field);
        if (!span_is_none(part->initialization) || has_initializer(field) != with_initializer ||
            is_left_to_body(body, field))
            continue;
        // An initializer that assigns another member is no initialization of that.
        set_initialized(body->member_init, part, true);
        TypedExpr *value = declared_value(body, field);
        if (!is_zero(value, field))
            VECTOR_PUSH(body->checker->arena, steps,
                        build_initialize(body->checker, own_field(body, field, field->span), value, field->span));
    }
}

static TypedExpr *call_base(Body *body, const Function *constructor, Arguments arguments, Span span) {
    TypedExpr *receiver = build_variable(body->checker, body->function->receiver, span);
    TypedExprs bound;
    if (!arguments_bind(body, constructor, receiver, arguments, span, &bound)) return operand_error(body, span).expr;
    return build_call(body->checker, constructor, receiver, bound, span);
}

bool member_init_means_super(Body *body, const AstPath *path) {
    if (!body->member_init || !body->block || path->scope || strcmp(path->name.name->text, "super") != 0) return false;
    return body->function->owner->base && !local_find(body, path->name.name);
}

Operand member_init_call_super(Body *body, Arguments arguments, Span span) {
    Checker *checker = body->checker;
    Class *base = body->function->owner->base;
    if (body->member_init->base.is_initialized)
        return operand_fail(body, CODE_MEMBER_INIT, span, "'super(...)' can be called only once");
    initialize(body, &body->member_init->base, span);
    stock_check(checker, LIBERTY_BASE_MEMBER_BEFORE_SUPER, body->member_init->first_inherited_use);
    Overloads overloads = {.candidates = class_constructors(checker, base), .arguments = arguments};
    TypedExprs steps = {0};
    // A host's file may lack the constructors of a base that the host supplies.
    if (!class_doubts(base, DOUBT_CONSTRUCTORS) || overload_choose(body, &overloads).function) {
        const Function *constructor = overload_resolve(body, &overloads, body_spell(body, base->type), span);
        if (!constructor) return operand_error(body, span);
        require_access(body, constructor, span);
        VECTOR_PUSH(checker->arena, &steps, call_base(body, constructor, arguments, span));
    }
    if (checker->options->member_init_mode == 0) initialize_members(body, true, &steps);
    TypedExpr *sequence = build_sequence(checker, steps, span);
    if (sequence->type->kind != TYPE_ERROR) sequence->type = checker->void_type;
    return operand_of(body, sequence);
}

static void initialize_base(Body *body, TypedExprs *steps) {
    Class *base = body->function->owner->base;
    if (!base || base->kind != CLASS_SCRIPT) return;
    Span span = body->function->span;
    const Function *constructor = class_default_constructor(body->checker, base);
    if (constructor && (constructor->parameters.count == 0 || host_doubts(body->checker, DOUBT_ENGINE_VERSION))) {
        VECTOR_PUSH(body->checker->arena, steps, call_base(body, constructor, (Arguments){0}, span));
    } else if (class_may_lack_operations(base) || body->has_broken_statement ||
               class_info(body->function->owner)->completeness == CLASS_LACKS_MEMBER) {
        operand_error(body, span);
    } else {
        Diagnostic *error =
            body_error(body, CODE_NO_OVERLOAD, span, "the base class '%s' has no constructor without parameters",
                       body_spell(body, base->type));
        diagnostic_hint(error, "call 'super(...)' in a constructor");
    }
}

// The prologue runs before the body, so none of the `borrow` fields is set there. For the rest it is no concern.
static void rewind_to_prologue(Body *body) {
    const Class *class = body->function->owner;
    for (uint32_t i = 0; i < class->fields.count; i++) {
        const Field *field = class->fields.items[i];
        Part *part = map_get(&body->member_init->fields, field);
        if (is_borrowed_value(field) && !part->is_initialized && !part->is_reported && !has_initializer(field) &&
            !body->has_broken_statement)
            body_error(body, CODE_RESOURCE_LEAK, body->function->span,
                       "this constructor does not set the 'borrow' field '%s'", field->name->text);
        set_initialized(body->member_init, part, !is_borrowed_value(field));
    }
}

TypedStmt *member_init_prologue(Body *body) {
    Checker *checker = body->checker;
    bool calls_super = body->member_init->base.is_initialized;
    TypedExprs steps = {0};
    rewind_to_prologue(body);
    initialize_members(body, false, &steps);
    if (!calls_super) initialize_base(body, &steps);
    if (!calls_super || checker->options->member_init_mode == 1) initialize_members(body, true, &steps);
    TypedStmt *prologue = build_stmt(checker, TYPED_GROUP, body->function->span);
    for (uint32_t i = 0; i < steps.count; i++) block_append(checker, prologue, build_effect(checker, steps.items[i]));
    return prologue;
}
