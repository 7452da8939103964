// Where the SDK's script builder would notice a directive, for `--stock`.
// The builder is the add-on that strips `#include`, `#pragma` and `#!` lines before the engine sees a script. It looks
// for them only between declarations, and skips each declaration to its `;` or over its braces:
//
//     #include "a.as"             // noticed
//     class Door {
//         #include "b.as"         // noticed: the builder enters namespaces, classes and interfaces
//         void open() {
//             #include "c.as"     // left in the text, where the engine refuses it
//         }
//     }
#pragma once

#include "lex/token.h"

typedef enum {
    BUILDER_BETWEEN_DECLARATIONS,
    BUILDER_IN_HEAD, // Of something that it enters.
    BUILDER_IN_DECLARATION,
    BUILDER_IN_BRACES,
    BUILDER_IN_METADATA,
} BuilderPlace;

// A zeroed one is at the start of a file.
typedef struct {
    BuilderPlace place;
    uint32_t depth; // Of the braces or square brackets that it is skipping.
} ScriptBuilder;

// Moves it past a token that is no part of a directive.
void script_builder_read(ScriptBuilder *builder, Token token);
