#include "platform/backtrace.h"

#ifdef HAFT_BACKTRACE_HEADER
#include <pthread.h>
#include <stdbool.h>

#include HAFT_BACKTRACE_HEADER

typedef struct {
    CallVisitor *visit;
    void *data;
    bool is_described;
} Query;

static int visit_line(void *data, uintptr_t address, const char *file, int line, const char *function) {
    (void)address;
    Query *query = data;
    if (!function) return 0;
    query->is_described = true;
    query->visit(query->data, function, line > 0 ? file : NULL, line);
    return 0;
}

static void visit_symbol(void *data, uintptr_t address, const char *name, uintptr_t start, uintptr_t size) {
    (void)start, (void)size;
    visit_line(data, address, NULL, 0, name);
}

static void ignore_error(void *data, const char *message, int number) {
    (void)data, (void)message, (void)number;
}

// libbacktrace cannot free the tables that it has read, so all runtimes share them.
void haft_backtrace_describe(uintptr_t address, CallVisitor *visit, void *data) {
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    static struct backtrace_state *tables;
    Query query = {visit, data, false};
    (void)pthread_mutex_lock(&lock);
    if (!tables) tables = backtrace_create_state(NULL, false, ignore_error, NULL);
    if (tables) backtrace_pcinfo(tables, address, visit_line, ignore_error, &query);
    if (tables && !query.is_described) backtrace_syminfo(tables, address, visit_symbol, ignore_error, &query);
    (void)pthread_mutex_unlock(&lock);
}
#else
void haft_backtrace_describe(uintptr_t address, CallVisitor *visit, void *data) {
    (void)address, (void)visit, (void)data;
}
#endif
