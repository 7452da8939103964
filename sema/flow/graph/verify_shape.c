// Blocks end properly and are in order, instructions have the parts that their kind needs, and types agree.
#include "flow/graph/verify.h"

typedef struct {
    Verifier *verifier;
    const FlowBlock *block;
    const FlowInstr *instr;
    bool *is_reached; // by block index: from an earlier block
} Site;

static bool require(const Site *site, bool holds, const FlowValue *value, const char *problem) {
    if (!holds) verifier_fail(site->verifier, site->block, site->instr, value, problem);
    return holds;
}

static bool check_value(const Site *site, const FlowValue *value) {
    if (!require(site, value && value->type, NULL, "a value is missing")) return false;
    if (value->kind == FLOW_CONSTANT || value->kind == FLOW_GLOBAL) return true;
    const FlowFunction *function = site->verifier->function;
    bool is_listed = value->index < function->locals.count && function->locals.items[value->index] == value;
    return require(site, is_listed, value, "is not among the function's locals");
}

static void check_edge(const Site *site, const FlowBlock *target) {
    const FlowFunction *function = site->verifier->function;
    bool is_listed = target->index < function->blocks.count && function->blocks.items[target->index] == target;
    if (require(site, is_listed, NULL, "an edge leads out of the function's blocks") &&
        target->index > site->block->index)
        site->is_reached[target->index] = true;
}

// How a value is held. All pointers are alike, and an enum is its underlying type.
static TypeKind representation(const Type *type) {
    switch (type->kind) {
    case TYPE_ENUM: return representation(type->target);
    case TYPE_NULL:
    case TYPE_OBJECT:
    case TYPE_REGION_HANDLE:
    case TYPE_CAPABILITY: return TYPE_HANDLE;
    case TYPE_UINT8:
    case TYPE_UINT16:
    case TYPE_UINT32:
    case TYPE_UINT64: return type->kind - TYPE_UINT8 + TYPE_INT8;
    default: return type->kind;
    }
}

static void require_type(const Site *site, const FlowValue *value, const Type *wanted) {
    bool fits = wanted->kind == TYPE_VARIANT || representation(value->type) == representation(wanted);
    require(site, fits, value, "has the wrong type");
}

static bool has_place(FlowOp op) {
    return op <= FLOW_DROP;
}

static bool has_right_operand_count(const FlowInstr *instr, const Function *function) {
    uint32_t count = instr->operand_count;
    switch (instr->op) {
    case FLOW_STORE:
    case FLOW_REPLACE:
    case FLOW_UNARY:
    case FLOW_CONVERT:
    case FLOW_CAST:
    case FLOW_CHECK_NULL:
    case FLOW_HAND_OVER:
    case FLOW_RELEASE_KEEPERS:
    case FLOW_PASS_KEEPERS:
    case FLOW_BRANCH: return count == 1;
    case FLOW_BINARY: return count == 2;
    case FLOW_DROP: return count <= 1;
    case FLOW_SWITCH: return count >= 1;
    case FLOW_RETURN: return count == (function->result.type->kind != TYPE_VOID);
    case FLOW_INTRINSIC: return true;
    case FLOW_CALL: {
        uint32_t declared = instr->callee->parameters.count + function_receiver_count(instr->callee);
        return instr->callee->is_variadic ? count + 1 >= declared : count == declared;
    }
    default: return count == 0;
    }
}

static uint32_t successor_count(const FlowInstr *last) {
    switch (last->op) {
    case FLOW_JUMP: return 1;
    case FLOW_BRANCH: return 2;
    case FLOW_SWITCH: return last->operand_count;
    default: return 0;
    }
}

static bool has_right_parts(const Site *site) {
    const FlowInstr *instr = site->instr;
    bool is_right = require(site, has_right_operand_count(instr, site->verifier->function->function), NULL,
                            "the number of operands is wrong");
    for (uint32_t i = 0; i < instr->operand_count; i++) is_right &= check_value(site, instr->operands[i].value);
    if (has_place(instr->op)) is_right &= check_value(site, instr->place.base);
    if (instr->result || instr->op <= FLOW_ADDRESS) is_right &= check_value(site, instr->result);
    return is_right;
}

static void check_types(const Site *site) {
    const FlowInstr *instr = site->instr;
    const FlowOperand *operands = instr->operands;
    switch (instr->op) {
    case FLOW_COPY:
        require(site, !type_is_linear(instr->result->type), instr->result, "is a copy of something linear");
        require_type(site, instr->result, flow_place_type(instr->place));
        break;
    case FLOW_READ:
        require(site, !type_is_inline(instr->result->type) || !type_needs_drop(instr->result->type), instr->result,
                "shares the bits of a value that may be immovable");
        require_type(site, instr->result, flow_place_type(instr->place));
        break;
    case FLOW_MOVE: require_type(site, instr->result, flow_place_type(instr->place)); break;
    case FLOW_STORE:
    case FLOW_REPLACE: require_type(site, operands[0].value, flow_place_type(instr->place)); break;
    case FLOW_BINARY:
        if (instr->operator!=
            OPERATOR_POWER &&(instr->operator<OPERATOR_SHIFT_LEFT || instr->operator> OPERATOR_SHIFT_RIGHT_ARITHMETIC))
            require_type(site, operands[1].value, operands[0].value->type);
        break;
    case FLOW_BRANCH: require(site, operands[0].value->type->kind == TYPE_BOOL, operands[0].value, "is no bool"); break;
    case FLOW_RETURN:
        if (instr->operand_count)
            require_type(site, operands[0].value, site->verifier->function->function->result.type);
        break;
    case FLOW_CALL:
        for (uint32_t i = 0; i < instr->operand_count; i++) {
            const Parameter *parameter = flow_parameter_at(instr->callee, i);
            if (parameter) require_type(site, operands[i].value, parameter->type);
        }
        break;
    default: break;
    }
}

// The runtime holds keepers in one place, so nothing may raise or call while they are on their way.
static void check_keepers(const Site *site) {
    const FlowInstr *instr = site->instr;
    if (!flow_gives_keeper(instr)) return;
    const FlowInstr *next = instr->next;
    require(site, next->op != FLOW_CALL && !flow_may_raise(next), NULL, "code runs while a keeper is on its way");
}

static void check_instr(const Site *site) {
    const FlowInstr *instr = site->instr;
    const FlowBlock *block = site->block;
    require(site, (instr->next ? instr->next->previous : block->last) == instr, NULL, "the list's links disagree");
    require(site, (instr->op >= FLOW_JUMP) == !instr->next, NULL, "a block must end with its only terminator");
    if (!has_right_parts(site)) return;
    check_types(site);
    if (instr->next) check_keepers(site);
    const FlowValue *result = instr->result;
    if (result) require(site, !result->definition || result->definition == instr, result, "has another definition");
    if (instr->unwind) check_edge(site, instr->unwind);
    if (instr->next) return;
    require(site, block->successors.count == successor_count(instr), NULL, "the number of successors is wrong");
    for (uint32_t i = 0; i < block->successors.count; i++) check_edge(site, block->successors.items[i]);
}

void verify_shape(Verifier *verifier) {
    const FlowFunction *function = verifier->function;
    Site site = {.verifier = verifier, .is_reached = ARENA_ARRAY(verifier->arena, bool, function->blocks.count)};
    for (uint32_t index = 0; index < function->blocks.count && !verifier->fault; index++) {
        site.block = function->blocks.items[index];
        site.instr = NULL;
        require(&site, site.block->index == index, NULL, "the block has the wrong index");
        require(&site, index == 0 || site.is_reached[index], NULL, "no earlier block leads to the block");
        require(&site, site.block->first, NULL, "the block is empty");
        for (site.instr = site.block->first; site.instr; site.instr = site.instr->next) check_instr(&site);
    }
}
