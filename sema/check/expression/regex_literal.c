#include "check/expression/regex_literal.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include "check/metadata.h"

bool regex_literal_is_valid(Body *body, const Function *constructor, const TypedExprs *arguments) {
    if (constructor->linkage != LINKAGE_LIBRARY || arguments->count == 0) return true;
    const TypedExpr *pattern = arguments->items[0];
    if (pattern->kind != TYPED_CONSTANT ||
        !metadata_value(body->checker, function_info(constructor)->metadata, "pattern"))
        return true;
    int problem = 0;
    PCRE2_SIZE offset = 0;
    pcre2_code *code =
        pcre2_compile((PCRE2_SPTR)pattern->constant.bytes, pattern->constant.length, 0, &problem, &offset, NULL);
    if (code) {
        pcre2_code_free(code);
        return true;
    }
    if (problem == PCRE2_ERROR_HEAP_FAILED) arena_exhausted();
    PCRE2_UCHAR reason[256];
    pcre2_get_error_message(problem, reason, sizeof reason);
    body_error(body, CODE_BAD_REGEX, pattern->span, "bad regular expression: %s at offset %zu", (const char *)reason,
               offset);
    return false;
}
