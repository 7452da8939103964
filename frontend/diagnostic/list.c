// Chooses which diagnostics to show, with which severity, and in which order.
#include <stdlib.h>
#include <string.h>

#include "haft/diagnostic.h"

// `order` makes the sort stable, so that of two repeats the first that was reported is kept.
typedef struct {
    Diagnostic diagnostic;
    uint32_t order;
} Entry;

static WarningPolicy policy_for(const Diagnostics *diagnostics, const Diagnostic *diagnostic) {
    if (diagnostic->severity != SEVERITY_WARNING) return WARNING_SHOW;
    if (diagnostic->is_stock_warning && diagnostics->stock_policy != WARNING_SHOW) return diagnostics->stock_policy;
    return diagnostics->policies[diagnostic->code];
}

bool diagnostics_are_fatal(const Diagnostics *diagnostics) {
    for (uint32_t i = 0; i < diagnostics->reported.count; i++) {
        if (policy_for(diagnostics, diagnostics->reported.items[i]) == WARNING_AS_ERROR) return true;
    }
    return diagnostics->error_count > 0;
}

static int compare_numbers(uint32_t first, uint32_t second) {
    return (first > second) - (first < second);
}

// Zero for repeats, which arise where one piece of source is checked twice, as a mixin's is.
static int compare_contents(const Diagnostic *first, const Diagnostic *second) {
    int order = compare_numbers(first->span.start, second->span.start);
    if (order == 0) order = compare_numbers(first->severity, second->severity);
    return order != 0 ? order : strcmp(first->message, second->message);
}

static int compare_entries(const void *first, const void *second) {
    const Entry *left = first;
    const Entry *right = second;
    int order = compare_contents(&left->diagnostic, &right->diagnostic);
    return order != 0 ? order : compare_numbers(left->order, right->order);
}

static uint32_t apply_policies(const Diagnostics *diagnostics, Entry *entries) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < diagnostics->reported.count; i++) {
        Diagnostic diagnostic = *diagnostics->reported.items[i];
        WarningPolicy policy = policy_for(diagnostics, &diagnostic);
        if (policy == WARNING_AS_ERROR) diagnostic.severity = SEVERITY_ERROR;
        if (policy != WARNING_IGNORE) entries[count++] = (Entry){diagnostic, i};
    }
    return count;
}

DiagnosticList diagnostics_list(const Diagnostics *diagnostics) {
    Entry *entries = ARENA_ARRAY(diagnostics->arena, Entry, diagnostics->reported.count);
    uint32_t count = apply_policies(diagnostics, entries);
    qsort(entries, count, sizeof(Entry), compare_entries);
    Diagnostic *items = ARENA_ARRAY(diagnostics->arena, Diagnostic, count);
    DiagnosticList list = {.sources = diagnostics->sources, .items = items};
    for (uint32_t i = 0; i < count; i++) {
        bool is_repeat = i > 0 && compare_contents(&entries[i - 1].diagnostic, &entries[i].diagnostic) == 0;
        if (!is_repeat) items[list.count++] = entries[i].diagnostic;
    }
    return list;
}
