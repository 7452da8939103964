// Which names the module declares as types, namespaces or templates. Some text cannot be parsed without that:
//
//     f(Door = {1});      makes a `Door` from a list if that is a type, and otherwise assigns to a variable
//     move x;             declares `x` if the program has a class `move`, and otherwise is Haft's operator
//
// A declaration may come after its use, or in another file, so all files are surveyed before any is parsed. Like
// AngelScript's parser, the survey goes by the bare name, whatever its namespace.
#pragma once

#include "haft/ast.h"
#include "lex/token.h"

typedef enum { SURVEY_TYPE = 1 << 0, SURVEY_NAMESPACE = 1 << 1, SURVEY_TEMPLATE = 1 << 2 } SurveyRole;

// A zeroed survey knows no name.
typedef struct {
    uint8_t *roles; // SurveyRole bits, by the name's id.
    uint32_t count;
} Survey;

// For the names that have been interned so far.
Survey survey_create(Arena *arena, const Names *names);
// The tokens end with END.
void survey_tokens(Survey *survey, const Token *tokens, SourceOrigin origin);
void survey_declarations(Survey *survey, const AstDecls *declarations);

static inline bool survey_has(const Survey *survey, const Token *name, unsigned roles) {
    return name->name_id < survey->count && (survey->roles[name->name_id] & roles) != 0;
}
