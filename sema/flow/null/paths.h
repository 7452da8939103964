// Access paths: the variables, and the chains of fields from them, about which one function can know something.
//
//     if (a.next !is null) a.next.value++;
//
// Here the graph reads `a.next` twice, into two temporaries, and the test of the first must prove the second. So facts
// are kept about the path `a.next`, and a temporary stands for the path that it was read from. That holds as long as
// nothing can have changed the path, which is nearly always until the temporary's last use. Only otherwise does the
// temporary become a path of its own, a snapshot. So a function has about as many paths as its source has.
#pragma once

#include "flow/graph/pass.h"
#include "flow/graph/references.h"
#include "haft/bitset.h"

// Each path has these facts.
enum { NON_NULL_FACT, NULL_FACT, RELEASED_FACT, HEEDED_FACT, FACTS_PER_PATH };

typedef enum {
    KNOWN_NON_NULL = 1 << NON_NULL_FACT,
    KNOWN_NULL = 1 << NULL_FACT,
    KNOWN_RELEASED = 1 << RELEASED_FACT,
    KNOWN_HEEDED = 1 << HEEDED_FACT, // of a parameter that defaults to null: it has been tested or assigned
} Knowledge;

typedef struct Path {
    uint32_t id; // in order of creation
    struct Path *parent, *first_child, *next_sibling;
    const FlowValue *root;  // without a parent
    const Field *field;     // with one
    struct Path *next_twin; // a ring of the variables that always hold the same managed handle, or NULL
    uint32_t first_proof;   // the first place in the source that may show it not to be null, or 0
    // Numbered depth first, so that it and the paths through it are those from `number` to `end` - 1.
    uint32_t number, end;
    // A path that ends in a field or global is watched: it has one more fact, that something may be known of it or of
    // a path through it. A store to the field then visits only the paths with that fact, not all that end there.
    Location location;
    uint32_t watch_fact; // 0 if it has none
} Path;

typedef VECTOR(Path *) PathList;

// Where to learn about a value: it has what is `known`, and whatever holds of `path`, which may be NULL.
typedef struct {
    Path *path;
    unsigned known;
} Source;

// A temporary that became a path of its own.
typedef struct {
    const FlowInstr *definition;
    Path *path;
    Source source;
} Snapshot;

typedef struct {
    const FlowPass *pass;
    const FlowFunction *function;
    References *references;
    bool has_choice_places; // some `?:` is a place
    PathList all;
    Path **local_roots; // by index
    Map others;         // the globals' roots, and every path with a parent
    bool *is_aliased;   // by index: a local that other code may have the address of, through an `&inout`
    VECTOR(Snapshot) snapshots;

    // Set by paths_finish.
    bool is_finished;
    const IdSet *locations; // those that the watched paths end in
    PathList watched;       // those with a `watch_fact`, in its order, which is by location
    Map first_watched;      // from a location to the first of those that end there
    PathList aliased;
} Paths;

Paths paths_create(const FlowPass *pass, const FlowFunction *function);

// Of an operand or a place, as it is when `use` runs.
Source paths_of_value(Paths *paths, const FlowValue *value, const FlowInstr *use);
Source paths_of_place(Paths *paths, FlowPlace place, const FlowInstr *use);

// Whether the instruction may change what the path leads to.
bool paths_may_change(const Paths *paths, const FlowInstr *instr, const Path *path);

// Numbers the facts. No path may be added afterwards.
void paths_finish(Paths *paths);

static inline uint32_t paths_fact_count(const Paths *paths) {
    return (paths->all.count * FACTS_PER_PATH) + paths->watched.count;
}

// Must go with adding any fact of the path, which may be NULL.
void paths_note_knowledge(const Path *path, BitSet *state);
// Removes the facts of a path and of those through it.
void paths_forget(const Path *path, BitSet *state);
// The same for each path whose last step the instruction, or what it runs, may write.
void paths_forget_changed(const Paths *paths, const FlowInstr *instr, BitSet *state);
