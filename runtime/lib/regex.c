// regex and string::regexFind, on PCRE2. Nothing else refers to this file, so other programs do not need that library.
//
// Patterns work on bytes unless they start with (*UTF). The latest few are kept compiled, so that naming a pattern in
// a loop costs a lookup.
#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>
#include <stdlib.h>
#include <string.h>

#include "core/exception.h"
#include "core/panic.h"
#include "lib/array.h"
#include "lib/ecmascript.h"

enum {
    CACHE_SIZE = 16,
    ECMASCRIPT = PCRE2_MATCH_UNSET_BACKREF, // the options of regexFind, which also mark its patterns
};

// From malloc, since the cache outlives the leak check. No script code runs during a match, so one `match` serves.
typedef struct {
    size_t count;
    pcre2_code *code;
    pcre2_match_data *match;
    uint32_t options;
    size_t length;
    char source[];
} Pattern;

typedef struct {
    HaftObject header;
    Pattern *pattern;
} Regex;

static void release_pattern(Pattern *pattern) {
    if (!pattern || --pattern->count > 0) return;
    pcre2_match_data_free(pattern->match);
    pcre2_code_free(pattern->code);
    free(pattern);
}

typedef struct {
    char text[256];
} Message;

static Message message_of(int error) {
    Message message = {""};
    pcre2_get_error_message(error, (PCRE2_UCHAR *)message.text, sizeof message.text);
    return message;
}

static Pattern *compile(const HaftString *source, uint32_t options, HaftSite site) {
    int error = 0;
    size_t offset = 0;
    size_t length = string_length(source);
    CLEANUP(string_drop) HaftString translation = {0};
    if (options == ECMASCRIPT && !haft_translate_ecmascript(source, &translation)) haft_string_throw_refusal(site);
    const HaftString *text = options == ECMASCRIPT ? &translation : source;
    pcre2_code *code =
        pcre2_compile((PCRE2_SPTR)string_bytes(text), string_length(text), options, &error, &offset, NULL);
    if (!code && options == ECMASCRIPT) haft_string_throw_refusal(site);
    if (!code) {
        Message message = message_of(error);
        haft_throw_formatted(site, "Bad regular expression '%s': %s at offset %zu", string_bytes(source), message.text,
                             offset);
    }
    // Without the JIT, matching is only slower. Its code reads whole blocks, which a memory checker takes for a fault.
    if (haft_state.checking == CHECK_NOTHING) (void)pcre2_jit_compile(code, PCRE2_JIT_COMPLETE);
    Pattern *pattern = haft_system_resize(NULL, sizeof(Pattern) + length + 1);
    *pattern = (Pattern){1, code, pcre2_match_data_create_from_pattern(code, NULL), options, length};
    if (!pattern->match) haft_panic_out_of_memory();
    memcpy(pattern->source, string_bytes(source), length + 1);
    return pattern;
}

static bool is_pattern(const Pattern *pattern, const HaftString *source, uint32_t options) {
    return pattern && pattern->options == options && pattern->length == string_length(source) &&
           memcmp(pattern->source, string_bytes(source), pattern->length) == 0;
}

// The latest used is first.
static Pattern *cache[CACHE_SIZE];

__attribute__((destructor)) static void empty_cache(void) {
    for (size_t i = 0; i < CACHE_SIZE; i++) release_pattern(cache[i]);
    memset((void *)cache, 0, sizeof cache);
}

// Borrowed from the cache.
static Pattern *find_pattern(const HaftString *source, uint32_t options, HaftSite site) {
    size_t index = 0;
    while (index < CACHE_SIZE && !is_pattern(cache[index], source, options)) index++;
    Pattern *pattern = index < CACHE_SIZE ? cache[index] : compile(source, options, site);
    if (index == CACHE_SIZE) release_pattern(cache[--index]);
    memmove((void *)(cache + 1), (void *)cache, index * sizeof(Pattern *));
    cache[0] = pattern;
    return pattern;
}

static _Noreturn void throw_failure(const Pattern *pattern, int error, HaftSite site) {
    Message message = message_of(error);
    haft_throw_formatted(site, "Regular expression '%s' failed: %s", pattern->source, message.text);
}

// Gives the bounds of the match and its groups, or NULL. The interpreter has room for more backtracking than the JIT.
static const size_t *search(const Pattern *pattern, const char *text, size_t length, size_t start, uint32_t options,
                            HaftSite site) {
    int status = pcre2_match(pattern->code, (PCRE2_SPTR)text, length, start, options, pattern->match, NULL);
    if (status == PCRE2_ERROR_JIT_STACKLIMIT)
        status =
            pcre2_match(pattern->code, (PCRE2_SPTR)text, length, start, options | PCRE2_NO_JIT, pattern->match, NULL);
    if (status == PCRE2_ERROR_NOMATCH) return NULL;
    if (status < 0) throw_failure(pattern, status, site);
    return pcre2_get_ovector_pointer(pattern->match);
}

static bool starts_character(char byte) {
    return ((uint8_t)byte & 0xC0) != 0x80;
}

// Finds the match after `last`, or the first. An empty match is not found twice. With (*UTF), the first search has
// checked the encoding of the whole text, and doing so again for each match would take quadratic time.
static const size_t *search_after(const Pattern *pattern, const HaftString *text, const size_t *last, HaftSite site) {
    uint32_t options = last && last[0] == last[1] ? PCRE2_NOTEMPTY_ATSTART : 0;
    if (last && starts_character(string_bytes(text)[last[1]])) options |= PCRE2_NO_UTF_CHECK;
    return search(pattern, string_bytes(text), string_length(text), last ? last[1] : 0, options, site);
}

int32_t haft_regex_find_in_string(const HaftString *text, const HaftString *source, uint32_t start,
                                  uint32_t *match_length, HaftSite site) {
    *match_length = 0;
    if (start >= string_length(text)) return -1;
    const Pattern *pattern = find_pattern(source, ECMASCRIPT, site);
    const size_t *bounds = search(pattern, string_bytes(text) + start, string_length(text) - start, 0, 0, site);
    if (!bounds) return -1;
    *match_length = (uint32_t)(bounds[1] - bounds[0]);
    return (int32_t)bounds[0];
}

void haft_regex_construct(Regex *regex, const HaftString *source, HaftSite site) {
    regex->pattern = find_pattern(source, 0, site);
    regex->pattern->count++;
}

void haft_regex_drop(Regex *regex) {
    release_pattern(regex->pattern);
}

Regex *haft_regex_assign(Regex *regex, const Regex *other) {
    Pattern *pattern = other->pattern;
    pattern->count++;
    release_pattern(regex->pattern);
    regex->pattern = pattern;
    return regex;
}

void haft_regex_construct_copy(Regex *regex, const Regex *other) {
    haft_regex_assign(regex, other);
}

bool haft_regex_matches(const Regex *regex, const HaftString *text, HaftSite site) {
    return search_after(regex->pattern, text, NULL, site) != NULL;
}

// A group that took no part is empty.
static void add_piece(HaftObject *pieces, const HaftString *text, size_t start, size_t end) {
    bool is_empty = start >= end;
    haft_array_add_string((HaftArray *)pieces, string_bytes(text) + (is_empty ? 0 : start), is_empty ? 0 : end - start);
}

// Each of these allocates its result first, since that may run destructors, which may match too.
HaftObject *haft_regex_groups(const Regex *regex, const HaftString *text, const HaftClass *result_class,
                              HaftSite site) {
    CLEANUP(object_cleanup) HaftObject *groups = haft_allocate(result_class);
    const size_t *bounds = search_after(regex->pattern, text, NULL, site);
    if (!bounds) return NULL;
    for (size_t i = 0; i < pcre2_get_ovector_count(regex->pattern->match); i++)
        add_piece(groups, text, bounds[2 * i], bounds[(2 * i) + 1]);
    return object_retained(groups);
}

HaftObject *haft_regex_find_all(const Regex *regex, const HaftString *text, const HaftClass *result_class,
                                HaftSite site) {
    CLEANUP(object_cleanup) HaftObject *matches = haft_allocate(result_class);
    for (const size_t *bounds = search_after(regex->pattern, text, NULL, site); bounds;
         bounds = search_after(regex->pattern, text, bounds, site))
        add_piece(matches, text, bounds[0], bounds[1]);
    return object_retained(matches);
}

HaftObject *haft_regex_split(const Regex *regex, const HaftString *text, const HaftClass *result_class, HaftSite site) {
    CLEANUP(object_cleanup) HaftObject *pieces = haft_allocate(result_class);
    size_t start = 0;
    for (const size_t *bounds = search_after(regex->pattern, text, NULL, site); bounds;
         bounds = search_after(regex->pattern, text, bounds, site)) {
        add_piece(pieces, text, start, bounds[0]);
        start = bounds[1];
    }
    add_piece(pieces, text, start, string_length(text));
    return object_retained(pieces);
}

// The first try guesses the length, and learns it if the guess was short.
void haft_regex_replace(HaftString *result, const Regex *regex, const HaftString *text, const HaftString *with,
                        HaftSite site) {
    const Pattern *pattern = regex->pattern;
    uint32_t options = PCRE2_SUBSTITUTE_GLOBAL | PCRE2_SUBSTITUTE_OVERFLOW_LENGTH | PCRE2_SUBSTITUTE_UNSET_EMPTY;
    CLEANUP(string_drop) HaftString output = {0};
    size_t room = string_length(text) + (string_length(text) / 4) + string_length(with) + 1;
    for (;;) {
        size_t length = room;
        int status = pcre2_substitute(pattern->code, (PCRE2_SPTR)string_bytes(text), string_length(text), 0, options,
                                      pattern->match, NULL, (PCRE2_SPTR)string_bytes(with), string_length(with),
                                      (PCRE2_UCHAR *)haft_string_reshape(&output, room), &length);
        if (status >= 0) {
            haft_string_reshape(&output, length);
            string_copy(result, &output);
            return;
        }
        if (status == PCRE2_ERROR_JIT_STACKLIMIT)
            options |= PCRE2_NO_JIT;
        else if (status == PCRE2_ERROR_NOMEMORY && length != PCRE2_UNSET && length > room)
            room = length;
        else
            throw_failure(pattern, status, site);
    }
}
