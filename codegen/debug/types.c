// Haft's types as a debugger sees them: a handle is a pointer and an object a reference. printers.py relies on the
// names that are given here to the parts of strings, arrays, slices and object headers.
#include <string.h>

#include "debug/info.h"
#include "haft/abi.h"

// DWARF's own numbers, which LLVM's C interface does not name.
enum { TAG_STRUCTURE = 0x13, TAG_REFERENCE = 0x10 };
enum {
    ENCODING_BOOL = 0x02,
    ENCODING_FLOAT = 0x04,
    ENCODING_SIGNED = 0x05,
    ENCODING_CHAR = 0x06,
    ENCODING_UNSIGNED = 0x07
};
enum { BITS = 8 };

typedef struct {
    DebugInfo *info;
    VECTOR(LLVMMetadataRef) items;
} Members;

static const Type *primitive(const DebugInfo *info, TypeKind kind) {
    return type_primitive(info->layout->program->types, kind);
}

static const char *name_of_type(const DebugInfo *info, const Type *type) {
    return type_name(info->layout->program->types, type);
}

static uint64_t pointer_size(const DebugInfo *info) {
    return info->layout->target->pointer_size;
}

static uint64_t size_of(const DebugInfo *info, RuntimeStruct which) {
    return target_struct_size(info->layout->target, which);
}

static uint64_t offset_of(const DebugInfo *info, RuntimeMember member) {
    return target_member_offset(info->layout->target, member);
}

static LLVMMetadataRef pointer_to(const DebugInfo *info, LLVMMetadataRef target) {
    return LLVMDIBuilderCreatePointerType(info->builder, target, pointer_size(info) * BITS, 0, 0, "", 0);
}

static void add_member(Members *members, const char *name, uint64_t offset, uint64_t size, LLVMMetadataRef type) {
    const DebugInfo *info = members->info;
    VECTOR_PUSH(info->arena, &members->items,
                LLVMDIBuilderCreateMemberType(info->builder, NULL, WITH_LENGTH(name), NULL, 0, size * BITS, 0,
                                              offset * BITS, LLVMDIFlagZero, type));
}

static void add_typed_member(Members *members, const char *name, uint64_t offset, const Type *type) {
    add_member(members, name, offset, layout_size(members->info->layout, type), debug_type(members->info, type));
}

static LLVMMetadataRef make_struct(const Members *members, const char *name, uint64_t size, Span span) {
    Declared declared = debug_declared(members->info, span);
    return LLVMDIBuilderCreateStructType(members->info->builder, NULL, WITH_LENGTH(name), declared.file, declared.line,
                                         size * BITS, 0, LLVMDIFlagZero, NULL, members->items.items,
                                         members->items.count, 0, NULL, "", 0);
}

static LLVMMetadataRef character_type(const DebugInfo *info) {
    return LLVMDIBuilderCreateBasicType(info->builder, WITH_LENGTH("char"), BITS, ENCODING_CHAR, LLVMDIFlagZero);
}

static LLVMMetadataRef describe_object_header(DebugInfo *info) {
    if (info->object_header) return info->object_header;
    Members descriptor = {.info = info};
    add_member(&descriptor, "name", offset_of(info, MEMBER_CLASS_NAME), pointer_size(info),
               pointer_to(info, character_type(info)));
    Members header = {.info = info};
    add_member(&header, "descriptor", offset_of(info, MEMBER_OBJECT_DESCRIPTOR), pointer_size(info),
               pointer_to(info, make_struct(&descriptor, "haft_class", size_of(info, STRUCT_CLASS), (Span){0})));
    add_typed_member(&header, "count", offset_of(info, MEMBER_OBJECT_COUNT), primitive(info, TYPE_UINT32));
    info->object_header = make_struct(&header, "haft_object", size_of(info, STRUCT_OBJECT), (Span){0});
    return info->object_header;
}

// The two forms of a string overlap, and `tag` says which it has.
static void add_string_members(Members *members) {
    const DebugInfo *info = members->info;
    LLVMMetadataRef range = LLVMDIBuilderGetOrCreateSubrange(info->builder, 0, HAFT_STRING_SHORT_LIMIT + 1);
    LLVMMetadataRef text = LLVMDIBuilderCreateArrayType(info->builder, (uint64_t)(HAFT_STRING_SHORT_LIMIT + 1) * BITS,
                                                        0, character_type(info), &range, 1);
    add_member(members, "text", 0, HAFT_STRING_SHORT_LIMIT + 1, text);
    add_typed_member(members, "tag", offset_of(info, MEMBER_STRING_TAG), primitive(info, TYPE_UINT8));
    add_member(members, "bytes", offset_of(info, MEMBER_STRING_BYTES), pointer_size(info),
               pointer_to(info, character_type(info)));
    add_typed_member(members, "length", offset_of(info, MEMBER_STRING_LENGTH), primitive(info, TYPE_UINT32));
}

static bool is_array(const Class *class) {
    return class->kind == CLASS_LIBRARY && class->template_arguments.count == 1 &&
           strcmp(class->name->text, "array") == 0;
}

static LLVMMetadataRef class_to_point_to(DebugInfo *info, const Class *class);

// C++ has no pointer to a reference, so an element that is an object shows as a handle.
static void add_array_members(Members *members, const Type *element) {
    DebugInfo *info = members->info;
    LLVMMetadataRef slot = element->kind == TYPE_OBJECT ? pointer_to(info, class_to_point_to(info, element->class))
                                                        : debug_type(info, element);
    add_member(members, "items", offset_of(info, MEMBER_ARRAY_ITEMS), pointer_size(info), pointer_to(info, slot));
    add_typed_member(members, "length", offset_of(info, MEMBER_ARRAY_LENGTH), primitive(info, TYPE_UINT32));
}

static void add_fields(Members *members, const Class *class) {
    DebugInfo *info = members->info;
    Layout *layout = info->layout;
    for (uint32_t i = 0; i < class->fields.count; i++) {
        const Field *field = class->fields.items[i];
        const char *name = field->name ? field->name->text : arena_format(info->arena, "_%u", i);
        uint64_t offset =
            LLVMOffsetOfElement(layout->data, layout_of_class(layout, class), layout_field_member(layout, field));
        if (field_is_address(field)) {
            add_member(members, name, offset, pointer_size(info), debug_reference_to(info, field->type));
        } else {
            add_typed_member(members, name, offset, field->type);
        }
    }
}

// The checker limits how deeply classes derive from each other or lie inside each other.
static LLVMMetadataRef describe_class(DebugInfo *info, const Class *class) {
    LLVMMetadataRef node = map_get(&info->classes, class);
    if (node) return node;
    const Program *program = info->layout->program;
    Members members = {.info = info};
    if (class->base && type_is_counted(class->type)) {
        LLVMMetadataRef base = describe_class(info, class->base);
        VECTOR_PUSH(
            info->arena, &members.items,
            LLVMDIBuilderCreateInheritance(info->builder, class_to_point_to(info, class), base, 0, 0, LLVMDIFlagZero));
    } else if (type_is_counted(class->type) && class->kind != CLASS_HOST) {
        add_member(&members, "haft_header", 0, size_of(info, STRUCT_OBJECT), describe_object_header(info));
    }
    if (class->type == program->string_type) add_string_members(&members);
    if (is_array(class)) add_array_members(&members, class->template_arguments.items[0]);
    // Only the host knows where its fields are.
    if (class->kind != CLASS_HOST) add_fields(&members, class);
    node = make_struct(&members, class_qualified_name(program, class), layout_class_size(info->layout, class),
                       class->span);
    map_put(info->arena, &info->classes, class, node);
    return node;
}

static LLVMMetadataRef class_to_point_to(DebugInfo *info, const Class *class) {
    LLVMMetadataRef placeholder = map_get(&info->placeholders, class);
    if (placeholder) return placeholder;
    VECTOR_PUSH(info->arena, &info->pending, (PendingClass){.class = class});
    placeholder = VECTOR_LAST(&info->pending).placeholder = LLVMDIBuilderCreateReplaceableCompositeType(
        info->builder, TAG_STRUCTURE, "", 0, NULL, info->main_file, 0, 0, 0, 0, LLVMDIFlagFwdDecl, "", 0);
    map_put(info->arena, &info->placeholders, class, placeholder);

    return placeholder;
}

// Replacing a placeholder may merge and free nodes that have become equal, so each class's node is held through a
// value, which LLVM keeps up to date.
void debug_finish_types(DebugInfo *info) {
    VECTOR(LLVMValueRef) described = {0};
    for (uint32_t i = 0; i < info->pending.count; i++) {
        LLVMMetadataRef node = describe_class(info, info->pending.items[i].class);
        VECTOR_PUSH(info->arena, &described, LLVMMetadataAsValue(info->layout->context, node));
    }
    for (uint32_t i = 0; i < described.count; i++)
        LLVMMetadataReplaceAllUsesWith(info->pending.items[i].placeholder, LLVMValueAsMetadata(described.items[i]));
    info->pending.count = 0;
}

static LLVMMetadataRef describe_primitive(const DebugInfo *info, const Type *type) {
    LLVMDWARFTypeEncoding encoding = type_is_signed(type) ? ENCODING_SIGNED : ENCODING_UNSIGNED;
    if (type_is_real(type)) encoding = ENCODING_FLOAT;
    if (type->kind == TYPE_BOOL) encoding = ENCODING_BOOL;
    const char *name = name_of_type(info, type);
    return LLVMDIBuilderCreateBasicType(info->builder, WITH_LENGTH(name), layout_size(info->layout, type) * BITS,
                                        encoding, LLVMDIFlagZero);
}

static LLVMMetadataRef describe_enum(DebugInfo *info, const Type *type) {
    const Enum *enumeration = type->enumeration;
    LLVMMetadataRef *values = ARENA_ARRAY(info->arena, LLVMMetadataRef, enumeration->values.count);
    for (uint32_t i = 0; i < enumeration->values.count; i++) {
        EnumValue value = enumeration->values.items[i];
        values[i] = LLVMDIBuilderCreateEnumerator(info->builder, WITH_LENGTH(value.name->text), value.value,
                                                  !type_is_signed(type));
    }
    Declared declared = debug_declared(info, enumeration->span);
    const char *name = name_of_type(info, type);
    return LLVMDIBuilderCreateEnumerationType(info->builder, NULL, WITH_LENGTH(name), declared.file, declared.line,
                                              layout_size(info->layout, type) * BITS, 0, values,
                                              enumeration->values.count, debug_type(info, type->target));
}

static LLVMMetadataRef describe_slice(DebugInfo *info, const Type *type) {
    const Type *element = type->target;
    Members members = {.info = info};
    LLVMMetadataRef target =
        element->kind == TYPE_VALUE ? class_to_point_to(info, element->class) : debug_type(info, element);
    add_member(&members, "items", 0, pointer_size(info), pointer_to(info, target));
    add_typed_member(&members, "length", pointer_size(info), primitive(info, TYPE_INT64));
    return make_struct(&members, name_of_type(info, type), layout_size(info->layout, type), (Span){0});
}

static LLVMMetadataRef describe_type(DebugInfo *info, const Type *type) {
    switch (type->kind) {
    case TYPE_VOID: return NULL;
    case TYPE_ENUM: return describe_enum(info, type);
    case TYPE_OBJECT:
        return LLVMDIBuilderCreateReferenceType(info->builder, TAG_REFERENCE, class_to_point_to(info, type->class));
    case TYPE_HANDLE:
    case TYPE_REGION_HANDLE:
    case TYPE_CAPABILITY: return pointer_to(info, class_to_point_to(info, type->class));
    case TYPE_VALUE: return describe_class(info, type->class);
    case TYPE_SLICE: return describe_slice(info, type);
    default:
        if (type_is_primitive(type)) return describe_primitive(info, type);
        return make_struct(&(Members){.info = info}, name_of_type(info, type), layout_size(info->layout, type),
                           (Span){0});
    }
}

LLVMMetadataRef debug_type(DebugInfo *info, const Type *type) {
    LLVMMetadataRef node = map_get(&info->types, type->unqualified);
    if (node) return node;
    node = describe_type(info, type->unqualified);
    map_put(info->arena, &info->types, type->unqualified, node);
    return node;
}

LLVMMetadataRef debug_reference_to(DebugInfo *info, const Type *type) {
    return LLVMDIBuilderCreateReferenceType(info->builder, TAG_REFERENCE, debug_type(info, type));
}
