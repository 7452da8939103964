// Units, and the constants, declarations and attributes that every part of the generator needs.
#include "ir/unit.h"

#include <string.h>

#include "haft/abi.h"

static void create_types(Unit *unit) {
    Generator *generator = unit->generator;
    Layout *layout = unit->layout = arena_copy(generator->arena, &generator->layout, sizeof(Layout));
    layout_begin(layout, unit->context);
    unit->nothing = layout->nothing;
    unit->pointer = layout->pointer;
    unit->bit = layout->bit;
    unit->byte = layout->byte;
    unit->int16 = LLVMInt16TypeInContext(unit->context);
    unit->int32 = layout->int32;
    unit->int64 = layout->int64;
}

void unit_create(Generator *generator, uint32_t index, Unit *unit) {
    *unit = (Unit){.generator = generator, .index = index, .context = LLVMContextCreate()};
    LLVMContextSetDiscardValueNames(unit->context, generator->options->product != PRODUCT_LLVM);
    unit->module = LLVMModuleCreateWithNameInContext("haft", unit->context);
    LLVMSetTarget(unit->module, generator->target.triple);
    LLVMSetModuleDataLayout(unit->module, generator->layout.data);
    unit->builder = LLVMCreateBuilderInContext(unit->context);
    unit->slot_builder = LLVMCreateBuilderInContext(unit->context);
    create_types(unit);
    unit->debug = debug_create(unit->layout, unit->module, generator->options, generator->scratch);
    debug_begin(unit->debug);
    if (index == 0) debug_add_printers(unit->debug);
}

static void dispose_of_builders(Unit *unit) {
    debug_dispose(unit->debug);
    if (unit->builder) LLVMDisposeBuilder(unit->builder);
    if (unit->slot_builder) LLVMDisposeBuilder(unit->slot_builder);
    unit->debug = NULL;
    unit->builder = unit->slot_builder = NULL;
}

LLVMModuleRef unit_finish(Unit *unit) {
    debug_finish(unit->debug);
    dispose_of_builders(unit);
    unit->context = NULL;
    return unit->module;
}

// The context takes its module with it.
void unit_dispose(Unit *unit) {
    dispose_of_builders(unit);
    if (unit->context) LLVMContextDispose(unit->context);
    unit->context = NULL;
}

LLVMValueRef unit_constant(Unit *unit, LLVMValueRef value, const char *name) {
    LLVMValueRef global = LLVMAddGlobal(unit->module, LLVMTypeOf(value), name);
    LLVMSetInitializer(global, value);
    LLVMSetGlobalConstant(global, true);
    LLVMSetLinkage(global, LLVMPrivateLinkage);
    LLVMSetUnnamedAddress(global, LLVMGlobalUnnamedAddr);
    return global;
}

static const Name *intern(const Unit *unit, const char *bytes, size_t length) {
    return name_intern(unit->generator->program->session->names, length ? bytes : "", length);
}

static LLVMValueRef text_of(Unit *unit, const Name *text) {
    LLVMValueRef global = map_get(&unit->texts, text);
    if (global) return global;
    global = unit_constant(unit, LLVMConstStringInContext(unit->context, text->text, text->length, false), ".text");
    LLVMSetAlignment(global, 1);
    map_put(unit->generator->arena, &unit->texts, text, global);
    return global;
}

LLVMValueRef unit_text(Unit *unit, const char *text) {
    return text_of(unit, intern(unit, text, strlen(text)));
}

// A short string is its own bytes, then zeros, then its length as the tag.
static LLVMValueRef string_value(Unit *unit, const Name *text) {
    const TargetDescription *target = unit->layout->target;
    if (text->length <= HAFT_STRING_SHORT_LIMIT) {
        uint32_t size = target_struct_size(target, STRUCT_STRING);
        char *bytes = ARENA_ARRAY(unit->generator->scratch, char, size);
        memcpy(bytes, text->text, text->length);
        bytes[target_member_offset(target, MEMBER_STRING_TAG)] = (char)text->length;
        return LLVMConstStringInContext(unit->context, bytes, size, true);
    }
    LLVMValueRef members[MEMBER_COUNT] = {
        [MEMBER_STRING_BYTES] = text_of(unit, text),
        [MEMBER_STRING_LENGTH] = unit_int32(unit, text->length),
        [MEMBER_STRING_TAG] = LLVMConstInt(unit->byte, HAFT_STRING_LITERAL, false),
    };
    return layout_runtime_constant(unit->layout, STRUCT_STRING, members);
}

LLVMValueRef unit_string(Unit *unit, Constant string) {
    const Name *text = intern(unit, string.bytes, string.length);
    LLVMValueRef global = map_get(&unit->strings, text);
    if (global) return global;
    global = unit_constant(unit, string_value(unit, text), ".string");
    LLVMSetAlignment(global, target_struct_alignment(unit->layout->target, STRUCT_STRING));
    map_put(unit->generator->arena, &unit->strings, text, global);
    return global;
}

LLVMValueRef unit_site(Unit *unit, Span span) {
    SourcePosition position = source_position(unit->generator->program->session->sources, span);
    if (!position.file) return unit_null(unit);
    Arena *arena = unit->generator->arena;
    return unit_text(unit, arena_format(arena, "%s:%u:%u", position.file->path, position.line, position.column));
}

LLVMValueRef unit_external(Unit *unit, const char *name, LLVMTypeRef type) {
    LLVMValueRef function = LLVMGetNamedFunction(unit->module, name);
    if (function) return function;
    unit->generator->output->uses_regex |= strncmp(name, "haft_regex_", strlen("haft_regex_")) == 0;
    return LLVMAddFunction(unit->module, name, type);
}

LLVMValueRef unit_add_function(Unit *unit, const char *name, LLVMTypeRef type) {
    enum { SYNCHRONOUS_TABLES = 1 };
    LLVMValueRef function = LLVMAddFunction(unit->module, name, type);
    // Stack traces pass through functions that never raise, and a large frame must not step over the guard page.
    attribute_add(function, LLVMAttributeFunctionIndex, "uwtable", SYNCHRONOUS_TABLES);
    LLVMAddTargetDependentFunctionAttr(function, "probe-stack", "inline-asm");
    return function;
}

void unit_metadata(const Unit *unit, LLVMValueRef instruction, const char *kind, LLVMMetadataRef *items, size_t count) {
    LLVMValueRef node = LLVMMetadataAsValue(unit->context, LLVMMDNodeInContext2(unit->context, items, count));
    LLVMSetMetadata(instruction, LLVMGetMDKindIDInContext(unit->context, kind, strlen(kind)), node);
}
