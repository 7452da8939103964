#include "host/trace.h"

#include <stdio.h>
#include <string.h>

#include "core/message.h"
#include "platform/backtrace.h"

// Recursion repeats one line, which is printed once.
typedef struct {
    char line[512];
    size_t repeat_count;
} Trace;

static void end_repeats(Trace *trace) {
    if (trace->repeat_count > 0) haft_report_line("    (%zu more times)", trace->repeat_count);
    trace->repeat_count = 0;
}

static bool is_of_runtime(const char *function) {
    return strncmp(function, "haft_", strlen("haft_")) == 0 || strstr(function, ".__uniq.");
}

static void print_call(void *data, const char *function, const char *file, int line) {
    Trace *trace = data;
    if (is_of_runtime(function)) return;
    char text[sizeof trace->line];
    if (file)
        (void)snprintf(text, sizeof text, "%s (%s:%d)", function, strncmp(file, "./", 2) == 0 ? file + 2 : file, line);
    else
        (void)snprintf(text, sizeof text, "%s", function);
    if (strcmp(text, trace->line) == 0) {
        trace->repeat_count++;
        return;
    }
    end_repeats(trace);
    haft_report_line("    in %s", text);
    memcpy(trace->line, text, sizeof text);
}

void haft_print_trace(const Exception *exception) {
    const Unwinding *unwinding = &exception->unwinding;
    Trace trace = {0};
    for (size_t i = 0; i < min_size(unwinding->call_count, UNWINDING_CALL_LIMIT); i++)
        haft_backtrace_describe(unwinding->calls[i], print_call, &trace);
    end_repeats(&trace);
    if (*trace.line && unwinding->call_count > UNWINDING_CALL_LIMIT)
        haft_report_line("    and about %zu more calls", unwinding->call_count - UNWINDING_CALL_LIMIT);
}
