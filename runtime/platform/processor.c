#include "platform/processor.h"

#include <string.h>

// A position is the stack pointer, above which lie the registers that a callee must preserve and the return address.
// A new stack's registers hold the entry and its argument, and it returns into haft_processor_start.
void haft_processor_start(void);

#define BEGIN_FUNCTION(name)                                                                                           \
    ".pushsection .text." #name ",\"ax\",@progbits\n.balign 16\n.globl " #name "\n.hidden " #name "\n.type " #name     \
    ",@function\n" #name ":\n.cfi_startproc\n"
#define END_FUNCTION(name) ".cfi_endproc\n.size " #name ", . - " #name "\n.popsection\n"

// clang-format off
#ifdef __x86_64__
enum { FRAME_WORDS = 9, ARGUMENT_WORD = 3, ENTRY_WORD = 4, RETURN_WORD = 6 };

__asm__(BEGIN_FUNCTION(haft_processor_switch)
        "push %rbp; push %rbx; push %r12; push %r13; push %r14; push %r15\n"
        "mov %rsp, (%rdi)\n"
        "mov %rsi, %rsp\n"
        "pop %r15; pop %r14; pop %r13; pop %r12; pop %rbx; pop %rbp\n"
        "ret\n"
        END_FUNCTION(haft_processor_switch)
        BEGIN_FUNCTION(haft_processor_start)
        ".cfi_undefined %rip\n"
        "mov %r12, %rdi\n"
        "call *%rbx\n"
        "ud2\n"
        END_FUNCTION(haft_processor_start));
#elif defined(__aarch64__)
enum { FRAME_WORDS = 20, ARGUMENT_WORD = 0, ENTRY_WORD = 1, RETURN_WORD = 11 };

__asm__(BEGIN_FUNCTION(haft_processor_switch)
        "stp x19, x20, [sp, #-160]!\n"
        "stp x21, x22, [sp, #16]; stp x23, x24, [sp, #32]; stp x25, x26, [sp, #48]\n"
        "stp x27, x28, [sp, #64]; stp x29, x30, [sp, #80]\n"
        "stp d8, d9, [sp, #96]; stp d10, d11, [sp, #112]; stp d12, d13, [sp, #128]; stp d14, d15, [sp, #144]\n"
        "mov x2, sp\n"
        "str x2, [x0]\n"
        "mov sp, x1\n"
        "ldp d8, d9, [sp, #96]; ldp d10, d11, [sp, #112]; ldp d12, d13, [sp, #128]; ldp d14, d15, [sp, #144]\n"
        "ldp x27, x28, [sp, #64]; ldp x29, x30, [sp, #80]\n"
        "ldp x21, x22, [sp, #16]; ldp x23, x24, [sp, #32]; ldp x25, x26, [sp, #48]\n"
        "ldp x19, x20, [sp], #160\n"
        "ret\n"
        END_FUNCTION(haft_processor_switch)
        BEGIN_FUNCTION(haft_processor_start)
        ".cfi_undefined x30\n"
        "mov x0, x19\n"
        "blr x20\n"
        "brk #0\n"
        END_FUNCTION(haft_processor_start));
#else
#error "The runtime cannot switch stacks on this processor"
#endif
// clang-format on

void *haft_processor_prepare(void *top, void (*entry)(void *), void *argument) {
    uintptr_t *frame = (uintptr_t *)top - FRAME_WORDS;
    memset(frame, 0, FRAME_WORDS * sizeof *frame);
    frame[ARGUMENT_WORD] = (uintptr_t)argument;
    frame[ENTRY_WORD] = (uintptr_t)entry;
    frame[RETURN_WORD] = (uintptr_t)haft_processor_start;
    return frame;
}
