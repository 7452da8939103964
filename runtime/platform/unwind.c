#include "platform/unwind.h"

// Unwinding starts afresh after each landing pad, so a frame may be shown more than once.
_Unwind_Reason_Code haft_unwinding_note_frame(int version, _Unwind_Action actions, _Unwind_Exception_Class vendor,
                                              struct _Unwind_Exception *header, struct _Unwind_Context *frame,
                                              void *on_stuck) {
    (void)version, (void)vendor;
    Unwinding *unwinding = (Unwinding *)header;
    if (actions & _UA_END_OF_STACK) ((UnwindingStuck *)on_stuck)(unwinding);
    uintptr_t position = _Unwind_GetCFA(frame);
    if (position > unwinding->last_frame) {
        unwinding->last_frame = position;
        if (unwinding->call_count < UNWINDING_CALL_LIMIT)
            unwinding->calls[unwinding->call_count] = _Unwind_GetIP(frame) - 1;
        unwinding->call_count++;
    }
    return _URC_NO_REASON;
}
