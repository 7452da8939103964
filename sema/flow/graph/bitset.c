#include "haft/bitset.h"

#include <assert.h>
#include <string.h>

enum { LEAST_PAGE_SHIFT = 10 };

BitSet bitset_create(Arena *arena, uint32_t size) {
    BitSet set = {.word_count = (size / BITSET_WORD) + 1, .page_shift = LEAST_PAGE_SHIFT};
    set.words = ARENA_ARRAY(arena, uint64_t, set.word_count);
    while (size >> set.page_shift >= BITSET_MOST_PAGES) set.page_shift++;
    return set;
}

void bitset_copy(BitSet *into, const BitSet *from) {
    assert(into->word_count == from->word_count);
    memcpy(into->words, from->words, from->word_count * sizeof(uint64_t));
    into->changed_pages = UINT64_MAX;
}

// The bits of the word of `member` that stand for it and for those above it.
static uint64_t mask_from(uint32_t member) {
    return UINT64_MAX << (member % BITSET_WORD);
}

static uint32_t start_of_next_word(uint32_t member) {
    return (member / BITSET_WORD + 1) * BITSET_WORD;
}

void bitset_remove_range(BitSet *set, uint32_t start, uint32_t end) {
    assert(end <= (uint64_t)set->word_count * BITSET_WORD);
    for (; start < end; start = start_of_next_word(start)) {
        uint64_t removed = mask_from(start);
        if (end < start_of_next_word(start)) removed &= ~mask_from(end);
        set->words[start / BITSET_WORD] &= ~removed;
        set->changed_pages |= UINT64_C(1) << (start >> set->page_shift);
    }
}

void bitset_subtract(BitSet *set, const BitSet *other) {
    assert(set->word_count == other->word_count);
    for (uint32_t i = 0; i < set->word_count; i++) set->words[i] &= ~other->words[i];
    set->changed_pages = UINT64_MAX;
}

uint32_t bitset_next(const BitSet *set, uint32_t start, uint32_t end) {
    for (; start < end && start / BITSET_WORD < set->word_count; start = start_of_next_word(start)) {
        uint64_t rest = set->words[start / BITSET_WORD] & mask_from(start);
        if (rest == 0) continue;
        uint32_t member = start - (start % BITSET_WORD) + (uint32_t)__builtin_ctzll(rest);
        return member < end ? member : BITSET_END;
    }
    return BITSET_END;
}
