// Names, homes and linkage of symbols, and the list of those that remain to be defined.
#include "ir/symbol.h"

#include "haft/text.h"
#include "ir/signature.h"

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
        [SYMBOL_COPY] = "haft_copy",       [SYMBOL_MOVE] = "haft_move",
        [SYMBOL_TRACE] = "haft_trace"};
    const Program *program = generator->program;
    if (kind == SYMBOL_MODULE) return "haft.module";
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

LLVMTypeRef symbol_helper_type(const Unit *unit, SymbolKind kind) {
    return signature_of_helper(unit, kind == SYMBOL_DESTROY || kind == SYMBOL_DROP ? 1 : 2);
}

LLVMTypeRef symbol_descriptor_type(const Unit *unit, const Class *class) {
    const Dispatch *dispatch = &unit->generator->dispatch;
    LLVMTypeRef members[] = {
        [DESCRIPTOR_RUNTIME] = unit->layout->runtime[STRUCT_CLASS],
        [DESCRIPTOR_ORDER] = unit->int32,
        [DESCRIPTOR_BITS] = LLVMArrayType2(unit->byte, dispatch_bit_bytes(dispatch)),
        [DESCRIPTOR_METHODS] = LLVMArrayType2(unit->pointer, class ? dispatch->classes[class->id].table.count : 0),
    };
    return LLVMStructTypeInContext(unit->context, members, COUNT_OF(members), false);
}

static LLVMValueRef declare_helper(Unit *unit, const Symbol *symbol) {
    LLVMValueRef function = unit_add_function(unit, symbol->name, symbol_helper_type(unit, symbol->kind));
    attribute_mark(function, "nounwind");
    return function;
}

static LLVMValueRef declare(Unit *unit, const Symbol *symbol) {
    switch (symbol->kind) {
    case SYMBOL_FUNCTION: return signature_declare_function(unit, symbol->subject, symbol->name);
    case SYMBOL_MODULE: return LLVMAddGlobal(unit->module, unit->layout->runtime[STRUCT_MODULE], symbol->name);
    case SYMBOL_GLOBAL:
        return LLVMAddGlobal(unit->module, layout_in_memory(unit->layout, ((const Variable *)symbol->subject)->type),
                             symbol->name);
    case SYMBOL_TYPE: return LLVMAddGlobal(unit->module, unit->layout->runtime[STRUCT_TYPE], symbol->name);
    case SYMBOL_CLASS: return LLVMAddGlobal(unit->module, symbol_descriptor_type(unit, symbol->subject), symbol->name);
    case SYMBOL_SINGLETON: return LLVMAddGlobal(unit->module, unit->layout->runtime[STRUCT_OBJECT], symbol->name);
    default: return declare_helper(unit, symbol);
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

LLVMValueRef symbol_of_module(Unit *unit) {
    return symbol_get(unit, SYMBOL_MODULE, unit->generator->program);
}
