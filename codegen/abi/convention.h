// The C calling conventions of x86-64 (System V) and AArch64 (AAPCS64), for calls in either direction.
//
// LLVM places scalars by itself. What it leaves to a front end is structs: which registers, or memory.
#pragma once

#include "haft/crossing.h"
#include "ir/writer.h"

typedef enum {
    ABI_ABSENT,
    ABI_DIRECT,   // one scalar
    ABI_PIECES,   // a struct's bits as the members of `type`, each an argument of its own
    ABI_COERCED,  // a struct's bits as one value of `type`
    ABI_ON_STACK, // `byval`
    ABI_INDIRECT, // the address of a copy; for a result, `sret`
} AbiKind;

typedef struct {
    Crossing crossing;
    AbiKind kind;
    LLVMTypeRef type;
    unsigned position; // of its first argument
} AbiValue;

typedef struct {
    AbiValue result;
    AbiValue *parameters;
    unsigned receiver_position;
    VECTOR(LLVMTypeRef) arguments;
    LLVMTypeRef returned;
} AbiSignature;

AbiSignature abi_classify(Unit *unit, const CFunction *function);
// Only what is given to C is said to be extended: compilers differ in whether what comes from it is.
void abi_add_attributes(Unit *unit, const CFunction *function, const AbiSignature *signature,
                        LLVMValueRef function_or_call);

// Memory that is large and aligned enough for a struct in both its forms.
LLVMValueRef abi_buffer(Writer *writer, const AbiValue *value);
