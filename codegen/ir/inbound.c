#include "ir/inbound.h"

#include "abi/convention.h"
#include "haft/interop.h"
#include "ir/c_call.h"
#include "ir/copy_drop.h"
#include "ir/descriptor.h"
#include "ir/immovable.h"
#include "ir/object.h"
#include "ir/signature.h"
#include "ir/symbol.h"

typedef struct {
    Writer writer;
    const CEntry *entry;
    AbiSignature signature;
    LLVMValueRef *arguments; // as C passed them
    Memory result;           // zero until the script has returned
    VECTOR(Memory) lent;     // what was made for the call and is dropped after it
} Thunk;

static LLVMValueRef argument_at(const Thunk *thunk, unsigned position) {
    return thunk->arguments[position];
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
    Memory copy = memory_new(writer, crossing.type, "");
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

// The script does not check these, as its own callers have. With NULL for `refused`, the exception leaves the function.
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
// A return goes to `done`. An exception goes on in the current block, once what was lent has been dropped.
static void call_script(Thunk *thunk, LLVMBasicBlockRef done) {
    Writer *writer = &thunk->writer;
    const Function *callee = thunk->entry->function;
    LLVMValueRef self = callee->kind == FUNCTION_FREE ? NULL : argument_at(thunk, thunk->signature.receiver_position);
    Arguments arguments = convert_arguments(thunk);
    if (self) RUNTIME_DO(writer, "haft_retain", self);
    LLVMValueRef address = self ? object_find_method(writer, self, callee) : symbol_of_function(writer->unit, callee);
    bool gives_reference = callee->result.passing != PASS_VALUE;
    if (gives_reference)
        writer_runtime_call(writer, RUNTIME_QUIET, writer->unit->nothing, "haft_release_lent_keepers", NULL, 0);
    LLVMBasicBlockRef failed = writer_new_block(writer, "failed");
    LLVMValueRef call = writer_invoke(writer, signature_type(&arguments, callee), address, arguments.values.items,
                                      arguments.values.count, failed);
    signature_add_extensions(&arguments, callee, call);
    if (gives_reference)
        writer_runtime_call(writer, RUNTIME_QUIET, writer->unit->nothing, "haft_lend_keepers", NULL, 0);
    if (thunk->result.address && !signature_has_indirect_result(callee)) memory_store(writer, thunk->result, call);
    drop_lent(thunk, self);
    LLVMBuildBr(writer->builder, done);

    writer_enter(writer, failed);
    writer_land(writer);
    drop_lent(thunk, self);
}

// C's own memory for a result may be an argument too, so the script writes to the thunk's.
static void prepare_result(Thunk *thunk) {
    Writer *writer = &thunk->writer;
    const AbiValue *abi = &thunk->signature.result;
    if (abi->kind == ABI_ABSENT) return;
    const Type *type = abi->crossing.type;
    if (abi->crossing.kind == CROSS_ADDRESS) type = type_primitive(writer->unit->generator->program->types, TYPE_NULL);
    thunk->result =
        abi->kind == ABI_COERCED ? (Memory){c_call_buffer(writer, abi), type, NULL} : memory_new(writer, type, "");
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
    if (abi->kind != ABI_ABSENT) {
        Memory output = {argument_at(thunk, 0), thunk->result.type, NULL};
        (type_is_movable(output.type) ? memory_store : immovable_move_out)(writer, output, thunk->result.address);
    }
    LLVMBuildRetVoid(writer->builder);
}

// A script that raises may have written half of its result.
static void clear_result(Thunk *thunk, LLVMBasicBlockRef done) {
    if (thunk->result.address) memory_zero(&thunk->writer, thunk->result);
    LLVMBuildBr(thunk->writer.builder, done);
}

// The failure is recorded after the drops, since a destructor may lead to further calls from C.
static void fail(Thunk *thunk, LLVMBasicBlockRef done) {
    writer_runtime_call(&thunk->writer, RUNTIME_QUIET, thunk->writer.unit->nothing, "haft_fail", NULL, 0);
    clear_result(thunk, done);
}

static void call_in_default_runtime(Thunk *thunk) {
    Writer *writer = &thunk->writer;
    Unit *unit = writer->unit;
    LLVMValueRef entry = writer_slot(writer, unit->layout->runtime[STRUCT_ENTRY], "entry");
    LLVMBasicBlockRef entered = writer_new_block(writer, "entered");
    LLVMBasicBlockRef refused = writer_new_block(writer, "refused");
    LLVMBasicBlockRef done = writer_new_block(writer, "done");
    LLVMValueRef may_run =
        writer_runtime_call(writer, RUNTIME_QUIET, unit->bit, "haft_enter", ARGUMENTS(symbol_of_module(unit), entry));
    LLVMBuildCondBr(writer->builder, may_run, entered, done);
    writer_enter(writer, entered);
    refuse_nulls(thunk, refused);
    call_script(thunk, done);
    fail(thunk, done);

    writer_enter(writer, refused);
    writer_land(writer);
    fail(thunk, done);

    writer_enter(writer, done);
    RUNTIME_DO(writer, "haft_leave", entry);
}

// What a module's thunk hands to its body through the runtime: C's arguments, then the address of the result.
static LLVMTypeRef frame_type(const Thunk *thunk) {
    const Unit *unit = thunk->writer.unit;
    unsigned count = thunk->signature.arguments.count;
    LLVMTypeRef *members = ARENA_ARRAY(unit->generator->scratch, LLVMTypeRef, count + 1);
    for (unsigned i = 0; i < count; i++) members[i] = thunk->signature.arguments.items[i];
    members[count] = unit->pointer;
    return LLVMStructTypeInContext(unit->context, members, count + 1, false);
}

static void call_through_runtime(Thunk *thunk, LLVMValueRef body) {
    Writer *writer = &thunk->writer;
    Unit *unit = writer->unit;
    LLVMTypeRef type = frame_type(thunk);
    LLVMValueRef frame = writer_slot(writer, type, "frame");
    unsigned count = thunk->signature.arguments.count;
    for (unsigned i = 0; i < count; i++)
        LLVMBuildStore(writer->builder, argument_at(thunk, i),
                       LLVMBuildStructGEP2(writer->builder, type, frame, i, ""));
    if (thunk->result.address)
        LLVMBuildStore(writer->builder, thunk->result.address,
                       LLVMBuildStructGEP2(writer->builder, type, frame, count, ""));
    LLVMValueRef has_returned = writer_runtime_call(writer, RUNTIME_QUIET, unit->bit, "haft_call",
                                                    ARGUMENTS(symbol_of_module(unit), body, frame));
    LLVMBasicBlockRef done = writer_if_unlikely(writer, LLVMBuildNot(writer->builder, has_returned, ""), "failed");
    clear_result(thunk, done);
    writer_enter(writer, done);
}

// `thunk` is a copy of the one whose body this is.
static void define_body(Thunk thunk, LLVMValueRef body) {
    thunk.writer = writer_begin(thunk.writer.unit, body);
    Writer *writer = &thunk.writer;
    LLVMTypeRef type = frame_type(&thunk);
    unsigned count = thunk.signature.arguments.count;
    LLVMValueRef frame = memory_load_raw(writer, type, LLVMGetParam(body, 0), NULL);
    for (unsigned i = 0; i < count; i++) thunk.arguments[i] = LLVMBuildExtractValue(writer->builder, frame, i, "");
    if (thunk.result.address) thunk.result.address = LLVMBuildExtractValue(writer->builder, frame, count, "result");

    LLVMBasicBlockRef done = writer_new_block(writer, "done");
    refuse_nulls(&thunk, NULL);
    call_script(&thunk, done);
    writer_resume(writer);
    writer_enter(writer, done);
    LLVMBuildRetVoid(writer->builder);
    writer_end(writer);
}

static LLVMValueRef declare_body(Unit *unit, const CEntry *entry) {
    const char *name = arena_format(unit->generator->scratch, "haft_entry.%s.body", entry->c.name);
    LLVMValueRef body = unit_add_function(unit, name, signature_of_helper(unit, 1));
    LLVMSetLinkage(body, LLVMInternalLinkage);
    return body;
}

static LLVMValueRef declare_thunk(Unit *unit, const CEntry *entry, const char *name) {
    AbiSignature signature = abi_classify(unit->layout, unit->generator->scratch, &entry->c);
    LLVMTypeRef type =
        LLVMFunctionType(signature.returned, signature.arguments.items, signature.arguments.count, false);
    LLVMValueRef function = unit_add_function(unit, name, type);
    abi_add_attributes(unit->layout, &entry->c, &signature, function);
    return function;
}

static void define_thunk(Unit *unit, const CEntry *entry, LLVMValueRef function) {
    Arena *scratch = unit->generator->scratch;
    Thunk thunk = {.writer = writer_begin(unit, function),
                   .entry = entry,
                   .signature = abi_classify(unit->layout, scratch, &entry->c)};
    thunk.arguments = ARENA_ARRAY(scratch, LLVMValueRef, thunk.signature.arguments.count + 1);
    LLVMGetParams(function, thunk.arguments);
    LLVMValueRef body = unit->generator->options->is_instanced ? declare_body(unit, entry) : NULL;
    prepare_result(&thunk);
    if (body)
        call_through_runtime(&thunk, body);
    else
        call_in_default_runtime(&thunk);
    return_result(&thunk);
    writer_end(&thunk.writer);
    if (body) define_body(thunk, body);
    arena_reset(scratch);
}

// Funcdefs with the same signature share a table.
static void define_table(Unit *unit, const Callable *callable) {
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
        define_thunk(unit, entry, thunks[i]);
    }
    LLVMValueRef table = unit_constant(unit, LLVMConstArray2(unit->pointer, thunks, callable->methods.count), name);
    if (generator->partition.count == 1) return;
    LLVMSetLinkage(table, LLVMExternalLinkage);
    LLVMSetVisibility(table, LLVMHiddenVisibility);
}

void inbound_define(Unit *unit) {
    const Bindings *bindings = unit->generator->bindings;
    for (uint32_t i = 0; i < bindings->exports.count; i++) {
        const CEntry *entry = &bindings->exports.items[i];
        define_thunk(unit, entry, declare_thunk(unit, entry, entry->c.symbol ? entry->c.symbol : entry->c.name));
    }
    for (uint32_t i = 0; i < bindings->callables.count; i++) define_table(unit, bindings->callables.items[i]);
}
