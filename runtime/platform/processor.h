// The runtime's only assembly: reading the stack pointer, and switching it. The rest of the runtime switches through
// platform/stack.h. The inlined fast paths include this header, so it uses none of the C library's.
#pragma once

#include <stdint.h>

static inline __attribute__((always_inline)) uintptr_t stack_pointer(void) {
    uintptr_t pointer = 0;
#ifdef __x86_64__
    __asm__("mov %%rsp, %0" : "=r"(pointer));
#else
    __asm__("mov %0, sp" : "=r"(pointer));
#endif
    return pointer;
}

// As haft_stack_prepare and haft_stack_switch. `top` is aligned to 16.
void *haft_processor_prepare(void *top, void (*entry)(void *), void *argument);
__attribute__((nothrow)) void haft_processor_switch(void **saved, void *position);
