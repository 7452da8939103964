// Whole-program summaries: what each function, with all that it calls, may do.
//
//     void nextLevel() { @target = null; }    // writes `target`; releases a handle, which may run ~Enemy
//     void update() { nextLevel(); }          // so all of that is in its summary too
//
// The call graph has a node for each function, and one for each way that code runs without being named: a virtual call,
// a drop, a collection, a switch of coroutine. So an instruction leads to at most one node, and a call of a method with
// a thousand overrides is one edge.
//
// The summaries are filled in by three steps, each from callees to callers:
//
//     summaries_compute      the flags and what is written and touched, before the analyses, which read them
//     summaries_tighten      the flags again after the analyses, since a function whose null checks are proven may no
//                            longer raise
//     summaries_infer_kept   which arguments escape, for the optimizer
//
// They stay true, if no longer tight, while the optimizer removes and moves instructions.
#pragma once

#include "haft/flow.h"
#include "haft/idset.h"
#include "haft/map.h"

#define SUMMARY_FLAGS(X)                                                                                               \
    X(RAISES, raises)                                                                                                  \
    X(RELEASES, releases)   /* may give up a count that it did not take: drops or replaces what holds a handle */      \
    X(DESTRUCTS, destructs) /* may run a destructor or a cleanup */                                                    \
    X(RESIZES, resizes)     /* may change an array's length or move its elements */                                    \
    X(YIELDS, yields)                                                                                                  \
    X(IO, io)                                                                                                          \
    X(WRITES_INDIRECTLY, writes_indirectly) /* through a reference, so to any location in `exposed` */                 \
    X(WRITES_ANYTHING, writes_anything)     /* runs C code that is given pointers into regions */                      \
    X(CALLS_HOST, calls_host)

enum {
#define X(flag, word) SUMMARY_BIT_##flag,
    SUMMARY_FLAGS(X)
#undef X
};

typedef enum {
#define X(flag, word) SUMMARY_##flag = 1 << SUMMARY_BIT_##flag,
    SUMMARY_FLAGS(X)
#undef X
} SummaryFlag;

// A location is a global, or a field in whatever object or value. Elements are not locations.
typedef uint32_t Location;

typedef struct {
    unsigned flags;
    const IdSet *writes;  // locations, of any type, that are stored to or moved from
    const IdSet *touches; // globals, as locations, that are used at all, unless they are const and hold no object
} Summary;

typedef enum {
    NODE_FUNCTION,   // exactly `function`; one without a body is described by its linkage and effects
    NODE_VIRTUAL,    // `function` or any override; for a signature's `call`, any closure that fits
    NODE_DROP,       // dropping a value whose type is `class`, and whose object may be of a derived class
    NODE_DESTROY,    // the end of an object of exactly `class`
    NODE_DROP_ANY,   // dropping a value of any type
    NODE_END_REGION, // dropping what a region may hold
    NODE_HOOKS,      // the hooks of any class whose objects are passed as `?`
    NODE_COLLECT,    // a collection of cycles, which allocating an object that can be in one may start
    NODE_SWITCH,     // other coroutines run
    NODE_ENTRIES,    // what foreign code may run: the exports, and whatever a handle that it holds leads to
} CallNodeKind;

typedef struct CallNode CallNode;

typedef struct {
    CallNode *target;
    const FlowInstr *instr; // the first that leads there; NULL unless the edge leaves a function with a body
} CallEdge;

struct CallNode {
    CallNodeKind kind;
    uint32_t index;     // in `nodes`
    uint32_t component; // in `components`; no edge leads to a greater one
    const Function *function;
    const Class *class;
    VECTOR(CallEdge) edges; // one for each target
    Summary own;            // without what the edges lead to
    Summary summary;
    bool is_recursive;       // lies on a cycle
    bool is_reachable;       // from `main`, an export, or the initialization and dropping of the globals
    bool runs_early_or_late; // may run before the globals are initialized, or after some have been dropped
    // Of functions and virtual methods: bit n stands for a call's operand n, and bit 63 for all later ones too.
    uint64_t kept;     // the argument may be stored where it outlives the call
    uint64_t returned; // the result may be the argument
};

typedef struct {
    CallNode **nodes;
    uint32_t count;
} CallComponent;

typedef struct Summaries {
    const FlowProgram *flow;
    // Every array of nodes below is a part of this one.
    CallNode *nodes;
    uint32_t node_count;
    CallNode *functions, *virtuals; // by function id
    CallNode *drops, *destroys;     // by class id
    CallNode *drop_any, *end_region, *hooks, *collect, *coroutine_switch, *entries;
    CallNode *finalizer;              // the dropping of the globals; its `function` has no id
    VECTOR(CallComponent) components; // callees before callers
    const IdSet *exposed;             // the locations whose address is taken, so that a reference may lead there
    const IdSet *hosts;               // the locations that a host declares
    const IdSet **contents;           // by class id: the fields of an inline class, at any depth
    const Field **fields;             // by id
    Map private_slots;                // the parameters that refer to a copy which the caller made just for the call
} Summaries;

// Builds the call graph and everything in it but `kept` and `returned`.
Summaries *summaries_compute(const FlowProgram *flow);

// Fills in `kept` and `returned`, from the escape summaries of sema/flow/borrow. The graphs must be as they were
// lowered.
void summaries_infer_kept(Summaries *summaries);

// A function whose null checks have since been proven may no longer raise. Tell of each while its graph is at hand;
// tightening then passes that on to the callers.
void summaries_review(Summaries *summaries, const FlowFunction *function);
void summaries_tighten(Summaries *summaries);

static inline const CallNode *summary_of_function(const Summaries *summaries, const Function *function) {
    return &summaries->functions[function->id];
}

static inline uint64_t summary_operand_bit(uint32_t position) {
    return UINT64_C(1) << (position < 63 ? position : 63);
}

static inline Location location_of_field(const Field *field) {
    return field->id;
}

static inline Location location_of_global(const Program *program, const Variable *global) {
    return program->field_count + global->index;
}

// The node that dropping a value of the type leads to, or NULL if that runs nothing and releases nothing.
const CallNode *summary_of_drop(const Summaries *summaries, const Type *type);

// These take any instruction, also one made after the summaries, allocate nothing and cost next to nothing.

// The node that the instruction leads to, or NULL: a call's callee, the drop of a drop or replace, a collection.
const CallNode *summary_target(const Summaries *summaries, const FlowInstr *instr);
// What the instruction may do, by itself or through its target. A check that is proven does not raise.
unsigned summary_flags(const Summaries *summaries, const FlowInstr *instr);
// Whether it may change the location: by itself, through a reference or through its target.
bool summary_writes(const Summaries *summaries, const FlowInstr *instr, Location location);
// Visits those of `locations` that it may change, some perhaps twice, without a look at each.
void summary_visit_writes(const Summaries *summaries, const FlowInstr *instr, const IdSet *locations, IdVisitor *visit,
                          void *context);

// Explains why a summary says what it does. Finds the nearest code that `from` leads to which by itself has one of the
// `wanted` flags, or writes or touches one of the wanted locations. Adds a note for each call on the way there, and one
// that says "'f' <deed> here".
void summary_explain(const Summaries *summaries, const CallNode *from, Summary wanted, const char *deed,
                     Diagnostic *diagnostic);
