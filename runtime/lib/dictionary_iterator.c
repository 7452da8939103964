// Keeping a dictionary's iterators right when its entries move, and going through it by position. What `foreach` calls
// is in inline/dictionary.c.
#include "lib/dictionary.h"

static uint32_t count_live(const Table *table, uint32_t start, uint32_t end) {
    uint32_t count = 0;
    for (uint32_t i = start; i < end; i++) count += !entry_is_deleted(&table->entries[i]);
    return count;
}

// An entry's new position is the number of live ones before it.
void haft_iterators_renumber(const Table *table) {
    for (Iterator *iterator = table->iterators; iterator; iterator = iterator->next_listed) {
        ASSERT(iterator->next <= iterator->end && iterator->end <= table->used);
        bool has_entry = iterator->current != NO_POSITION && !entry_is_deleted(&table->entries[iterator->current]);
        uint32_t next = count_live(table, 0, iterator->next);
        iterator->end = next + count_live(table, iterator->next, iterator->end);
        iterator->next = next;
        iterator->current = has_entry ? next - 1 : NO_POSITION;
    }
}

void haft_iterators_finish_fragile(Table *table) {
    for (Iterator *iterator = table->iterators, *next; iterator; iterator = next) {
        next = iterator->next_listed;
        if (iterator->is_fragile) haft_iterator_finish(iterator);
    }
}

// A script may also go through a dictionary by the positions of its entries, as numbers. These are not corrected when
// entries move, but every use of one is checked.

uint32_t haft_iterator_position(const Iterator *iterator) {
    return iterator->table ? iterator->current : NO_POSITION;
}

Iterator *haft_iterator_assign(Iterator *iterator, const Iterator *other) {
    if (iterator == other) return iterator;
    haft_iterator_finish(iterator);
    iterator->current = other->current;
    iterator->next = other->next;
    iterator->end = other->end;
    iterator->is_fragile = other->is_fragile;
    if (other->table) iterator_enlist(iterator, other->table);
    return iterator;
}

bool haft_dictionary_is_past_end(const Dictionary *dictionary, uint32_t position) {
    return position >= dictionary->table.used;
}

uint32_t haft_dictionary_position_after(const Dictionary *dictionary, uint32_t position) {
    return table_skip_deleted(&dictionary->table, position + 1, dictionary->table.used);
}

const Variant *haft_dictionary_value_at(const Dictionary *dictionary, uint32_t position, HaftSite site) {
    return &table_entry(&dictionary->table, position, site)->value;
}

const HaftString *haft_dictionary_key_at(const Dictionary *dictionary, uint32_t position, HaftSite site) {
    return &table_entry(&dictionary->table, position, site)->key;
}
