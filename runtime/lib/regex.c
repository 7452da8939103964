// regex and string::regexFind. Patterns work on bytes unless they start with (*UTF).
#include "lib/array.h"
#include "lib/pattern.h"

typedef struct {
    HaftObject header;
    Pattern *pattern;
} Regex;

// Gives the bounds of the match and its groups, or NULL. The interpreter has room for more backtracking than the JIT.
static const size_t *search(const Pattern *pattern, const char *text, size_t length, size_t start, uint32_t options,
                            HaftSite site) {
    pcre2_match_context *context = haft_pattern_match_context();
    PCRE2_SPTR subject = (PCRE2_SPTR)text;
    int status = pattern->is_direct
                     ? pcre2_jit_match(pattern->code, subject, length, start, options, pattern->match, context)
                     : pcre2_match(pattern->code, subject, length, start, options, pattern->match, context);
    if (status == PCRE2_ERROR_JIT_STACKLIMIT)
        status = pcre2_match(pattern->code, subject, length, start, options | PCRE2_NO_JIT, pattern->match, context);
    if (status == PCRE2_ERROR_NOMATCH) return NULL;
    if (status < 0) haft_pattern_throw_failure(pattern, status, site);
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
    const Pattern *pattern = haft_pattern_find(source, SYNTAX_ECMASCRIPT, site);
    const size_t *bounds = search(pattern, string_bytes(text) + start, string_length(text) - start, 0, 0, site);
    if (!bounds) return -1;
    *match_length = (uint32_t)(bounds[1] - bounds[0]);
    return (int32_t)bounds[0];
}

void haft_regex_construct(Regex *regex, const HaftString *source, HaftSite site) {
    regex->pattern = haft_pattern_find(source, SYNTAX_PCRE2, site);
    regex->pattern->count++;
}

void haft_regex_drop(Regex *regex) {
    haft_pattern_release(regex->pattern);
}

Regex *haft_regex_assign(Regex *regex, const Regex *other) {
    Pattern *pattern = other->pattern;
    pattern->count++;
    haft_pattern_release(regex->pattern);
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

// Each of these allocates its result before it searches. Allocating may run destructors, and a match of theirs would
// overwrite the bounds.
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
                                      pattern->match, haft_pattern_match_context(), (PCRE2_SPTR)string_bytes(with),
                                      string_length(with), (PCRE2_UCHAR *)haft_string_reshape(&output, room), &length);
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
            haft_pattern_throw_failure(pattern, status, site);
    }
}
