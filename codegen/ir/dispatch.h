// Numbers methods and classes so that a virtual call and a cast each take constant time. This relies on knowing the
// whole program.
//
//     interface Named { string name(); }
//     class Shape { float area() { ... } }            // number 1; it and its descendants are 1 to 2
//     class Circle : Shape, Named { ... }             // number 2
//
// Each class has one table of methods. A method that is called virtually gets a *slot*, the same in every class that
// has it, whether a class or an interface declares it: here `name` gets slot 0 and `area` slot 1.
//
// Classes are numbered in preorder, so `cast<Shape>` tests whether the object's number is in a range. Interfaces form
// no tree, so each that some cast asks for gets a bit in every class, and `cast<Named>` tests that.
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
