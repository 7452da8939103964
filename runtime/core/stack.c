// A stack that is given back stays in the pool with its memory, up to a few hundred. Further ones are destroyed, unless
// thousands are in use. Those have merged into a few mappings, and each hole between them would cost one more, of which
// a process may have only so many. Such a stack is cleared instead, and destroyed when few are in use again.
#include "core/stack.h"

#include <string.h>

#include "core/holdings.h"
#include "core/panic.h"
#include "core/settings.h"
#include "platform/thread.h"

enum {
    OWN_RESERVE = 2 << 20,
    LARGEST_HOST_RESERVE = 512 << 10,
    MOST_WARM_STACKS = 256,
    FEW_STACKS = 1024,      // in use in a runtime
    MANY_STACKS = 4096,     // likewise
    CROWDED_PROCESS = 8192, // stacks of all runtimes, in use or not
};

// Gives the number of stacks that the process had before. It is only a guide, so it orders nothing between threads.
static size_t count_stacks(ptrdiff_t change) {
    return atomic_fetch_add_explicit(&haft_shared_state.stack_count, (size_t)change, memory_order_relaxed);
}

// Giving a stack back cannot fail, so the pool has room for each one that exists.
static void make_room(Stacks *stacks) {
    if (stacks->used_count < stacks->capacity) return;
    size_t capacity = max_size(2 * stacks->capacity, 16);
    stacks->spare = haft_system_resize(stacks->spare, capacity * sizeof(Stack));
    stacks->capacity = capacity;
}

// Where address space is limited, a smaller stack is better than none.
static NEVER_INLINE Stack create_stack(Stacks *stacks) {
    haft_initialize();
    make_room(stacks);
    bool is_one_of_many = count_stacks(0) >= CROWDED_PROCESS;
    for (size_t size = stacks->size; size >= LEAST_STACK_SIZE; size /= 2) {
        Stack stack = haft_stack_create(OWN_RESERVE + size, is_one_of_many);
        if (!stack.bottom) continue;
        count_stacks(1);
        return stack;
    }
    haft_panic(NULL, "out of memory: no room for another stack");
}

Stack haft_stack_take(void) {
    Stacks *stacks = &runtime()->stacks;
    Stack stack = stacks->spare_count > 0 ? stacks->spare[--stacks->spare_count] : create_stack(stacks);
    stacks->cleared_count = min_size(stacks->cleared_count, stacks->spare_count);
    stacks->used_count++;
    return stack;
}

static void destroy_first(Stacks *stacks, size_t count) {
    if (count == 0) return;
    haft_stacks_destroy(stacks->spare, count);
    count_stacks(-(ptrdiff_t)count);
    stacks->spare_count -= count;
    stacks->cleared_count = 0;
    memmove(stacks->spare, stacks->spare + count, stacks->spare_count * sizeof(Stack));
}

static NEVER_INLINE void trim(Stacks *stacks) {
    if (stacks->spare_count - stacks->cleared_count > MOST_WARM_STACKS) {
        if (stacks->used_count >= MANY_STACKS) {
            haft_stack_clear(stacks->spare[stacks->cleared_count++]);
        } else {
            haft_stacks_destroy(&stacks->spare[--stacks->spare_count], 1);
            count_stacks(-1);
        }
    }
    if (stacks->used_count <= FEW_STACKS) destroy_first(stacks, stacks->cleared_count);
}

void haft_stack_give_back(Stack stack) {
    Stacks *stacks = &runtime()->stacks;
    ASSERT(stacks->spare_count < stacks->capacity);
    stacks->used_count--;
    stacks->spare[stacks->spare_count++] = stack;
    if (UNLIKELY(stacks->spare_count > MOST_WARM_STACKS)) trim(stacks);
}

void haft_stacks_release(void) {
    Stacks *stacks = &runtime()->stacks;
    ASSERT(stacks->used_count == 0);
    destroy_first(stacks, stacks->spare_count);
}

void haft_context_use_stack(Context *context, Stack stack) {
    context->stack_limit = (uintptr_t)stack.bottom + OWN_RESERVE;
    context->stack_reserve = OWN_RESERVE;
    context->stack_top = (uintptr_t)stack.top;
}

_Thread_local StackLimits haft_thread_stack_limits;

// A thread's stack may be far larger than scripts are allowed, or unlimited. A call from deep in such a one gets its
// allowance from where it is.
StackLimits haft_host_stack_limits(void) {
    haft_initialize();
    StackBounds thread = haft_thread_stack();
    uintptr_t here = stack_pointer();
    if (here < thread.bottom || here >= thread.top) return (StackLimits){.top = 1};
    size_t allowance = runtime()->stacks.size;
    size_t reserve = min_size((thread.top - thread.bottom) / 4, LARGEST_HOST_RESERVE);
    uintptr_t lowest = thread.bottom + reserve;
    StackLimits limits = {max_size(lowest, thread.top - min_size(thread.top, allowance)), thread.top,
                          (uint32_t)reserve};
    haft_thread_stack_limits = limits;
    if (here < limits.limit) limits.limit = max_size(lowest, here - min_size(here, allowance));
    return limits;
}

typedef struct {
    void (*work)(void *);
    void *argument;
    void *caller;
    bool has_returned;
} Errand;

static void run_errand(void *data) {
    Errand *errand = data;
    errand->has_returned = haft_contain_panics(errand->work, errand->argument);
    void *unused = NULL;
    haft_stack_switch(&unused, errand->caller);
}

void haft_run_on_own_stack(void (*work)(void *), void *argument) {
    Context *context = &runtime()->context;
    StackLimits outer = context_stack_limits(context);
    Stack stack = haft_stack_take();
    haft_context_use_stack(context, stack);
    Errand errand = {.work = work, .argument = argument};
    haft_stack_switch(&errand.caller, haft_stack_prepare(&stack, run_errand, &errand));
    context_set_stack_limits(context, outer);
    haft_stack_give_back(stack);
    if (!errand.has_returned) haft_abandon();
}

void haft_run_with_stack(size_t needed, void (*work)(void *), void *argument) {
    const Context *context = &runtime()->context;
    if (LIKELY(context_knows_stack(context) && stack_pointer() - context_stack_bottom(context) >= needed))
        work(argument);
    else
        haft_run_on_own_stack(work, argument);
}
