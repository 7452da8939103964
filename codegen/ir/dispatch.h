// Numbers methods and classes so that a virtual call and a cast each take constant time.
//
// The whole program is known. So only a method that is called virtually gets a slot, the same one in every class that
// has it, be it an interface's or not. Classes are numbered in preorder, which makes those derived from one a range.
// An interface that some cast asks for gets a bit in every class.
#pragma once

#include "haft/interop.h"

typedef struct {
    VECTOR(const Function *) table; // the method that is called through each slot, or NULL
    uint32_t order, order_end;      // of this class, and after the last that derives from it
    uint32_t bit;                   // of an interface or signature: 1 + its index in `tested`, or 0
    uint32_t visit;
} ClassDispatch;

typedef struct {
    ClassDispatch *classes; // by class id
    uint32_t *slots;        // by function id
    VECTOR(const Class *) tested;
} Dispatch;

Dispatch dispatch_compute(Arena *arena, const FlowProgram *flow, const Bindings *bindings);

// The class that objects know themselves to be: for a funcdef, its signature.
static inline const Class *dispatch_identity(const Class *class) {
    return class->kind == CLASS_FUNCDEF ? class->base : class;
}

// How many bytes each class needs for its bits.
static inline uint32_t dispatch_bit_bytes(const Dispatch *dispatch) {
    return (dispatch->tested.count + 7) / 8;
}
