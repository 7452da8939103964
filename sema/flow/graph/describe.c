#include "flow/graph/describe.h"

#include <string.h>

#include "flow/graph/questions.h"

enum { LONGEST_QUOTE = 48 };

const char *quote_source(const FlowPass *pass, Span span) {
    bool is_long = span.end - span.start > LONGEST_QUOTE;
    if (is_long) span.end = span.start + LONGEST_QUOTE;
    const char *text = source_text(pass->program->session->sources, span, pass->scratch);
    size_t length = strcspn(text, "\r\n");
    if (!is_long && text[length] == '\0') return text;
    // The last character may have been cut in two.
    while (length > 0 && (unsigned char)text[length - 1] > '~') length--;
    return arena_format(pass->scratch, "%.*s...", (int)length, text);
}

const char *describe_place(const Program *program, FlowPlace place) {
    Arena *arena = program->session->arena;
    if (place.field && place.field->name) return arena_format(arena, "'%s'", place.field->name->text);
    if (!place.field && value_is_this(place.base)) return "'this'";
    bool is_named = place.base->kind == FLOW_VARIABLE || place.base->kind == FLOW_GLOBAL;
    if (!place.field && is_named && place.base->variable->name)
        return arena_format(arena, "'%s'", place.base->variable->name->text);
    if (type_is_of_kind(flow_place_type(place), CLASS_CLOSURE)) return "the closure";
    return arena_format(arena, "the '%s'", type_name(program->types, flow_place_type(place)->unqualified));
}

const char *describe_function(const Program *program, const Function *function) {
    Arena *arena = program->session->arena;
    const Class *owner = function->owner;
    if (owner && owner->kind == CLASS_CLOSURE) return "the closure";
    if (owner && owner->kind == CLASS_SIGNATURE) return "the function handle";
    if (owner && owner->kind == CLASS_FUNCDEF) return arena_format(arena, "a '%s'", owner->name->text);
    if (owner && function->kind == FUNCTION_CONSTRUCTOR)
        return arena_format(arena, "the constructor of '%s'", owner->name->text);
    if (owner && function->kind == FUNCTION_DESTRUCTOR)
        return arena_format(arena, "the destructor of '%s'", owner->name->text);
    return arena_format(arena, "'%s'", function_qualified_name(program, function));
}
