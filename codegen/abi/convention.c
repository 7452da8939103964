#include "abi/convention.h"

#include "abi/attribute.h"

enum {
    WORD = 8,
    LARGEST_IN_REGISTERS = 2 * WORD,
    MOST_HOMOGENEOUS = 4,
    X86_INTEGER_REGISTERS = 6,
    X86_VECTOR_REGISTERS = 8,
};

// The scalars of a small struct.
typedef struct {
    bool has_integer[MOST_HOMOGENEOUS]; // by word
    LLVMTypeRef common;                 // the type of the first
    bool is_mixed;
    unsigned count;
} Leaves;

typedef struct {
    Layout *layout;
    Arena *arena;
    AbiSignature signature;
    unsigned integers, vectors; // the registers taken so far on x86-64
} Classifier;

static bool is_real(LLVMTypeRef type) {
    return LLVMGetTypeKind(type) == LLVMFloatTypeKind || LLVMGetTypeKind(type) == LLVMDoubleTypeKind;
}

static void find_leaves(const Layout *layout, LLVMTypeRef type, uint64_t offset, Leaves *leaves) {
    if (LLVMGetTypeKind(type) == LLVMStructTypeKind) {
        for (unsigned i = 0; i < LLVMCountStructElementTypes(type); i++)
            find_leaves(layout, LLVMStructGetTypeAtIndex(type, i), offset + LLVMOffsetOfElement(layout->data, type, i),
                        leaves);
        return;
    }
    if (leaves->count++ == 0) leaves->common = type;
    leaves->is_mixed |= type != leaves->common;
    leaves->has_integer[offset / WORD] |= !is_real(type);
}

static LLVMTypeRef words(const Layout *layout, uint64_t size) {
    return LLVMArrayType2(layout->int64, (size + WORD - 1) / WORD);
}

// A struct goes wholly in registers or wholly on the stack.
static void classify_for_x86(Classifier *classifier, AbiValue *value, const Leaves *leaves, bool is_result) {
    Layout *layout = classifier->layout;
    uint64_t size = layout_size(layout, value->crossing.type);
    value->kind = is_result ? ABI_INDIRECT : ABI_ON_STACK;
    if (size > LARGEST_IN_REGISTERS) return;
    unsigned count = size > WORD ? 2 : 1;
    unsigned integers = 0;
    LLVMTypeRef pieces[2];
    for (unsigned i = 0; i < count; i++) {
        pieces[i] = leaves->has_integer[i] ? layout->int64 : LLVMDoubleTypeInContext(layout->context);
        integers += leaves->has_integer[i];
    }
    unsigned vectors = count - integers;
    if ((integers && classifier->integers + integers > X86_INTEGER_REGISTERS) ||
        (vectors && classifier->vectors + vectors > X86_VECTOR_REGISTERS))
        return;
    value->kind = is_result ? ABI_COERCED : ABI_PIECES;
    value->type = LLVMStructTypeInContext(layout->context, pieces, count, false);
}

// LLVM keeps the elements of an array together, in registers or on the stack.
static void classify_for_aarch64(Layout *layout, AbiValue *value, const Leaves *leaves) {
    bool is_homogeneous =
        leaves->count && leaves->count <= MOST_HOMOGENEOUS && !leaves->is_mixed && is_real(leaves->common);
    if (is_homogeneous) value->type = LLVMArrayType2(leaves->common, leaves->count);
    bool is_small = is_homogeneous || layout_size(layout, value->crossing.type) <= LARGEST_IN_REGISTERS;
    value->kind = is_small ? ABI_COERCED : ABI_INDIRECT;
}

static AbiValue classify(Classifier *classifier, Crossing crossing, bool is_result) {
    Layout *layout = classifier->layout;
    AbiValue value = {crossing, ABI_DIRECT, layout->pointer, classifier->signature.arguments.count};
    if (crossing.kind == CROSS_NOTHING) value.kind = ABI_ABSENT;
    if (crossing.kind == CROSS_SCALAR) value.type = layout_in_register(layout, crossing.type);
    if (crossing.kind != CROSS_AGGREGATE) return value;
    uint64_t size = layout_size(layout, crossing.type);
    Leaves leaves = {0};
    if (size <= (uint64_t)MOST_HOMOGENEOUS * WORD)
        find_leaves(layout, layout_in_memory(layout, crossing.type), 0, &leaves);
    value.type = words(layout, size);
    if (layout->target->architecture == ARCHITECTURE_X86_64)
        classify_for_x86(classifier, &value, &leaves, is_result);
    else
        classify_for_aarch64(layout, &value, &leaves);
    return value;
}

static void add_argument(Classifier *classifier, LLVMTypeRef type, bool takes_register) {
    VECTOR_PUSH(classifier->arena, &classifier->signature.arguments, type);
    if (takes_register) ++*(is_real(type) ? &classifier->vectors : &classifier->integers);
}

static void add_arguments(Classifier *classifier, const AbiValue *value) {
    switch (value->kind) {
    case ABI_ABSENT: break;
    case ABI_DIRECT:
    case ABI_COERCED: add_argument(classifier, value->type, true); break;
    case ABI_PIECES:
        for (unsigned i = 0; i < LLVMCountStructElementTypes(value->type); i++)
            add_argument(classifier, LLVMStructGetTypeAtIndex(value->type, i), true);
        break;
    case ABI_ON_STACK:
    case ABI_INDIRECT: add_argument(classifier, classifier->layout->pointer, value->kind == ABI_INDIRECT); break;
    }
}

AbiSignature abi_classify(Layout *layout, Arena *arena, const CFunction *function) {
    const Program *program = layout->program;
    Classifier classifier = {.layout = layout, .arena = arena};
    AbiSignature *signature = &classifier.signature;
    const AbiValue *result = &signature->result;
    signature->result = classify(&classifier, crossing_of_result(program, &function->result), true);
    bool is_through_pointer = result->kind == ABI_INDIRECT || result->crossing.kind == CROSS_OUTPUT;
    signature->returned = is_through_pointer || result->kind == ABI_ABSENT ? layout->nothing : result->type;
    if (is_through_pointer) add_argument(&classifier, layout->pointer, true);
    signature->receiver_position = signature->arguments.count;
    if (function->receiver) add_argument(&classifier, layout->pointer, true);
    signature->parameters = ARENA_ARRAY(arena, AbiValue, function->parameter_count);
    for (uint32_t i = 0; i < function->parameter_count; i++) {
        signature->parameters[i] =
            classify(&classifier, crossing_of_parameter(program, &function->parameters[i]), false);
        add_arguments(&classifier, &signature->parameters[i]);
    }
    return *signature;
}

static void add_extension(const Layout *layout, LLVMValueRef target, unsigned index, const AbiValue *value) {
    if (value->kind == ABI_DIRECT && LLVMGetTypeKind(value->type) == LLVMIntegerTypeKind &&
        LLVMGetIntTypeWidth(value->type) < LLVMGetIntTypeWidth(layout->int32))
        attribute_add(target, index, type_is_signed(value->crossing.type) ? "signext" : "zeroext", 0);
}

void abi_add_attributes(Layout *layout, const CFunction *function, const AbiSignature *signature,
                        LLVMValueRef function_or_call) {
    bool is_call = !LLVMIsAFunction(function_or_call);
    const AbiValue *result = &signature->result;
    if (result->kind == ABI_INDIRECT)
        attribute_add_type(function_or_call, result->position + 1, "sret",
                           layout_in_memory(layout, result->crossing.type));
    if (!is_call) add_extension(layout, function_or_call, 0, result);
    for (uint32_t i = 0; i < function->parameter_count; i++) {
        const AbiValue *value = &signature->parameters[i];
        if (is_call) add_extension(layout, function_or_call, value->position + 1, value);
        if (value->kind != ABI_ON_STACK) continue;
        attribute_add_type(function_or_call, value->position + 1, "byval", value->type);
        attribute_add(function_or_call, value->position + 1, "align", WORD);
    }
    attribute_mark(function_or_call, "nounwind");
}

LLVMTypeRef abi_buffer_type(Layout *layout, const AbiValue *value) {
    return words(layout, layout_size(layout, value->crossing.type));
}
