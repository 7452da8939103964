#include "lib/pattern.h"

#include <string.h>

#include "core/exception.h"
#include "core/panic.h"
#include "core/stack.h"
#include "lib/ecmascript.h"

enum {
    CACHE_SIZE = 16,
    MATCH_STACK_SIZE = 256 * 1024, // address space, of which only what is used takes memory
    COMPILER_STACK_SIZE = 1 << 20, // both of PCRE2's compilers recurse for each of up to 250 nested groups
};

typedef struct {
    Pattern *patterns[CACHE_SIZE]; // the latest used is first
    pcre2_match_context *context;  // NULL until the first match
    pcre2_jit_stack *stack;        // NULL where there is no JIT
} Cache;

static void free_pattern(uintptr_t held) {
    Pattern *pattern = (Pattern *)held; // NOLINT(performance-no-int-to-ptr): it was one when it was held
    pcre2_match_data_free(pattern->match);
    pcre2_code_free(pattern->code);
    haft_system_free(pattern);
}

void haft_pattern_release(Pattern *pattern) {
    if (!pattern || --pattern->count > 0) return;
    haft_unhold(free_pattern, (uintptr_t)pattern);
    free_pattern((uintptr_t)pattern);
}

static void empty_cache(void *data) {
    Cache *cache = data;
    for (size_t i = 0; i < CACHE_SIZE; i++) haft_pattern_release(cache->patterns[i]);
    pcre2_match_context_free(cache->context);
    pcre2_jit_stack_free(cache->stack);
}

static Cache *get_cache(void) {
    return haft_attachment(ATTACHMENT_REGEX, sizeof(Cache), empty_cache);
}

static COLD void create_match_context(Cache *cache) {
    cache->context = pcre2_match_context_create(NULL);
    if (!cache->context) haft_panic_out_of_memory();
    cache->stack = pcre2_jit_stack_create(MATCH_STACK_SIZE, MATCH_STACK_SIZE, NULL);
    pcre2_jit_stack_assign(cache->context, NULL, cache->stack);
}

pcre2_match_context *haft_pattern_match_context(void) {
    Cache *cache = get_cache();
    if (UNLIKELY(!cache->context)) create_match_context(cache);
    return cache->context;
}

typedef struct {
    char text[256];
} Message;

static Message message_of(int error) {
    Message message = {""};
    pcre2_get_error_message(error, (PCRE2_UCHAR *)message.text, sizeof message.text);
    return message;
}

void haft_pattern_throw_failure(const Pattern *pattern, int error, HaftSite site) {
    Message message = message_of(error);
    haft_throw_formatted(site, "Regular expression '%s' failed: %s", pattern->source, message.text);
}

typedef struct {
    const HaftString *text; // in PCRE2's syntax
    uint32_t options;
    pcre2_code *code; // NULL after an error
    bool has_machine_code;
    int error;
    size_t error_offset;
} Compilation;

// Without the JIT, matching is only slower. Its code reads whole blocks, which a memory checker takes for a fault.
static void run_compilers(void *data) {
    Compilation *job = data;
    job->code = pcre2_compile((PCRE2_SPTR)string_bytes(job->text), string_length(job->text), job->options, &job->error,
                              &job->error_offset, NULL);
    job->has_machine_code =
        job->code && runtime()->checking == CHECK_NOTHING && pcre2_jit_compile(job->code, PCRE2_JIT_COMPLETE) == 0;
}

// It has no code yet, but is held already, so that a panic leaves nothing of PCRE2's behind.
static Pattern *create_pattern(const HaftString *source, Syntax syntax) {
    size_t length = string_length(source);
    Pattern *pattern = haft_system_allocate(sizeof(Pattern) + length + 1);
    *pattern = (Pattern){.count = 1, .syntax = syntax, .length = length};
    memcpy(pattern->source, string_bytes(source), length + 1);
    haft_hold(free_pattern, (uintptr_t)pattern);
    return pattern;
}

static NEVER_INLINE Pattern *compile(const HaftString *source, Syntax syntax, HaftSite site) {
    bool is_ecmascript = syntax == SYNTAX_ECMASCRIPT;
    CLEANUP(string_drop) HaftString translation = {0};
    if (is_ecmascript && !haft_translate_ecmascript(source, &translation)) haft_string_throw_refusal(site);
    Pattern *pattern = create_pattern(source, syntax);
    Compilation compilation = {.text = is_ecmascript ? &translation : source,
                               .options = is_ecmascript ? PCRE2_MATCH_UNSET_BACKREF : 0};
    haft_run_with_stack(COMPILER_STACK_SIZE, run_compilers, &compilation);
    pattern->code = compilation.code;
    if (!pattern->code) {
        haft_pattern_release(pattern);
        if (is_ecmascript) haft_string_throw_refusal(site);
        Message message = message_of(compilation.error);
        haft_throw_formatted(site, "Bad regular expression '%s': %s at offset %zu", string_bytes(source), message.text,
                             compilation.error_offset);
    }
    // Options at the start, such as (*UTF), are what those checks are for.
    pattern->is_direct = compilation.has_machine_code && memcmp(string_bytes(compilation.text), "(*", 2) != 0;
    pattern->match = pcre2_match_data_create_from_pattern(pattern->code, NULL);
    if (!pattern->match) haft_panic_out_of_memory();
    return pattern;
}

static bool is_pattern(const Pattern *pattern, const HaftString *source, Syntax syntax) {
    return pattern && pattern->syntax == syntax && pattern->length == string_length(source) &&
           memcmp(pattern->source, string_bytes(source), pattern->length) == 0;
}

Pattern *haft_pattern_find(const HaftString *source, Syntax syntax, HaftSite site) {
    Pattern **patterns = get_cache()->patterns;
    size_t index = 0;
    while (index < CACHE_SIZE && !is_pattern(patterns[index], source, syntax)) index++;
    Pattern *pattern = index < CACHE_SIZE ? patterns[index] : compile(source, syntax, site);
    if (index == CACHE_SIZE) haft_pattern_release(patterns[--index]);
    memmove((void *)(patterns + 1), (void *)patterns, index * sizeof(Pattern *));
    patterns[0] = pattern;
    return pattern;
}
