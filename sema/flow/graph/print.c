// The text of `--emit=flow`. A local is `%name.index`, a temporary `%index`, a global `@name`, a block `name.index`.
#include "flow/graph/print.h"

#include <inttypes.h>

#include "haft/summary.h"

static const char *const op_words[] = {
#define X(op, word) #word,
    FLOW_OPS(X)
#undef X
};

static const char *const flag_words[] = {
#define X(flag, word) #word,
    SUMMARY_FLAGS(X)
#undef X
};

static const char *const operator_words[] = {
    [OPERATOR_ADD] = "+",         [OPERATOR_SUBTRACT] = "-",     [OPERATOR_MULTIPLY] = "*",
    [OPERATOR_DIVIDE] = "/",      [OPERATOR_REMAINDER] = "%",    [OPERATOR_POWER] = "**",
    [OPERATOR_BIT_AND] = "&",     [OPERATOR_BIT_OR] = "|",       [OPERATOR_BIT_XOR] = "^",
    [OPERATOR_SHIFT_LEFT] = "<<", [OPERATOR_SHIFT_RIGHT] = ">>", [OPERATOR_SHIFT_RIGHT_ARITHMETIC] = ">>>",
    [OPERATOR_EQUAL] = "==",      [OPERATOR_NOT_EQUAL] = "!=",   [OPERATOR_LESS] = "<",
    [OPERATOR_LESS_EQUAL] = "<=", [OPERATOR_GREATER] = ">",      [OPERATOR_GREATER_EQUAL] = ">=",
    [OPERATOR_NEGATE] = "-",      [OPERATOR_COMPLEMENT] = "~",   [OPERATOR_NOT] = "!",
};

static const char *const intrinsic_words[] = {
    [INTRINSIC_SIZE_OF] = "size_of",
    [INTRINSIC_ALLOCATE] = "allocate",
    [INTRINSIC_ALLOCATE_SLICE] = "allocate_slice",
    [INTRINSIC_SLICE_LENGTH] = "slice_length",
    [INTRINSIC_SLICE_ELEMENT] = "slice_element",
    [INTRINSIC_SLICE_SUB] = "slice_sub",
    [INTRINSIC_CAPABILITY] = "capability",
    [INTRINSIC_DESTROY] = "destroy",
    [INTRINSIC_FORGET] = "forget",
    [INTRINSIC_FRAMES] = "frames",
};

static const char *const drop_words[] = {
    [DROP_SCOPE_END] = "scope_end",
    [DROP_TEMPORARY] = "temporary",
    [DROP_OVERWRITE] = "overwrite",
    [DROP_UNWIND] = "unwind",
    [DROP_UNWIND_DEFERRED] = "unwind_deferred",
    [DROP_BEFORE_CATCH] = "before_catch",
    [DROP_FIELD_END] = "field_end",
    [DROP_UNDER_REFERENCE] = "under_reference",
};

static const char *const null_words[] = {
    [NULL_ACCESS] = "access",
    [NULL_FUNCTION] = "function",
    [NULL_UNCONSTRUCTED] = "unconstructed",
    [NULL_REGION] = "region",
};

static void print_bytes(Constant string, Text *output) {
    text_append_char(output, '"');
    for (uint32_t i = 0; i < string.length; i++) {
        unsigned char byte = (unsigned char)string.bytes[i];
        bool is_plain = byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\';
        text_format(output, is_plain ? "%c" : "\\x%02x", byte);
    }
    text_append_char(output, '"');
}

static void print_constant(const Type *type, Constant constant, Text *output) {
    if (type->kind == TYPE_BOOL) {
        text_append(output, constant.integer ? "true" : "false");
    } else if (type_is_real(type)) {
        text_format(output, "%.17g", constant.real);
    } else if (type_is_primitive(type)) {
        text_format(output, type_is_signed(type) ? "%" PRId64 : "%" PRIu64, constant.integer);
    } else if (type->kind == TYPE_VALUE && constant.length > 0) {
        print_bytes(constant, output);
    } else {
        text_append(output, type_is_inline(type) || type->kind == TYPE_SLICE ? "empty" : "null");
    }
}

static const char *spelling(const Name *name) {
    return name ? name->text : "hidden";
}

void flow_print_value(const FlowValue *value, Text *output) {
    if (!value) {
        text_append(output, "<missing>");
        return;
    }
    switch (value->kind) {
    case FLOW_VARIABLE:
        text_format(output, "%%%s.%u",
                    value->variable->kind == VARIABLE_THIS ? "this" : spelling(value->variable->name), value->index);
        break;
    case FLOW_TEMPORARY: text_format(output, "%%%u", value->index); break;
    case FLOW_GLOBAL: text_format(output, "@%s", spelling(value->variable->name)); break;
    case FLOW_CONSTANT: print_constant(value->type, value->constant, output); break;
    }
}

static void print_declared(const FlowProgram *flow, const FlowValue *value, Text *output) {
    flow_print_value(value, output);
    text_format(output, ": %s%s", type_name(flow->program->types, value->type), value->is_reference ? " &" : "");
}

static void print_label(const FlowBlock *block, Text *output) {
    text_format(output, "%s.%u", block->name, block->index);
}

static const char *detail_of(const FlowProgram *flow, const FlowInstr *instr) {
    switch (instr->op) {
    case FLOW_UNARY:
    case FLOW_BINARY: return operator_words[instr->operator];
    case FLOW_DROP: return drop_words[instr->drop_reason];
    case FLOW_CHECK_NULL: return null_words[instr->null_reason];
    case FLOW_INTRINSIC: return intrinsic_words[instr->intrinsic];
    case FLOW_CALL: return function_qualified_name(flow->program, instr->callee);
    default: return NULL;
    }
}

static void print_marks(const FlowInstr *instr, Text *output) {
    if (instr->is_virtual) text_append(output, " [virtual]");
    if (instr->is_proven) text_append(output, " [proven]");
    if (instr->is_implicit) text_append(output, " [implicit]");
    if (instr->is_on_stack) text_append(output, " [on_stack]");
    if (instr->is_under_reference) text_append(output, " [under_reference]");
    if (instr->unwind) {
        text_append(output, " unwind ");
        print_label(instr->unwind, output);
    }
    if (instr->remark) text_format(output, " ; %s", instr->remark);
}

void flow_print_instr(const FlowProgram *flow, const FlowBlock *block, const FlowInstr *instr, Text *output) {
    if (instr->result) {
        print_declared(flow, instr->result, output);
        text_append(output, " = ");
    }
    text_append(output, op_words[instr->op]);
    const char *detail = detail_of(flow, instr);
    if (detail) text_format(output, " %s", detail);
    if (instr->place.base) {
        text_append_char(output, ' ');
        flow_print_value(instr->place.base, output);
        if (instr->place.field) text_format(output, "->%s", spelling(instr->place.field->name));
    }
    for (uint32_t i = 0; i < instr->operand_count; i++) {
        text_append(output, i > 0 || instr->place.base ? ", " : " ");
        flow_print_value(instr->operands[i].value, output);
    }
    for (uint32_t i = 0; instr == block->last && i < block->successors.count; i++) {
        text_append(output, i > 0 ? ", " : " to ");
        print_label(block->successors.items[i], output);
    }
    print_marks(instr, output);
}

typedef struct {
    const FlowProgram *flow;
    Text *output;
} LocationPrinter;

static void print_location(void *context, uint32_t location) {
    const LocationPrinter *printer = context;
    const Program *program = printer->flow->program;
    if (location >= program->field_count) {
        text_format(printer->output, " @%s", spelling(program->globals.items[location - program->field_count]->name));
        return;
    }
    const Field *field = printer->flow->summaries->fields[location];
    text_format(printer->output, " %s::%s", spelling(field->owner->name), spelling(field->name));
}

static void print_locations(const FlowProgram *flow, const char *heading, const IdSet *locations, Text *output) {
    if (!locations) return;
    text_format(output, "  ; %s:", heading);
    idset_visit_common(locations, locations, print_location, &(LocationPrinter){flow, output});
    text_append_char(output, '\n');
}

static void print_summary(const FlowProgram *flow, const FlowFunction *function, Text *output) {
    const Summaries *summaries = flow->summaries;
    const CallNode *node =
        function == flow->finalizer ? summaries->finalizer : summary_of_function(summaries, function->function);
    text_append(output, "  ; may:");
    for (unsigned bit = 0; bit < COUNT_OF(flag_words); bit++)
        if (node->summary.flags >> bit & 1) text_format(output, " %s", flag_words[bit]);
    if (node->is_recursive) text_append(output, " recurses");
    text_append(output, node->summary.flags || node->is_recursive ? "\n" : " nothing\n");
    print_locations(flow, "writes", node->summary.writes, output);
    print_locations(flow, "touches", node->summary.touches, output);
    if (!node->kept) return;
    text_append(output, "  ; keeps:");
    for (uint32_t i = 0; i < function->parameter_count; i++) {
        if (!(node->kept & summary_operand_bit(i))) continue;
        text_append_char(output, ' ');
        flow_print_value(function->locals.items[i], output);
    }
    text_append_char(output, '\n');
}

void flow_print_function(const FlowProgram *flow, const FlowFunction *function, Text *output) {
    text_format(output, "function %s(", function_qualified_name(flow->program, function->function));
    for (uint32_t i = 0; i < function->parameter_count; i++) {
        if (i > 0) text_append(output, ", ");
        print_declared(flow, function->locals.items[i], output);
    }
    text_format(output, "): %s\n", type_name(flow->program->types, function->function->result.type));
    if (flow->summaries) print_summary(flow, function, output);
    for (uint32_t i = 0; i < function->blocks.count; i++) {
        const FlowBlock *block = function->blocks.items[i];
        print_label(block, output);
        text_append(output, ":\n");
        for (const FlowInstr *instr = block->first; instr; instr = instr->next) {
            text_append(output, "    ");
            flow_print_instr(flow, block, instr, output);
            text_append_char(output, '\n');
        }
    }
    text_append_char(output, '\n');
}

void flow_print(const FlowProgram *flow, Text *output) {
    for (uint32_t id = 0; id < flow->program->functions.count; id++) {
        const FlowFunction *function = flow->functions[id];
        if (function && function->function->origin != ORIGIN_PRELUDE) flow_print_function(flow, function, output);
    }
    flow_print_function(flow, flow->finalizer, output);
}
