// Each wrapper passes its call on, unless it is the planned point.
#include "faults.h"

#include <dirent.h>
#include <errno.h>
#include <llvm-c/Core.h>
#include <llvm-c/Transforms/PassBuilder.h>
#include <malloc.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>

#include "haft/protect.h"
#include "haft/vector.h"

// Declares wrap_NAME, which the linker calls in place of NAME, and real_NAME.
#define WRAP(name) __typeof__(name) wrap_##name __asm__("__wrap_" #name), real_##name __asm__("__real_" #name)

WRAP(calloc);
WRAP(mmap);
WRAP(pthread_create);
WRAP(pthread_join);
WRAP(arena_allocate_slowly);
WRAP(arena_string);
WRAP(vector_grow);
WRAP(protected_poll);
WRAP(LLVMRunPasses);

// Null unless a sanitizer is linked.
__attribute__((weak)) size_t sanitizer_allocated_bytes(void) __asm__("__sanitizer_get_current_allocated_bytes");

atomic_bool fault_cancel;
static FaultKind planned_kind;
static long planned_point;
static atomic_long points_passed, running_threads;

void fault_plan(FaultKind kind, long point) {
    planned_kind = kind;
    planned_point = point;
    points_passed = 0;
    fault_cancel = false;
}

long fault_points_passed(void) {
    return points_passed;
}

static bool is_due(FaultKind kind) {
    return kind == planned_kind && ++points_passed == planned_point;
}

// An arena asks for one large item. LLVM, which comes here too if it is linked statically, asks for small ones.
void *wrap_calloc(size_t count, size_t size) {
    return count == 1 && size > 64 && is_due(FAULT_SYSTEM) ? NULL : real_calloc(count, size);
}

void *wrap_mmap(void *address, size_t size, int protection, int flags, int descriptor, off_t offset) {
    return is_due(FAULT_SYSTEM) ? MAP_FAILED : real_mmap(address, size, protection, flags, descriptor, offset);
}

// The count is relaxed, since it would otherwise order the threads and hide a race between them.
int wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *), void *argument) {
    int error = is_due(FAULT_SYSTEM) ? EAGAIN : real_pthread_create(thread, attributes, run, argument);
    atomic_fetch_add_explicit(&running_threads, error == 0, memory_order_relaxed);
    return error;
}

int wrap_pthread_join(pthread_t thread, void **result) {
    atomic_fetch_sub_explicit(&running_threads, 1, memory_order_relaxed);
    return real_pthread_join(thread, result);
}

void *wrap_arena_allocate_slowly(Arena *arena, size_t size) {
    if (is_due(FAULT_ALLOCATION)) arena_exhausted();
    return real_arena_allocate_slowly(arena, size);
}

const char *wrap_arena_string(Arena *arena, const char *text, size_t length) {
    if (is_due(FAULT_ALLOCATION)) arena_exhausted();
    return real_arena_string(arena, text, length);
}

void *wrap_vector_grow(Arena *arena, const void *items, uint32_t count, uint32_t *capacity, size_t item_size) {
    if (is_due(FAULT_ALLOCATION)) arena_exhausted();
    return real_vector_grow(arena, items, count, capacity, item_size);
}

void wrap_protected_poll(void) {
    if (protected_cancel_flag() && is_due(FAULT_CANCEL)) fault_cancel = true;
    real_protected_poll();
}

LLVMErrorRef wrap_LLVMRunPasses(LLVMModuleRef module, const char *passes, LLVMTargetMachineRef machine,
                                LLVMPassBuilderOptionsRef options) {
    // LLVM makes room for the text before it reads any.
    if (is_due(FAULT_LLVM_MEMORY)) LLVMAppendModuleInlineAsm(module, "", (size_t)1 << 60);
    if (is_due(FAULT_LLVM_FATAL)) {
        LLVMContextRef context = LLVMGetModuleContext(module);
        LLVMTypeRef type = LLVMFunctionType(LLVMVoidTypeInContext(context), NULL, 0, false);
        LLVMAppendBasicBlockInContext(context, LLVMAddFunction(module, "broken", type), "endless");
        passes = "verify";
    }
    return real_LLVMRunPasses(module, passes, machine, options);
}

static long count_open_files(void) {
    DIR *folder = opendir("/proc/self/fd");
    if (!folder) abort();
    long count = 0;
    while (readdir(folder)) count++;
    closedir(folder);
    return count;
}

static void measure_mappings(Footprint *footprint) {
    FILE *maps = fopen("/proc/self/maps", "r");
    if (!maps) abort();
    for (char line[8192]; fgets(line, sizeof line, maps); footprint->mapping_count++) {
        char *dash = NULL;
        unsigned long start = strtoul(line, &dash, 16);
        footprint->mapped_bytes += (long)(strtoul(dash + 1, NULL, 16) - start);
    }
    if (fclose(maps) != 0) abort();
}

Footprint footprint_measure(void) {
    Footprint footprint = {.threads = running_threads, .open_files = count_open_files()};
    if (sanitizer_allocated_bytes) {
        footprint.heap_bytes = (long)sanitizer_allocated_bytes();
        return footprint;
    }
    measure_mappings(&footprint);
    struct mallinfo2 heap = mallinfo2();
    footprint.heap_bytes = (long)(heap.uordblks + heap.hblkhd);
    return footprint;
}
