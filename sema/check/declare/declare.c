#include "check/declare/declare.h"

#include "check/declare/base.h"
#include "check/declare/collect.h"
#include "check/declare/containment.h"
#include "check/declare/enum.h"
#include "check/declare/foreign.h"
#include "check/declare/function.h"
#include "check/declare/instance.h"
#include "check/declare/member.h"
#include "check/declare/name.h"
#include "check/declare/override.h"
#include "check/declare/purity.h"
#include "check/declare/stock_rules.h"
#include "check/host/assume.h"
#include "check/host/merge.h"
#include "check/host/registered.h"
#include "check/leniency.h"
#include "check/managed/type.h"
#include "check/metadata.h"
#include "check/names/resolve.h"

static void declare_global(Checker *checker, const Declaration *declaration) {
    const Scope *scope = &declaration->scope;
    const AstVariable *syntax = &declaration->syntax->variable;
    check_modifiers(checker, scope, declaration->syntax, 0, "a global");
    if (scope->origin == ORIGIN_SCRIPT && checker->options->disallow_global_vars)
        check_error(checker, CODE_INVALID_DECLARATION, syntax->name.span,
                    "the engine option 'disallow_global_vars' forbids a script's global variables");
    const Type *type = syntax_is_auto(syntax->type) ? NULL : resolve_type(checker, scope, syntax->type);
    if (declaration->syntax->is_broken) type = checker->error_type;
    if (type && scope->origin == ORIGIN_SCRIPT)
        type = check_position(checker, type, POSITION_GLOBAL, syntax->type->span);
    if (type) type = loosen_variable(checker, scope, type);
    Variable *global = make_global(checker, scope, syntax->name.name, type, syntax->name.span);
    global_info(global)->syntax = syntax;
    // A dump writes `const T@` and `T@ const` alike, and its reader marks that.
    if (scope->origin == ORIGIN_HOST && metadata_value(checker, &declaration->syntax->metadata, "maybe_const"))
        global_info(global)->scope.doubts |= DOUBT_CONST;
    // A host's variable is read as a result is, so it can be `nonnull`.
    Position position = scope->origin == ORIGIN_HOST ? POSITION_RESULT : POSITION_GLOBAL;
    global->qualifiers = resolve_qualifiers(checker, syntax->type, type ? type : checker->void_type, position);
    Symbol *symbol = claim_name(checker, scope, syntax->name, CLAIM_VARIABLE);
    if (symbol) symbol->global = global;
}

static void open_namespace(Checker *checker, const Declaration *declaration) {
    const Namespace *opened =
        namespace_named_by_using(checker, &declaration->scope, &declaration->syntax->namespace_path);
    if (opened) namespace_open(checker, declaration->scope.space, opened);
}

static void for_each(Checker *checker, Declarations *list, void (*declare)(Checker *, const Declaration *)) {
    for (uint32_t i = 0; i < list->count; i++) declare(checker, &list->items[i]);
    *list = (Declarations){0};
}

static void for_each_class(Checker *checker, const Classes *list, void (*declare)(Checker *, Class *)) {
    for (uint32_t i = 0; i < list->count; i++) declare(checker, list->items[i]);
}

static void declare_struct(Checker *checker, Class *class) {
    if (class->kind == CLASS_STRUCT) declare_members(checker, class);
}

static void complete_struct(Checker *checker, Class *class) {
    if (class->kind == CLASS_STRUCT) complete_class(checker, class);
}

static void declare_class(Checker *checker, Class *class) {
    if (class->kind == CLASS_STRUCT) return;
    declare_members(checker, class);
    link_overrides(checker, class);
    if (class->kind == CLASS_HOST) assume_members(checker, class);
}

// Structs come first, since where one may stand depends on its fields.
static void declare_types(Checker *checker) {
    Declarer *declarer = checker->declarer;
    for_each(checker, &declarer->usings, open_namespace);
    for_each(checker, &declarer->typedefs, declare_typedef);
    resolve_underlying_types(checker);
    resolve_inheritance(checker);
    for_each_class(checker, &declarer->ordered, declare_struct);
    for_each_class(checker, &declarer->ordered, complete_struct);
}

static void declare_layer(Checker *checker, SourceOrigin origin) {
    const AstModule *module = checker->module;
    Declarer *declarer = checker->declarer;
    declarer->stage = STAGE_TYPES;
    for (uint32_t i = 0; i < module->files.count; i++)
        if (module->files.items[i].source->origin == origin) collect_file(checker, &module->files.items[i]);
    declare_types(checker);

    declarer->stage = STAGE_MEMBERS;
    for_each_class(checker, &declarer->funcdefs, declare_funcdef_signature);
    for_each_class(checker, &declarer->ordered, declare_class);
    for_each_class(checker, &declarer->ordered, complete_class);
    for_each(checker, &declarer->functions, declare_free_function);
    for_each(checker, &declarer->globals, declare_global);
    for_each_class(checker, &declarer->managed, managed_declare_type);

    declarer->stage = STAGE_COMPLETE;
    resolve_purities(checker);
    template_check_uses(checker);
    for (uint32_t i = 0; i < declarer->ordered.count; i++)
        class_info(declarer->ordered.items[i])->parts = (Declarations){0};
    declarer->classes = declarer->ordered = declarer->funcdefs = declarer->managed = (Classes){0};
}

void declare_module(Checker *checker) {
    checker->declarer = ARENA_NEW(checker->arena, Declarer);
    checker->global_space = namespace_create_global(checker);
    host_prepare(checker);
    declare_layer(checker, ORIGIN_PRELUDE);
    declare_layer(checker, ORIGIN_HOST);
    hide_unregistered(checker);
    declare_layer(checker, ORIGIN_SCRIPT);
    check_stock_declarations(checker);
    find_main(checker);
}

void declare_constants(Checker *checker) {
    compute_enumerators(checker);
}
