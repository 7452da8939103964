// The linker's names for exports.
//
// A process has one symbol of each name. So this script would replace the C library's `log` for everyone, the runtime's
// `math::log` included:
//
//     export void log(const string &in text) { print(text); }
//
// Such an export gets the symbol `haft_export_log` instead. The header still declares it as `log`, with that symbol.
#pragma once

#include <stdbool.h>

// Whether the runtime, a library that it links, or the code that LLVM generates relies on the system's symbol of this
// name. Other names of the C library, such as `step` or `rand`, are the host's concern.
bool symbol_is_the_systems(const char *name);

// Whether the name is `main` or starts with `haft_`, which no export may.
bool symbol_is_reserved(const char *name);
