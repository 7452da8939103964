// What generated code and the runtime agree on: layouts, descriptors and every function that the generator calls by
// itself. The library's functions are declared in runtime/prelude/ instead. Targets are 64-bit and little-endian.
//
// For example, the prelude's `[c=f, raises] void array<T>::insertAt(uint index, const T &in value)` is, in C,
//
//     void f(HaftArray *array, uint32_t index, const void *value, const HaftType *element, HaftSite site);
//
// The library's calling convention is C's, with `bool` and narrow integers extended, and these arguments in order:
//   1. the address of an inline result, uninitialized; a plain pointer, not `sret`
//   2. the receiver: an object's pointer or an inline value's address; a constructor's is zeroed
//   3. the parameters, all borrowed. An object is its pointer. An inline value, a reference and a template's `T` are
//      the address of a slot, so a `T` that is an object is the address of its pointer. A `?` is two arguments: such
//      an address, then its HaftType. A variadic tail is two as well: an array of HaftSlot, then a uint32_t count.
//   4. the HaftType of `T`, for a method or constructor of a template and for a template function
//   5. the HaftClass of the result, with `typed`
//   6. the HaftSite of the call, with `raises`
// A counted result is owned. A result that is a reference follows rule 3. A constructor without a symbol does nothing.
// The fields that a library class declares come first in its `size`, after the header if it has one.
//
// Script functions that the runtime calls through a descriptor follow rules 1 and 2, and flow.h for their parameters.
//
// Alias information: the runtime's bitcode tags counts as C's `int`, some loads of a string's words as C's `long`, and
// nothing else. So the generator may use any types of its own below `omnipotent char`, but must not tag an access to a
// header's count or a store of a whole string.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct HaftClass HaftClass;
typedef struct HaftType HaftType;
typedef struct HaftTracer HaftTracer;

// "FILE:LINE:COLUMN". Plain text needs no relocation when a program starts.
typedef const char *HaftSite;

// ---- Objects

// An object outside the heap (in a frame, or the singleton of a closure) starts with a count of 1 and no flags.
typedef struct {
    const HaftClass *descriptor;
    uint32_t count;
    uint32_t flags; // the runtime's own
} HaftObject;

enum {
    HAFT_CLASS_CYCLIC = 1 << 0,    // an object of exactly this class can be part of a cycle
    HAFT_CLASS_DESTRUCTS = 1 << 1, // this class or a base has a `destructor`
};

// Constant. The generator may append what it likes, such as a table of virtual methods. An interface, a signature
// and any other class without objects needs only a name.
struct HaftClass {
    // Ends an object whose count has reached zero: haft_destroy, or a function that calls haft_destroy_as.
    void (*destroy)(HaftObject *object);
    uint32_t size; // with the header
    uint32_t flags;
    // Drops all the fields, inherited ones too, last to first; NULL if none needs it. Never raises.
    void (*drop)(HaftObject *object);
    // Shows the tracer all the fields that are or hold counted pointers, in the order of `drop`; NULL if none does.
    void (*trace)(HaftObject *object, HaftTracer *tracer);
    // The class's own body, or NULL. The runtime runs the bases' too, and discards what each raises.
    void (*destructor)(HaftObject *object);
    const HaftClass *base;
    // All that it converts to besides itself and its bases: interfaces, or a closure's signature. Ends in NULL, or is.
    const HaftClass *const *interfaces;
    const HaftType *element; // a library template's argument
    // A closure's body, of whatever type its signature says. Of an interface or a signature: the table of functions by
    // which C calls its methods, or NULL.
    void (*call)(void);
    const char *name;
};

// Zeroed, with a count of 1; may collect cycles. It is aligned to 16 if its size is a multiple of 16, and else to 8.
HaftObject *haft_allocate(const HaftClass *descriptor);
void haft_destroy(HaftObject *object);
void haft_destroy_as(HaftObject *object, const HaftClass *descriptor); // specializes when inlined

// None of these raises, and all but the `nonnull` ones take NULL.
void haft_retain(HaftObject *object);
void haft_retain_nonnull(HaftObject *object);
void haft_release(HaftObject *object);
void haft_release_nonnull(HaftObject *object);
// For an object whose class is known exactly: calls `destroy` without looking it up.
void haft_release_with(HaftObject *object, void (*destroy)(HaftObject *object));
void haft_release_later(HaftObject *object); // DROP_UNWIND_DEFERRED
void haft_release_deferred(void);            // FLOW_DROP_DEFERRED

// A list of what a returned reference leads into, on its way to the caller: see flow.h. None of these raises.
typedef struct HaftKeeper HaftKeeper;
void haft_hand_over(HaftObject *object); // DROP_UNDER_REFERENCE
// FLOW_HAND_OVER: moves the value out of its slot. Gives `reference`, moved along if it leads into the slot.
void *haft_hand_over_value(void *value, const HaftType *type, void *reference);
HaftKeeper *haft_receive_keepers(void); // NULL for none
void haft_pass_keepers(HaftKeeper *keepers);
void haft_release_keepers(HaftKeeper *keepers);
// When C calls a script that returns a reference: the first comes before the call, and the second after it.
void haft_release_lent_keepers(void);
void haft_lend_keepers(void);

// ---- Types

typedef enum {
    HAFT_KIND_NULL, // `null`, or `void` for `?&out`; its address is never used
    HAFT_KIND_BOOL,
    HAFT_KIND_INT8,
    HAFT_KIND_INT16,
    HAFT_KIND_INT32,
    HAFT_KIND_INT64,
    HAFT_KIND_UINT8,
    HAFT_KIND_UINT16,
    HAFT_KIND_UINT32,
    HAFT_KIND_UINT64,
    HAFT_KIND_FLOAT,
    HAFT_KIND_DOUBLE,
    HAFT_KIND_STRING,
    HAFT_KIND_VALUE, // any other inline value, a region, or a host's pointer
    HAFT_KIND_OBJECT,
    HAFT_KIND_HANDLE,
    HAFT_KIND_POINTER, // to one `target` that it does not own: a region handle, a capability, a `borrow` field
    HAFT_KIND_SLICE,   // of `target`
} HaftKind;

enum {
    HAFT_TYPE_ENUM = 1 << 0,         // its kind is that of the underlying integer
    HAFT_TYPE_CONST_TARGET = 1 << 1, // a handle to const
    // A HAFT_KIND_VALUE that points to a host's object, or is NULL. Its hooks take the pointer.
    HAFT_TYPE_HOST_HANDLE = 1 << 2,
    HAFT_TYPE_OVERALIGNED = 1 << 3, // its slots must be aligned to 16
};

// The Hooks of program.h, each NULL if the class lacks it. An operand is an object's pointer or a value's address.
typedef struct {
    union {
        HaftObject *(*create_object)(void);
        void (*create_value)(void *result);
    };
    union {
        HaftObject *(*clone_object)(const void *source);
        void (*clone_value)(void *result, const void *source);
    };
    void (*assign)(void *target, const void *source);
    bool (*equals)(const void *left, const void *right);
    int32_t (*compare)(const void *left, const void *right);
} HaftHooks;

// Constant, and one for each type, so that addresses can be compared. Only a handle's target keeps its const.
struct HaftType {
    uint16_t kind; // a HaftKind
    uint16_t flags;
    uint32_t size; // of a slot
    const char *name;
    union {
        const HaftClass *descriptor; // of an object or a handle, a host's too; for a function handle, of its signature
        const HaftType *target;
    };
    // Of HAFT_KIND_VALUE only; NULL where the bits are all there is. None raises. A library class's `copy`, `drop`
    // and `trace` symbols have these types too, or those of HaftClass if it is counted.
    void (*copy)(void *target, const void *source); // `target` is uninitialized
    void (*drop)(void *value);
    void (*trace)(void *value, HaftTracer *tracer);
    HaftHooks hooks; // of the class; a handle has those of its target
    // NULL if copying the bits moves a value. `target` is uninitialized, and `source` is left owning nothing. It never
    // raises, and runs no script.
    void (*move)(void *target, void *source);
};

typedef struct {
    void *address;
    const HaftType *type;
} HaftSlot;

void haft_trace(HaftTracer *tracer, HaftObject **slot); // a counted pointer, which may be NULL
// A slot of any type. Only `frames` follows a pointer or slice, so other programs may leave those out.
void haft_trace_slot(HaftTracer *tracer, void *address, const HaftType *type);

// ---- Strings

enum {
    HAFT_STRING_SHORT_LIMIT = 14,
    HAFT_STRING_LITERAL = 0x40, // `bytes` is constant and outlives the string
    HAFT_STRING_COUNTED = 0x80, // `bytes` is in a buffer that is shared until someone writes
};

// A string is short exactly when its length allows. Its bytes are followed by a NUL; a short one's by nothing else.
typedef union {
    struct {
        char text[HAFT_STRING_SHORT_LIMIT + 1];
        uint8_t tag; // the length of a short string, else HAFT_STRING_LITERAL or HAFT_STRING_COUNTED
    };
    struct {
        char *bytes;
        uint32_t length;
    };
    uint64_t words[2];
} HaftString;

void haft_string_copy(HaftString *target, const HaftString *source); // `target` is uninitialized
void haft_string_drop(HaftString *string);
const char *haft_string_bytes(const HaftString *string); // for C: valid while the string stays where and what it is
void haft_string_from_c(HaftString *result, const char *text); // NULL gives ""

// ---- Arrays

// An element that is an object is its pointer.
typedef struct {
    HaftObject header;
    void *items;
    uint32_t length;
    uint32_t capacity;
} HaftArray;

// ---- Exceptions and panics
//
// An exception unwinds the stack by the platform's own tables, so code that does not raise pays nothing.
// Functions use __gcc_personality_v0, and every landing pad is a `cleanup`: one that catches just does not resume.
// Stack traces come from the symbol table, with positions and inlined calls wherever there are DWARF line tables.
// Symbols that start with "haft_" are left out of them.

_Noreturn void haft_throw_text(const char *text, HaftSite site);
_Noreturn void haft_throw_null(const char *expression, HaftSite site); // `expression` may be NULL
_Noreturn void haft_throw_unbound(HaftSite site);
_Noreturn void haft_throw_index(HaftSite site); // of an array
_Noreturn void haft_throw_divide_by_zero(HaftSite site);
_Noreturn void haft_throw_division_overflow(HaftSite site);
_Noreturn void haft_throw_stack_overflow(HaftSite site);

void *haft_exception(void); // FLOW_RESUME: the pointer for LLVM's `resume`; only reads memory
void haft_catch(void);      // FLOW_CATCH; raises again if it is a cancellation, a stop or a panic
void haft_discard(void);    // FLOW_DISCARD, and whatever leaves a resource's destructor

void haft_check_stack(HaftSite site); // FLOW_CHECK_STACK: one comparison when inlined, and a poll in a module

_Noreturn void haft_panic_bounds(int64_t index, int64_t length, HaftSite site);
_Noreturn void haft_panic_range(int64_t start, int64_t count, int64_t length, HaftSite site); // of `sub`

// `**`, which raises on overflow.
int32_t haft_power_int32(int32_t base, int32_t exponent, HaftSite site);
uint32_t haft_power_uint32(uint32_t base, uint32_t exponent, HaftSite site);
int64_t haft_power_int64(int64_t base, int64_t exponent, HaftSite site);
uint64_t haft_power_uint64(uint64_t base, uint64_t exponent, HaftSite site);
float haft_power_float(float base, float exponent, HaftSite site);
double haft_power_double(double base, double exponent, HaftSite site);

// ---- Regions

// All zero when it is new, and again when it has ended.
typedef struct {
    char *next, *end;
    struct HaftChunk *chunks;
} HaftRegion;

// The memory is zeroed and aligned to 8. These panic and never raise.
void *haft_region_allocate(HaftRegion *region, uint64_t size);                                     // never NULL
void *haft_region_allocate_slice(HaftRegion *region, uint64_t size, int64_t count, HaftSite site); // NULL for none
// Follows an allocation whose type needs a drop, so that the region's end drops it.
void haft_region_own(HaftRegion *region, void *items, int64_t count, const HaftType *type);
void haft_region_end(HaftRegion *region);
void haft_region_trace(HaftRegion *region, HaftTracer *tracer);

// ---- Frames, only in a program that has INTRINSIC_FRAMES

// An active call's variables and parameters. One that is out of scope is zero, or has a NULL address.
typedef struct HaftFrame {
    struct HaftFrame *caller;
    const HaftSlot *slots;
    uint32_t count;
} HaftFrame;

void haft_frame_push(HaftFrame *frame, const HaftSlot *slots, uint32_t count);
void haft_frame_pop(HaftFrame *frame);   // on every way out
int32_t haft_frames(HaftObject *object); // the calls that reach it, the globals counting as one

// ---- Starting and ending

// Code comes in two forms. A program or a plain library is *fixed*: it runs in the default runtime only, and its
// globals are ordinary variables. What is built with `--module` is *instanced*: it writes to no variable of its own,
// so any number of runtimes can run it at once.

// The layout of what an instanced module writes: first its closures' singletons, then its globals. Each runtime that
// starts the module gives it a block of its own, aligned to 16.
typedef struct {
    const void *image; // the block's first contents
    uint64_t size;
    uint64_t globals_offset; // a restart resets the block from here on; handles to the singletons may still exist
} HaftStorage;

// One for each program or library, with internal linkage. It is writable if it is fixed, and else constant.
typedef struct HaftModule {
    void (*initialize)(void); // may raise; may be NULL
    void (*finalize)(void);   // drops the globals; may be NULL
    const HaftSlot *globals;  // only with frames; in an instanced module, each address is an offset in the storage
    uint32_t global_count;
    uint32_t status;            // starts as zero and is the runtime's own
    const HaftStorage *storage; // NULL if it is fixed
} HaftModule;

// All that C's `main` does. `entry` calls the program's `main` and gives its result, or 0.
int haft_main(HaftModule *module, int32_t (*entry)(void), int argument_count, char **arguments);

// Lives in the frame of a function that C calls.
typedef struct {
    uint64_t saved[6];
} HaftEntry;

// In a fixed module, such a function calls haft_enter first, and haft_leave on every way out. It returns zero without
// running its body if haft_enter gives false, and after haft_fail, which its landing pad calls. None of the three
// raises.
bool haft_enter(HaftModule *module, HaftEntry *entry);
void haft_fail(void);
void haft_leave(HaftEntry *reserved);

// ---- Instanced modules

// What a function that C calls does, in place of the three above. `body` takes its arguments from `frame`, leaves its
// result there, and may raise. False if it did not run or did not return: the function then returns zero.
bool haft_call(const HaftModule *module, void (*body)(void *frame), void *frame);

// The current runtime's block for the module. It cannot change during a call, so this may be taken to read no memory.
void *haft_module_storage(const HaftModule *module);

void haft_poll(HaftSite site);            // FLOW_POLL: raises, past every `catch`, if the host has asked for a stop
void haft_check_host_call(HaftSite site); // follows a call of C: raises if that has called haft_raise

// As the haft_panic functions, but they raise, past every `catch`, if the host has chosen that a panic ends its call.
_Noreturn void haft_throw_bounds(int64_t index, int64_t length, HaftSite site);
_Noreturn void haft_throw_range(int64_t start, int64_t count, int64_t length, HaftSite site);
