#include "ir/inbound.h"

#include "abi/convention.h"
#include "haft/interop.h"
#include "ir/copy_drop.h"
#include "ir/object.h"
#include "ir/symbol.h"

#include "ir/signature.h"

#include "ir/c_call.h"

#include "ir/descriptor.h"

typedef struct {
    Writer writer;
    const CEntry *entry;
    AbiSignature signature;
    Memory result;       // zero until the script has returned
    VECTOR(Memory) lent; // what was made for the call and is dropped after it
} Thunk;

static LLVMValueRef argument_at(const Thunk *thunk, unsigned position) {
    return LLVMGetParam(thunk->writer.function, position);
}

static Memory new_memory(Writer *writer, const Type *type) {
    return (Memory){writer_slot(writer, layout_in_memory(writer->unit->layout, type), ""), type, NULL};
}

static LLVMValueRef gather_aggregate(Thunk *thunk, const AbiValue *abi) {
    Writer *writer = &thunk->writer;
    LLVMValueRef value = argument_at(thunk, abi->position);
    if (abi->kind == ABI_ON_STACK || abi->kind == ABI_INDIRECT) return value;
    if (abi->kind == ABI_PIECES) {
        value = LLVMGetPoison(abi->type);
        for (unsigned i = 0; i < LLVMCountStructElementTypes(abi->type); i++)
            value = LLVMBuildInsertValue(writer->builder, value, argument_at(thunk, abi->position + i), i, "");
    }
    LLVMValueRef buffer = c_call_buffer(writer, abi);
    LLVMBuildStore(writer->builder, value, buffer);
    return buffer;
}

// C only lends its arguments, so a callee that takes one over gets a count or a copy.
static LLVMValueRef convert_argument(Thunk *thunk, const Parameter *parameter, const AbiValue *abi, bool is_owned) {
    Writer *writer = &thunk->writer;
    Crossing crossing = abi->crossing;
    if (crossing.kind == CROSS_AGGREGATE) {
        LLVMValueRef address = gather_aggregate(thunk, abi);
        return memory_load(writer, (Memory){address, parameter->type, NULL});
    }
    LLVMValueRef value = argument_at(thunk, abi->position);
    if (crossing.kind == CROSS_SCALAR && is_owned) ownership_retain(writer, parameter->type, value);
    if (crossing.kind == CROSS_SCALAR || (crossing.kind == CROSS_ADDRESS && !is_owned)) return value;
    Memory copy = new_memory(writer, crossing.type);
    if (crossing.kind == CROSS_TEXT) {
        RUNTIME_DO(writer, "haft_string_from_c", copy.address, value);
        if (!is_owned) VECTOR_PUSH(writer->unit->generator->scratch, &thunk->lent, copy);
    } else {
        ownership_copy(writer, copy, value);
    }
    return copy.address;
}

static bool must_not_be_null(const Parameter *parameter, Crossing crossing) {
    if (crossing.kind != CROSS_SCALAR) return crossing.kind == CROSS_ADDRESS;
    return (parameter->qualifiers & QUALIFIER_NONNULL) || parameter->type->kind == TYPE_OBJECT ||
           parameter->type->kind == TYPE_CAPABILITY;
}

// The script does not check these, as its own callers have.
static void refuse_nulls(Thunk *thunk, LLVMBasicBlockRef refused) {
    Writer *writer = &thunk->writer;
    Unit *unit = writer->unit;
    const CFunction *c = &thunk->entry->c;
    for (uint32_t i = 0; i < c->parameter_count; i++) {
        const Parameter *parameter = &c->parameters[i];
        const AbiValue *abi = &thunk->signature.parameters[i];
        if (!must_not_be_null(parameter, abi->crossing)) continue;
        LLVMValueRef is_null = LLVMBuildIsNull(writer->builder, argument_at(thunk, abi->position), "");
        LLVMBasicBlockRef passed = writer_if_unlikely(writer, is_null, "null");
        LLVMTypeRef type = LLVMFunctionType(unit->nothing, (LLVMTypeRef[]){unit->pointer, unit->pointer}, 2, false);
        LLVMValueRef name = parameter->name ? unit_text(unit, parameter->name->text) : unit_null(unit);
        writer_invoke(writer, type, unit_external(unit, "haft_throw_null", type),
                      ARGUMENTS(name, unit_site(unit, parameter->span)), refused);
        LLVMBuildUnreachable(writer->builder);
        writer_enter(writer, passed);
    }
}

static Arguments convert_arguments(Thunk *thunk) {
    Unit *unit = thunk->writer.unit;
    const Function *callee = thunk->entry->function;
    bool has_receiver = callee->kind != FUNCTION_FREE;
    Arguments arguments = {.unit = unit};
    if (signature_has_indirect_result(callee)) arguments_add_pointer(&arguments, thunk->result.address);
    if (has_receiver) arguments_add_pointer(&arguments, argument_at(thunk, thunk->signature.receiver_position));
    for (uint32_t i = 0; i < callee->parameters.count; i++) {
        const Parameter *parameter = &callee->parameters.items[i];
        if (parameter->type->kind == TYPE_TOKEN) continue;
        bool is_owned = flow_parameter_is_owned(unit->generator->flow, callee, i + has_receiver);
        LLVMValueRef value = convert_argument(thunk, parameter, &thunk->signature.parameters[i], is_owned);
        const Type *number = signature_wrapped_number(callee, parameter);
        if (!number && flow_passes_by_address(callee, i + has_receiver, parameter->type))
            arguments_add_pointer(&arguments, value);
        else
            arguments_add_scalar(&arguments, number ? number : parameter->type, value);
    }
    return arguments;
}

static void drop_lent(Thunk *thunk, LLVMValueRef self) {
    if (self) RUNTIME_DO(&thunk->writer, "haft_release", self);
    for (uint32_t i = 0; i < thunk->lent.count; i++)
        ownership_drop(&thunk->writer, thunk->lent.items[i].type, thunk->lent.items[i].address, DROP_TEMPORARY);
}

// The script may make the host drop the handle that it is called through, so the call holds a count of its own.
static void call_script(Thunk *thunk, LLVMBasicBlockRef done) {
    Writer *writer = &thunk->writer;
    const Function *callee = thunk->entry->function;
    LLVMValueRef self = callee->kind == FUNCTION_FREE ? NULL : argument_at(thunk, thunk->signature.receiver_position);
    Arguments arguments = convert_arguments(thunk);
    if (self) RUNTIME_DO(writer, "haft_retain", self);
    LLVMValueRef address = self ? object_find_method(writer, self, callee) : symbol_of_function(writer->unit, callee);
    LLVMBasicBlockRef failed = writer_new_block(writer, "failed");
    LLVMValueRef call = writer_invoke(writer, signature_type(&arguments, callee), address, arguments.values.items,
                                      arguments.values.count, failed);
    signature_add_extensions(&arguments, callee, call);
    if (thunk->result.address && !signature_has_indirect_result(callee)) memory_store(writer, thunk->result, call);
    drop_lent(thunk, self);
    LLVMBuildBr(writer->builder, done);

    // The failure is recorded last, since a destructor may lead to further calls from C.
    writer_enter(writer, failed);
    writer_land(writer);
    drop_lent(thunk, self);
    writer_runtime_call(writer, RUNTIME_QUIET, writer->unit->nothing, "haft_fail", NULL, 0);
    if (thunk->result.address) memory_zero(writer, thunk->result);
    LLVMBuildBr(writer->builder, done);
}

// C's own memory for a result may be an argument too, so the script writes to the thunk's.
static void prepare_result(Thunk *thunk) {
    Writer *writer = &thunk->writer;
    const AbiValue *abi = &thunk->signature.result;
    if (abi->kind == ABI_ABSENT) return;
    const Type *type = abi->crossing.type;
    if (abi->crossing.kind == CROSS_ADDRESS) type = type_primitive(writer->unit->generator->program->types, TYPE_NULL);
    thunk->result =
        abi->kind == ABI_COERCED ? (Memory){c_call_buffer(writer, abi), type, NULL} : new_memory(writer, type);
    memory_zero(writer, thunk->result);
}

static void return_result(Thunk *thunk) {
    Writer *writer = &thunk->writer;
    const AbiValue *abi = &thunk->signature.result;
    if (thunk->signature.returned != writer->unit->nothing) {
        LLVMBuildRet(writer->builder, abi->kind == ABI_COERCED
                                          ? memory_load_raw(writer, abi->type, thunk->result.address, NULL)
                                          : memory_load(writer, thunk->result));
        return;
    }
    if (abi->kind != ABI_ABSENT)
        memory_store(writer, (Memory){argument_at(thunk, 0), thunk->result.type, NULL}, thunk->result.address);
    LLVMBuildRetVoid(writer->builder);
}

static void write_thunk(Thunk *thunk, LLVMValueRef module) {
    Writer *writer = &thunk->writer;
    Unit *unit = writer->unit;
    LLVMValueRef entry = writer_slot(writer, unit->layout->runtime[STRUCT_ENTRY], "entry");
    LLVMBasicBlockRef entered = writer_new_block(writer, "entered");
    LLVMBasicBlockRef refused = writer_new_block(writer, "refused");
    LLVMBasicBlockRef done = writer_new_block(writer, "done");
    prepare_result(thunk);
    LLVMBuildCondBr(writer->builder,
                    writer_runtime_call(writer, RUNTIME_QUIET, unit->bit, "haft_enter", ARGUMENTS(module, entry)),
                    entered, done);
    writer_enter(writer, entered);
    refuse_nulls(thunk, refused);
    call_script(thunk, done);

    writer_enter(writer, refused);
    writer_land(writer);
    writer_runtime_call(writer, RUNTIME_QUIET, unit->nothing, "haft_fail", NULL, 0);
    LLVMBuildBr(writer->builder, done);

    writer_enter(writer, done);
    RUNTIME_DO(writer, "haft_leave", entry);
    return_result(thunk);
}

static LLVMValueRef declare_thunk(Unit *unit, const CEntry *entry, const char *name) {
    AbiSignature signature = abi_classify(unit->layout, unit->generator->scratch, &entry->c);
    LLVMTypeRef type =
        LLVMFunctionType(signature.returned, signature.arguments.items, signature.arguments.count, false);
    LLVMValueRef function = unit_add_function(unit, name, type);
    abi_add_attributes(unit->layout, &entry->c, &signature, function);
    return function;
}

static void define_thunk(Unit *unit, const CEntry *entry, LLVMValueRef function, LLVMValueRef module) {
    Thunk thunk = {.writer = writer_begin(unit, function),
                   .entry = entry,
                   .signature = abi_classify(unit->layout, unit->generator->scratch, &entry->c)};
    write_thunk(&thunk, module);
    writer_end(&thunk.writer);
    arena_reset(unit->generator->scratch);
}

// Funcdefs with the same signature share a table.
static void define_table(Unit *unit, const Callable *callable, LLVMValueRef module) {
    Generator *generator = unit->generator;
    const char *name = descriptor_table_name(unit, callable->class);
    if (LLVMGetNamedGlobal(unit->module, name)) return;
    LLVMValueRef *thunks = ARENA_ARRAY(generator->arena, LLVMValueRef, callable->methods.count);
    for (uint32_t i = 0; i < callable->methods.count; i++) {
        const CEntry *entry = &callable->methods.items[i];
        thunks[i] = unit_null(unit);
        if (!entry->c.name) continue;
        thunks[i] = declare_thunk(unit, entry, arena_format(generator->arena, "haft_entry.%s", entry->c.name));
        LLVMSetLinkage(thunks[i], LLVMInternalLinkage);
        define_thunk(unit, entry, thunks[i], module);
    }
    LLVMValueRef table = unit_constant(unit, LLVMConstArray2(unit->pointer, thunks, callable->methods.count), name);
    if (generator->partition.count == 1) return;
    LLVMSetLinkage(table, LLVMExternalLinkage);
    LLVMSetVisibility(table, LLVMHiddenVisibility);
}

void inbound_define(Unit *unit, LLVMValueRef module) {
    const Bindings *bindings = unit->generator->bindings;
    for (uint32_t i = 0; i < bindings->exports.count; i++) {
        const CEntry *entry = &bindings->exports.items[i];
        define_thunk(unit, entry, declare_thunk(unit, entry, entry->c.name), module);
    }
    for (uint32_t i = 0; i < bindings->callables.count; i++) define_table(unit, bindings->callables.items[i], module);
}
