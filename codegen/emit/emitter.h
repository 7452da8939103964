// Turns modules into the product, on other threads if there are several. Above level 0, it links the runtime's fast
// paths into each and runs LLVM's passes.
#pragma once

#include <llvm-c/Types.h>

#include "emit/machine.h"
#include "haft/codegen.h"

typedef struct Emitter Emitter;

Emitter *emitter_create(Arena *arena, const Target *target, const CodegenOptions *options, uint32_t module_count);
// Takes over the module and its context, which it shares with no other, even if the protected call then stops.
// May wait for an idle core.
void emitter_submit(Emitter *emitter, LLVMModuleRef module);
// Must be called, even if fewer modules were submitted than announced. Adds a file for each to `output->files`, or
// returns false after setting `output->error`.
bool emitter_finish(Emitter *emitter, CodegenOutput *output);
