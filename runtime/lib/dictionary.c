// dictionary: finding, adding and deleting entries. dictionary.h describes the table, and elements.h has the rule that
// keeps it safe from the script code that it runs.
#include "lib/dictionary.h"

#include <string.h>

#include "core/panic.h"
#include "lib/array.h"

enum { FIRST_CAPACITY = 4, LARGEST_CAPACITY = 1 << 30 };

static ALWAYS_INLINE uint64_t mix(uint64_t left, uint64_t right) {
    unsigned __int128 product = (unsigned __int128)left * right;
    return (uint64_t)product ^ (uint64_t)(product >> 64);
}

// A short key is hashed and compared as its two words. The seed is an address, which differs from run to run, so that
// keys cannot be made beforehand to collide.
static ALWAYS_INLINE uint64_t hash_block(uint64_t first, uint64_t second, uint64_t hash) {
    uint64_t seed = (uintptr_t)&haft_state;
    return mix(first ^ seed ^ UINT64_C(0x9E3779B97F4A7C15),
               second ^ hash ^ (seed << 20) ^ UINT64_C(0xD6E8FEB86659FD93));
}

static uint64_t load_word(const char *bytes) {
    uint64_t word = 0;
    memcpy(&word, bytes, sizeof word);
    return word;
}

static NEVER_INLINE uint64_t hash_long(const char *bytes, size_t length) {
    uint64_t hash = length;
    size_t start = 0;
    for (; start + 16 < length; start += 16)
        hash = hash_block(load_word(bytes + start), load_word(bytes + start + 8), hash);
    return hash_block(load_word(bytes + min_size(start, length - 8)), load_word(bytes + length - 8), hash);
}

static ALWAYS_INLINE uint32_t hash_of(const HaftString *key) {
    uint64_t hash =
        LIKELY(string_is_short(key)) ? hash_block(key->words[0], key->words[1], 0) : hash_long(key->bytes, key->length);
    return (uint32_t)((hash * UINT64_C(0x9E3779B97F4A7C15)) >> 32);
}

static size_t block_size(size_t capacity) {
    return capacity * (sizeof(Entry) + (2 * sizeof(Bucket)));
}

static uint32_t bucket_mask(const Table *table) {
    return (2 * table->capacity) - 1;
}

static ALWAYS_INLINE Bucket *find_bucket(const Table *table, const HaftString *key) {
    if (UNLIKELY(table->capacity == 0)) return NULL;
    uint32_t hash = hash_of(key);
    for (uint32_t index = hash;; index++) {
        Bucket *bucket = &table->buckets[index & bucket_mask(table)];
        if (bucket->number == 0) return NULL;
        if (bucket->hash == hash && LIKELY(string_equals(key, &table->entries[bucket->number - 1].key))) return bucket;
    }
}

// Scripts often name one key twice in a row, to test and then read, or to read and then write. Equal words are an
// equal key, be it short or a share of the same buffer.
static ALWAYS_INLINE Variant *find_value(Table *table, const HaftString *key) {
    Entry *recent = table->recent;
    if (recent && recent->key.words[0] == key->words[0] && recent->key.words[1] == key->words[1]) return &recent->value;
    const Bucket *bucket = find_bucket(table, key);
    if (!bucket) return NULL;
    table->recent = &table->entries[bucket->number - 1];
    return &table->recent->value;
}

static ALWAYS_INLINE void add_bucket(Table *table, Bucket bucket) {
    uint32_t index = bucket.hash;
    while (table->buckets[index & bucket_mask(table)].number != 0) index++;
    table->buckets[index & bucket_mask(table)] = bucket;
}

static ALWAYS_INLINE Variant *add_entry(Table *table, Entry entry) {
    table->recent = &table->entries[table->used++];
    *table->recent = entry;
    add_bucket(table, (Bucket){hash_of(&entry.key), table->used});
    table->size++;
    return &table->recent->value;
}

// If no entry was deleted, all keep their positions. The buckets can then be copied without hashing any key again.
static void move_entries(Table *table, const Table *old) {
    if (old->size < old->used) {
        haft_iterators_renumber(old);
        for (uint32_t i = old->first; i < old->used; i++)
            if (!entry_is_deleted(&old->entries[i])) add_entry(table, old->entries[i]);
        return;
    }
    memcpy(table->entries, old->entries, old->used * sizeof(Entry));
    table->size = table->used = old->used;
    for (uint32_t i = 0; i <= bucket_mask(old); i++)
        if (old->buckets[i].number != 0) add_bucket(table, old->buckets[i]);
}

static void rebuild(Table *table, size_t least_capacity) {
    if (least_capacity > LARGEST_CAPACITY) haft_panic_out_of_memory();
    ASSERT(least_capacity >= table->size);
    Table old = *table;
    uint32_t capacity = FIRST_CAPACITY;
    while (capacity < least_capacity) capacity *= 2;
    Entry *entries = heap_allocate(block_size(capacity));
    Bucket *buckets = memset(entries + capacity, 0, 2 * (size_t)capacity * sizeof(Bucket));
    *table = (Table){.entries = entries, .buckets = buckets, .capacity = capacity, .iterators = old.iterators};
    if (!old.entries) return;
    move_entries(table, &old);
    heap_free(old.entries, block_size(old.capacity));
}

// The key may be one of the table's own values, so it is copied first.
static NEVER_INLINE Variant *insert(Table *table, const HaftString *key) {
    Entry entry = {0};
    string_copy(&entry.key, key);
    if (!table->entries || table->used == table->capacity) rebuild(table, (size_t)table->size + (table->size / 2) + 1);
    return add_entry(table, entry);
}

static ALWAYS_INLINE Variant *find_or_insert(Table *table, const HaftString *key) {
    Variant *value = find_value(table, key);
    return value ? value : insert(table, key);
}

static ALWAYS_INLINE void set_value(Table *table, const HaftString *key, Variant value) {
    Variant *held = find_value(table, key);
    if (!held && UNLIKELY(table->iterators)) haft_iterators_finish_fragile(table);
    variant_replace(held ? held : insert(table, key), value);
}

// Moves later buckets of the same run back, so that no search stops short at the hole.
static void remove_bucket(Table *table, const Bucket *bucket) {
    uint32_t mask = bucket_mask(table);
    uint32_t hole = (uint32_t)(bucket - table->buckets);
    for (uint32_t index = (hole + 1) & mask; table->buckets[index].number != 0; index = (index + 1) & mask) {
        if (((index - table->buckets[index].hash) & mask) < ((index - hole) & mask)) continue;
        table->buckets[hole] = table->buckets[index];
        hole = index;
    }
    table->buckets[hole].number = 0;
}

static uint32_t next_position(const Table *table, uint32_t position) {
    return table_skip_deleted(table, position, table->used);
}

bool haft_dictionary_delete(Dictionary *dictionary, const HaftString *key) {
    Table *table = &dictionary->table;
    const Bucket *bucket = find_bucket(table, key);
    if (!bucket) return false;
    if (UNLIKELY(table->iterators)) haft_iterators_finish_fragile(table);
    Entry *entry = &table->entries[bucket->number - 1];
    Entry removed = *entry;
    *entry = (Entry){.key.tag = DELETED_TAG};
    remove_bucket(table, bucket);
    table->size--;
    table->first = next_position(table, table->first);
    string_drop(&removed.key);
    haft_variant_drop(&removed.value);
    return true;
}

static void drop_table(Table *table) {
    if (table->capacity == 0) return;
    ASSERT(!table->iterators);
    for (uint32_t i = 0; i < table->used; i++) {
        string_drop(&table->entries[i].key);
        variant_replace(&table->entries[i].value, (Variant){0});
    }
    heap_free(table->entries, block_size(table->capacity));
}

// Gives the table that the dictionary had, whose iterators have nothing left to visit.
static Table exchange_table(Dictionary *dictionary, Table table) {
    while (dictionary->table.iterators) haft_iterator_finish(dictionary->table.iterators);
    Table old = dictionary->table;
    dictionary->table = table;
    return old;
}

void haft_dictionary_drop(Dictionary *dictionary) {
    Table old = exchange_table(dictionary, (Table){0});
    drop_table(&old);
}

void haft_dictionary_trace(Dictionary *dictionary, HaftTracer *tracer) {
    for (uint32_t i = 0; i < dictionary->table.used; i++)
        haft_variant_trace(&dictionary->table.entries[i].value, tracer);
}

void haft_dictionary_reserve(Dictionary *dictionary, uint32_t count) {
    if (count > dictionary->table.capacity) rebuild(&dictionary->table, count);
}

// As in AngelScript, the old value goes before an object is copied.
static NEVER_INLINE void set_object(Table *table, const HaftString *key, HaftObject *object, const HaftType *type,
                                    HaftSite site) {
    CLEANUP(string_drop) HaftString held_key;
    string_copy(&held_key, key);
    CLEANUP(object_cleanup) HaftObject *held = object_retained(object);
    Variant *old = find_value(table, key);
    if (old) variant_replace(old, (Variant){0});
    Variant value = haft_variant_make((const void *)&held, type, site);
    set_value(table, &held_key, value);
}

void haft_dictionary_set(Dictionary *dictionary, const HaftString *key, const void *address, const HaftType *type,
                         HaftSite site) {
    if (type->kind == HAFT_KIND_OBJECT) {
        set_object(&dictionary->table, key, slot_object(address), type, site);
        return;
    }
    CLEANUP(string_drop) HaftString held_key;
    string_copy(&held_key, key);
    Variant value = haft_variant_make(address, type, site);
    set_value(&dictionary->table, &held_key, value);
}

void haft_dictionary_list_item(Dictionary *dictionary, uint32_t index, const HaftString *key, const void *address,
                               const HaftType *type, HaftSite site) {
    (void)index;
    haft_dictionary_set(dictionary, key, address, type, site);
}

void haft_dictionary_set_int64(Dictionary *dictionary, const HaftString *key, const int64_t *address) {
    set_value(&dictionary->table, key, (Variant){&haft_int64_type, .integer = *address});
}

void haft_dictionary_set_double(Dictionary *dictionary, const HaftString *key, const double *address) {
    set_value(&dictionary->table, key, (Variant){&haft_double_type, .real = *address});
}

// Copying an object runs script code, which may change either dictionary. So the copy is built in a table of its own,
// and the other's bounds are read anew after each entry.
Dictionary *haft_dictionary_assign(Dictionary *dictionary, const Dictionary *other, HaftSite site) {
    if (dictionary == other) return dictionary;
    haft_dictionary_drop(dictionary);
    CLEANUP(drop_table) Table copy = {0};
    if (other->table.size > 0) rebuild(&copy, other->table.size);
    for (uint32_t i = next_position(&other->table, 0); i < other->table.used; i = next_position(&other->table, i + 1)) {
        CLEANUP(string_drop) HaftString key;
        string_copy(&key, &other->table.entries[i].key);
        Variant value = haft_variant_clone(&other->table.entries[i].value, site);
        variant_replace(find_or_insert(&copy, &key), value);
    }
    copy = exchange_table(dictionary, copy); // a hook may have added entries meanwhile
    return dictionary;
}

bool haft_dictionary_get(Dictionary *dictionary, const HaftString *key, void *address, const HaftType *type) {
    const Variant *value = find_value(&dictionary->table, key);
    return value && haft_variant_get(value, address, type);
}

bool haft_dictionary_get_int64(Dictionary *dictionary, const HaftString *key, int64_t *address) {
    const Variant *value = find_value(&dictionary->table, key);
    if (!value) return false;
    if (UNLIKELY(value->type != &haft_int64_type)) return haft_variant_get_number(value, address, &haft_int64_type);
    *address = value->integer;
    return true;
}

bool haft_dictionary_get_double(Dictionary *dictionary, const HaftString *key, double *address) {
    const Variant *value = find_value(&dictionary->table, key);
    if (!value) return false;
    if (UNLIKELY(value->type != &haft_double_type)) return haft_variant_get_number(value, address, &haft_double_type);
    *address = value->real;
    return true;
}

Variant *haft_dictionary_at_for_writing(Dictionary *dictionary, const HaftString *key) {
    return find_or_insert(&dictionary->table, key);
}

void haft_dictionary_throw_missing(HaftSite site) {
    haft_throw_text("Invalid access to non-existing value", site);
}

const Variant *haft_dictionary_at(Dictionary *dictionary, const HaftString *key, HaftSite site) {
    const Variant *value = find_value(&dictionary->table, key);
    if (!value) haft_dictionary_throw_missing(site);
    return value;
}

bool haft_dictionary_exists(Dictionary *dictionary, const HaftString *key) {
    return find_value(&dictionary->table, key) != NULL;
}

bool haft_dictionary_is_empty(const Dictionary *dictionary) {
    return dictionary->table.size == 0;
}

uint32_t haft_dictionary_size(const Dictionary *dictionary) {
    return dictionary->table.size;
}

HaftArray *haft_dictionary_keys(const Dictionary *dictionary, const HaftClass *result_class) {
    HaftArray *keys = (HaftArray *)haft_allocate(result_class);
    const Table *table = &dictionary->table;
    for (uint32_t i = table->first; i < table->used; i++)
        if (!entry_is_deleted(&table->entries[i]))
            string_copy(haft_array_add_empty_string(keys), &table->entries[i].key);
    return keys;
}
