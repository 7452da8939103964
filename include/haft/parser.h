// From files to a syntax tree.
//
// A loader reads, preprocesses and tokenizes all files of a module before any is parsed. The reason is that Haft's own
// words are not reserved: `move x` is Haft's operator only if no file has a `class move`, whose variable it would
// declare. Problems go to the session's diagnostics. Files of the prelude and of hosts may also use the forms of
// `as.predefined`.
#pragma once

#include "haft/ast.h"
#include "haft/files.h"
#include "haft/options.h"

// Limits on the input; docs/limits.md states them.
enum {
    LIMIT_INCLUDE_DEPTH = 200,
    LIMIT_NESTING = 1000, // Of parentheses, blocks, types, prefix operators and the like.
    LIMIT_CHAIN = 100000, // Of binary or postfix operators in one expression, and of `else if`.
};

typedef struct Loader Loader;

Loader *loader_create(Session *session);
// In place of the disk. It must be called before any file is provided or read.
void loader_use_files(Loader *loader, const FileSystem *system);
// Makes this text the contents of the file at `path`, should that be read or included. The loader does not copy it.
void loader_provide(Loader *loader, const char *path, const char *text, size_t length);
void loader_add_include_folder(Loader *loader, const char *path);
// Makes `#if word` true.
void loader_define(Loader *loader, const char *word);

// Reads and decodes a file, without adding it to the module. Null after an error, or if the file was read before.
SourceFile *loader_read(Loader *loader, const char *path, SourceOrigin origin);
// Adds a file of the session's sources to the module, with all that it includes.
void loader_add(Loader *loader, SourceFile *file);
// The same for text that is no file, and so cannot be included.
void loader_add_text(Loader *loader, const char *path, const char *text, size_t length, SourceOrigin origin);

// Adds declarations that were read by other means.
void loader_add_parsed(Loader *loader, AstFile file);

// Parses what was added, under the session's options as they are now. This ends the loader.
AstModule *parse_module(Loader *loader);
