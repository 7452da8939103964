#include "core/exception.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "core/heap.h"
#include "core/panic.h"
#include "core/string.h"

_Static_assert(offsetof(Exception, unwinding) == 0, "a landing pad resumes with the exception's own address");

static void panic_as_stuck(Unwinding *unwinding) {
    haft_panic_fatally(((Exception *)unwinding)->site, "an exception met code without unwind tables");
}

// The unwinder's time goes by the frame, so raising adds as few as it can.
static ALWAYS_INLINE _Noreturn void start_unwinding(Exception *exception) {
    Context *context = &runtime()->context;
    if (exception->kind == EXCEPTION_ORDINARY) haft_string_assign(&context->caught, &exception->text);
    exception->outer = context->exception;
    context->exception = exception;
    unwind(&exception->unwinding, panic_as_stuck);
    haft_panic_fatally(exception->site, "the stack cannot be unwound");
}

void haft_exception_raise(Exception *exception) {
    start_unwinding(exception);
}

Exception *haft_exception_create(ExceptionKind kind, const char *text, HaftSite site) {
    Exception *exception = haft_system_allocate(sizeof(Exception));
    *exception = (Exception){.kind = kind, .site = site};
    haft_string_from_c(&exception->text, text);
    return exception;
}

static Exception *create(const char *text, HaftSite site) {
    return haft_exception_create(EXCEPTION_ORDINARY, text, site);
}

// The bytes are copied, not shared. The text may be a literal, and reach another module that outlives the thrower's
// code.
void haft_throw(const HaftString *text, HaftSite site) {
    Exception *exception = create(NULL, site);
    size_t length = string_length(text);
    memcpy(haft_string_reshape(&exception->text, length), string_bytes(text), length);
    start_unwinding(exception);
}

void haft_throw_text(const char *text, HaftSite site) {
    start_unwinding(create(text, site));
}

void haft_throw_formatted(HaftSite site, const char *format, ...) {
    Exception *exception = create(NULL, site);
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    if (length < 0) haft_panic_out_of_memory();
    char *text = haft_string_reshape(&exception->text, (size_t)length);
    va_start(arguments, format);
    (void)vsnprintf(text, (size_t)length + 1, format, arguments);
    va_end(arguments);
    start_unwinding(exception);
}

void haft_throw_null(const char *expression, HaftSite site) {
    Exception *exception = create("Null pointer access", site);
    exception->expression = expression;
    start_unwinding(exception);
}

void haft_throw_cancellation(void) {
    start_unwinding(haft_exception_create(EXCEPTION_CANCELLATION, "Job cancelled", NULL));
}

void haft_throw_unbound(HaftSite site) {
    haft_throw_text("Unbound function called", site);
}

void haft_throw_index(HaftSite site) {
    haft_throw_text("Index out of bounds", site);
}

void haft_throw_divide_by_zero(HaftSite site) {
    haft_throw_text("Divide by zero", site);
}

void haft_throw_division_overflow(HaftSite site) {
    haft_throw_text("Overflow in integer division", site);
}

void haft_throw_stack_overflow(HaftSite site) {
    haft_throw_text("Stack overflow", site);
}

// Such a panic harms nothing but the call that it ends, since everything on the way is cleaned up.
static _Noreturn void throw_panic(const char *message, HaftSite site) {
    if (!runtime()->panic_ends_call) haft_panic(site, "%s", message);
    haft_panic_report(message, site);
    start_unwinding(haft_exception_create(EXCEPTION_PANIC, message, site));
}

void haft_throw_bounds(int64_t index, int64_t length, HaftSite site) {
    char message[PANIC_TEXT_SIZE];
    (void)snprintf(message, sizeof message, BOUNDS_FORMAT, index, length);
    throw_panic(message, site);
}

void haft_throw_range(int64_t start, int64_t count, int64_t length, HaftSite site) {
    char message[PANIC_TEXT_SIZE];
    (void)snprintf(message, sizeof message, RANGE_FORMAT, count, start, length);
    throw_panic(message, site);
}

void haft_assert(bool condition, HaftSite site) {
    if (!condition) haft_throw_text("Assert failed", site);
}

void *haft_exception(void) {
    return runtime()->context.exception;
}

void haft_release_later(HaftObject *object) {
    if (object) object_list_push(&runtime()->context.exception->deferred, object);
}

void haft_release_deferred(void) {
    ObjectList *deferred = &runtime()->context.exception->deferred;
    while (deferred->count > 0) haft_release(deferred->items[--deferred->count]);
}

Exception *haft_exception_take(void) {
    Context *context = &runtime()->context;
    Exception *exception = context->exception;
    ASSERT(exception);
    context->exception = exception->outer;
    return exception;
}

void haft_exception_free(Exception *exception) {
    haft_string_drop(&exception->text);
    haft_system_free((void *)exception->deferred.items);
    haft_system_free(exception);
}

void haft_discard(void) {
    haft_exception_free(haft_exception_take());
}

void haft_catch(void) {
    Exception *exception = haft_exception_take();
    if (exception->kind != EXCEPTION_ORDINARY) start_unwinding(exception);
    haft_string_assign(&runtime()->context.caught, &exception->text);
    haft_exception_free(exception);
}

void haft_exception_info(HaftString *result) {
    haft_string_copy(result, &runtime()->context.caught);
}
