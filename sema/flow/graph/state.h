// The solver's states: sets of facts, stored as immutable tables of immutable pages, which they share.
//
// Effects work on one ordinary bit set. Loading a state into it copies only the pages that differ from those it holds,
// and saving it makes new pages only for those that changed. Without this, a function ten times as long, with ten
// times the facts, would cost a hundred times the memory.
#pragma once

#include "haft/bitset.h"

typedef struct State {
    const uint64_t *const *pages; // NULL for no state at all, which loads as the empty one
} State;

typedef struct StateStore {
    Arena *arena;
    BitSet facts; // the working set
    uint32_t page_count, page_words;
    State empty;
    State loaded; // what the working set holds, but for its changed pages
    uint64_t *spare_page;
} StateStore;

// The working set starts empty.
StateStore *state_store_create(Arena *arena, uint32_t fact_count);

void state_load(StateStore *store, State state);
State state_save(StateStore *store);
// The union or intersection of a state and the working set; just the latter if there is no state yet.
// A result that equals `state` has its very pages.
State state_join(StateStore *store, State state, bool intersects);
