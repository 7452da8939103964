// What the generated program defines: functions, globals, descriptors and the helpers of classes.
//
// Symbols are made on demand. Asking for one declares it and puts it on a list; definition.h later gives it its body,
// which may ask for more. So if `main` calls `f` and nothing calls `g`, then `f` is generated and `g` never is.
//
// Each symbol is defined in one unit, its *home*, and is internal to it until another unit refers to it. No name is a C
// identifier (`f(int)`, `global.x`), so none collides with what the program is linked with.
#pragma once

#include "ir/unit.h"

typedef enum {
    SYMBOL_FUNCTION, // of a FlowFunction
    SYMBOL_MODULE,   // of the Program: its HaftModule
    SYMBOL_GLOBAL,   // of a Variable
    SYMBOL_TYPE,     // of a Type: its HaftType
    SYMBOL_CLASS,    // this and the rest are of a Class: its HaftClass
    SYMBOL_SINGLETON,
    SYMBOL_DESTROY,
    SYMBOL_DROP,
    SYMBOL_COPY,
    SYMBOL_MOVE,
    SYMBOL_TRACE,
    SYMBOL_KIND_COUNT
} SymbolKind;

typedef struct Symbol {
    SymbolKind kind;
    const void *subject;
    const char *name;
    Unit *home;
    LLVMValueRef *addresses; // by unit
} Symbol;

// The symbol's address in `unit`.
LLVMValueRef symbol_get(Unit *unit, SymbolKind kind, const void *subject);
// That of a script's function; null for NULL, or for one without a body.
LLVMValueRef symbol_of_function(Unit *unit, const Function *function);

LLVMValueRef symbol_of_module(Unit *unit);

// The type of a helper: SYMBOL_DESTROY or a later kind.
LLVMTypeRef symbol_helper_type(const Unit *unit, SymbolKind kind);

// The members of a class's descriptor: the runtime's HaftClass, then those that dispatch.h explains.
enum { DESCRIPTOR_RUNTIME, DESCRIPTOR_ORDER, DESCRIPTOR_BITS, DESCRIPTOR_METHODS };
// The type of that descriptor. With NULL for `class`, the part that all descriptors have.
LLVMTypeRef symbol_descriptor_type(const Unit *unit, const Class *class);
