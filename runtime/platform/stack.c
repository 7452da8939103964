#include "platform/stack.h"

#include <stdlib.h>
#include <sys/mman.h>

enum { GUARD_SIZE = 1 << 20, LARGEST_PAGE = 64 << 10, ADVICE_GUARD_INSTALL = 102 };

#ifdef STACKS_ARE_ANNOUNCED
#include <sanitizer/tsan_interface.h>

// What a position points to. It lies on the stack that it describes.
typedef struct {
    void *registers, *fiber;
} Position;

static void forget_fiber(const Stack *stack) {
    if (stack->fiber) __tsan_destroy_fiber(stack->fiber);
}

// Code leaves a stack without returning from its calls, so each use of one needs a new fiber.
void *haft_stack_prepare(Stack *stack, void (*entry)(void *), void *argument) {
    forget_fiber(stack);
    stack->fiber = __tsan_create_fiber(0);
    Position *position = (Position *)stack->top - 1;
    *position = (Position){haft_processor_prepare(position, entry, argument), stack->fiber};
    return position;
}

void haft_stack_switch(void **saved, void *position) {
    Position here = {.fiber = __tsan_get_current_fiber()};
    Position there = *(Position *)position;
    *saved = &here;
    __tsan_switch_to_fiber(there.fiber, 0);
    haft_processor_switch(&here.registers, there.registers);
}
#else
static void forget_fiber(const Stack *stack) {
    (void)stack;
}

void *haft_stack_prepare(Stack *stack, void (*entry)(void *), void *argument) {
    return haft_processor_prepare(stack->top, entry, argument);
}
#endif

// Protecting a guard splits the mapping, and a process may have only about 65,000 of those. Linux 6.13 can mark one in
// the page tables instead, so that neighbouring stacks merge into one mapping. That is kept for when it is needed,
// since emulators accept the advice and ignore it.
static bool install_guard(char *start, bool is_one_of_many) {
    if (is_one_of_many && madvise(start, GUARD_SIZE, ADVICE_GUARD_INSTALL) == 0) return true;
    return mprotect(start, GUARD_SIZE, PROT_NONE) == 0;
}

Stack haft_stack_create(size_t size, bool is_one_of_many) {
    const int flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK;
    size_t mapped_size = GUARD_SIZE + ((size + LARGEST_PAGE - 1) / LARGEST_PAGE * LARGEST_PAGE);
    char *start = mmap(NULL, mapped_size, PROT_READ | PROT_WRITE, flags, -1, 0);
    if (start == MAP_FAILED) return (Stack){0};
    // A huge page would make every coroutine cost two megabytes.
    (void)madvise(start, mapped_size, MADV_NOHUGEPAGE);
    if (install_guard(start, is_one_of_many)) return (Stack){.bottom = start + GUARD_SIZE, .top = start + mapped_size};
    (void)munmap(start, mapped_size);
    return (Stack){0};
}

void haft_stack_clear(Stack stack) {
    (void)madvise(stack.bottom, (size_t)(stack.top - stack.bottom), MADV_DONTNEED);
}

static int compare_addresses(const void *left, const void *right) {
    uintptr_t first = (uintptr_t)((const Stack *)left)->bottom;
    uintptr_t second = (uintptr_t)((const Stack *)right)->bottom;
    return (first > second) - (first < second);
}

// Taken in any other order, merged stacks would fall into more and more mappings before they were gone.
void haft_stacks_destroy(Stack *stacks, size_t count) {
    if (count > 1) qsort(stacks, count, sizeof(Stack), compare_addresses);
    for (size_t i = 0; i < count; i++) {
        forget_fiber(&stacks[i]);
        (void)munmap(stacks[i].bottom - GUARD_SIZE, GUARD_SIZE + (size_t)(stacks[i].top - stacks[i].bottom));
    }
}

bool haft_stack_is_guard(uintptr_t bottom, const void *address) {
    return bottom != 0 && (uintptr_t)address - (bottom - GUARD_SIZE) < GUARD_SIZE;
}
