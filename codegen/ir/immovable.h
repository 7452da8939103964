// A host's immovable values: those that only the host's own functions may make, move or end (see representation.h).
//
// Where a script owns one, it lies in a *slot*: the host's bytes, then a flag that says whether a value is there. A
// slot starts as zero, so it is *vacant*, and it is vacant again once its value has been moved out or dropped. The
// host's own values have no flag, and a reference may lead to either kind. Hence two rules:
//
// - Only code that knows that it has a slot touches the flag.
// - A reference always leads to a value. A vacant slot that is about to be read gets a default value first, just as a
//   `string` that has not been initialized reads as "":
//
//       string early = peek();                  // runs first, while `title` is vacant
//       Text title("Haft");
//       string peek() { return title.str(); }   // so this constructs a default `Text` there
#pragma once

#include "ir/memory.h"

// Sets the flag of a slot in which the host has just made a value.
void immovable_mark_constructed(Writer *writer, Memory slot);
// Makes a default value in the slot if it is vacant.
void immovable_ensure_constructed(Writer *writer, Memory slot);

// Goes on in a block that is reached only if the slot has a value. immovable_end_if ends that block.
LLVMBasicBlockRef immovable_if_constructed(Writer *writer, Memory slot);
void immovable_end_if(Writer *writer, LLVMBasicBlockRef end);

// `target` is an uninitialized slot, and `source` any value.
void immovable_copy(Writer *writer, Memory target, LLVMValueRef source);
// Both are slots. `target` is uninitialized, and `source` is left vacant.
void immovable_move(Writer *writer, Memory target, LLVMValueRef source);
void immovable_drop(Writer *writer, Memory slot);

// These take the value out of the slot `source`, and put it where there may be no flag: in uninitialized memory, or in
// the place of a value.
void immovable_move_out(Writer *writer, Memory target, LLVMValueRef source);
void immovable_replace_bare(Writer *writer, Memory target, LLVMValueRef source);
