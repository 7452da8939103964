// Accesses to memory, and their type-based alias tags.
#include "ir/memory.h"

#include <assert.h>
#include <string.h>

static LLVMMetadataRef text(const Unit *unit, const char *string) {
    return LLVMMDStringInContext2(unit->context, string, strlen(string));
}

// Under clang's `char`, so that the tags of the runtime's bitcode belong to the same tree.
static AliasTag make_tag(Unit *unit, const char *kind, uint32_t number) {
    LLVMContextRef context = unit->context;
    LLVMMetadataRef zero = LLVMValueAsMetadata(unit_int64(unit, 0));
    LLVMMetadataRef root = LLVMMDNodeInContext2(context, (LLVMMetadataRef[]){text(unit, "Simple C/C++ TBAA")}, 1);
    LLVMMetadataRef any =
        LLVMMDNodeInContext2(context, (LLVMMetadataRef[]){text(unit, "omnipotent char"), root, zero}, 3);
    LLVMMetadataRef name = text(unit, arena_format(unit->generator->arena, "haft %s %u", kind, number));
    LLVMMetadataRef type = LLVMMDNodeInContext2(context, (LLVMMetadataRef[]){name, any, zero}, 3);
    return LLVMMDNodeInContext2(context, (LLVMMetadataRef[]){type, type, zero}, 3);
}

// Kinds differ in their first letter.
static AliasTag tag_of(Unit *unit, const char *kind, uint32_t number) {
    if (!unit_is_optimized(unit)) return NULL;
    uint64_t key = ((uint64_t)number << 8) | (unsigned char)kind[0];
    AliasTag tag = map_get(&unit->alias_tags, key);
    if (!tag) map_put(unit->generator->arena, &unit->alias_tags, key, tag = make_tag(unit, kind, number));
    return tag;
}

AliasTag alias_fixed(Unit *unit, FixedAlias alias) {
    return tag_of(unit, "runtime", alias);
}

AliasTag alias_of_field(Unit *unit, const Field *field) {
    return tag_of(unit, "field", field->id);
}

// By kind, since one array's pointers are seen under several types.
AliasTag alias_of_element(Unit *unit, const Type *type) {
    return tag_of(unit, "element", type_is_primitive(type) ? type->kind : TYPE_HANDLE);
}

static LLVMValueRef tagged(Writer *writer, LLVMValueRef access, AliasTag tag) {
    LLVMContextRef context = writer->unit->context;
    if (tag) LLVMSetMetadata(access, LLVMGetMDKindIDInContext(context, "tbaa", 4), LLVMMetadataAsValue(context, tag));
    return access;
}

LLVMValueRef memory_load_raw(Writer *writer, LLVMTypeRef type, LLVMValueRef address, AliasTag tag) {
    return tagged(writer, LLVMBuildLoad2(writer->builder, type, address, ""), tag);
}

LLVMValueRef memory_load(Writer *writer, Memory memory) {
    if (type_is_inline(memory.type)) return memory.address;
    LLVMValueRef value =
        memory_load_raw(writer, layout_in_memory(writer->unit->layout, memory.type), memory.address, memory.tag);
    if (memory.type->kind != TYPE_BOOL) return value;
    return LLVMBuildICmp(writer->builder, LLVMIntNE, value, LLVMConstNull(writer->unit->byte), "");
}

void memory_copy_bits(Writer *writer, Memory target, LLVMValueRef source) {
    Layout *layout = writer->unit->layout;
    unsigned alignment = layout_alignment(layout, target.type);
    LLVMValueRef size = unit_int64(writer->unit, layout_size(layout, target.type));
    LLVMBuildMemCpy(writer->builder, target.address, alignment, source, alignment, size);
}

void memory_store(Writer *writer, Memory memory, LLVMValueRef value) {
    Unit *unit = writer->unit;
    if (type_is_inline(memory.type)) {
        assert(type_is_movable(memory.type));
        memory_copy_bits(writer, memory, value);
        return;
    }
    if (memory.type->kind == TYPE_BOOL) value = LLVMBuildZExt(writer->builder, value, unit->byte, "");
    tagged(writer, LLVMBuildStore(writer->builder, value, memory.address), memory.tag);
}

void memory_zero(Writer *writer, Memory memory) {
    Unit *unit = writer->unit;
    if (type_is_inline(memory.type))
        LLVMBuildMemSet(writer->builder, memory.address, LLVMConstNull(unit->byte),
                        unit_int64(unit, layout_size(unit->layout, memory.type)),
                        layout_alignment(unit->layout, memory.type));
    else
        memory_store(writer, memory, LLVMConstNull(layout_in_register(unit->layout, memory.type)));
}

Memory memory_of_field(Writer *writer, LLVMValueRef owner, const Field *field) {
    Unit *unit = writer->unit;
    LLVMValueRef address =
        LLVMBuildStructGEP2(writer->builder, layout_of_class(unit->layout, field->owner), owner,
                            layout_field_member(unit->layout, field), field->name ? field->name->text : "");
    return (Memory){address, field->type, alias_of_field(unit, field)};
}

LLVMValueRef memory_of_taken_flag(Writer *writer, LLVMValueRef owner, const Field *field) {
    Unit *unit = writer->unit;
    LLVMValueRef path[] = {unit_int32(unit, 0), unit_int32(unit, 1 + field->owner->fields.count),
                           unit_int32(unit, unit->layout->field_positions[field->id])};
    return LLVMBuildInBoundsGEP2(writer->builder, layout_of_class(unit->layout, field->owner), owner, path,
                                 COUNT_OF(path), "taken");
}

Memory memory_new(Writer *writer, const Type *type, const char *name) {
    return (Memory){writer_slot(writer, layout_in_memory(writer->unit->layout, type), name), type, NULL};
}
