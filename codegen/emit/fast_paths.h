// The runtime's fast paths: small functions, such as retain and release, that the compiler carries as bitcode so that
// LLVM can inline them into scripts.
#pragma once

#include <llvm-c/Types.h>

#include "emit/machine.h"

// Gives the module the bodies of the fast paths that it calls, for inlining only: calls that remain go to the
// runtime's archive. Returns NULL, or a constant message.
const char *fast_paths_link(LLVMModuleRef module, const Target *target, const CodegenOptions *options);
