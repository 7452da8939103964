// Blocks, slots, calls and landing pads.
#include "ir/writer.h"

#include <assert.h>

Writer writer_begin(Unit *unit, LLVMValueRef function) {
    Writer writer = {.unit = unit, .builder = unit->builder, .function = function};
    writer_enter(&writer, writer_new_block(&writer, "entry"));
    writer.slots_end = LLVMBuildAlloca(writer.builder, unit->byte, "");
    LLVMPositionBuilderBefore(unit->slot_builder, writer.slots_end);
    return writer;
}

void writer_end(Writer *writer) {
    LLVMClearInsertionPosition(writer->unit->slot_builder);
    LLVMInstructionEraseFromParent(writer->slots_end);
}

LLVMBasicBlockRef writer_new_block(Writer *writer, const char *name) {
    return LLVMAppendBasicBlockInContext(writer->unit->context, writer->function, name);
}

void writer_enter(Writer *writer, LLVMBasicBlockRef block) {
    assert(!LLVMGetFirstInstruction(block));
    writer->call_count = 0;
    if (writer->last_block) LLVMMoveBasicBlockAfter(block, writer->last_block);
    writer->last_block = block;
    LLVMPositionBuilderAtEnd(writer->builder, block);
}

LLVMBasicBlockRef writer_flow_block(Writer *writer, const FlowBlock *block) {
    WriterBlock *entry = &writer->blocks[block->index];
    if (!entry->start) entry->start = writer_new_block(writer, block->name);
    return entry->start;
}

LLVMValueRef writer_slot(Writer *writer, LLVMTypeRef type, const char *name) {
    return LLVMBuildAlloca(writer->unit->slot_builder, type, name);
}

LLVMValueRef writer_member(Writer *writer, LLVMValueRef owner, RuntimeMember member, const char *name) {
    LLVMTypeRef type = writer->unit->layout->runtime[member_owner(member)];
    return LLVMBuildStructGEP2(writer->builder, type, owner, member_position(member), name);
}

void writer_expect(Writer *writer, LLVMValueRef branch, bool usual_outcome) {
    enum { USUAL = 2000 };
    const Unit *unit = writer->unit;
    if (!unit_is_optimized(unit)) return;
    static const char kind[] = "branch_weights";
    LLVMMetadataRef weights[] = {LLVMMDStringInContext2(unit->context, kind, sizeof kind - 1),
                                 LLVMValueAsMetadata(unit_int32(unit, usual_outcome ? USUAL : 1)),
                                 LLVMValueAsMetadata(unit_int32(unit, usual_outcome ? 1 : USUAL))};
    unit_metadata(unit, branch, "prof", weights, COUNT_OF(weights));
}

LLVMBasicBlockRef writer_if_unlikely(Writer *writer, LLVMValueRef condition, const char *name) {
    LLVMBasicBlockRef taken = writer_new_block(writer, name);
    LLVMBasicBlockRef passed = writer_new_block(writer, "checked");
    writer_expect(writer, LLVMBuildCondBr(writer->builder, condition, taken, passed), false);
    writer_enter(writer, taken);
    return passed;
}

static LLVMTypeRef exception_type(const Unit *unit) {
    return LLVMStructTypeInContext(unit->context, (LLVMTypeRef[]){unit->pointer, unit->int32}, 2, false);
}

// A landing pad holds nothing but a jump. At level 0 on AArch64, LLVM 19 takes the two registers in which the exception
// arrives to be loaded already, and so passes the exception itself to a call that the pad makes.
static void land_and_jump(Writer *writer, LLVMBasicBlockRef next) {
    Unit *unit = writer->unit;
    LLVMValueRef personality =
        unit_external(unit, "__gcc_personality_v0", LLVMFunctionType(unit->int32, NULL, 0, true));
    LLVMSetCleanup(LLVMBuildLandingPad(writer->builder, exception_type(unit), personality, 0, ""), true);
    LLVMBuildBr(writer->builder, next);
}

void writer_land(Writer *writer) {
    LLVMBasicBlockRef landed = writer_new_block(writer, "landed");
    land_and_jump(writer, landed);
    writer_enter(writer, landed);
}

void writer_pop_frame(Writer *writer) {
    if (writer->frame) RUNTIME_DO(writer, "haft_frame_pop", writer->frame);
}

void writer_resume(Writer *writer) {
    writer_pop_frame(writer);
    LLVMValueRef exception =
        writer_runtime_call(writer, RUNTIME_QUIET, writer->unit->pointer, "haft_exception", NULL, 0);
    // This call is what `resume` becomes. Only inlining needs the instruction, and the quick back end is slow on it.
    if (!unit_is_optimized(writer->unit)) {
        LLVMTypeRef type = LLVMFunctionType(writer->unit->nothing, &writer->unit->pointer, 1, false);
        writer_invoke(writer, type, unit_external(writer->unit, "_Unwind_Resume", type), &exception, 1, NULL);
        LLVMBuildUnreachable(writer->builder);
        return;
    }
    LLVMValueRef none = LLVMConstNull(exception_type(writer->unit));
    LLVMBuildResume(writer->builder, LLVMBuildInsertValue(writer->builder, none, exception, 0, ""));
}

LLVMBasicBlockRef writer_landing_pad(Writer *writer) {
    const FlowBlock *unwind = writer->instr->unwind;
    if (!unwind && !writer->frame) return NULL;
    LLVMBasicBlockRef *pad = unwind ? &writer->blocks[unwind->index].landing_pad : &writer->frame_pad;
    if (*pad) return *pad;

    LLVMBasicBlockRef interrupted = LLVMGetInsertBlock(writer->builder);
    *pad = writer_new_block(writer, "landing");
    writer_enter(writer, *pad);
    if (unwind) {
        land_and_jump(writer, writer_flow_block(writer, unwind));
    } else {
        writer_land(writer);
        writer_resume(writer);
    }
    LLVMPositionBuilderAtEnd(writer->builder, interrupted);
    return *pad;
}

// LLVM's back end is quadratic in the length of a block.
static void keep_block_short(Writer *writer) {
    enum { MOST_CALLS = 200 };
    if (++writer->call_count <= MOST_CALLS) return;
    LLVMBasicBlockRef next = writer_new_block(writer, "continued");
    LLVMBuildBr(writer->builder, next);
    writer_enter(writer, next);
}

LLVMValueRef writer_invoke(Writer *writer, LLVMTypeRef type, LLVMValueRef callee, LLVMValueRef *arguments,
                           unsigned count, LLVMBasicBlockRef pad) {
    keep_block_short(writer);
    if (!pad) return LLVMBuildCall2(writer->builder, type, callee, arguments, count, "");
    LLVMBasicBlockRef returned = writer_new_block(writer, "returned");
    LLVMValueRef call = LLVMBuildInvoke2(writer->builder, type, callee, arguments, count, returned, pad, "");
    writer_enter(writer, returned);
    return call;
}

LLVMValueRef writer_runtime_call(Writer *writer, RuntimeEffect effect, LLVMTypeRef result, const char *name,
                                 LLVMValueRef *arguments, unsigned count) {
    enum { MOST_ARGUMENTS = 6 };
    assert(count <= MOST_ARGUMENTS);
    LLVMTypeRef parameters[MOST_ARGUMENTS];
    for (unsigned i = 0; i < count; i++) parameters[i] = LLVMTypeOf(arguments[i]);
    LLVMTypeRef type = LLVMFunctionType(result, parameters, count, false);
    bool raises = effect == RUNTIME_MAY_RAISE || effect == RUNTIME_RAISES;
    LLVMValueRef callee = unit_external(writer->unit, name, type);
    LLVMValueRef call =
        writer_invoke(writer, type, callee, arguments, count, raises ? writer_landing_pad(writer) : NULL);
    if (!raises) attribute_mark(callee, "nounwind");
    if (effect == RUNTIME_RAISES || effect == RUNTIME_PANICS) {
        attribute_mark(callee, "noreturn");
        attribute_mark(callee, "cold");
        LLVMBuildUnreachable(writer->builder);
    }
    return call;
}

LLVMValueRef writer_site(Writer *writer) {
    return unit_site(writer->unit, writer->instr->span);
}

void writer_raise_if(Writer *writer, LLVMValueRef condition, const char *thrower) {
    LLVMBasicBlockRef passed = writer_if_unlikely(writer, condition, "raise");
    writer_runtime_call(writer, RUNTIME_RAISES, writer->unit->nothing, thrower, ARGUMENTS(writer_site(writer)));
    writer_enter(writer, passed);
}
