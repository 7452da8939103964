// The layout of `dictionary` and of its iterators.
//
// Entries lie in one array, in the order of their insertion. Deleting one leaves a hole, and the holes are squeezed out
// when the array is full. To find a key there is an index: an open-addressed hash table that is at most half full.
#pragma once

#include "lib/variant.h"

// The tag of a deleted entry's key. No string has it, and dropping it does nothing.
enum { DELETED_TAG = 0x20 };

typedef struct {
    HaftString key;
    Variant value;
} Entry;

typedef struct {
    uint32_t hash;
    uint32_t number; // of its entry, from 1; zero where the bucket is empty
} Bucket;

typedef struct {
    Entry *entries;
    Bucket *buckets;            // twice the capacity, and in the same block
    uint32_t used;              // entries, deleted ones too
    uint32_t size;              // those that are not deleted
    uint32_t capacity;          // zero or a power of two
    uint32_t first;             // every entry before this one is deleted
    Entry *recent;              // the latest that was found or added, or NULL
    struct Iterator *iterators; // those that have not reached their end
} Table;

typedef struct {
    HaftObject header;
    Table table;
} Dictionary;

// `dictionaryIter`. It visits the entries that existed when it was made and have not been deleted since, so a loop ends
// whatever it adds. It does not keep its dictionary alive: the table lists it, and corrects it when entries move.
typedef struct Iterator {
    HaftObject header;
    Table *table;                 // NULL once it has reached its end
    struct Iterator *next_listed; // in the table's list
    struct Iterator **link;       // the pointer to it in that list
    uint32_t current;             // the position of its entry, or NO_POSITION if that has been squeezed out
    uint32_t next, end;           // the positions that are left to visit
    bool is_fragile;              // it ends when a key is deleted or added by `set`, as AngelScript's does
} Iterator;

enum { NO_POSITION = INT32_MAX };

static inline bool entry_is_deleted(const Entry *entry) {
    return entry->key.tag == DELETED_TAG;
}

// The first position from `position` on whose entry is not deleted, or `end`.
static inline uint32_t table_skip_deleted(const Table *table, uint32_t position, uint32_t end) {
    while (position < end && entry_is_deleted(&table->entries[position])) position++;
    return position;
}

static inline void iterator_enlist(Iterator *iterator, Table *table) {
    iterator->table = table;
    iterator->next_listed = table->iterators;
    iterator->link = &table->iterators;
    if (table->iterators) table->iterators->link = &iterator->next_listed;
    table->iterators = iterator;
}

// Ends an iterator, and takes it off its table's list.
NEVER_RAISES void haft_iterator_finish(Iterator *iterator);

void haft_iterators_finish_fragile(Table *table);

// For a table whose holes are about to be squeezed out.
void haft_iterators_renumber(const Table *table);

COLD _Noreturn void haft_dictionary_throw_missing(HaftSite site);

// Raises if there is no entry at the position.
static inline const Entry *table_entry(const Table *table, uint32_t position, HaftSite site) {
    if (UNLIKELY(position >= table->used || entry_is_deleted(&table->entries[position])))
        haft_dictionary_throw_missing(site);
    return &table->entries[position];
}
