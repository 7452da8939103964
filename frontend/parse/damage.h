// Keeps track of the text that syntax errors have broken, for the module's AstDamage.
// Each statement and declaration is parsed between `damage_enter` and `damage_leave`, which cut the tokens into
// pieces (parser.h) and record the broken ones.
#pragma once

#include "parse/parser.h"

// Marks the current piece, and the node that it belongs to.
void damage_break_piece(Parser *parser);
// Records the current piece, which is broken and ends at the cursor.
void damage_record_piece(Parser *parser);

static inline void damage_start_piece(Parser *parser) {
    if (parser->piece.is_broken) damage_record_piece(parser);
    if (parser->piece.start != parser->token) parser->previous_piece = parser->piece.start;
    parser->piece = (Piece){.start = parser->token};
}

// Starts a node with this flag. Returns that of the node around it, for `damage_leave`.
static inline bool *damage_enter(Parser *parser, bool *is_broken) {
    bool *outer = parser->node_is_broken;
    damage_start_piece(parser);
    parser->node_is_broken = is_broken;
    if (parser->token == parser->remainder) damage_break_piece(parser);
    return outer;
}

static inline void damage_leave(Parser *parser, bool *outer) {
    damage_start_piece(parser);
    parser->node_is_broken = outer;
}

// Says that the text recorded after the first `count` lies in a function's body, which ends at the cursor.
void damage_confine(Parser *parser, uint32_t count);
// Adds all that was recorded to `damage`.
void damage_publish(const Parser *parser, AstDamage *damage);
