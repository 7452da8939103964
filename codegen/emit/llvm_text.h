// Moves text that LLVM has allocated into an arena.
#pragma once

#include "haft/arena.h"

// Returns a copy of `text`, and frees that with `dispose`, even if memory runs out meanwhile.
const char *llvm_take_text(Arena *arena, char *text, void (*dispose)(char *text));
