// The structs of abi.h, as they are laid out on a target.
//
// `sizeof(HaftClass)` would answer for the machine that the compiler runs on. So the generator takes every size, offset
// and LLVM type from the tables here, and lit-tests/interop/target_structs.test has a C compiler compare them with
// abi.h on each target. Of a union, the tables list one arm.
#pragma once

#include "target/target.h"

// X(struct, its name in C, its name in LLVM's IR)
#define RUNTIME_STRUCTS(X)                                                                                             \
    X(OBJECT, HaftObject, "haft.object")                                                                               \
    X(CLASS, HaftClass, "haft.class")                                                                                  \
    X(TYPE, HaftType, "haft.type")                                                                                     \
    X(SLOT, HaftSlot, "haft.slot")                                                                                     \
    X(STRING, HaftString, "haft.string")                                                                               \
    X(ARRAY, HaftArray, "haft.array")                                                                                  \
    X(REGION, HaftRegion, "haft.region")                                                                               \
    X(FRAME, HaftFrame, "haft.frame")                                                                                  \
    X(MODULE, HaftModule, "haft.module")                                                                               \
    X(STORAGE, HaftStorage, "haft.storage")                                                                            \
    X(ENTRY, HaftEntry, "haft.entry")

// X(struct, member, its name in C, what it is), in the order of the struct
#define RUNTIME_MEMBERS(X)                                                                                             \
    X(OBJECT, DESCRIPTOR, descriptor, POINTER)                                                                         \
    X(OBJECT, COUNT, count, INT32)                                                                                     \
    X(OBJECT, FLAGS, flags, INT32)                                                                                     \
    X(CLASS, DESTROY, destroy, POINTER)                                                                                \
    X(CLASS, SIZE, size, INT32)                                                                                        \
    X(CLASS, FLAGS, flags, INT32)                                                                                      \
    X(CLASS, DROP, drop, POINTER)                                                                                      \
    X(CLASS, TRACE, trace, POINTER)                                                                                    \
    X(CLASS, DESTRUCTOR, destructor, POINTER)                                                                          \
    X(CLASS, BASE, base, POINTER)                                                                                      \
    X(CLASS, INTERFACES, interfaces, POINTER)                                                                          \
    X(CLASS, ELEMENT, element, POINTER)                                                                                \
    X(CLASS, CALL, call, POINTER)                                                                                      \
    X(CLASS, NAME, name, POINTER)                                                                                      \
    X(TYPE, KIND, kind, INT16)                                                                                         \
    X(TYPE, FLAGS, flags, INT16)                                                                                       \
    X(TYPE, SIZE, size, INT32)                                                                                         \
    X(TYPE, NAME, name, POINTER)                                                                                       \
    X(TYPE, REFERENT, descriptor, POINTER)                                                                             \
    X(TYPE, COPY, copy, POINTER)                                                                                       \
    X(TYPE, DROP, drop, POINTER)                                                                                       \
    X(TYPE, TRACE, trace, POINTER)                                                                                     \
    X(TYPE, CREATE, hooks.create_value, POINTER)                                                                       \
    X(TYPE, CLONE, hooks.clone_value, POINTER)                                                                         \
    X(TYPE, ASSIGN, hooks.assign, POINTER)                                                                             \
    X(TYPE, EQUALS, hooks.equals, POINTER)                                                                             \
    X(TYPE, COMPARE, hooks.compare, POINTER)                                                                           \
    X(TYPE, MOVE, move, POINTER)                                                                                       \
    X(SLOT, ADDRESS, address, POINTER)                                                                                 \
    X(SLOT, TYPE, type, POINTER)                                                                                       \
    X(STRING, BYTES, bytes, POINTER)                                                                                   \
    X(STRING, LENGTH, length, INT32)                                                                                   \
    X(STRING, UNUSED_12, text[12], INT8)                                                                               \
    X(STRING, UNUSED_13, text[13], INT8)                                                                               \
    X(STRING, UNUSED_14, text[14], INT8)                                                                               \
    X(STRING, TAG, tag, INT8)                                                                                          \
    X(ARRAY, DESCRIPTOR, header.descriptor, POINTER)                                                                   \
    X(ARRAY, COUNT, header.count, INT32)                                                                               \
    X(ARRAY, FLAGS, header.flags, INT32)                                                                               \
    X(ARRAY, ITEMS, items, POINTER)                                                                                    \
    X(ARRAY, LENGTH, length, INT32)                                                                                    \
    X(ARRAY, CAPACITY, capacity, INT32)                                                                                \
    X(REGION, NEXT, next, POINTER)                                                                                     \
    X(REGION, END, end, POINTER)                                                                                       \
    X(REGION, CHUNKS, chunks, POINTER)                                                                                 \
    X(FRAME, CALLER, caller, POINTER)                                                                                  \
    X(FRAME, SLOTS, slots, POINTER)                                                                                    \
    X(FRAME, COUNT, count, INT32)                                                                                      \
    X(MODULE, INITIALIZE, initialize, POINTER)                                                                         \
    X(MODULE, FINALIZE, finalize, POINTER)                                                                             \
    X(MODULE, GLOBALS, globals, POINTER)                                                                               \
    X(MODULE, GLOBAL_COUNT, global_count, INT32)                                                                       \
    X(MODULE, STATUS, status, INT32)                                                                                   \
    X(MODULE, STORAGE, storage, POINTER)                                                                               \
    X(STORAGE, IMAGE, image, POINTER)                                                                                  \
    X(STORAGE, SIZE, size, INT64)                                                                                      \
    X(STORAGE, GLOBALS_OFFSET, globals_offset, INT64)                                                                  \
    X(ENTRY, SAVED_0, saved[0], INT64)                                                                                 \
    X(ENTRY, SAVED_1, saved[1], INT64)                                                                                 \
    X(ENTRY, SAVED_2, saved[2], INT64)                                                                                 \
    X(ENTRY, SAVED_3, saved[3], INT64)                                                                                 \
    X(ENTRY, SAVED_4, saved[4], INT64)                                                                                 \
    X(ENTRY, SAVED_5, saved[5], INT64)

typedef enum {
#define X(name, c_name, llvm_name) STRUCT_##name,
    RUNTIME_STRUCTS(X)
#undef X
        STRUCT_COUNT
} RuntimeStruct;

typedef enum {
#define X(owner, name, c_name, scalar) MEMBER_##owner##_##name,
    RUNTIME_MEMBERS(X)
#undef X
        MEMBER_COUNT
} RuntimeMember;

typedef enum { SCALAR_INT8, SCALAR_INT16, SCALAR_INT32, SCALAR_INT64, SCALAR_POINTER } Scalar;

RuntimeStruct member_owner(RuntimeMember member);
Scalar member_scalar(RuntimeMember member);
// How many members of its struct come before it.
unsigned member_position(RuntimeMember member);

// In bytes.
uint32_t target_member_size(const TargetDescription *target, RuntimeMember member);
uint32_t target_member_offset(const TargetDescription *target, RuntimeMember member);
uint32_t target_struct_size(const TargetDescription *target, RuntimeStruct which);
uint32_t target_struct_alignment(const TargetDescription *target, RuntimeStruct which);
