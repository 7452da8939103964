// The names that `--cpu` takes.
#pragma once

#include "haft/arena.h"
#include "target/target.h"

// Returns NULL if the architecture has such a processor, or else a message.
const char *processor_check(Arena *arena, Architecture architecture, const char *name);
