// Unwinding the stack. It is forced: every landing pad runs, until one does not resume.
#pragma once

#include <stddef.h>
#include <stdint.h>
#include <unwind.h>

enum { UNWINDING_CALL_LIMIT = 32 };

// All zero at first. Its address is what a landing pad resumes with.
typedef struct Unwinding {
    struct _Unwind_Exception header;
    // The calls that it has left, of which the first few are kept. They are noted as it goes, so an exception that is
    // caught soon costs little.
    size_t call_count;
    uintptr_t calls[UNWINDING_CALL_LIMIT];
    uintptr_t last_frame;
} Unwinding;

// Called when the unwinder meets a function that has no unwind tables. It must not return.
typedef void UnwindingStuck(Unwinding *unwinding);

_Unwind_Reason_Code haft_unwinding_note_frame(int version, _Unwind_Action actions, _Unwind_Exception_Class vendor,
                                              struct _Unwind_Exception *header, struct _Unwind_Context *frame,
                                              void *on_stuck);

// Returns only if it cannot start. The unwinder's time goes by the frame, so this adds none.
static inline __attribute__((always_inline)) void unwind(Unwinding *unwinding, UnwindingStuck *on_stuck) {
    unwinding->header.exception_class = UINT64_C(0x4841465448414654); // "HAFTHAFT"
    unwinding->last_frame = 0;
    _Unwind_ForcedUnwind(&unwinding->header, haft_unwinding_note_frame, (void *)on_stuck);
}
