#include "check/declare/containment.h"

#include "check/declare/generated.h"
#include "haft/check.h"

static bool is_declared_by_value(const Type *type) {
    if (type->kind != TYPE_OBJECT && type->kind != TYPE_VALUE) return false;
    const ClassInfo *info = class_info(type->class);
    return info->parts.count && type->class->kind != CLASS_HOST && type->class->kind != CLASS_INTERFACE;
}

static bool is_address(const Field *field) {
    return (field->qualifiers & QUALIFIER_BORROW) && field->type->kind == TYPE_VALUE;
}

// A class contains what its bases contain, and a base is no cycle until a field leads back.
static const Class *find_unfinished(const Class *class) {
    for (; class; class = class->base)
        if (class_info(class)->layout == PROGRESS_STARTED) return class;
    return NULL;
}

static void complete_field(Checker *checker, Field *field) {
    if (!is_declared_by_value(field->type) || is_address(field)) return;
    Class *contained = field->type->class;
    if (class_info(contained)->layout == PROGRESS_DONE) return;
    const Class *unfinished = find_unfinished(contained);
    if (unfinished) {
        Diagnostic *error =
            check_error(checker, CODE_INVALID_TYPE, field->span, "'%s' would contain itself through '%s'",
                        unfinished->name->text, field->name->text);
        if (!type_is_linear(field->type))
            diagnostic_hint(error, contained->kind == CLASS_STRUCT ? "use a handle: '&%s'" : "use a handle: '%s@'",
                            spell_type(checker, field->type));
        field->type = checker->error_type;
    } else if (definition_enter(checker, field->span)) {
        complete_class(checker, contained);
        definition_leave(checker);
    } else {
        field->type = checker->error_type;
    }
}

// Sizes multiply as inline classes nest, so they need a limit of their own.
static void count_scalars(Checker *checker, Class *class, Field *field) {
    ClassInfo *info = class_info(class);
    bool is_nested = field->type->kind == TYPE_VALUE && !is_address(field);
    uint32_t count = is_nested ? class_info(field->type->class)->scalar_count + 1 : 1;
    if (info->scalar_count + count <= LIMIT_INLINE_FIELDS) {
        info->scalar_count += count;
    } else if (field->type->kind != TYPE_ERROR) {
        check_error(checker, CODE_LIMIT, field->span,
                    "'%s' would hold more than %d fields, counting those of its structs", class->name->text,
                    LIMIT_INLINE_FIELDS);
        field->type = checker->error_type;
        info->scalar_count = 0;
    }
}

void complete_class(Checker *checker, Class *class) {
    ClassInfo *info = class_info(class);
    if (info->layout || !is_declared_by_value(class->type)) return;
    if (class->base) complete_class(checker, class->base);
    if (info->layout) return;
    info->layout = PROGRESS_STARTED;
    for (uint32_t i = 0; i < class->fields.count; i++) {
        Field *field = class->fields.items[i];
        complete_field(checker, field);
        count_scalars(checker, class, field);
        class->needs_drop |= type_needs_drop(field->type);
        class->mentions_region |= type_mentions_region(field->type);
        class->is_borrowed |= type_is_linear(field->type) && field->type->class->is_borrowed;
    }
    bool has_constructors = class->kind == CLASS_SCRIPT || (type_is_linear(class->type) && !class->is_wrapper);
    if (has_constructors && class->origin == ORIGIN_SCRIPT) declare_generated_members(checker, class);
    info->layout = PROGRESS_DONE;
}
