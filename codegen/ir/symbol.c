// Names, homes and linkage of symbols, and the list of those that remain to be defined.
#include "ir/symbol.h"

#include "abi/layout.h"
#include "debug/debug.h"
#include "haft/text.h"
#include "ir/class_helpers.h"
#include "ir/descriptor.h"
#include "ir/function.h"

typedef struct Symbol {
    SymbolKind kind;
    const void *subject;
    const char *name;
    Unit *home;
    LLVMValueRef *addresses; // by unit
} Symbol;

static const char *function_name(const Generator *generator, const Function *function) {
    Text name = {.arena = generator->arena};
    text_format(&name, "%s(", function_qualified_name(generator->program, function));
    for (uint32_t i = 0; i < function->parameters.count; i++)
        text_format(&name, "%s%s", i ? ", " : "",
                    type_name(generator->program->types, function->parameters.items[i].type));
    text_append_char(&name, ')');
    return text_string(&name);
}

static const char *name_of_subject(const Program *program, SymbolKind kind, const void *subject) {
    if (kind == SYMBOL_GLOBAL) return variable_qualified_name(program, subject);
    return kind == SYMBOL_TYPE ? type_name(program->types, subject) : class_qualified_name(program, subject);
}

// Stack traces leave out the functions whose names start with "haft_".
static const char *plain_name(const Generator *generator, SymbolKind kind, const void *subject) {
    static const char *const prefixes[SYMBOL_KIND_COUNT] = {
        [SYMBOL_GLOBAL] = "global",        [SYMBOL_TYPE] = "type",
        [SYMBOL_CLASS] = "class",          [SYMBOL_SINGLETON] = "singleton",
        [SYMBOL_DESTROY] = "haft_destroy", [SYMBOL_DROP] = "haft_drop",
        [SYMBOL_COPY] = "haft_copy",       [SYMBOL_TRACE] = "haft_trace"};
    const Program *program = generator->program;
    if (kind == SYMBOL_FUNCTION) return function_name(generator, ((const FlowFunction *)subject)->function);
    return arena_format(generator->arena, "%s.%s", prefixes[kind], name_of_subject(program, kind, subject));
}

// In an ELF symbol '@' would start a version, so a handle is written with '*'.
static const char *unique_name(Generator *generator, const char *wanted) {
    Text name = {.arena = generator->arena};
    for (const char *next = wanted; *next; next++) text_append_char(&name, (char)(*next == '@' ? '*' : *next));
    const Name *key = name_of(generator->program->session->names, text_string(&name));
    uint32_t *uses = map_get(&generator->name_uses, key);
    if (!uses) map_put(generator->arena, &generator->name_uses, key, uses = ARENA_NEW(generator->arena, uint32_t));
    if (++*uses > 1) text_format(&name, ".%u", *uses);
    return text_string(&name);
}

static LLVMValueRef declare(Unit *unit, const Symbol *symbol) {
    switch (symbol->kind) {
    case SYMBOL_FUNCTION: return function_declare(unit, symbol->subject, symbol->name);
    case SYMBOL_GLOBAL:
        return LLVMAddGlobal(unit->module, layout_in_memory(unit, ((const Variable *)symbol->subject)->type),
                             symbol->name);
    case SYMBOL_TYPE: return LLVMAddGlobal(unit->module, descriptor_type_layout(unit), symbol->name);
    case SYMBOL_CLASS: return LLVMAddGlobal(unit->module, descriptor_class_layout(unit, symbol->subject), symbol->name);
    case SYMBOL_SINGLETON: return LLVMAddGlobal(unit->module, unit->object_header, symbol->name);
    default: return class_helper_declare(unit, symbol->kind, symbol->name);
    }
}

static void define_global(Unit *unit, const Variable *variable, LLVMValueRef global) {
    LLVMTypeRef type = layout_in_memory(unit, variable->type);
    LLVMValueRef value = LLVMConstNull(type);
    if (variable->constant && variable->type->kind == TYPE_BOOL)
        value = LLVMConstInt(type, variable->constant->integer != 0, false);
    else if (variable->constant)
        value = layout_constant(unit, variable->type, *variable->constant);
    LLVMSetInitializer(global, value);
    debug_describe_global(unit, variable, global);
}

static void define_constant(LLVMValueRef global, LLVMValueRef value) {
    LLVMSetInitializer(global, value);
    LLVMSetGlobalConstant(global, true);
}

static void define(Unit *unit, const Symbol *symbol) {
    LLVMValueRef address = symbol->addresses[unit->index];
    switch (symbol->kind) {
    case SYMBOL_FUNCTION: function_define(unit, symbol->subject, address); break;
    case SYMBOL_GLOBAL: define_global(unit, symbol->subject, address); break;
    case SYMBOL_TYPE: define_constant(address, descriptor_type_value(unit, symbol->subject)); break;
    case SYMBOL_CLASS: define_constant(address, descriptor_class_value(unit, symbol->subject)); break;
    case SYMBOL_SINGLETON: LLVMSetInitializer(address, descriptor_static_header(unit, symbol->subject)); break;
    default: class_helper_define(unit, symbol->kind, symbol->subject, address);
    }
}

// A function lives where the partition says, and anything else with the first to refer to it.
static Unit *home_of(Unit *unit, SymbolKind kind, const void *subject) {
    Generator *generator = unit->generator;
    if (kind != SYMBOL_FUNCTION || subject == generator->flow->finalizer || generator->partition.count == 1)
        return unit;
    return &generator->units[generator->partition.part_of[((const FlowFunction *)subject)->function->id]];
}

static Symbol *find_or_add(Unit *unit, SymbolKind kind, const void *subject) {
    Generator *generator = unit->generator;
    uint64_t key = ((uint64_t)subject * SYMBOL_KIND_COUNT) + kind;
    Symbol *symbol = map_get(&generator->symbols, key);
    if (symbol) return symbol;
    symbol = ARENA_NEW(generator->arena, Symbol);
    *symbol =
        (Symbol){kind, subject, unique_name(generator, plain_name(generator, kind, subject)),
                 home_of(unit, kind, subject), ARENA_ARRAY(generator->arena, LLVMValueRef, generator->partition.count)};
    map_put(generator->arena, &generator->symbols, key, symbol);
    VECTOR_PUSH(generator->arena, &generator->symbols_in_order, symbol);
    LLVMValueRef address = symbol->addresses[symbol->home->index] = declare(symbol->home, symbol);
    LLVMSetLinkage(address, LLVMInternalLinkage);
    return symbol;
}

static void share_within_program(LLVMValueRef address) {
    LLVMSetLinkage(address, LLVMExternalLinkage);
    LLVMSetVisibility(address, LLVMHiddenVisibility);
}

LLVMValueRef symbol_get(Unit *unit, SymbolKind kind, const void *subject) {
    Symbol *symbol = find_or_add(unit, kind, subject);
    if (symbol->addresses[unit->index]) return symbol->addresses[unit->index];
    LLVMValueRef address = symbol->addresses[unit->index] = declare(unit, symbol);
    share_within_program(address);
    share_within_program(symbol->addresses[symbol->home->index]);
    return address;
}

LLVMValueRef symbol_of_function(Unit *unit, const Function *function) {
    const FlowFunction *graph = function ? unit->generator->flow->functions[function->id] : NULL;
    return graph ? symbol_get(unit, SYMBOL_FUNCTION, graph) : unit_null(unit);
}

// The runtime's fast paths specialize on a descriptor only where its contents can be seen.
static void show_descriptor_to_users(Generator *generator, const Symbol *symbol) {
    for (uint32_t i = 0; i < generator->partition.count; i++) {
        if (!symbol->addresses[i] || i == symbol->home->index) continue;
        define(&generator->units[i], symbol);
        LLVMSetLinkage(symbol->addresses[i], LLVMAvailableExternallyLinkage);
    }
}

void symbols_define(Generator *generator) {
    for (uint32_t i = 0; i < generator->symbols_in_order.count; i++)
        define(generator->symbols_in_order.items[i]->home, generator->symbols_in_order.items[i]);
    if (generator->options->level == 0) return;
    for (uint32_t i = 0; i < generator->symbols_in_order.count; i++) {
        const Symbol *symbol = generator->symbols_in_order.items[i];
        if (symbol->kind == SYMBOL_CLASS || symbol->kind == SYMBOL_TYPE) show_descriptor_to_users(generator, symbol);
    }
}
