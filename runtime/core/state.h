// A runtime: everything that running scripts write to, other than their own objects and variables.
//
// A process has the default runtime, which is a variable, and any that its host creates. One thread at a time works in
// each, so nothing here is locked, and only `requests` and `waker` are seen by other threads.
//
// The runtime's code finds the one that it works in with runtime(). That is compiled in three ways:
//   HAFT_FIXED      for programs, and inlined into plain libraries: always the default runtime, at a constant address
//   HAFT_INSTANCED  inlined into modules built with `--module`: the thread's, asked for once in a function
//   neither         the archive that hosts link: the thread's, but the default until any thread has chosen another
#pragma once

#include <stdatomic.h>

#include "core/base.h"
#include "core/ring.h"
#include "haft/runtime.h"

enum {
    HEAP_GRANULE = 8,
    HEAP_SMALL_LIMIT = 512,
    HEAP_BIN_COUNT = (HEAP_SMALL_LIMIT / HEAP_GRANULE) + 1,
    HEAP_LEAST_ALLOWANCE = 1 << 20,
    REGION_CLASS_COUNT = 15,
    ADDRESS_BUCKET_COUNT = 128,
    PANIC_TEXT_SIZE = 256,
};

// Objects that can be in a cycle have pages to themselves, which is how the collector finds them.
typedef enum { SPACE_PLAIN, SPACE_CYCLIC, SPACE_COUNT } Space;

typedef struct Block {
    struct Block *next;
} Block;

typedef struct {
    HaftObject **items;
    size_t count, capacity;
} ObjectList;

// What belongs to the task that is running. The scheduler swaps it at every switch.
typedef struct {
    // A script's frame below the limit is an overflow. `stack_reserve` bytes are left there for code that does not
    // check. The limit is zero on a stack whose bounds are unknown, and the top is zero only between calls.
    uintptr_t stack_limit, stack_top;
    uint32_t stack_reserve;
    uint32_t drop_depth;             // objects whose fields are being dropped, since the latest destructor began
    struct Destruction *destruction; // the outermost destructor that is running
    struct Exception *exception;     // the latest in flight
    HaftFrame *frames;
    HaftString caught; // for getExceptionInfo
} Context;

// More of the same, which only a created runtime uses and swaps: the innermost call from the host.
typedef struct {
    struct Landing *landing;  // where a panic jumps to; NULL if it ends the process
    const HaftModule *module; // whose code was called; NULL if that is unknown
    bool is_running;
} Call;

typedef struct {
    size_t free_limit; // a block up to this size is freed inline; zero while something watches over frees
    Block *free[SPACE_COUNT][HEAP_BIN_COUNT];
    struct Page *partial[SPACE_COUNT][HEAP_BIN_COUNT]; // pages that hold a free list of their own
    struct Page *pages[SPACE_COUNT], *empty_pages;
    size_t page_count, sweep_threshold;
    struct Mapping *mappings;
    char *unused, *unused_end; // mapped, and not yet made into pages
    size_t mapped_size;
    struct LooseObject *loose[SPACE_COUNT]; // objects from malloc
    size_t loose_size, loose_buffer_count;
    size_t growth, allowance; // bytes handed out since the last collection, and how many call for the next
    bool is_collection_due;
    struct Pin *pins;
    bool has_freed_slowly; // for whoever holds a pin to clear and test
} Heap;

typedef struct {
    struct WeakCell **buckets;
    size_t count, capacity;
} WeakTable;

typedef struct {
    struct HaftChunk *live, *spare[REGION_CLASS_COUNT];
} Chunks;

// See core/stack.c.
typedef struct {
    size_t size;         // of each, not counting its reserve
    struct Stack *spare; // first those that have been cleared, then those that still have their memory
    size_t cleared_count, spare_count, used_count, capacity;
} Stacks;

// See core/holdings.h.
typedef enum { ATTACHMENT_REGEX, ATTACHMENT_COUNT } AttachmentKind;

typedef struct {
    Link blocks; // from haft_system_resize
    struct Holding *buckets[ADDRESS_BUCKET_COUNT];
    struct {
        void *data;
        void (*end)(void *data);
    } attachments[ATTACHMENT_COUNT];
} Holdings;

// See core/instance.h.
typedef struct {
    struct Instance *latest, *buckets[ADDRESS_BUCKET_COUNT];
} Instances;

// What the host has set, and what it can ask about its latest call.
typedef struct {
    HaftPrintHandler *print;
    void *print_context;
    HaftPanicHandler *panic;
    void *panic_context;
    HaftExceptionHandler *coroutine_failure;
    void *coroutine_failure_context;
    void (*print_trace)(const struct Exception *exception); // NULL but in an executable
    HaftOutcome outcome;                                    // of the latest call that has ended
    HaftOutcome pending_outcome;                            // of the one that is about to end
    HaftString failure, failure_site;
    struct Exception *raised; // by the host's function that is running
    // Of the panic that broke the runtime. They need no allocation, since it may have been for lack of memory.
    char panic_message[PANIC_TEXT_SIZE], panic_site[PANIC_TEXT_SIZE];
} Host;

// What running code must attend to at its next poll. See core/stop.h.
enum {
    REQUEST_STOP = 1 << 0,    // from any thread, until it resumes the runtime
    REQUEST_RAISE = 1 << 1,   // `host.raised` is set
    REQUEST_ABANDON = 1 << 2, // a panic has broken the runtime, for good
};

// The dropping of a module's globals, while it lasts.
typedef struct Ending {
    void (*attend)(void); // called after each outermost destructor and each switch of task
    const HaftModule *module;
    struct Ending *outer;
    struct Task *task;               // that drops them; NULL for the first
    struct Destruction *destruction; // that it interrupts
    bool is_cancelling;
    bool has_run_script; // set by `attend`, for the one who drops to clear
} Ending;

typedef enum { CHECK_NOTHING, CHECK_MEMORY, CHECK_MEMORY_AND_COLLECTOR } Checking;

struct HaftRuntime {
    Context context;
    atomic_uint requests;
    uint32_t destruction_count; // tasks that are in a destructor
    Heap heap;
    bool is_initialized, is_collecting;
    bool is_created; // by the host: this is not the default runtime
    bool panic_ends_call;
    Checking checking;
    Call call;
    atomic_int waker;  // ends a wait when a stop is asked for; -1 until the first wait
    size_t stop_grace; // how many more polls cleanups may pass after a stop
    Stacks stacks;
    WeakTable weak;
    Chunks chunks;
    HaftKeeper *handed, *lent;   // see keeper.h
    struct Scheduler *scheduler; // NULL until there is a coroutine or a task group
    Ending *ending;              // while a module's globals are being dropped: see tasks/coroutine.h
    Instances instances;
    Holdings holdings;
    char **arguments;
    uint32_t argument_count;
    uint64_t discarded[3]; // stands in for a receiver that was freed under its own assignment
    Host host;
};

// What all runtimes share.
typedef struct {
    atomic_bool has_other_runtimes; // some thread has chosen one that is not the default
    atomic_size_t stack_count;
} SharedState;

// The runtime's variables are exported while its functions are hidden. So several Haft libraries in a process, each
// with its own copy of the code, are bound by the dynamic linker to the same runtimes. The version in each name keeps
// different layouts apart.
#define SHARED_BETWEEN_LIBRARIES(name) __asm__(name "_v2") __attribute__((visibility("default")))

extern HaftRuntime haft_state SHARED_BETWEEN_LIBRARIES("haft_state"); // the default runtime
extern SharedState haft_shared_state SHARED_BETWEEN_LIBRARIES("haft_shared_state");

// Makes `next` the calling thread's runtime, and gives the one that was.
HaftRuntime *haft_thread_switch_runtime(HaftRuntime *next);

// This is never inlined, since a compiler assumes that a function stays on one thread, and a coroutine need not.
#ifdef HAFT_INSTANCED
__attribute__((const)) // only calls from the host switch, and they switch back
#endif
NEVER_RAISES __attribute__((returns_nonnull)) HaftRuntime *
haft_thread_runtime(void);

static ALWAYS_INLINE HaftRuntime *runtime(void) {
#if defined(HAFT_FIXED)
    return &haft_state;
#elif defined(HAFT_INSTANCED)
    return haft_thread_runtime();
#else
    bool has_others = atomic_load_explicit(&haft_shared_state.has_other_runtimes, memory_order_relaxed);
    return UNLIKELY(has_others) ? haft_thread_runtime() : &haft_state;
#endif
}

// Whatever only created runtimes need goes behind this, so that programs are compiled without it.
static ALWAYS_INLINE bool runtime_is_created(const HaftRuntime *state) {
#ifdef HAFT_FIXED
    (void)state;
    return false;
#else
    return state->is_created;
#endif
}

static ALWAYS_INLINE unsigned runtime_requests(const HaftRuntime *state) {
#ifdef HAFT_FIXED
    (void)state;
    return 0;
#else
    return atomic_load_explicit(&state->requests, memory_order_relaxed);
#endif
}

static ALWAYS_INLINE bool runtime_is_broken(const HaftRuntime *state) {
    return runtime_requests(state) & REQUEST_ABANDON;
}

static inline size_t address_bucket(uintptr_t address) {
    return ((address * UINT64_C(0x9E3779B97F4A7C15)) >> 32) % ADDRESS_BUCKET_COUNT;
}
