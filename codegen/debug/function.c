// Subprograms, the position of each instruction, and the variables of a function.
#include <stdlib.h>
#include <string.h>

#include "debug/debug.h"
#include "debug/info.h"
#include "haft/tree.h"

// The part of a block from its first variable to its end.
typedef struct Block {
    Span span;
    struct Block *outer;
    LLVMMetadataRef scope;
} Block;

struct DebugFunction {
    DebugInfo *info;
    const FlowFunction *graph;
    LLVMBuilderRef builder;
    LLVMMetadataRef subprogram;
    VECTOR(Block *) blocks;   // by their starts
    bool *is_declared;        // by the local's index
    unsigned parameter_count; // of those declared so far
    Map call_sites;           // from a FlowInlining to its location
    // Of the current location, since most instructions share theirs with the one before.
    SourcePosition position;
    const FlowInlining *inlining;
};

static const Sources *sources_of(const DebugInfo *info) {
    return info->layout->program->session->sources;
}

static LLVMMetadataRef describe_signature(DebugInfo *info, const Function *function, LLVMMetadataRef file) {
    VECTOR(LLVMMetadataRef) types = {0};
    Arena *scratch = info->scratch;
    if (info->is_full) VECTOR_PUSH(scratch, &types, debug_type(info, function->result.type));
    for (uint32_t i = 0; info->is_full && i < function->parameters.count; i++)
        VECTOR_PUSH(scratch, &types, debug_type(info, function->parameters.items[i].type));
    return LLVMDIBuilderCreateSubroutineType(info->builder, file, types.items, types.count, LLVMDIFlagZero);
}

static LLVMMetadataRef subprogram_of(DebugInfo *info, const Function *function) {
    LLVMMetadataRef node = map_get(&info->subprograms, function);
    if (node) return node;
    Declared declared = debug_declared(info, function->span);
    const char *name = function_qualified_name(info->layout->program, function);
    node = LLVMDIBuilderCreateFunction(info->builder, declared.file, WITH_LENGTH(name), "", 0, declared.file,
                                       declared.line, describe_signature(info, function, declared.file), false, true,
                                       declared.line, LLVMDIFlagPrototyped, info->is_optimized);
    map_put(info->arena, &info->subprograms, function, node);
    return node;
}

static bool is_named_local(const FlowValue *value) {
    return value->kind == FLOW_VARIABLE && value->variable->name && value->variable->kind == VARIABLE_LOCAL &&
           value->type->kind != TYPE_TOKEN;
}

static int compare_starts(const void *left, const void *right) {
    const Block *first = *(Block *const *)left;
    const Block *second = *(Block *const *)right;
    if (first->span.start != second->span.start) return first->span.start < second->span.start ? -1 : 1;
    return first->span.end > second->span.end ? -1 : 1;
}

// The variables of one block share the end of their scopes. Those of the outermost are the subprogram's own.
static void collect_blocks(DebugFunction *function) {
    Arena *scratch = function->info->scratch;
    const TypedStmt *body = function->graph->function->body;
    Map by_end = {0};
    for (uint32_t i = 0; body && i < function->graph->locals.count; i++) {
        const FlowValue *local = function->graph->locals.items[i];
        Span scope = local->scope;
        if (!is_named_local(local) || scope.start < body->span.start || scope.end >= body->span.end) continue;
        Block *block = map_get(&by_end, scope.end);
        if (!block) {
            block = arena_copy(scratch, &(Block){.span = scope}, sizeof(Block));
            map_put(scratch, &by_end, scope.end, block);
            VECTOR_PUSH(scratch, &function->blocks, block);
        }
        if (scope.start < block->span.start) block->span.start = scope.start;
    }
}

static void describe_blocks(DebugFunction *function) {
    DebugInfo *info = function->info;
    collect_blocks(function);
    if (function->blocks.count == 0) return;
    qsort((void *)function->blocks.items, function->blocks.count, sizeof(Block *), compare_starts);
    for (uint32_t i = 0; i < function->blocks.count; i++) {
        Block *block = function->blocks.items[i];
        block->outer = i > 0 ? function->blocks.items[i - 1] : NULL;
        while (block->outer && block->outer->span.end <= block->span.start) block->outer = block->outer->outer;
        SourcePosition start = source_position(sources_of(info), block->span);
        block->scope =
            LLVMDIBuilderCreateLexicalBlock(info->builder, block->outer ? block->outer->scope : function->subprogram,
                                            debug_file(info, start.file), start.line, start.column);
    }
}

static LLVMMetadataRef scope_at(const DebugFunction *function, uint32_t offset, const FlowInlining *inlining) {
    if (inlining) return subprogram_of(function->info, inlining->callee);
    uint32_t low = 0;
    uint32_t high = function->blocks.count;
    while (low < high) {
        uint32_t middle = low + ((high - low) / 2);
        if (function->blocks.items[middle]->span.start <= offset) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    const Block *block = low > 0 ? function->blocks.items[low - 1] : NULL;
    while (block && block->span.end <= offset) block = block->outer;
    return block ? block->scope : function->subprogram;
}

static SourcePosition position_of(const DebugInfo *info, Span span) {
    SourcePosition position = source_position(sources_of(info), span);
    if (!position.file || position.file->origin != ORIGIN_SCRIPT) return (SourcePosition){0};
    if (!info->is_full) position.column = 0;
    return position;
}

static LLVMMetadataRef call_site_of(DebugFunction *function, const FlowInlining *inlining);

// A default argument, a mixin's field or a global's initializer may be in another file than its function.
static LLVMMetadataRef locate(DebugFunction *function, Span span, SourcePosition position,
                              const FlowInlining *inlining) {
    DebugInfo *info = function->info;
    LLVMMetadataRef scope = scope_at(function, span.start, inlining);
    LLVMMetadataRef file = position.file ? debug_file(info, position.file) : NULL;
    if (file && file != LLVMDIScopeGetFile(scope))
        scope = LLVMDIBuilderCreateLexicalBlockFile(info->builder, scope, file, 0);
    return LLVMDIBuilderCreateDebugLocation(info->layout->context, position.line, position.column, scope,
                                            call_site_of(function, inlining));
}

static LLVMMetadataRef call_site_of(DebugFunction *function, const FlowInlining *inlining) {
    LLVMMetadataRef site = inlining ? map_get(&function->call_sites, inlining) : NULL;
    if (site || !inlining) return site;
    site = locate(function, inlining->call, position_of(function->info, inlining->call), inlining->outer);
    map_put(function->info->scratch, &function->call_sites, inlining, site);
    return site;
}

static void move_to(DebugFunction *function, Span span, const FlowInlining *inlining) {
    SourcePosition position = position_of(function->info, span);
    bool is_there = position.file == function->position.file && position.line == function->position.line &&
                    position.column == function->position.column && inlining == function->inlining;
    if (is_there) return;
    function->position = position;
    function->inlining = inlining;
    LLVMSetCurrentDebugLocation2(function->builder, locate(function, span, position, inlining));
}

bool debug_wants_variable(const DebugFunction *function, const FlowValue *local) {
    if (!function || !function->is_declared || local->kind != FLOW_VARIABLE || function->is_declared[local->index])
        return false;
    if (local->index >= function->graph->parameter_count) return is_named_local(local);
    return (local->variable->name || local->variable->kind == VARIABLE_THIS) && local->type->kind != TYPE_TOKEN;
}

static LLVMMetadataRef describe_type_of(DebugInfo *info, const FlowValue *local) {
    if (local->is_reference) return debug_reference_to(info, local->type);
    bool is_pointer = local->variable->kind == VARIABLE_THIS && local->type->kind == TYPE_OBJECT;
    return debug_type(info, is_pointer ? type_handle_to(info->layout->program->types, local->type) : local->type);
}

void debug_declare_variable(DebugFunction *function, const FlowValue *local, const FlowInlining *inlining,
                            LLVMValueRef slot, LLVMValueRef before) {
    DebugInfo *info = function->info;
    const Variable *variable = local->variable;
    const char *name = variable->kind == VARIABLE_THIS ? "this" : variable->name->text;
    bool is_parameter = local->index < function->graph->parameter_count;
    function->is_declared[local->index] = true;
    LLVMMetadataRef type = describe_type_of(info, local);
    Declared declared = debug_declared(info, variable->span);
    LLVMMetadataRef scope = is_parameter ? function->subprogram : scope_at(function, variable->span.start, inlining);
    LLVMMetadataRef node =
        is_parameter
            ? LLVMDIBuilderCreateParameterVariable(info->builder, scope, WITH_LENGTH(name), ++function->parameter_count,
                                                   declared.file, declared.line, type, true, LLVMDIFlagZero)
            : LLVMDIBuilderCreateAutoVariable(info->builder, scope, WITH_LENGTH(name), declared.file, declared.line,
                                              type, !inlining, LLVMDIFlagZero, 0);
    LLVMMetadataRef location = LLVMDIBuilderCreateDebugLocation(info->layout->context, declared.line, 0, scope,
                                                                call_site_of(function, inlining));
    LLVMDIBuilderInsertDeclareRecordBefore(info->builder, slot, node,
                                           LLVMDIBuilderCreateExpression(info->builder, NULL, 0), location, before);
}

DebugFunction *debug_function_begin(DebugInfo *info, const FlowFunction *graph, LLVMValueRef defined,
                                    LLVMBuilderRef builder) {
    if (!info) return NULL;
    DebugFunction *function = ARENA_NEW(info->scratch, DebugFunction);
    *function = (DebugFunction){.info = info, .graph = graph, .builder = builder};
    function->subprogram = subprogram_of(info, graph->function);
    LLVMSetSubprogram(defined, function->subprogram);
    if (info->is_full) {
        function->is_declared = ARENA_ARRAY(info->scratch, bool, graph->locals.count);
        describe_blocks(function);
    }
    LLVMSetCurrentDebugLocation2(builder, locate(function, (Span){0}, function->position, NULL));
    return function;
}

static bool is_unwinding(const FlowInstr *instr) {
    if (instr->op == FLOW_DROP) return instr->drop_reason == DROP_UNWIND || instr->drop_reason == DROP_UNWIND_DEFERRED;
    return instr->op == FLOW_DROP_DEFERRED || instr->op == FLOW_RESUME;
}

static bool ends_scope(const FlowInstr *instr) {
    return instr && instr->op == FLOW_DROP && instr->drop_reason == DROP_SCOPE_END;
}

// A drop has the position of its variable's declaration, where nobody expects to stop again. A run of them goes with
// the jump that leaves their scope, or else with its closing brace.
static Span span_of_scope_end(const FlowInstr *drop) {
    const FlowInstr *next = drop;
    while (ends_scope(next)) next = next->next;
    if (next->op == FLOW_RETURN || next->op == FLOW_JUMP) return next->span;
    uint32_t end = drop->place.base->scope.end;
    return end > 0 ? (Span){end - 1, end} : next->span;
}

// Line 0 is for code that is no statement's: the stack check belongs to the prologue, and unwinding to no line at all.
void debug_locate(DebugFunction *function, const FlowInstr *instr) {
    if (!function) return;
    bool follows_unwinding = instr->op == FLOW_JUMP && instr->previous && is_unwinding(instr->previous);
    if (is_unwinding(instr) || follows_unwinding || (instr->op == FLOW_CHECK_STACK && function->info->is_full)) {
        move_to(function, (Span){0}, instr->inlining);
    } else if (ends_scope(instr)) {
        if (!ends_scope(instr->previous)) move_to(function, span_of_scope_end(instr), instr->inlining);
    } else if (instr->op != FLOW_DROP || instr->inlining != function->inlining || !instr->previous) {
        move_to(function, instr->span, instr->inlining);
    }
}

void debug_function_end(DebugFunction *function) {
    if (function) LLVMSetCurrentDebugLocation2(function->builder, NULL);
}
