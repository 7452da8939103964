#include "check/host/native.h"

#include <stdlib.h>
#include <string.h>

#include "check/metadata.h"

enum { LARGEST_SIZE = 1 << 20 };

typedef struct {
    const char *word;
    unsigned value;
} Word;

static const Word EFFECTS[] = {
    {"raises", EFFECT_RAISES},
    {"io", EFFECT_IO},
    {"releases", EFFECT_RELEASES},
    {"hooks", EFFECT_HOOKS},
    {"calls", EFFECT_CALLS},
    {"keeps", EFFECT_KEEPS},
    {"yields", EFFECT_YIELDS},
    {"never_returns", EFFECT_NEVER_RETURNS},
    {"accessor", EFFECT_ACCESSOR},
    {"typed", EFFECT_TYPED},
    {NULL, 0},
};

#define ROLE_WORD(role, word) {#word, ROLE_##role},
static const Word ROLE_WORDS[] = {ROLES(ROLE_WORD){NULL, 0}};
#undef ROLE_WORD

static const Word STORAGES[] = {
    {"value", STORAGE_INLINE}, {"counted", STORAGE_HOST_COUNTED}, {"uncounted", STORAGE_HOST_OWNED}, {NULL, 0}};

// 0 if the word is not in the table.
static unsigned find_word(const Word *table, const char *word) {
    while (table->word && strcmp(table->word, word) != 0) table++;
    return table->value;
}

static bool is_key(const MetadataCursor *item, const char *key) {
    return strcmp(item->key, key) == 0;
}

// Where no word says it, a size implies a value type, and counting functions a counted one.
static Storage stated_storage(Checker *checker, const AstMetadata *metadata) {
    Storage implied = STORAGE_UNSTATED;
    MetadataCursor item = {.metadata = metadata};
    while (metadata_next(checker, &item)) {
        if (find_word(STORAGES, item.key)) return (Storage)find_word(STORAGES, item.key);
        if (is_key(&item, "size")) implied = STORAGE_INLINE;
        if (is_key(&item, "retain") || is_key(&item, "release")) implied = STORAGE_HOST_COUNTED;
    }
    return implied;
}

TypeKind native_type_kind(Checker *checker, const Scope *scope, const AstMetadata *metadata) {
    bool is_value = scope->origin == ORIGIN_HOST ? stated_storage(checker, metadata) == STORAGE_INLINE
                                                 : metadata_value(checker, metadata, "value") != NULL;
    return is_value ? TYPE_VALUE : TYPE_OBJECT;
}

bool native_states_kind(Checker *checker, const AstMetadata *metadata) {
    return stated_storage(checker, metadata) != STORAGE_UNSTATED;
}

static uint32_t read_size(Checker *checker, const MetadataCursor *item) {
    char *end = NULL;
    unsigned long size = strtoul(item->value, &end, 10);
    if (!*end && size > 0 && size <= LARGEST_SIZE) return (uint32_t)size;
    check_error(checker, CODE_HOST_DECLARATION, item->span, "'%s' must be a number of bytes from 1 to %d", item->key,
                LARGEST_SIZE);
    return 0;
}

static const char *read_symbol(Checker *checker, const MetadataCursor *item) {
    static const char LETTERS[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789";
    const char *symbol = item->value;
    if (*symbol && !symbol[strspn(symbol, LETTERS)] && (*symbol < '0' || *symbol > '9')) return symbol;
    check_error(checker, CODE_HOST_DECLARATION, item->span, "'%s' must give the name of a C function", item->key);
    return NULL;
}

// Every slot is aligned as far as its size suggests, up to a word, so only a greater alignment needs to be known.
static uint32_t read_alignment(Checker *checker, const MetadataCursor *item) {
    uint32_t alignment = read_size(checker, item);
    if (alignment <= WORD_ALIGNMENT) return 0;
    if (alignment == GREATEST_ALIGNMENT) return alignment;
    check_error(checker, CODE_HOST_DECLARATION, item->span, "'align' must be %d, or at most %d", GREATEST_ALIGNMENT,
                WORD_ALIGNMENT);
    return 0;
}

static void describe_representation(Checker *checker, Representation *representation, const MetadataCursor *item) {
    if (is_key(item, "size")) representation->size = read_size(checker, item);
    if (is_key(item, "align")) representation->alignment = read_alignment(checker, item);
    if (is_key(item, "copy") || is_key(item, "retain")) representation->copy = read_symbol(checker, item);
    if (is_key(item, "drop") || is_key(item, "release")) representation->drop = read_symbol(checker, item);
    if (is_key(item, "move") && *item->value) representation->move = read_symbol(checker, item);
    representation->is_immovable |= is_key(item, "immovable") || representation->move;
}

static void describe_library_class(Checker *checker, Class *class, const MetadataCursor *item) {
    if (is_key(item, "trace")) class->representation.trace = read_symbol(checker, item);
    class->representation.holds_anything |= is_key(item, "holds_anything");
    class->representation.is_weak |= is_key(item, "weak");
    class->representation.is_observable |= is_key(item, "observable");
    class->is_borrowed |= is_key(item, "borrowed");
}

void native_describe_class(Checker *checker, const Scope *scope, Class *class, const AstMetadata *metadata) {
    ClassInfo *info = class_info(class);
    if (class->origin != scope->origin) return; // a host cannot change how the library's class is made
    if (scope->origin == ORIGIN_PRELUDE) class->derivation = DERIVATION_FINAL;
    MetadataCursor item = {.metadata = metadata};
    while (metadata_next(checker, &item)) {
        describe_representation(checker, &class->representation, &item);
        if (is_key(&item, "as_handle")) info->handles = HANDLES_ITSELF;
        info->is_plain |= is_key(&item, "plain");
        if (is_key(&item, "no_handles")) info->handles = HANDLES_NONE;
        if (is_key(&item, "implicit_handle") && checker->options->allow_implicit_handle_types)
            info->handles = HANDLES_IMPLICIT;
        if (scope->origin == ORIGIN_PRELUDE) describe_library_class(checker, class, &item);
    }
    if (class->kind == CLASS_HOST && native_states_kind(checker, metadata))
        class->representation.storage = stated_storage(checker, metadata);
}

void native_describe_function(Checker *checker, Function *function, const AstMetadata *metadata) {
    MetadataCursor item = {.metadata = metadata};
    while (metadata_next(checker, &item)) {
        if (is_key(&item, "c")) function->symbol = read_symbol(checker, &item);
        if (function->origin != ORIGIN_PRELUDE) continue;
        if (is_key(&item, "stock") && checker->options->stock) function->symbol = read_symbol(checker, &item);
        function->effects |= find_word(EFFECTS, item.key);
        function_info(function)->is_extension |= is_key(&item, "extension");
        if (is_key(&item, "role")) function->role = (Role)find_word(ROLE_WORDS, item.value);
    }
    Function **first = &checker->program->roles[function->role];
    if (function->role && !*first) *first = function;
}
