// What a runtime has taken from the system.
//
// After a panic, a host destroys a runtime whose calls were never unwound, so no script or library code will free
// anything. A created runtime therefore lists all that it holds. The default runtime lasts as long as the process, and
// lists nothing.
#pragma once

#include "core/state.h"

// `malloc` and its family, for the heap's large blocks and for bookkeeping. Running out of memory is a panic.
// The blocks are aligned to 16, and must not be passed to `free`.
NEVER_RAISES __attribute__((returns_nonnull, malloc)) void *haft_system_allocate(size_t size);
NEVER_RAISES __attribute__((returns_nonnull, malloc)) void *haft_system_allocate_zeroed(size_t size);
NEVER_RAISES __attribute__((returns_nonnull)) void *haft_system_resize(void *block, size_t size); // takes NULL
NEVER_RAISES void haft_system_free(void *block);                                                  // takes NULL

// For anything else, such as a descriptor: hold it once it is open, and unhold it when closing it. If the runtime is
// destroyed in between, it calls `release`.
typedef void HoldingRelease(uintptr_t thing);
NEVER_RAISES void haft_hold(HoldingRelease *release, uintptr_t thing);
NEVER_RAISES void haft_unhold(HoldingRelease *release, uintptr_t thing);

// Gives the runtime's cache of that kind, which starts as `size` zero bytes. `end` empties it when the runtime is
// destroyed, and also when a module is unloaded, since `end` itself may lie in that module's library.
NEVER_RAISES void *haft_attachment(AttachmentKind kind, size_t size, void (*end)(void *data));
void haft_attachments_end(void);

// Releases everything that is held and frees every block, as the last step in destroying a runtime.
void haft_holdings_release(void);
