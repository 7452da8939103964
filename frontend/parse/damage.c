#include "parse/damage.h"

static const Span EVERYWHERE = {0, UINT32_MAX};

void damage_break_piece(Parser *parser) {
    parser->piece.is_broken = true;
    if (parser->node_is_broken) *parser->node_is_broken = true;
}

void damage_record_piece(Parser *parser) {
    const Token *end = parser->failure ? parser->failure : parser->token;
    if (parser->piece.start > end) return; // It began while the rules were failing.
    VECTOR_PUSH(parser->arena, &parser->broken, (BrokenText){parser->piece.start, end, EVERYWHERE});
}

void damage_confine(Parser *parser, uint32_t count) {
    for (uint32_t i = count; i < parser->broken.count; i++) {
        BrokenText *text = &parser->broken.items[i];
        text->reach = span_from(parser, text->start);
    }
}

static void lose_name(Arena *arena, AstDamage *damage, const Name *name, Span reach) {
    Span *known = map_get(&damage->lost_names, name);
    if (!known) {
        map_put(arena, &damage->lost_names, name, arena_copy(arena, &reach, sizeof reach));
        return;
    }
    if (reach.start < known->start) known->start = reach.start;
    if (reach.end > known->end) known->end = reach.end;
}

static void publish_text(const Parser *parser, AstDamage *damage, BrokenText text) {
    uint32_t start = text.start->span.start;
    VECTOR_PUSH(parser->arena, &damage->spans, (Span){start, text.end > text.start ? text.end[-1].span.end : start});
    for (const Token *token = text.start; token < text.end; token++) {
        if (token->name_id == WORD_NONE) continue;
        lose_name(parser->arena, damage, name_with_id(parser->session->names, token->name_id), text.reach);
    }
}

static const Token *first_token_from(const Token *token, uint32_t offset) {
    while (token->kind != TOKEN_END && token->span.start < offset) token++;
    return token;
}

// Where a brace was mended within a line, the nesting on that line is a guess.
static void publish_mend(const Parser *parser, AstDamage *damage, const BraceMend *mend) {
    BrokenText text = {.reach = EVERYWHERE};
    text.start = first_token_from(parser->first, mend->lines[0].start);
    text.end = first_token_from(text.start, mend->lines[0].end);
    publish_text(parser, damage, text);
}

void damage_publish(const Parser *parser, AstDamage *damage) {
    for (uint32_t i = 0; i < parser->broken.count; i++) publish_text(parser, damage, parser->broken.items[i]);
    for (uint32_t i = 0; i < parser->brace_mends.count; i++) {
        if (parser->brace_mends.items[i].is_guess) publish_mend(parser, damage, &parser->brace_mends.items[i]);
    }
}
