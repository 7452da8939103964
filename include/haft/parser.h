// From files to a syntax tree.
// A loader reads, preprocesses and tokenizes all files of a module before any is parsed, since a word such as `move`
// is Haft's only if no file declares a type or namespace of that name. Problems go to the session's diagnostics.
// Files of the prelude and of hosts may also use the forms of `as.predefined`.
#pragma once

#include "haft/ast.h"
#include "haft/options.h"

// Limits on the input; docs/limits.md states them.
enum {
    LIMIT_FILE_SIZE = 64 << 20,
    LIMIT_INCLUDE_DEPTH = 200,
    LIMIT_NESTING = 1000, // Of parentheses, blocks, types, prefix operators and the like.
    LIMIT_CHAIN = 100000, // Of binary or postfix operators in one expression, and of `else if`.
};

typedef struct Loader Loader;

Loader *loader_create(Session *session);
void loader_add_include_folder(Loader *loader, const char *path);
// Makes `#if word` true.
void loader_define(Loader *loader, const char *word);

// Reads and decodes a file, without adding it to the module. Null after an error, or if the file was read before.
SourceFile *loader_read(Loader *loader, const char *path, SourceOrigin origin);
// Adds a file of the session's sources to the module, with all that it includes.
void loader_add(Loader *loader, SourceFile *file);
// The same for text in memory.
void loader_add_text(Loader *loader, const char *path, const char *text, size_t length, SourceOrigin origin);

// Adds declarations that were read by other means.
void loader_add_parsed(Loader *loader, AstFile file);

// Parses what was added, under the session's options as they are now. This ends the loader.
AstModule *parse_module(Loader *loader);
