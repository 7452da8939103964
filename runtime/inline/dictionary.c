// The steps of `foreach` over a dictionary.
#include "lib/dictionary.h"

SPECIALIZED Iterator *haft_dictionary_for_begin(Dictionary *dictionary, const HaftClass *result_class) {
    Iterator *iterator = (Iterator *)haft_allocate(result_class);
    Table *table = &dictionary->table;
    if (table->size == 0) return iterator;
    iterator->current = table->first;
    iterator->next = table->first + 1;
    iterator->end = table->used;
    iterator_enlist(iterator, table);
    return iterator;
}

SPECIALIZED Iterator *haft_dictionary_for_begin_fragile(Dictionary *dictionary, const HaftClass *result_class) {
    Iterator *iterator = haft_dictionary_for_begin(dictionary, result_class);
    iterator->is_fragile = true;
    return iterator;
}

SPECIALIZED void haft_iterator_finish(Iterator *iterator) {
    if (!iterator->table) return;
    *iterator->link = iterator->next_listed;
    if (iterator->next_listed) iterator->next_listed->link = iterator->link;
    iterator->table = NULL;
}

// A null iterator, or one of another dictionary, counts as having reached its end.
bool haft_dictionary_for_end(const Dictionary *dictionary, const Iterator *iterator) {
    return !iterator || iterator->table != &dictionary->table;
}

// As in AngelScript, this moves the iterator itself, and gives it back.
SPECIALIZED Iterator *haft_dictionary_for_next(const Dictionary *dictionary, Iterator *iterator) {
    if (LIKELY(!haft_dictionary_for_end(dictionary, iterator))) {
        iterator->current = table_skip_deleted(&dictionary->table, iterator->next, iterator->end);
        iterator->next = iterator->current + 1;
        if (iterator->current == iterator->end) haft_iterator_finish(iterator);
    }
    return (Iterator *)object_retained((HaftObject *)iterator);
}

static ALWAYS_INLINE const Entry *current_entry(const Dictionary *dictionary, const Iterator *iterator, HaftSite site) {
    if (UNLIKELY(haft_dictionary_for_end(dictionary, iterator))) haft_dictionary_throw_missing(site);
    return table_entry(&dictionary->table, iterator->current, site);
}

SPECIALIZED const Variant *haft_dictionary_for_value(const Dictionary *dictionary, const Iterator *iterator,
                                                     HaftSite site) {
    return &current_entry(dictionary, iterator, site)->value;
}

SPECIALIZED const HaftString *haft_dictionary_for_key(const Dictionary *dictionary, const Iterator *iterator,
                                                      HaftSite site) {
    return &current_entry(dictionary, iterator, site)->key;
}
