// Three kinds of script would keep LLVM busy for minutes, and each has a remedy here:
// - A function calls hundreds of others that nothing else calls. LLVM would inline them all, almost whatever their
//   size, so the calls past a budget are marked `noinline`.
// - f1 alone calls f2, which alone calls f3, and so on. Such a chain is cut every few links.
// - A function has thousands of statements. That is mostly tables and set-up that run once, so only the calls in its
//   loops are inlined. A function that is larger still is compiled as at level 0.
#include "emit/limits.h"

#include <llvm-c/Core.h>
#include <string.h>

#include "haft/map.h"

// In instructions of the IR.
enum { ALWAYS_AFFORDABLE = 40, GROWTH_ALLOWED = 3000, LARGE_FUNCTION = 10000, HUGE_FUNCTION = 40000 };

// Several of LLVM's passes are quadratic in a function's branches or loops, so each counts as many instructions.
enum { BRANCH_WEIGHT = 8, LOOP_WEIGHT = 60 };

enum { LONGEST_CHAIN = 8 };

static void mark(LLVMValueRef function_or_call, const char *name) {
    LLVMContextRef context = LLVMGetTypeContext(LLVMTypeOf(function_or_call));
    LLVMAttributeRef attribute =
        LLVMCreateEnumAttribute(context, LLVMGetEnumAttributeKindForName(name, strlen(name)), 0);
    if (LLVMIsAFunction(function_or_call))
        LLVMAddAttributeAtIndex(function_or_call, LLVMAttributeFunctionIndex, attribute);
    else
        LLVMAddCallSiteAttribute(function_or_call, LLVMAttributeFunctionIndex, attribute);
}

static LLVMValueRef next_instruction(LLVMValueRef instruction) {
    LLVMValueRef next = LLVMGetNextInstruction(instruction);
    if (next) return next;
    LLVMBasicBlockRef block = LLVMGetNextBasicBlock(LLVMGetInstructionParent(instruction));
    return block ? LLVMGetFirstInstruction(block) : NULL;
}

static LLVMValueRef first_instruction(LLVMValueRef function) {
    return LLVMIsDeclaration(function) ? NULL : LLVMGetFirstInstruction(LLVMGetFirstBasicBlock(function));
}

static Map measure_functions(Arena *arena, LLVMModuleRef module) {
    Map sizes = {0};
    for (LLVMValueRef function = LLVMGetFirstFunction(module); function; function = LLVMGetNextFunction(function)) {
        uint32_t *size = ARENA_NEW(arena, uint32_t);
        for (LLVMValueRef next = first_instruction(function); next; next = next_instruction(next)) ++*size;
        map_put(arena, &sizes, function, size);
    }
    return sizes;
}

static bool is_call(LLVMValueRef instruction) {
    return LLVMIsACallInst(instruction) || LLVMIsAInvokeInst(instruction);
}

static void limit_growth(const Map *sizes, LLVMValueRef function) {
    uint64_t growth = 0;
    for (LLVMValueRef next = first_instruction(function); next; next = next_instruction(next)) {
        const uint32_t *size = is_call(next) ? map_get(sizes, LLVMGetCalledValue(next)) : NULL;
        if (!size || *size <= ALWAYS_AFFORDABLE) continue;
        growth += *size;
        if (growth > GROWTH_ALLOWED) mark(next, "noinline");
    }
}

static bool has_one_use(LLVMValueRef function) {
    LLVMUseRef use = LLVMGetFirstUse(function);
    return use && !LLVMGetNextUse(use);
}

// LLVM optimizes inlined code again in each caller, which is quadratic along a chain of functions with one caller each.
// Gives the length of the longest such chain that is left below the function.
static uint32_t cut_chains(Arena *arena, Map *lengths, LLVMValueRef function) {
    uint32_t *length = map_get(lengths, function);
    if (length) return *length;
    length = ARENA_NEW(arena, uint32_t);
    map_put(arena, lengths, function, length);
    for (LLVMValueRef next = first_instruction(function); next; next = next_instruction(next)) {
        LLVMValueRef callee = is_call(next) ? LLVMIsAFunction(LLVMGetCalledValue(next)) : NULL;
        if (!callee || LLVMIsDeclaration(callee) || !has_one_use(callee)) continue;
        uint32_t through_callee = cut_chains(arena, lengths, callee) + 1;
        if (through_callee > LONGEST_CHAIN)
            mark(next, "noinline");
        else if (through_callee > *length)
            *length = through_callee;
    }
    return *length;
}

// For each block in order, the loops that start there minus those that ended just before, so that a running sum is the
// depth of nesting. A loop is taken to be the blocks that a backward jump passes over.
static int *find_loop_steps(Arena *arena, LLVMValueRef function) {
    int *steps = ARENA_ARRAY(arena, int, LLVMCountBasicBlocks(function) + 1);
    int *step = steps;
    Map earlier = {0};
    for (LLVMBasicBlockRef block = LLVMGetFirstBasicBlock(function); block; block = LLVMGetNextBasicBlock(block)) {
        map_put(arena, &earlier, block, step++);
        LLVMValueRef last = LLVMGetBasicBlockTerminator(block);
        for (unsigned i = 0; LLVMIsABranchInst(last) && i < LLVMGetNumSuccessors(last); i++) {
            int *header = map_get(&earlier, LLVMGetSuccessor(last, i));
            if (!header) continue;
            ++*header;
            --*step;
        }
    }
    return steps;
}

static uint64_t weigh_control_flow(LLVMValueRef function, const int *step) {
    uint64_t weight = 0;
    for (LLVMBasicBlockRef block = LLVMGetFirstBasicBlock(function); block; block = LLVMGetNextBasicBlock(block)) {
        LLVMValueRef last = LLVMGetBasicBlockTerminator(block);
        if (LLVMIsABranchInst(last) && LLVMIsConditional(last)) weight += BRANCH_WEIGHT;
        if (*step++ > 0) weight += LOOP_WEIGHT;
    }
    return weight;
}

static void inline_only_in_loops(LLVMValueRef function, const int *step) {
    int depth = 0;
    for (LLVMBasicBlockRef block = LLVMGetFirstBasicBlock(function); block; block = LLVMGetNextBasicBlock(block)) {
        depth += *step++;
        for (LLVMValueRef next = LLVMGetFirstInstruction(block); next; next = LLVMGetNextInstruction(next))
            if (depth == 0 && is_call(next)) mark(next, "noinline");
    }
}

static void leave_unoptimized(LLVMValueRef function) {
    mark(function, "optnone");
    mark(function, "noinline");
    for (LLVMValueRef next = first_instruction(function); next; next = next_instruction(next))
        if (is_call(next)) mark(next, "noinline");
}

static bool is_generated_helper(LLVMValueRef function) {
    size_t length = 0;
    return strncmp(LLVMGetValueName2(function, &length), "haft_", strlen("haft_")) == 0;
}

bool limits_apply(Arena *arena, LLVMModuleRef module) {
    bool has_huge = false;
    bool has_other = false;
    Map sizes = measure_functions(arena, module);
    Map chain_lengths = {0};
    for (LLVMValueRef function = LLVMGetFirstFunction(module); function; function = LLVMGetNextFunction(function)) {
        const uint32_t *size = map_get(&sizes, function);
        limit_growth(&sizes, function);
        cut_chains(arena, &chain_lengths, function);
        const int *loop_steps = find_loop_steps(arena, function);
        bool is_huge = *size + weigh_control_flow(function, loop_steps) > HUGE_FUNCTION;
        if (is_huge)
            leave_unoptimized(function);
        else if (*size > LARGE_FUNCTION)
            inline_only_in_loops(function, loop_steps);
        has_huge |= is_huge;
        has_other |= *size > 0 && !is_huge && !is_generated_helper(function);
    }
    return has_other || !has_huge;
}
