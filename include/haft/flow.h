// The flow graph: each function as basic blocks of three-address instructions over typed values.
//
//     int size(Box@ box) {              entry.0:
//         Item@ item = box.item;            check_null access %box.0
//         return weigh(item);               %1: Item@ = copy %box.0->item          // takes a count
//     }                                     store %item.2, %1                      // the variable now owns it
//                                           %3: int = call weigh %item.2 unwind unwind.1
//                                           drop scope_end %item.2
//                                           return %3
//                                       unwind.1:
//                                           drop unwind %item.2
//                                           resume
//
// Control flow, the order of evaluation, null checks and ownership are all explicit here. Analyses read the graph and
// mark what they prove; the optimizer rewrites it; the generator translates it. `--emit=flow` prints it, and the
// verifier of inspect.h checks the rules below.
//
// Ownership. A value whose type needs a drop is either owned or borrowed. On every path, an owned value is dropped once
// or else taken once, by an instruction that then owns it. A borrowed one relies on an owner that outlasts its uses.
// - FLOW_COPY, FLOW_MOVE, FLOW_ALLOCATE and calls give owned results. Every other result is borrowed.
// - FLOW_STORE, FLOW_REPLACE, FLOW_RETURN, FLOW_HAND_OVER, INTRINSIC_FORGET and owned parameters take their operands.
// - An inline value that needs a drop may be a host's, which cannot move by its bits. So it is never used after it was
//   taken, and is borrowed with FLOW_ADDRESS, never with FLOW_READ.
//
// Pointers are loosely typed. A conversion that keeps the bits is no instruction, so an operand may be an object where
// a handle is wanted, or of a derived class. Only an argument for `?` has exactly the type that the callee must see.
//
// Exceptions. An instruction that may raise names in `unwind` the block where control then goes. It leaves from the
// middle of its own block, and without a result. With no such block, the exception goes straight to the caller. Cleanup
// blocks share their tails, and end in FLOW_RESUME or run into a FLOW_CATCH. The exception itself is no value here.
//
// Keepers. A function that returns a reference cannot drop what that may lead into. It hands such a value, a keeper, to
// its caller as the last thing before it returns. The caller receives the keepers as the first thing after the call,
// and releases them once it has used the reference. sema/flow/lower/reference_result.h has an example.
#pragma once

#include "haft/arena.h"
#include "haft/program.h"

typedef struct FlowBlock FlowBlock;
typedef struct FlowInstr FlowInstr;
struct CallNode;

typedef enum { FLOW_VARIABLE, FLOW_TEMPORARY, FLOW_CONSTANT, FLOW_GLOBAL } FlowValueKind;

typedef struct FlowValue {
    FlowValueKind kind;
    uint32_t index; // of a variable or temporary in its function's locals; of a global in the program's
    const Type *type;
    // The local holds the address of a `type`, and as an operand or a place it stands for what lies there. The address
    // never changes: it is a parameter, an instruction's result, or set by a FLOW_ADDRESS in each arm of a `?:`.
    bool is_reference;
    bool is_addressed; // its address is taken or passed, so it needs memory even if it is a temporary
    bool is_borrowed;  // the optimizer has found that this pointer needs no count, so it is never dropped
    // The one instruction that gives a temporary its value; it dominates every use. NULL for a temporary that is
    // stored to, such as the result of a conditional, and for all other kinds.
    FlowInstr *definition;
    union {
        const Variable *variable; // of a variable or global
        Constant constant;
    };
    Span scope; // of a variable: from its declaration to the end of its block
} FlowValue;

// Where a value lies: `base` itself, or a field of it. If the base of a field is a pointer, the place is in what it
// points to, and it has been checked for null. `a.b.c` takes a temporary for `a.b`.
typedef struct {
    FlowValue *base;
    const Field *field;
} FlowPlace;

// An instruction's input. A variable is read when the instruction runs, not before. For a parameter that is passed by
// address, the callee gets the address of this very value, which is no constant unless it is a string.
typedef struct {
    FlowValue *value;
    Span span;
} FlowOperand;

#define FLOW_OPS(X)                                                                                                    \
    X(READ, read)       /* result = place, borrowed; with another pointer type if the result has one */                \
    X(COPY, copy)       /* result = place, retained or copied */                                                       \
    X(MOVE, move)       /* result = place, which is left zero, or consumed if it is linear */                          \
    X(ADDRESS, address) /* result refers to place; for a `borrow` field, to what the field refers to */                \
    X(STORE, store)     /* place = operand, as its first value; a `borrow` field takes the operand's address */        \
    X(REPLACE, replace) /* place = operand, then the old value is dropped */                                           \
    X(DROP, drop)       /* drops place if the optional bool operand is true, for `drop_reason`; never raises */        \
    X(DROP_DEFERRED, drop_deferred) /* performs the drops that were put off while unwinding, the latest first */       \
    X(UNARY, unary)                 /* result = `operator` operand */                                                  \
    X(BINARY, binary)               /* result = operand `operator` operand */                                          \
    X(CONVERT, convert)             /* result = operand as another kind of number */                                   \
    X(CAST, cast)                   /* result = operand if it is of the result's class, else null; borrowed */         \
    X(CHECK_NULL, check_null)       /* raises if the operand is null, for `null_reason` */                             \
    X(CHECK_STACK, check_stack)     /* at entry: raises if the stack is full; nothing unless the function recurses */  \
    X(ALLOCATE, allocate)           /* result = a zeroed object of the result's class, or a zeroed inline value */     \
    X(SINGLETON, singleton)         /* result = the immortal object of the closure class `type`; borrowed */           \
    X(CALL, call)                   /* result = `callee`(operands), the receiver first */                              \
    X(INTRINSIC, intrinsic)         /* result = `intrinsic`(operands) */                                               \
    X(MAY_RAISE, may_raise)         /* nothing: the edge by which a catch is reached from any point of its try */      \
    X(CATCH, catch)                 /* ends the exception; raises it again if it is a job's cancellation */            \
    X(DISCARD, discard)             /* ends an exception that was raised while another unwinds */                      \
    X(POLL, poll)                   /* raises if the host has asked the script to stop */                              \
    X(HAND_OVER, hand_over) /* makes operand a keeper; result = place, a reference, which moves if it led into that */ \
    X(RECEIVE_KEEPERS, receive_keepers) /* right after a call: result = what it handed over, as an opaque number */    \
    X(RELEASE_KEEPERS, release_keepers) /* drops the keepers in operand; never raises */                               \
    X(PASS_KEEPERS, pass_keepers)       /* hands the keepers in operand over to the caller in turn */                  \
    X(JUMP, jump)                       /* this and the rest end a block */                                            \
    X(BRANCH, branch)                   /* to the first successor if the operand is true, else to the second */        \
    X(SWITCH, switch)                   /* to successor n if operand 0 equals the constant operand n, else to 0 */     \
    X(RETURN, return)                   /* with an operand unless void; its address if the result is a reference */    \
    X(RESUME, resume)                   /* the exception goes on to the caller */                                      \
    X(UNREACHABLE, unreachable)

typedef enum {
#define X(op, word) FLOW_##op,
    FLOW_OPS(X)
#undef X
} FlowOp;

typedef enum {
    DROP_SCOPE_END, // a variable's scope is left without an exception
    DROP_TEMPORARY, // a result that nothing took
    DROP_OVERWRITE, // a linear variable is about to be stored to again
    DROP_UNWIND,
    // As DROP_UNWIND, but the runtime only notes the handle, and releases it at the FLOW_DROP_DEFERRED that follows.
    // That reverses the order, which is how an exception releases variables in the order of their declaration.
    DROP_UNWIND_DEFERRED,
    DROP_BEFORE_CATCH, // a linear variable that the try block may have consumed or assigned
    DROP_FIELD_END,    // a field of `this` when a finalizer returns
    // The value becomes a keeper instead, since the returned reference may lead into it or its drop could invalidate
    // that. A handle that is not its object's last is simply released.
    DROP_UNDER_REFERENCE,
} DropReason;

typedef enum {
    NULL_ACCESS,        // through a counted handle, or into something `nonnull`
    NULL_FUNCTION,      // a call through a function handle: "Unbound function called"
    NULL_UNCONSTRUCTED, // an object field or global that may not be made yet: never reported
    NULL_REGION,        // through a region handle: an error unless proven, so never generated
} NullReason;

// A call that the optimizer replaced with the callee's instructions.
typedef struct FlowInlining {
    const Function *callee;
    Span call;
    const struct FlowInlining *outer; // if the call itself came from an inlined one
} FlowInlining;

struct FlowInstr {
    FlowOp op : 8;
    Intrinsic intrinsic : 8;
    bool is_virtual : 1; // call: dispatches on the receiver
    // An analysis or the optimizer has shown that the instruction cannot fail. So a null check generates nothing, an
    // element's index is in bounds, any other call does not raise, and `+`, `-` or `*` has no signed overflow.
    // An instruction about keepers has none to deal with, and is about to be removed.
    bool is_proven : 1;
    bool is_implicit : 1;        // store: the zero of a declaration without initializer
    bool consumes : 1;           // move: of a `once` or to a `dedicated` parameter, so the handle may not be used again
    bool is_unsafe : 1;          // within an `unsafe` block
    bool is_on_stack : 1;        // allocate: in the frame; the object is never dropped, only its fields
    bool is_under_reference : 1; // part of a cleanup that runs after the returned reference has been computed
    bool is_tentative : 1;       // replace: releases a handle ahead of its drop; flow_settle_keepers may remove it
    bool is_interruptible : 1;   // a call into C or a slice's check, where a host may turn a failure into an exception
    uint32_t operand_count;
    Span span;
    FlowValue *result; // or NULL
    FlowPlace place;
    FlowOperand *operands;
    FlowBlock *unwind;
    union {
        const Function *callee;
        Operator operator;
        DropReason drop_reason;
        NullReason null_reason;
        const Type *type;                // of a singleton, or an intrinsic's type operand
        const struct CallNode *released; // what releasing keepers may run; NULL until flow_settle_keepers
    };
    const char *remark;           // why a count operation or a null check is needed, for `--remarks`
    const FlowInlining *inlining; // where this came from, or NULL
    FlowInstr *previous, *next;
};

struct FlowBlock {
    uint32_t index;
    const char *name; // such as "if.then"; not unique
    bool is_cold;     // seldom reached
    FlowInstr *first, *last;
    VECTOR(FlowBlock *) successors; // of the last instruction; `unwind` edges are not among them
};

typedef struct FlowFunction {
    const Function *function;
    // Only those that can be reached, in reverse postorder over both kinds of edge, the entry first.
    VECTOR(FlowBlock *) blocks;
    VECTOR(FlowValue *) locals;
    uint32_t parameter_count; // the first locals: the receiver, if any, then the parameters
    bool is_plain;            // no local is a closure, a tuple, linear, borrowed or qualified
    bool receives_keepers;    // has a FLOW_RECEIVE_KEEPERS, or has had one inlined
    uint64_t result_roots;    // the parameters that a returned reference may lead into, as bits of summary_operand_bit
} FlowFunction;

typedef struct FlowProgram {
    const Program *program;
    Arena *arena;
    FlowFunction **functions; // by function id; NULL for one with no body, or with errors
    FlowValue **globals;      // by index
    bool *owns_handles;       // by function id: the callee, not the caller, drops the handles passed by value
    FlowFunction *finalizer;  // drops the globals when the program ends; its function has no id
    struct Summaries *summaries;
} FlowProgram;

// Lowers every function that was checked without error.
FlowProgram *flow_lower(const Program *program);

// The last step of lowering, which needs the summaries: works out which calls really hand keepers over, and reports a
// cleanup that would run under a returned reference and could invalidate it.
void flow_settle_keepers(FlowProgram *flow);

// Summarizes the functions, runs every analysis, reports what they find and marks what they prove.
void flow_analyze(FlowProgram *flow);

// The calling convention. `position` counts a call's operands, so the receiver is 0.
//
//     What is passed or returned                          How
//     an object                                           its pointer, also for a reference
//     an inline value                                     its address; a result is built where the caller says
//     anything else, by value                             itself
//     anything else, by reference                         its address
//     a library function's `T` or `?`, even an object     the address of a slot, which the generator supplies
//
// A result that is a reference is borrowed.
const Parameter *flow_parameter_at(const Function *callee, uint32_t position); // NULL for the receiver
bool flow_passes_by_address(const Function *callee, uint32_t position, const Type *argument);
// Whether the callee takes the operand over. Otherwise the caller keeps it alive until the call returns.
bool flow_parameter_is_owned(const FlowProgram *flow, const Function *callee, uint32_t position);

// Whether passing a value of the type for a `?` lets the callee run code of the type's class, to copy or assign it.
bool flow_variant_has_hooks(const Type *argument);

// False for NULL.
static inline bool flow_is_local(const FlowValue *value) {
    return value && (value->kind == FLOW_VARIABLE || value->kind == FLOW_TEMPORARY);
}

// The type of what a place holds.
const Type *flow_place_type(FlowPlace place);
// Whether the instruction has an exceptional edge, be it to `unwind` or out of the function.
bool flow_may_raise(const FlowInstr *instr);

// The local that a FLOW_RECEIVE_KEEPERS, FLOW_RELEASE_KEEPERS or FLOW_PASS_KEEPERS is about; NULL for anything else.
FlowValue *flow_holder_of_keepers(const FlowInstr *instr);
// Whether the instruction may make a keeper of a value of the function's own.
bool flow_gives_keeper(const FlowInstr *instr);
// Whether the type is a pointer to an object whose count the runtime can see, as it cannot see a host's.
bool flow_counts_in_runtime(const Type *type);
// Whether the value of a local may be dropped after its function has returned: it cannot borrow from the frame.
bool flow_may_outlive_call(const FlowFunction *function, const FlowValue *local);

// Of a node of the call graph (summary.h): the graph of its function, or NULL; and whether its result is a reference.
FlowFunction *flow_body_of_node(const FlowProgram *flow, const struct CallNode *node);
bool flow_node_gives_reference(const struct CallNode *node);

// Editing.
FlowValue *flow_add_temporary(Arena *arena, FlowFunction *function, const Type *type);
FlowValue *flow_constant(Arena *arena, const Type *type, Constant constant);
FlowBlock *flow_add_block(Arena *arena, FlowFunction *function, const char *name);
FlowInstr *flow_new_instr(Arena *arena, FlowOp op, Span span, uint32_t operand_count);
// Inserts before `position`, or at the end if that is NULL.
void flow_insert(FlowBlock *block, FlowInstr *position, FlowInstr *instr);
void flow_remove(FlowBlock *block, FlowInstr *instr);
// Restores the order and numbering of `blocks`, and removes those that cannot be reached.
void flow_order_blocks(Arena *arena, FlowFunction *function);
