// Parses the tokens of one file.
#pragma once

#include "haft/options.h"
#include "lex/preprocessor.h"
#include "parse/survey.h"

// The tree holds whatever was understood, and what syntax errors cost is added to `module->damage`.
AstDecls parse_file(Session *session, const SourceFile *file, Tokens tokens, const Survey *survey, AstModule *module);
