// The three ways in which LLVM gives up each have a hook, which is the whole process's. On a thread that is not
// watched, the hooks do what would have happened without them.
#include "emit/llvm_failure.h"

#include <llvm-c/ErrorHandling.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

#include "haft/protect.h"

// LLVM's C interface has no way to two of the hooks, so they are declared by their C++ symbols.
typedef void NewHandler(void);
NewHandler *std_set_new_handler(NewHandler *handler) __asm__("_ZSt15set_new_handlerPFvvE");
_Noreturn void std_throw_bad_alloc(void) __asm__("_ZSt17__throw_bad_allocv");
void llvm_install_bad_alloc_handler(void (*handler)(void *, const char *, bool),
                                    void *context) __asm__("_ZN4llvm31install_bad_alloc_error_handlerEPFvPvPKcbES0_");

static atomic_bool has_failed;
static NewHandler *_Atomic programs_new_handler;
static _Thread_local bool is_watched;
static _Thread_local char failure_reason[256];

_Noreturn static void give_up(ProtectedOutcome outcome, const char *reason) {
    if (!is_watched) {
        (void)fprintf(stderr, "LLVM ERROR: %s\n", reason);
        abort();
    }
    (void)snprintf(failure_reason, sizeof failure_reason, "%s", reason);
    has_failed = true;
    protected_stop(outcome);
}

static void on_fatal_error(const char *reason) {
    give_up(PROTECTED_LLVM_FAILED, reason);
}

static void on_failed_malloc(__attribute__((unused)) void *context, const char *reason,
                             __attribute__((unused)) bool wants_crash_report) {
    give_up(PROTECTED_OUT_OF_MEMORY, reason);
}

// The program's own handler may free a reserve, after which `new` tries again. It may also throw, which is not safe
// through LLVM, so a watched thread does without it.
static void on_failed_new(void) {
    if (is_watched) give_up(PROTECTED_OUT_OF_MEMORY, "out of memory");
    NewHandler *handler = programs_new_handler;
    if (!handler) std_throw_bad_alloc();
    handler();
}

static void install_hooks(void) {
    LLVMInstallFatalErrorHandler(on_fatal_error);
    llvm_install_bad_alloc_handler(on_failed_malloc, NULL);
    programs_new_handler = std_set_new_handler(on_failed_new);
}

void llvm_watch_thread(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, install_hooks);
    is_watched = true;
}

bool llvm_is_usable(void) {
    return !has_failed;
}

const char *llvm_failure_reason(void) {
    return *failure_reason ? failure_reason : "it has failed on another thread";
}
