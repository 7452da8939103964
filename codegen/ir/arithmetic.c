// Arithmetic, comparisons and conversions.
#include "ir/arithmetic.h"

#include "ir/value.h"

typedef struct {
    Operator operation;
    const Type *type;
    LLVMValueRef left, right;
} Operation;

LLVMValueRef arithmetic_unary(Writer *writer) {
    LLVMValueRef operand = operand_get(writer, 0);
    if (writer->instr->operator!= OPERATOR_NEGATE) return LLVMBuildNot(writer->builder, operand, "");
    return (type_is_real(writer->instr->result->type) ? LLVMBuildFNeg : LLVMBuildNeg)(writer->builder, operand, "");
}

static LLVMValueRef compare(Writer *writer, Operation comparison) {
    static const struct {
        LLVMIntPredicate is_signed, is_unsigned;
        LLVMRealPredicate real;
    } predicates[] = {
        [OPERATOR_EQUAL] = {LLVMIntEQ, LLVMIntEQ, LLVMRealOEQ},
        [OPERATOR_NOT_EQUAL] = {LLVMIntNE, LLVMIntNE, LLVMRealUNE},
        [OPERATOR_LESS] = {LLVMIntSLT, LLVMIntULT, LLVMRealOLT},
        [OPERATOR_LESS_EQUAL] = {LLVMIntSLE, LLVMIntULE, LLVMRealOLE},
        [OPERATOR_GREATER] = {LLVMIntSGT, LLVMIntUGT, LLVMRealUGT},
        [OPERATOR_GREATER_EQUAL] = {LLVMIntSGE, LLVMIntUGE, LLVMRealUGE},
    };
    Operator row = comparison.operation;
    if (type_is_real(comparison.type))
        return LLVMBuildFCmp(writer->builder, predicates[row].real, comparison.left, comparison.right, "");
    LLVMIntPredicate predicate =
        type_is_signed(comparison.type) ? predicates[row].is_signed : predicates[row].is_unsigned;
    return LLVMBuildICmp(writer->builder, predicate, comparison.left, comparison.right, "");
}

static LLVMValueRef least_of(LLVMTypeRef integer) {
    return LLVMConstInt(integer, UINT64_C(1) << (LLVMGetIntTypeWidth(integer) - 1), false);
}

static void check_division(Writer *writer, Operation division) {
    LLVMBuilderRef builder = writer->builder;
    LLVMTypeRef type = LLVMTypeOf(division.right);
    Operation is_zero = {OPERATOR_EQUAL, division.type, division.right, LLVMConstNull(type)};
    writer_raise_if(writer, compare(writer, is_zero), "haft_throw_divide_by_zero");
    if (!type_is_signed(division.type)) return;
    LLVMValueRef is_least = LLVMBuildICmp(builder, LLVMIntEQ, division.left, least_of(type), "");
    LLVMValueRef is_minus_one = LLVMBuildICmp(builder, LLVMIntEQ, division.right, LLVMConstAllOnes(type), "");
    writer_raise_if(writer, LLVMBuildAnd(builder, is_least, is_minus_one, ""), "haft_throw_division_overflow");
}

static LLVMValueRef power(Writer *writer, Operation raising) {
    LLVMTypeRef type = LLVMTypeOf(raising.left);
    const char *name = raising.type->kind == TYPE_FLOAT ? "haft_power_float" : "haft_power_double";
    if (!type_is_real(raising.type))
        name = arena_format(writer->unit->generator->scratch, "haft_power_%sint%u",
                            type_is_signed(raising.type) ? "" : "u", LLVMGetIntTypeWidth(type));
    else if (LLVMTypeOf(raising.right) != type)
        raising.right = LLVMBuildSIToFP(writer->builder, raising.right, type, "");
    return writer_runtime_call(writer, RUNTIME_MAY_RAISE, type, name,
                               ARGUMENTS(raising.left, raising.right, writer_site(writer)));
}

static LLVMValueRef shift_count(Writer *writer, Operation shift) {
    LLVMTypeRef type = LLVMTypeOf(shift.left);
    LLVMValueRef count = LLVMBuildIntCast2(writer->builder, shift.right, type, false, "");
    return LLVMBuildAnd(writer->builder, count, LLVMConstInt(type, LLVMGetIntTypeWidth(type) - 1, false), "");
}

static LLVMValueRef compute(Writer *writer, Operation operation) {
    static const struct {
        LLVMOpcode is_signed, is_unsigned, real;
    } opcodes[] = {
        [OPERATOR_ADD] = {LLVMAdd, LLVMAdd, LLVMFAdd},
        [OPERATOR_SUBTRACT] = {LLVMSub, LLVMSub, LLVMFSub},
        [OPERATOR_MULTIPLY] = {LLVMMul, LLVMMul, LLVMFMul},
        [OPERATOR_DIVIDE] = {LLVMSDiv, LLVMUDiv, LLVMFDiv},
        [OPERATOR_REMAINDER] = {LLVMSRem, LLVMURem, LLVMFRem},
        [OPERATOR_BIT_AND] = {LLVMAnd, LLVMAnd, 0},
        [OPERATOR_BIT_OR] = {LLVMOr, LLVMOr, 0},
        [OPERATOR_BIT_XOR] = {LLVMXor, LLVMXor, 0},
        [OPERATOR_SHIFT_LEFT] = {LLVMShl, LLVMShl, 0},
        [OPERATOR_SHIFT_RIGHT] = {LLVMLShr, LLVMLShr, 0},
        [OPERATOR_SHIFT_RIGHT_ARITHMETIC] = {LLVMAShr, LLVMAShr, 0},
    };
    Operator row = operation.operation;
    LLVMOpcode opcode = type_is_signed(operation.type) ? opcodes[row].is_signed : opcodes[row].is_unsigned;
    if (type_is_real(operation.type)) opcode = opcodes[row].real;
    LLVMValueRef result = LLVMBuildBinOp(writer->builder, opcode, operation.left, operation.right, "");
    bool can_wrap = opcode == LLVMAdd || opcode == LLVMSub || opcode == LLVMMul;
    if (can_wrap && writer->instr->is_proven && LLVMIsAInstruction(result)) LLVMSetNSW(result, true);
    return result;
}

LLVMValueRef arithmetic_binary(Writer *writer) {
    const FlowInstr *instr = writer->instr;
    Operation operation = {instr->operator, instr->operands[0].value->type, operand_get(writer, 0), NULL};
    operation.right = operand_get(writer, 1);
    if (instr->operator>= OPERATOR_EQUAL) return compare(writer, operation);
    if (instr->operator== OPERATOR_POWER) return power(writer, operation);
    if (instr->operator>= OPERATOR_SHIFT_LEFT) operation.right = shift_count(writer, operation);
    if (flow_may_raise(instr)) check_division(writer, operation);
    return compute(writer, operation);
}

// AngelScript's result for what is out of range is simply what this instruction gives, so it needs no check.
static LLVMValueRef truncate_on_x86(Writer *writer, LLVMValueRef real, bool is_float, LLVMTypeRef integer) {
    static const char *const names[2][2] = {{"llvm.x86.sse2.cvttsd2si", "llvm.x86.sse2.cvttsd2si64"},
                                            {"llvm.x86.sse.cvttss2si", "llvm.x86.sse.cvttss2si64"}};
    Unit *unit = writer->unit;
    LLVMValueRef lanes = LLVMGetPoison(LLVMVectorType(LLVMTypeOf(real), is_float ? 4 : 2));
    lanes = LLVMBuildInsertElement(writer->builder, lanes, real, unit_int32(unit, 0), "");
    return writer_runtime_call(writer, RUNTIME_QUIET, integer, names[is_float][integer == unit->int64], &lanes, 1);
}

// From `low` up to but not including `high`; false for NaN.
static LLVMValueRef is_within(Writer *writer, LLVMValueRef real, double low, double high) {
    LLVMBuilderRef builder = writer->builder;
    LLVMValueRef is_above = LLVMBuildFCmp(builder, LLVMRealOGE, real, LLVMConstReal(LLVMTypeOf(real), low), "");
    LLVMValueRef is_below = LLVMBuildFCmp(builder, LLVMRealOLT, real, LLVMConstReal(LLVMTypeOf(real), high), "");
    return LLVMBuildAnd(builder, is_above, is_below, "");
}

// Through the signed type of 32 or 64 bits; NaN and what is out of range give that type's least value.
static LLVMValueRef truncate_real(Writer *writer, LLVMValueRef real, const Type *from, const Type *to) {
    Unit *unit = writer->unit;
    LLVMBuilderRef builder = writer->builder;
    bool is_wide = constant_bit_count(to) == 64;
    LLVMTypeRef integer = is_wide ? unit->int64 : unit->int32;
    if (unit->layout->target->architecture == ARCHITECTURE_X86_64)
        return truncate_on_x86(writer, real, from->kind == TYPE_FLOAT, integer);
    double limit = is_wide ? 0x1p63 : 0x1p31;
    LLVMValueRef fits = is_within(writer, real, -limit, limit);
    return LLVMBuildSelect(builder, fits, LLVMBuildFPToSI(builder, real, integer, ""), least_of(integer), "");
}

// A real in the upper half of an unsigned type's range fits that type, though not the signed one. So where the signed
// conversion has failed, this tries again.
static LLVMValueRef rescue_upper_half(Writer *writer, LLVMValueRef real, LLVMValueRef truncated) {
    LLVMBuilderRef builder = writer->builder;
    LLVMTypeRef integer = LLVMTypeOf(truncated);
    double half = integer == writer->unit->int64 ? 0x1p63 : 0x1p31;
    LLVMBasicBlockRef before = LLVMGetInsertBlock(builder);
    LLVMBasicBlockRef done =
        writer_if_unlikely(writer, LLVMBuildICmp(builder, LLVMIntEQ, truncated, least_of(integer), ""), "upper.half");
    LLVMValueRef fits = is_within(writer, real, half, 2 * half);
    LLVMValueRef rescued = LLVMBuildSelect(builder, fits, LLVMBuildFPToUI(builder, real, integer, ""), truncated, "");
    LLVMBasicBlockRef retried = LLVMGetInsertBlock(builder);
    LLVMBuildBr(builder, done);
    writer_enter(writer, done);
    LLVMValueRef result = LLVMBuildPhi(builder, integer, "");
    LLVMAddIncoming(result, (LLVMValueRef[]){truncated, rescued}, (LLVMBasicBlockRef[]){before, retried}, 2);
    return result;
}

static LLVMValueRef real_to_integer(Writer *writer, LLVMValueRef real, const Type *from, const Type *to) {
    LLVMValueRef truncated = truncate_real(writer, real, from, to);
    return type_is_signed(to) || constant_bit_count(to) < 32 ? truncated : rescue_upper_half(writer, real, truncated);
}

LLVMValueRef arithmetic_convert(Writer *writer) {
    const Type *from = writer->instr->operands[0].value->type;
    const Type *to = writer->instr->result->type;
    LLVMTypeRef target = layout_in_register(writer->unit->layout, to);
    LLVMValueRef value = operand_get(writer, 0);
    if (type_is_real(from) && type_is_real(to)) return LLVMBuildFPCast(writer->builder, value, target, "");
    if (type_is_real(to))
        return (type_is_signed(from) ? LLVMBuildSIToFP : LLVMBuildUIToFP)(writer->builder, value, target, "");
    if (type_is_real(from)) value = real_to_integer(writer, value, from, to);
    return LLVMBuildIntCast2(writer->builder, value, target, type_is_signed(from), "");
}
