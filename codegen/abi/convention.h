// The C calling conventions of x86-64 (System V) and AArch64 (AAPCS64), for calls in either direction.
//
// LLVM places numbers and pointers by itself, but leaves structs to the front end. For `struct { float x, y, z; }`,
// x86-64 wants two vector registers, the first holding both `x` and `y`, and AArch64 wants three. So this module gives
// each parameter the LLVM types that make LLVM choose those registers, or says that it goes in memory.
#pragma once

#include "abi/layout.h"
#include "haft/crossing.h"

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

AbiSignature abi_classify(Layout *layout, Arena *arena, const CFunction *function);
// Only what is given to C is said to be extended: compilers differ in whether what comes from it is.
void abi_add_attributes(Layout *layout, const CFunction *function, const AbiSignature *signature,
                        LLVMValueRef function_or_call);

// The type of memory that is large and aligned enough for a struct in both its forms.
LLVMTypeRef abi_buffer_type(Layout *layout, const AbiValue *value);
