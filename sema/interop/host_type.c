// What a host's file must say of a type before scripts that use it can be built.
#include <string.h>

#include "interop/binder.h"

static const char *name_of_class(const Binder *binder, const Class *class) {
    return class_qualified_name(binder->program, class);
}

// `symbol` is a member of the class's Representation, whose address stands for the function.
static const CFunction *import_helper(Binder *binder, const Class *class, const char *const *symbol, const char *verb,
                                      Span use) {
    Arena *arena = binder->arena;
    const char *name = name_of_class(binder, class);
    CFunction function = {
        .name = *symbol ? *symbol : c_identifier(arena, arena_format(arena, "host %s %s", name, verb)),
        .origin = arena_format(arena, "%s: %s", name, verb),
        .receiver = class->type,
        .result = {.type = type_primitive(binder->program->types, TYPE_VOID)},
    };
    if (type_is_inline(class->type) && symbol != &class->representation.drop) {
        bool is_copy = symbol == &class->representation.copy;
        Parameter *source = ARENA_NEW(arena, Parameter);
        *source = (Parameter){.name = name_of(binder->program->session->names, "source"),
                              .type = type_with_const(binder->program->types, class->type, is_copy),
                              .passing = is_copy ? PASS_IN : PASS_INOUT};
        function.parameters = source;
        function.parameter_count = 1;
    }
    binder_import(binder, (const void *)symbol, function, *symbol != NULL, use);
    return binding_of(binder->bindings, (const void *)symbol);
}

static const Function *find_default_constructor(const Program *program, const Class *class) {
    for (uint32_t i = 0; i < program->functions.count; i++) {
        const Function *function = program->functions.items[i];
        if (function->owner == class && function->kind == FUNCTION_CONSTRUCTOR && function->parameters.count == 0 &&
            function->provenance != PROVENANCE_ASSUMED)
            return function;
    }
    return NULL;
}

// Zero is no value of such a class, so where Haft would use zero it calls the default constructor.
static void bind_immovable_class(Binder *binder, const Class *class, Span use) {
    const Representation *representation = &class->representation;
    const Function *constructor = find_default_constructor(binder->program, class);
    const char *name = name_of_class(binder, class);
    if (!representation->copy) {
        diagnostic_hint(binder_error(binder, use, class->span,
                                     "the host's type '%s' is immovable but has no 'copy' or 'drop'", name),
                        "name both C functions: '[copy=NAME, drop=NAME]'");
        return;
    }
    if (!constructor) {
        diagnostic_hint(binder_error(binder, use, class->span,
                                     "the host's type '%s' is immovable but has no default constructor", name),
                        "declare '%s();' in the class", class->name->text);
        return;
    }
    ValueFunctions *functions = ARENA_NEW(binder->arena, ValueFunctions);
    functions->copy = functions->move = import_helper(binder, class, &representation->copy, "copy", use);
    if (representation->move) functions->move = import_helper(binder, class, &representation->move, "move", use);
    functions->drop = import_helper(binder, class, &representation->drop, "drop", use);
    bind_function(binder, constructor, use);
    functions->construct = binding_of(binder->bindings, constructor);
    map_put(binder->arena, &binder->bindings->immovables, class, functions);
}

// What a host's value holds, or derives from, moves with it and is aligned with it.
static void check_part(Binder *binder, const Class *class, const Type *part, Span use) {
    const char *word = NULL;
    if (type_is_overaligned(part) && !type_is_overaligned(class->type)) word = "align=16";
    if (!type_is_movable(part) && type_is_movable(class->type)) word = "immovable";
    if (!word) return;
    diagnostic_hint(binder_error(binder, use, class->span,
                                 "the host's type '%s' holds a '%s', but is not declared '%s' as that is",
                                 name_of_class(binder, class), name_of_class(binder, part->class), word),
                    "put '[%s]' before 'class %s'", word, class->name->text);
}

static void bind_value_class(Binder *binder, const Class *class, Span use) {
    const Representation *representation = &class->representation;
    const char *name = name_of_class(binder, class);
    if (!representation->size) {
        diagnostic_hint(binder_error(binder, use, class->span, "the size of the host's type '%s' is not known", name),
                        "declare it in a host file as '[value, size=BYTES] class %s {}'", class->name->text);
    } else if (representation->alignment && representation->size % representation->alignment) {
        diagnostic_hint(binder_error(binder, use, class->span,
                                     "the size of the host's type '%s' is not a multiple of its alignment", name),
                        "give what 'sizeof' and 'alignof' give");
    } else if (!representation->copy != !representation->drop) {
        diagnostic_hint(binder_error(binder, use, class->span, "the host's type '%s' has '%s' but no '%s'", name,
                                     representation->copy ? "copy" : "drop", representation->copy ? "drop" : "copy"),
                        "name both C functions: '[copy=NAME, drop=NAME]'");
    } else if (representation->is_immovable) {
        bind_immovable_class(binder, class, use);
    } else if (representation->copy) {
        import_helper(binder, class, &representation->copy, "copy", use);
        import_helper(binder, class, &representation->drop, "drop", use);
    }
    if (class->base) check_part(binder, class, class->base->type, use);
    for (uint32_t i = 0; i < class->fields.count; i++) check_part(binder, class, class->fields.items[i]->type, use);
}

static void bind_reference_class(Binder *binder, const Class *class, Span use) {
    const char *name = name_of_class(binder, class);
    const Class *root = class_root(class);
    if (class->interfaces.count) {
        diagnostic_hint(binder_error(binder, use, class->span, "the host's type '%s' cannot implement '%s'", name,
                                     name_of_class(binder, class->interfaces.items[0])),
                        "only scripts implement an interface; declare a base class in its place");
    } else if (root != class) {
        bind_type(binder, root->type, use);
        if (class->representation.storage != STORAGE_UNSTATED && root->representation.storage != STORAGE_UNSTATED &&
            class->representation.storage != root->representation.storage)
            diagnostic_hint(binder_error(binder, use, class->span, "'%s' is not counted as its base '%s' is", name,
                                         name_of_class(binder, root)),
                            "make both '[counted]' or both '[uncounted]'");
    } else if (class->representation.storage == STORAGE_UNSTATED) {
        diagnostic_hint(
            binder_error(binder, use, class->span, "the host's file does not say what kind of type '%s' is", name),
            "put '[counted]', '[uncounted]' or '[value, size=BYTES]' before 'class %s', there or in a "
            "second host file",
            class->name->text);
    } else if (class->representation.storage == STORAGE_HOST_COUNTED) {
        import_helper(binder, class, &class->representation.copy, "retain", use);
        import_helper(binder, class, &class->representation.drop, "release", use);
    }
}

void bind_type(Binder *binder, const Type *type, Span use) {
    while (type->kind == TYPE_SLICE) type = type->target;
    const Class *class = type->class;
    if (!class || !binder_visit(binder, &binder->seen, class)) return;
    if (class->kind == CLASS_HOST)
        (type_is_inline(class->type) ? bind_value_class : bind_reference_class)(binder, class, use);
    for (uint32_t i = 0; class->kind == CLASS_LIBRARY && i < class->template_arguments.count; i++)
        bind_element(binder, class->template_arguments.items[i], class, use);
}

static void need_hooks(Binder *binder, const Class *class) {
    const Hooks *hooks = &class->hooks;
    const Function *all[] = {hooks->equals, hooks->compare, hooks->create, hooks->clone, hooks->assign};
    size_t count = type_is_inline(class->type) ? COUNT_OF(all) : 2; // handles are only ever compared
    for (size_t i = 0; i < count; i++)
        if (all[i] && binder_visit(binder, &binder->seen, all[i])) VECTOR_PUSH(binder->arena, &binder->pending, all[i]);
}

// These look into the header of what they refer to.
static bool needs_script_objects(const Class *container) {
    return container && (container->representation.is_weak || strcmp(container->name->text, "ref") == 0);
}

void bind_element(Binder *binder, const Type *type, const Class *container, Span use) {
    bind_type(binder, type, use);
    if (!type->class || type->class->kind != CLASS_HOST) return;
    need_hooks(binder, type->class);
    if (type_is_inline(type)) return;
    const char *name = name_of_class(binder, type->class);
    if (needs_script_objects(container))
        diagnostic_hint(binder_error(binder, use, type->class->span, "a '%s' cannot refer to the host's type '%s'",
                                     container->name->text, name),
                        "use a handle: '%s@'", name);
    else if (type->kind == TYPE_OBJECT)
        diagnostic_hint(binder_error(binder, use, type->class->span,
                                     "the library cannot make or copy objects of the host's type '%s'", name),
                        "give it a handle: '%s@' as a type, '@' before a value", name);
}

// A default constructor, a copy or the like, which the checker writes for every class whether or not anything calls it.
// What such a function needs of the host is an error only where a script calls it.
static bool is_optional(const Binder *binder, const Function *function) {
    return function->provenance == PROVENANCE_GENERATED && function != binder->program->initializer &&
           !(function->owner && function->owner->call);
}

static const Function *find_omission(Binder *binder, const Function *function) {
    if (function->provenance == PROVENANCE_ASSUMED) return function_is_omitted(function) ? function : NULL;
    const FlowFunction *graph = binder->flow->functions[function->id];
    if (!graph || !is_optional(binder, function)) return NULL;
    const Function *found = map_get(&binder->omissions, function);
    if (found) return found == function ? NULL : found;
    map_put(binder->arena, &binder->omissions, function, function);
    for (uint32_t i = 0; !found && i < graph->blocks.count; i++)
        for (const FlowInstr *instr = graph->blocks.items[i]->first; !found && instr; instr = instr->next)
            if (instr->op == FLOW_CALL) found = find_omission(binder, instr->callee);
    if (found) map_put(binder->arena, &binder->omissions, function, found);
    return found;
}

void check_omitted_members(Binder *binder, const Function *caller, const Function *callee, Span use) {
    const Function *omitted = is_optional(binder, caller) ? NULL : find_omission(binder, callee);
    if (!omitted || !binder_visit(binder, &binder->seen, omitted)) return;
    const Class *class = omitted->owner;
    if (class_root(class)->representation.storage == STORAGE_UNSTATED) return; // reported already
    const char *what = omitted->parameters.count ? "copy constructor" : "default constructor";
    if (omitted->is_variadic) what = "constructor with these parameters";
    if (omitted->kind != FUNCTION_CONSTRUCTOR) what = "'opAssign'";
    Diagnostic *error =
        binder_error(binder, use, class->span, "the host's file gives '%s' no %s", name_of_class(binder, class), what);
    diagnostic_hint(error, "declare it in the class%s", type_is_inline(class->type) ? "" : ", or use a handle");
}

void bind_script_class(Binder *binder, const Class *class) {
    if (class->base && class->base->kind == CLASS_HOST)
        diagnostic_hint(binder_error(binder, class->span, class->base->span,
                                     "a script's class cannot be built on the host's class '%s'",
                                     name_of_class(binder, class->base)),
                        "declare 'interface %s' in the host's file, or define the base class in a script",
                        class->base->name->text);
    for (uint32_t i = 0; i < class->interfaces.count; i++)
        if (class->interfaces.items[i]->kind == CLASS_HOST)
            diagnostic_hint(binder_error(binder, class->span, class->interfaces.items[i]->span,
                                         "'%s' is declared as a class, but used as an interface",
                                         name_of_class(binder, class->interfaces.items[i])),
                            "declare 'interface %s' in the host's file", class->interfaces.items[i]->name->text);
    for (uint32_t i = 0; i < class->fields.count; i++) {
        const Field *field = class->fields.items[i];
        bind_type(binder, field->type, span_is_none(field->span) ? class->span : field->span);
    }
}
