// LLVM ends the process when it runs out of memory or meets a fatal error. On a watched thread, it stops the protected
// call instead (haft/protect.h).
//
// LLVM is then left in the middle of a step, with objects half changed and perhaps a lock held. So nothing may call it
// again, not even to dispose of an object: its memory is lost, and this process generates no more code.
#pragma once

#include <stdbool.h>

// Watches this thread for the rest of its life, in which it must call no C++ code but LLVM's.
void llvm_watch_thread(void);

// False once LLVM has failed on any thread. A stop handler that disposes of LLVM's objects must ask first.
bool llvm_is_usable(void);

// LLVM's own words, after PROTECTED_LLVM_FAILED on this thread.
const char *llvm_failure_reason(void);
