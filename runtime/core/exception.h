// Exceptions. Those in flight form a stack, since a cleanup that one runs may raise another.
#pragma once

#include "core/state.h"
#include "platform/unwind.h"

// All but the first pass every `catch`.
typedef enum {
    EXCEPTION_ORDINARY,
    EXCEPTION_CANCELLATION, // of a job or a coroutine
    EXCEPTION_STOP,         // which the host has asked for
    EXCEPTION_PANIC,        // one that can be unwound, in a runtime whose panics end only their call
} ExceptionKind;

typedef struct Exception {
    Unwinding unwinding;
    struct Exception *outer;
    ExceptionKind kind;
    HaftString text;
    HaftSite site;          // may be NULL
    const char *expression; // that was null, or NULL
    ObjectList deferred;    // see haft_release_later
} Exception;

typedef void Attempt(void *argument);

// False if `attempt` raised. The exception is then still in flight: the caller takes or discards it.
NEVER_RAISES bool haft_try(Attempt *attempt, void *argument);

// `text` and `site` may be NULL.
Exception *haft_exception_create(ExceptionKind kind, const char *text, HaftSite site);
Exception *haft_exception_take(void);
void haft_exception_free(Exception *exception);

// Raises one that is new, or was taken, maybe by another task.
_Noreturn void haft_exception_raise(Exception *exception);

COLD _Noreturn void haft_throw(const HaftString *text, HaftSite site);
COLD _Noreturn void haft_throw_cancellation(void);
COLD _Noreturn __attribute__((format(printf, 2, 3))) void haft_throw_formatted(HaftSite site, const char *format, ...);
