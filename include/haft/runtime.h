// What a C or C++ host can ask of Haft's runtime.
//
// Scripts run in the default runtime, which needs no set-up call. Those built with `--module` run instead in runtimes
// that the host creates: see the second half of this file. Every function here that is not given a runtime acts on the
// one that the calling thread uses, and only one thread at a time may work in each.
//
// The Haft libraries that a program is linked with share these functions. A library opened with RTLD_LOCAL may have a
// copy to itself: take its functions with dlsym, and keep its handles away from other libraries.
#ifndef HAFT_RUNTIME_H
#define HAFT_RUNTIME_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#define HAFT_API __attribute__((visibility("default")))

typedef enum {
    HAFT_RETURNED,
    HAFT_RAISED,  // an exception left it, or it was refused
    HAFT_STOPPED, // by haft_runtime_stop
    HAFT_PANICKED // in a runtime with HAFT_PANIC_ENDS_CALL
} HaftOutcome;

// How the latest call of an exported function ended. Unless it returned, its result is zero.
HAFT_API HaftOutcome haft_last_outcome(void);

// The text of the exception, stop or panic that ended the latest call of an exported function, or NULL if that call
// returned. It stays valid until the next such call.
HAFT_API const char *haft_last_exception(void);

// Where that exception was raised, as "FILE:LINE:COLUMN", or NULL if there is none.
HAFT_API const char *haft_last_exception_position(void);

// Count a script's object, interface or function handle. Both accept NULL. A release may run destructors.
HAFT_API void haft_handle_retain(const void *handle);
HAFT_API void haft_handle_release(const void *handle);

// Receives all that scripts print, in place of standard output. The text may hold NUL bytes, and is followed by one.
// It must not call a script, nor release a handle.
typedef void HaftPrintHandler(const char *text, size_t length, void *context);

// A NULL handler restores the default.
HAFT_API void haft_set_print_handler(HaftPrintHandler *handler, void *context);

// Receives a panic in place of standard error. `position` may be NULL. It must not call a script. When it returns, the
// process exits with status 101, unless the runtime was created with HAFT_PANIC_ENDS_CALL.
typedef void HaftPanicHandler(const char *message, const char *position, void *context);

HAFT_API void haft_set_panic_handler(HaftPanicHandler *handler, void *context);

// Receives, in place of standard error, each exception that ends a coroutine. `position` may be NULL.
// It must not call a script, nor release a handle.
typedef void HaftExceptionHandler(const char *text, const char *position, void *context);

HAFT_API void haft_set_coroutine_exception_handler(HaftExceptionHandler *handler, void *context);

// Frees the objects that only cycles keep alive, and says how many. Allocation does this by itself when it is due.
HAFT_API size_t haft_collect_cycles(void);

// Gives a turn to each coroutine that scripts have made with createCoRoutine, and says how many have yet to end.
HAFT_API size_t haft_run_coroutines(void);

// ---- Runtimes and modules

// A heap, a set of coroutines, the handlers above, and its own copy of the globals of each module that runs in it.
// A handle belongs to the runtime that made it.
typedef struct HaftRuntime HaftRuntime;

// The code that `haft build --module NAME` makes. The function `NAME_module` gives its address.
typedef struct HaftModule HaftModule;

enum {
    // A panic ends only the call that it strikes. It may also break the runtime: see haft_runtime_is_broken.
    HAFT_PANIC_ENDS_CALL = 1 << 0
};

// NULL if there is no memory, or if `flags` has a bit that this release does not know.
HAFT_API HaftRuntime *haft_runtime_create(unsigned flags);

// Ends its modules, the latest first, and frees all that it holds, whatever handles the host still has. No call may be
// running in it, and no other thread using it. If this thread was, it goes back to the default runtime. Accepts NULL.
HAFT_API void haft_runtime_destroy(HaftRuntime *runtime);

// Makes the calling thread use a runtime, and gives the one that it used before. NULL stands for the default runtime.
// A host's function that does this must switch back before it returns to its script.
HAFT_API HaftRuntime *haft_runtime_use(HaftRuntime *runtime);

// Stops the call that is running, and refuses every later one until haft_runtime_resume. Neither function waits, and
// any thread may call them. A signal handler may call haft_runtime_stop. The default runtime cannot be stopped, so
// they do nothing for NULL.
HAFT_API void haft_runtime_stop(HaftRuntime *runtime);
HAFT_API void haft_runtime_resume(HaftRuntime *runtime);

// Whether a panic that could not be unwound, such as running out of memory, has left the runtime fit only to be
// destroyed. It then refuses every call, and runs no more destructors.
HAFT_API bool haft_runtime_is_broken(const HaftRuntime *runtime);

// The next three give false on failure, and haft_last_exception says why. Ending, unloading and starting again are
// refused while a script is running in the runtime.

// Initializes the module's globals in this thread's runtime, unless they exist. The module's first call does so by
// itself, but once it has ended or failed to start, only this function starts it again.
HAFT_API bool haft_module_start(const HaftModule *module);

// Unwinds its coroutines and drops its globals. Handles to its objects can still be released.
HAFT_API bool haft_module_end(const HaftModule *module);

// Ends it, and forgets it, so that its code can be unloaded. No handle to one of its objects may be left.
HAFT_API bool haft_module_unload(const HaftModule *module);

// For an `extern` or host function that a module has called: raises an exception in the script once the function
// returns. The text is copied, and the function's result is ignored. False, with nothing raised, if no module's script
// is running in this thread's runtime.
HAFT_API bool haft_raise(const char *text);

#undef HAFT_API

#ifdef __cplusplus
}
#endif

#endif
