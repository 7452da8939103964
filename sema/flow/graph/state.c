#include "flow/graph/state.h"

#include <assert.h>
#include <string.h>

StateStore *state_store_create(Arena *arena, uint32_t fact_count) {
    StateStore *store = ARENA_NEW(arena, StateStore);
    store->arena = arena;
    store->facts = bitset_create(arena, fact_count);
    store->page_count = (fact_count >> store->facts.page_shift) + 1;
    assert(store->page_count <= BITSET_MOST_PAGES);
    store->page_words = store->facts.word_count;
    if (store->page_count > 1) {
        store->page_words = (UINT32_C(1) << store->facts.page_shift) / BITSET_WORD;
        store->facts.words = ARENA_ARRAY(arena, uint64_t, (size_t)store->page_count * store->page_words);
    }
    store->spare_page = ARENA_ARRAY(arena, uint64_t, store->page_words);
    const uint64_t *empty_page = ARENA_ARRAY(arena, uint64_t, store->page_words);
    const uint64_t **pages = ARENA_ARRAY(arena, const uint64_t *, store->page_count);
    for (uint32_t page = 0; page < store->page_count; page++) pages[page] = empty_page;
    store->loaded = store->empty = (State){pages};
    return store;
}

static size_t page_size(const StateStore *store) {
    return store->page_words * sizeof(uint64_t);
}

static uint64_t *working_page(const StateStore *store, uint32_t page) {
    return store->facts.words + ((size_t)page * store->page_words);
}

void state_load(StateStore *store, State state) {
    if (!state.pages) state = store->empty;
    if (state.pages == store->loaded.pages && store->facts.changed_pages == 0) return;
    for (uint32_t page = 0; page < store->page_count; page++)
        if (state.pages[page] != store->loaded.pages[page] || (store->facts.changed_pages >> page & 1))
            memcpy(working_page(store, page), state.pages[page], page_size(store));
    store->loaded = state;
    store->facts.changed_pages = 0;
}

static const uint64_t **copy_table(const StateStore *store, State state) {
    return (const uint64_t **)arena_copy(store->arena, (const void *)state.pages,
                                         store->page_count * sizeof(uint64_t *));
}

State state_save(StateStore *store) {
    const uint64_t **pages = NULL;
    for (uint64_t changed = store->facts.changed_pages; changed != 0; changed &= changed - 1) {
        uint32_t page = (uint32_t)__builtin_ctzll(changed);
        if (page >= store->page_count) break;
        const uint64_t *words = working_page(store, page);
        if (memcmp(words, store->loaded.pages[page], page_size(store)) == 0) continue;
        if (!pages) pages = copy_table(store, store->loaded);
        pages[page] = arena_copy(store->arena, words, page_size(store));
    }
    if (pages) store->loaded.pages = pages;
    store->facts.changed_pages = 0;
    return store->loaded;
}

// Joins two pages into the spare one. Returns an operand that the result equals, `kept` by preference, or else NULL.
static const uint64_t *join_pages(StateStore *store, const uint64_t *kept, const uint64_t *arriving, bool intersects) {
    uint64_t unlike_kept = 0;
    uint64_t unlike_arriving = 0;
    for (uint32_t i = 0; i < store->page_words; i++) {
        uint64_t joined = intersects ? kept[i] & arriving[i] : kept[i] | arriving[i];
        unlike_kept |= joined ^ kept[i];
        unlike_arriving |= joined ^ arriving[i];
        store->spare_page[i] = joined;
    }
    if (unlike_kept == 0) return kept;
    return unlike_arriving == 0 ? arriving : NULL;
}

State state_join(StateStore *store, State state, bool intersects) {
    State arriving = state_save(store);
    if (!state.pages || state.pages == arriving.pages) return arriving;
    const uint64_t *pages[BITSET_MOST_PAGES];
    bool is_like_state = true, is_like_arriving = true;
    for (uint32_t page = 0; page < store->page_count; page++) {
        const uint64_t *joined = state.pages[page];
        if (joined != arriving.pages[page]) joined = join_pages(store, joined, arriving.pages[page], intersects);
        pages[page] = joined ? joined : arena_copy(store->arena, store->spare_page, page_size(store));
        is_like_state &= joined == state.pages[page];
        is_like_arriving &= joined == arriving.pages[page];
    }
    if (is_like_state) return state;
    return is_like_arriving ? arriving : (State){copy_table(store, (State){pages})};
}
