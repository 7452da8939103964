// The move paths of one function: the places that can be consumed, each with the instructions that consume it.
//
//     void close() finalizing { input.close(); output.close(); }      // two paths: `this.input` and `this.output`
//
// A path is a whole variable, or a field of `this` in the functions that own those one by one. Temporaries are not
// paths, but one that refers into a path is noted, since using it is a use of that path.
#pragma once

#include "flow/graph/pass.h"
#include "haft/map.h"

typedef enum {
    MOVE_VARIABLE,  // an owned resource or `once` parameter
    MOVE_FIELD,     // of `this`, in a constructor or finalizer
    MOVE_DEDICATED, // a handle that is somewhere passed as `dedicated`
} MovePathKind;

typedef VECTOR(const FlowInstr *) Instrs;

typedef struct {
    MovePathKind kind;
    uint32_t index;
    FlowPlace place;
    Instrs sites;   // the instructions that consume it
    bool has_error; // so that a leak of it is not reported as well
} MovePath;

typedef struct {
    const FlowPass *pass;
    const FlowFunction *function;
    VECTOR(MovePath *) all;
    MovePath **by_local;
    Map by_field;
    const IdSet *fields;        // the paths of all fields
    const IdSet **within;       // by local: the paths that a hidden value refers into
    const FlowInstr **taken_by; // by local: the last instruction that has it as an operand
} MovePaths;

MovePaths move_paths_find(const FlowPass *pass, const FlowFunction *function);

// The path that is exactly this place, or NULL.
MovePath *move_path_at(const MovePaths *paths, FlowPlace place);

// The paths that must not be consumed yet when the place is used.
const IdSet *move_paths_under(const MovePaths *paths, FlowPlace place);

// Adds a note that says what a site does to its path.
void explain_move(const MovePaths *paths, const FlowInstr *site, Diagnostic *diagnostic);
