#include "ir/storage.h"

#include <assert.h>

#include "haft/representation.h"
#include "ir/descriptor.h"
#include "ir/symbol.h"

// A constant is never written, and a host keeps its own globals.
static bool is_in_block(const Generator *generator, const Variable *global) {
    return generator->options->is_instanced && global->origin != ORIGIN_HOST &&
           !(global->constant && global->type->is_const);
}

static bool may_have_singleton(const Class *class) {
    return class->kind == CLASS_CLOSURE && class->fields.count == 0;
}

static uint64_t reserve(StoragePlan *plan, uint64_t size, unsigned alignment) {
    uint64_t offset = (plan->size + alignment - 1) / alignment * alignment;
    plan->size = offset + size;
    return offset;
}

void storage_plan(Generator *generator) {
    if (!generator->options->is_instanced) return;
    const Program *program = generator->program;
    Layout *layout = generator->units[0].layout;
    StoragePlan *plan = &generator->storage;
    plan->singleton_offsets = ARENA_ARRAY(generator->arena, uint64_t, program->classes.count);
    plan->has_singleton = ARENA_ARRAY(generator->arena, bool, program->classes.count);
    plan->global_offsets = ARENA_ARRAY(generator->arena, uint64_t, program->globals.count);
    for (uint32_t i = 0; i < program->classes.count; i++)
        if (may_have_singleton(program->classes.items[i]))
            plan->singleton_offsets[i] = reserve(plan, target_struct_size(layout->target, STRUCT_OBJECT),
                                                 target_struct_alignment(layout->target, STRUCT_OBJECT));
    plan->globals_offset = plan->size;
    for (uint32_t i = 0; i < program->globals.count; i++) {
        const Variable *global = program->globals.items[i];
        if (is_in_block(generator, global))
            plan->global_offsets[i] =
                reserve(plan, layout_size(layout, global->type), layout_alignment(layout, global->type));
    }
}

// Asked for once in each function, at its entry. LLVM merges the calls that inlining brings together.
static LLVMValueRef block_of(Writer *writer) {
    enum { TOUCHES_NO_MEMORY = 0 };
    if (writer->storage) return writer->storage;
    Unit *unit = writer->unit;
    LLVMTypeRef type = LLVMFunctionType(unit->pointer, &unit->pointer, 1, false);
    LLVMValueRef function = unit_external(unit, "haft_module_storage", type);
    LLVMValueRef module = symbol_of_module(unit);
    LLVMValueRef call = writer->storage = LLVMBuildCall2(unit->slot_builder, type, function, &module, 1, "storage");
    attribute_add(call, LLVMAttributeFunctionIndex, "memory", TOUCHES_NO_MEMORY);
    attribute_mark(call, "nounwind");
    attribute_mark(call, "willreturn");
    attribute_add(call, LLVMAttributeReturnIndex, "nonnull", 0);
    attribute_add(call, LLVMAttributeReturnIndex, "align", GREATEST_ALIGNMENT);
    if (unit->generator->storage.size)
        attribute_add(call, LLVMAttributeReturnIndex, "dereferenceable", unit->generator->storage.size);
    return call;
}

static LLVMValueRef address_in_block(Writer *writer, uint64_t offset) {
    LLVMValueRef block = block_of(writer);
    return LLVMBuildInBoundsGEP2(writer->builder, writer->unit->byte, block,
                                 ARGUMENTS(unit_int64(writer->unit, offset)), "");
}

LLVMValueRef storage_global(Writer *writer, const Variable *global) {
    const Generator *generator = writer->unit->generator;
    if (!is_in_block(generator, global)) return symbol_get(writer->unit, SYMBOL_GLOBAL, global);
    return address_in_block(writer, generator->storage.global_offsets[global->index]);
}

LLVMValueRef storage_singleton(Writer *writer, const Class *closure) {
    Generator *generator = writer->unit->generator;
    assert(may_have_singleton(closure));
    if (!generator->options->is_instanced) return symbol_get(writer->unit, SYMBOL_SINGLETON, closure);
    generator->storage.has_singleton[closure->id] = true;
    descriptor_of_class(&generator->units[0], closure); // so that it is defined by the time that the image needs it
    return address_in_block(writer, generator->storage.singleton_offsets[closure->id]);
}

LLVMValueRef storage_global_reference(Unit *unit, const Variable *global) {
    const Generator *generator = unit->generator;
    if (!generator->options->is_instanced) return symbol_get(unit, SYMBOL_GLOBAL, global);
    assert(is_in_block(generator, global));
    return LLVMConstIntToPtr(unit_int64(unit, generator->storage.global_offsets[global->index]), unit->pointer);
}

LLVMValueRef storage_initial_value(Unit *unit, const Variable *global) {
    LLVMTypeRef type = layout_in_memory(unit->layout, global->type);
    if (!global->constant) return LLVMConstNull(type);
    if (global->type->kind == TYPE_BOOL) return LLVMConstInt(type, global->constant->integer != 0, false);
    return layout_constant(unit->layout, global->type, *global->constant);
}

// The first contents of the block, as a packed struct in which runs of zeros are arrays.
typedef struct {
    Unit *unit;
    VECTOR(LLVMValueRef) parts;
    uint64_t size;
} Image;

static void fill_with_zeros(Image *image, uint64_t end) {
    assert(end >= image->size);
    if (end > image->size)
        VECTOR_PUSH(image->unit->generator->arena, &image->parts,
                    LLVMConstNull(LLVMArrayType2(image->unit->byte, end - image->size)));
    image->size = end;
}

static void add_to_image(Image *image, uint64_t offset, LLVMValueRef value) {
    if (LLVMIsNull(value)) return;
    fill_with_zeros(image, offset);
    VECTOR_PUSH(image->unit->generator->arena, &image->parts, value);
    image->size += LLVMABISizeOfType(image->unit->layout->data, LLVMTypeOf(value));
}

// Null if it is all zero.
static LLVMValueRef define_image(Unit *unit) {
    const Generator *generator = unit->generator;
    const Program *program = generator->program;
    const StoragePlan *plan = &generator->storage;
    Image image = {.unit = unit};
    for (uint32_t i = 0; i < program->classes.count; i++)
        if (plan->has_singleton[i])
            add_to_image(&image, plan->singleton_offsets[i], descriptor_static_header(unit, program->classes.items[i]));
    for (uint32_t i = 0; i < program->globals.count; i++)
        if (is_in_block(generator, program->globals.items[i]))
            add_to_image(&image, plan->global_offsets[i], storage_initial_value(unit, program->globals.items[i]));
    if (image.parts.count == 0) return unit_null(unit);
    fill_with_zeros(&image, plan->size);
    LLVMValueRef value = LLVMConstStructInContext(unit->context, image.parts.items, image.parts.count, true);
    LLVMValueRef constant = unit_constant(unit, value, ".image");
    LLVMSetAlignment(constant, GREATEST_ALIGNMENT);
    return constant;
}

LLVMValueRef storage_describe(Unit *unit) {
    const StoragePlan *plan = &unit->generator->storage;
    if (!unit->generator->options->is_instanced) return unit_null(unit);
    LLVMValueRef members[MEMBER_COUNT] = {
        [MEMBER_STORAGE_IMAGE] = define_image(unit),
        [MEMBER_STORAGE_SIZE] = unit_int64(unit, plan->size),
        [MEMBER_STORAGE_GLOBALS_OFFSET] = unit_int64(unit, plan->globals_offset),
    };
    return unit_constant(unit, layout_runtime_constant(unit->layout, STRUCT_STORAGE, members), ".storage");
}
