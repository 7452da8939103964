#include "abi/attribute.h"

#include <assert.h>
#include <string.h>

// LLVM gives the kind 0 for a name that it does not know, and would ignore it.
static unsigned kind_of(const char *name) {
    unsigned kind = LLVMGetEnumAttributeKindForName(name, strlen(name));
    assert(kind != 0);
    return kind;
}

static void attach(LLVMValueRef function_or_call, unsigned index, LLVMAttributeRef attribute) {
    if (LLVMIsAFunction(function_or_call))
        LLVMAddAttributeAtIndex(function_or_call, index, attribute);
    else
        LLVMAddCallSiteAttribute(function_or_call, index, attribute);
}

void attribute_add(LLVMValueRef function_or_call, unsigned index, const char *name, uint64_t value) {
    LLVMContextRef context = LLVMGetTypeContext(LLVMTypeOf(function_or_call));
    attach(function_or_call, index, LLVMCreateEnumAttribute(context, kind_of(name), value));
}

void attribute_add_type(LLVMValueRef function_or_call, unsigned index, const char *name, LLVMTypeRef type) {
    attach(function_or_call, index, LLVMCreateTypeAttribute(LLVMGetTypeContext(type), kind_of(name), type));
}

void attribute_mark(LLVMValueRef function_or_call, const char *name) {
    attribute_add(function_or_call, LLVMAttributeFunctionIndex, name, 0);
}
