// Counting objects, and reading a string's length. This folder is compiled to bitcode as well, and inlined into
// programs, so it keeps to what is short and hot.
//
// This file alone is compiled with type-based alias information. That tells LLVM that a count or a length is not a
// script's field or element, so a loop that stores to an `array<int>` need not load them again. See abi.h.
#include "core/object.h"
#include "core/string.h"

void haft_retain(HaftObject *object) {
    object_retained(object);
}

NEVER_RAISES void haft_release(HaftObject *object) {
    object_release(object);
}

void haft_retain_nonnull(HaftObject *object) {
    object->count++;
}

NEVER_RAISES void haft_release_nonnull(HaftObject *object) {
    if (--object->count == 0) object->descriptor->destroy(object);
}

NEVER_RAISES void haft_release_with(HaftObject *object, void (*destroy)(HaftObject *object)) {
    if (object && --object->count == 0) destroy(object);
}

SPECIALIZED void haft_string_copy(HaftString *target, const HaftString *source) {
    string_copy(target, source);
}

SPECIALIZED void haft_string_drop(HaftString *string) {
    string_drop(string);
}

HaftString *haft_string_assign(HaftString *target, const HaftString *source) {
    HaftString old;
    string_move(&old, target);
    string_copy(target, source);
    string_drop(&old);
    return target;
}

// Loads a string as two words that LLVM may keep across a script's stores. `text[i] = c` does change a short string's
// words behind its back, but never the tag, and callers use the rest only for a string that is not short.
static HaftString shape_of(const HaftString *string) {
    const uint64_t *words = (const uint64_t *)string;
    return (HaftString){.words = {words[0], words[1]}};
}

uint32_t haft_string_length(const HaftString *string) {
    HaftString shape = shape_of(string);
    return string_length(&shape);
}

bool haft_string_is_empty(const HaftString *string) {
    HaftString shape = shape_of(string);
    return string_tag(&shape) == 0;
}

SPECIALIZED const char *haft_string_at(const HaftString *string, uint32_t index, HaftSite site) {
    HaftString shape = shape_of(string);
    if (UNLIKELY(index >= string_length(&shape))) haft_string_throw_out_of_range(site);
    return (string_is_short(&shape) ? string->text : shape.bytes) + index;
}
