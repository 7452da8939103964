// The cleanup stack: what must happen, innermost first, on the way out of the point that is being lowered.
//
//     Sound s;                          // the stack here:  s
//     try (open(path) as file);         //                  s, file, the guard that closes it
//     play(s, file.name());             // during `play`:   s, file, the guard, the temporary string
//
// The end of a scope pops its entries and emits their drops. A jump or an exception emits them and leaves the stack as
// it is, for the code that follows.
//
// Entries are immutable and linked outward, so a pointer to one is a snapshot of the whole stack. It serves as a mark
// to return to, and it caches the blocks where leaving from that state begins. Exceptions share one chain of blocks
// (unwind.c); jumps share theirs only when they are long (exit.c).
#pragma once

#include "flow/lower/builder.h"

typedef enum {
    CLEANUP_TEMPORARY,
    CLEANUP_VARIABLE,
    CLEANUP_PARAMETER,
    CLEANUP_FIELD,       // of `this` in a finalizer
    CLEANUP_NEW_FIELD,   // of `this` in an inline class's constructor: dropped only by an exception
    CLEANUP_WRITE_BACK,  // of an `&out` argument: skipped by an exception
    CLEANUP_GUARD,       // see TYPED_GUARD
    CLEANUP_STOP_UNWIND, // a catch
} CleanupKind;

typedef enum { EXIT_BREAK, EXIT_CONTINUE, EXIT_RETURN, EXIT_KIND_COUNT } ExitKind;

struct Cleanup {
    CleanupKind kind;
    Span span;
    FlowPlace place;
    FlowValue *is_live; // a flag that guards the drop of something linear, or a write-back in an arm of `?:`
    union {
        const TypedExpr *output; // a TYPED_OUTPUT
        const TypedStmt *guard;
        FlowBlock *handler;
    };

    Cleanup *outer;
    uint32_t depth;            // this entry and those below
    bool has_ordered_variable; // this or a variable just below is a handle whose release a program can see
    FlowBlock *unwind[2];      // by whether drops have been deferred
    FlowBlock *exits[EXIT_KIND_COUNT];
};

static inline uint32_t cleanup_depth(const Cleanup *cleanup) {
    return cleanup ? cleanup->depth : 0;
}

void cleanup_push(Builder *builder, Cleanup cleanup);
// The entry of a temporary that nothing will take from the stack.
void cleanup_push_temporary(Builder *builder, FlowValue *temporary, Span span);

// Makes the stack responsible for a new owned temporary, if its type needs a drop, and returns it.
FlowValue *cleanup_own(Builder *builder, FlowValue *temporary, Span span);

// Ends that responsibility, for an instruction that takes the value. Does nothing for one that needs no drop.
FlowValue *cleanup_take(Builder *builder, FlowValue *value);

// Runs and removes the entries above `mark`, except that of `kept`, which may be NULL.
void cleanup_pop_to(Builder *builder, Cleanup *mark, FlowValue *kept);

// Whether a program can tell when the entries above `mark` run, leaving out that of `ignored`, which may be NULL.
bool cleanup_is_observable(const Builder *builder, const Cleanup *mark, const FlowValue *ignored);

// In `a() + b()`, the temporaries of `a()` end first. Puts their entries, between `mark` and `middle`, on top.
void cleanup_first_operand_first(Builder *builder, Cleanup *mark, Cleanup *middle);

// Emits the drop of an entry that has a place.
void cleanup_drop(Builder *builder, const Cleanup *cleanup, DropReason reason);

// Runs one entry for a jump out of its scope; the caller restores the stack. `carried` is the value that is being
// returned, or NULL; it has been taken, and is dropped if the entry raises.
void cleanup_run(Builder *builder, const Cleanup *cleanup, FlowValue *carried);

// Where an exception raised at this point goes; NULL if the function has nothing to do about it.
FlowBlock *cleanup_unwind_block(Builder *builder);
