#include "check/declare/base.h"

#include "check/host/assume.h"
#include "check/leniency.h"
#include "check/names/resolve.h"
#include "haft/check.h"

static void resolve_class(Checker *checker, Class *class);

PRINTF_LIKE(5)
static Diagnostic *refuse_base(Checker *checker, Class *class, DiagnosticCode code, Span span, const char *format,
                               ...) {
    class_note_loss(class, CLASS_LACKS_BASE);
    va_list arguments;
    va_start(arguments, format);
    Diagnostic *error = diagnose_list(checker->diagnostics, SEVERITY_ERROR, code, span, format, arguments);
    va_end(arguments);
    return error;
}

static void add_interface(Checker *checker, Class *class, Class *interface) {
    Map *implemented = &class->interface_set;
    if (map_get(implemented, interface)) return;
    map_put(checker->arena, implemented, interface, interface);
    VECTOR_PUSH(checker->arena, &class->interfaces, interface);
}

static void add_lineage(Checker *checker, Class *class, Class *interface) {
    for (; interface; interface = interface->base) add_interface(checker, class, interface);
}

static void take_from(Checker *checker, Class *class, Class *parent) {
    ClassInfo *info = class_info(class);
    if (parent != class->base) add_lineage(checker, class, parent);
    for (uint32_t i = 0; i < parent->interfaces.count; i++) add_interface(checker, class, parent->interfaces.items[i]);
    VECTOR_PUSH(checker->arena, &parent->derived, class);
    if (info->depth <= class_info(parent)->depth) info->depth = class_info(parent)->depth + 1;
    class_note_loss(class, class_info(parent)->completeness);
    class->is_inplace |= parent->is_inplace;
}

static void name_interface(Checker *checker, Class *class, Class *interface) {
    if (interface->derived.count && VECTOR_LAST(&interface->derived) == class) return;
    if (class->kind != CLASS_SCRIPT || interface->origin != ORIGIN_SCRIPT)
        VECTOR_PUSH(checker->arena, &class_info(class)->member_sources, interface);
    take_from(checker, class, interface);
}

static bool may_be_interface(const Class *class) {
    return class->kind == CLASS_HOST && class_doubts(class, DOUBT_INTERFACE) && class->type->kind == TYPE_OBJECT;
}

// A host's class may really be an interface, so it gives way to any other base.
static void set_base(Checker *checker, Class *class, Class *base, Span span) {
    if (class->base && may_be_interface(base)) {
        if (class->base != base) name_interface(checker, class, base);
    } else if (class->base && !may_be_interface(class->base)) {
        refuse_base(checker, class, CODE_INHERITANCE, span, "'%s' already has the base class '%s'", class->name->text,
                    spell_type(checker, class->base->type));
    } else {
        Class *displaced = class->base;
        class->base = base;
        take_from(checker, class, base);
        if (!displaced) return;
        VECTOR_PUSH(checker->arena, &class_info(class)->member_sources, displaced);
        add_lineage(checker, class, displaced);
    }
}

static bool may_inherit(Checker *checker, Class *class, const Class *parent, Span span) {
    const char *name = spell_type(checker, parent->type);
    bool is_class = parent->kind != CLASS_INTERFACE;
    if (type_is_linear(class->type) || type_is_linear(parent->type)) {
        refuse_base(checker, class, CODE_RESOURCE_ALIAS, span, "a resource has no base and no derived class");
    } else if (class->kind == CLASS_STRUCT) {
        refuse_base(checker, class, CODE_INHERITANCE, span, "a struct cannot inherit");
    } else if (is_class && class->kind == CLASS_INTERFACE && !may_be_interface(parent)) {
        refuse_base(checker, class, CODE_INHERITANCE, span, "an interface cannot inherit from the class '%s'", name);
    } else if (is_class && parent->kind == CLASS_SCRIPT && parent->derivation == DERIVATION_FINAL) {
        Diagnostic *error = refuse_base(checker, class, CODE_INHERITANCE, span, "'%s' is final", name);
        note_declaration(checker, error, parent->span, name);
    } else if (is_class && parent->kind != CLASS_SCRIPT && !may_be_interface(parent) && class->kind != CLASS_HOST) {
        refuse_base(checker, class, CODE_INHERITANCE, span, "'%s' is not a script's class or an interface", name);
    } else {
        return true;
    }
    return false;
}

static bool is_ready(Checker *checker, Class *class, Class *parent, Span span) {
    if (class_info(parent)->inheritance == PROGRESS_STARTED) {
        if (class->kind != CLASS_HOST)
            refuse_base(checker, class, CODE_INHERITANCE, span, "'%s' would inherit from itself", class->name->text);
        return false;
    }
    if (!definition_enter(checker, span)) return false;
    resolve_class(checker, parent);
    definition_leave(checker);
    if (class_info(parent)->depth < LIMIT_INHERITANCE_DEPTH) return true;
    refuse_base(checker, class, CODE_LIMIT, span, "inheritance is more than %d levels deep", LIMIT_INHERITANCE_DEPTH);
    return false;
}

static void inherit_type(Checker *checker, Class *class, const Type *type, Span span, bool is_from_mixin) {
    Class *parent = type->class;
    if (type->kind == TYPE_ERROR) {
        class_note_loss(class, CLASS_LACKS_BASE);
    } else if (class->kind == CLASS_LIBRARY ||
               (class->kind == CLASS_HOST && (!parent || parent->type->kind != class->type->kind))) {
        return; // a host's file cannot give the library a base, nor mix the kinds of types
    } else if (!parent) {
        refuse_base(checker, class, CODE_INHERITANCE, span, "'%s' is not a class or an interface",
                    spell_type(checker, type));
    } else if (is_from_mixin && parent->kind != CLASS_INTERFACE && !may_be_interface(parent)) {
        refuse_base(checker, class, CODE_INHERITANCE, span, "a mixin can only list interfaces");
    } else if (may_inherit(checker, class, parent, span) && is_ready(checker, class, parent, span)) {
        if (parent->kind == CLASS_INTERFACE || class->kind == CLASS_INTERFACE || is_from_mixin) {
            name_interface(checker, class, parent);
        } else if (class->base != parent || class->kind != CLASS_HOST) {
            set_base(checker, class, parent, span);
        }
    }
}

// A host may give scripts a base class that its file lacks. A name that resembles a known one is a mistake.
static void report_unknown_base(Checker *checker, Class *class, const Scope *scope, const AstPath *path) {
    class_note_loss(class, CLASS_LACKS_BASE);
    DiagnosticMark mark = diagnostics_mark(checker->diagnostics);
    if (report_unknown_path(checker, scope, path, "type", NULL) || !host_doubts(checker, DOUBT_SCRIPT_BASES)) return;
    diagnostics_discard(checker->diagnostics, mark);
    assume_base(checker, path);
}

static void inherit_paths(Checker *checker, Class *class, const Declaration *part, bool is_from_mixin);

static void include_mixin(Checker *checker, Class *class, Mixin *mixin, Span span, bool is_from_mixin) {
    if (is_from_mixin) {
        refuse_base(checker, class, CODE_INHERITANCE, span, "a mixin can only list interfaces");
    } else if (class->kind == CLASS_INTERFACE || class->kind == CLASS_STRUCT) {
        refuse_base(checker, class, CODE_INHERITANCE, span, "only a class can include a mixin");
    } else {
        VECTOR_PUSH(checker->arena, &class_info(class)->mixins, mixin);
        Declaration declaration = mixin->declaration;
        if (declaration.syntax->is_broken) class_note_loss(class, CLASS_LACKS_BASE);
        declaration.scope.is_shared = class_info(class)->scope.is_shared;
        inherit_paths(checker, class, &declaration, true);
    }
}

static void inherit_paths(Checker *checker, Class *class, const Declaration *part, bool is_from_mixin) {
    Scope scope = part->scope;
    scope.class = NULL;
    const AstPaths *paths = &part->syntax->record.bases;
    for (uint32_t i = 0; i < paths->count; i++) {
        const AstPath *path = &paths->items[i];
        const Symbol *symbol = lookup_type(checker, &scope, path);
        if (symbol && symbol->mixin) {
            include_mixin(checker, class, symbol->mixin, ast_path_span(path), is_from_mixin);
        } else if (symbol || scope_doubts(&scope, DOUBT_TYPE_NAMES)) {
            const Type *type =
                symbol ? resolve_type_symbol(checker, &scope, symbol, path) : assume_type(checker, &scope, path);
            inherit_type(checker, class, type, ast_path_span(path), is_from_mixin);
        } else {
            report_unknown_base(checker, class, &scope, path);
        }
    }
}

void inherit_from_list(Checker *checker, Class *class, const Declaration *part) {
    class_info(class)->inheritance = PROGRESS_STARTED;
    inherit_paths(checker, class, part, false);
    class_info(class)->inheritance = PROGRESS_DONE;
}

static void resolve_class(Checker *checker, Class *class) {
    ClassInfo *info = class_info(class);
    if (info->inheritance || !info->parts.count) return;
    for (uint32_t i = 0; i < info->parts.count; i++)
        if (info->parts.items[i].syntax->kind != AST_DECL_WRAPPER)
            inherit_from_list(checker, class, &info->parts.items[i]);
    info->inheritance = PROGRESS_DONE;
    VECTOR_PUSH(checker->arena, &checker->declarer->ordered, class);
}

void resolve_inheritance(Checker *checker) {
    const Classes *classes = &checker->declarer->classes;
    for (uint32_t i = 0; i < classes->count; i++) class_info(classes->items[i])->inheritance = PROGRESS_NONE;
    for (uint32_t i = 0; i < classes->count; i++) resolve_class(checker, classes->items[i]);
}
