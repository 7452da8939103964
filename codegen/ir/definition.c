#include "ir/definition.h"

#include "ir/descriptor.h"
#include "ir/function.h"
#include "ir/helper_body.h"
#include "ir/storage.h"

// Whatever a module may write is in its block, so its symbols are constant.
static void define_global(Unit *unit, const Variable *variable, LLVMValueRef global) {
    LLVMSetInitializer(global, storage_initial_value(unit, variable));
    LLVMSetGlobalConstant(global, unit->generator->options->is_instanced);
    debug_describe_global(unit->debug, variable, global);
}

static void define_constant(LLVMValueRef global, LLVMValueRef value) {
    LLVMSetInitializer(global, value);
    LLVMSetGlobalConstant(global, true);
}

static void define(Unit *unit, const Symbol *symbol) {
    LLVMValueRef address = symbol->addresses[unit->index];
    switch (symbol->kind) {
    case SYMBOL_FUNCTION: function_define(unit, symbol->subject, address); break;
    case SYMBOL_MODULE: break; // entry.c gives it its value last
    case SYMBOL_GLOBAL: define_global(unit, symbol->subject, address); break;
    case SYMBOL_TYPE: define_constant(address, descriptor_type_value(unit, symbol->subject)); break;
    case SYMBOL_CLASS: define_constant(address, descriptor_class_value(unit, symbol->subject)); break;
    case SYMBOL_SINGLETON: LLVMSetInitializer(address, descriptor_static_header(unit, symbol->subject)); break;
    default: helper_body_define(unit, symbol->kind, symbol->subject, address);
    }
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
