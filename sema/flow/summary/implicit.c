// The edges and own effects of the nodes that have no graph: functions without a body, virtual calls, drops, and the
// rest of the ways in which code runs without being named.
#include "flow/summary/internal.h"

enum {
    HOST_FLAGS = SUMMARY_RAISES | SUMMARY_RELEASES | SUMMARY_DESTRUCTS | SUMMARY_RESIZES | SUMMARY_IO |
                 SUMMARY_WRITES_INDIRECTLY | SUMMARY_CALLS_HOST,
};

static void lead_to(CallGraphBuilder *builder, CallNode *from, const CallNode *target) {
    call_graph_link(builder, from, target, NULL);
}

static void link_function(CallGraphBuilder *builder, CallNode *from, const Function *function) {
    if (function) lead_to(builder, from, &builder->summaries->functions[function->id]);
}

static void link_drop(CallGraphBuilder *builder, CallNode *from, const Type *type) {
    lead_to(builder, from, summary_of_drop(builder->summaries, type));
}

static void link_held_drops(CallGraphBuilder *builder, CallNode *from, const Class *container) {
    if (container->representation.holds_anything) lead_to(builder, from, builder->summaries->drop_any);
    for (uint32_t i = 0; i < container->template_arguments.count && !container->representation.is_weak; i++)
        link_drop(builder, from, container->template_arguments.items[i]);
}

// A container compares the objects behind its handles, but never makes or copies them.
static void link_hooks(CallGraphBuilder *builder, CallNode *from, const Type *element) {
    if (!element->class) return;
    const Hooks *hooks = &element->class->hooks;
    link_function(builder, from, hooks->equals);
    link_function(builder, from, hooks->compare);
    if (element->kind == TYPE_HANDLE) return;
    link_function(builder, from, hooks->create);
    link_function(builder, from, hooks->clone);
    link_function(builder, from, hooks->assign);
    link_drop(builder, from, element);
}

static void link_function_arguments(CallGraphBuilder *builder, CallNode *from, const Function *function) {
    for (uint32_t i = 0; i < function->parameters.count; i++) {
        const Class *class = function->parameters.items[i].type->class;
        if (class && class->call) lead_to(builder, from, &builder->summaries->virtuals[class->call->id]);
    }
}

static bool is_container(const Type *type) {
    return type_is_counted(type) && type->class->kind == CLASS_LIBRARY && type->class->template_arguments.count > 0;
}

static bool may_resize(const Function *function) {
    bool changes_receiver =
        function->kind == FUNCTION_METHOD && !function->is_const && !(function->effects & EFFECT_ACCESSOR);
    return changes_receiver && is_container(function->owner->type);
}

static void describe_library_function(CallGraphBuilder *builder, CallNode *node) {
    const Summaries *summaries = builder->summaries;
    const Function *function = node->function;
    const Class *owner = function->owner;
    if (function->effects & EFFECT_RAISES) node->own.flags |= SUMMARY_RAISES;
    if (function->effects & EFFECT_IO) node->own.flags |= SUMMARY_IO;
    if (may_resize(function)) node->own.flags |= SUMMARY_RESIZES;
    if (function->effects & EFFECT_YIELDS) lead_to(builder, node, summaries->coroutine_switch);
    if (function->effects & EFFECT_CALLS) link_function_arguments(builder, node, function);
    if (function->effects & EFFECT_RELEASES) {
        if (owner) link_held_drops(builder, node, owner);
        if (!owner || owner->representation.is_observable) lead_to(builder, node, summaries->drop_any);
    }
    if (function->effects & EFFECT_HOOKS) {
        uint32_t element_count = owner ? owner->template_arguments.count : 0;
        if (element_count == 0) lead_to(builder, node, summaries->hooks);
        for (uint32_t i = 0; i < element_count; i++) link_hooks(builder, node, owner->template_arguments.items[i]);
    }
    const Type *result = function->result.type;
    bool allocates = (function->effects & EFFECT_TYPED) && type_is_counted(result);
    if (allocates && class_can_be_in_cycle(result->class)) lead_to(builder, node, summaries->collect);
}

static bool has_type(const Function *function, bool (*matches)(const Type *type)) {
    for (uint32_t i = 0; i < function->parameters.count; i++)
        if (matches(function->parameters.items[i].type)) return true;
    return matches(function->result.type);
}

// Whether C code that is given such a value can store to a field of a struct in a region.
static bool lets_write_fields(const Type *type) {
    if (type->kind == TYPE_SLICE) return !type_is_primitive(type->target);
    return type->kind == TYPE_REGION_HANDLE || (type->kind == TYPE_CAPABILITY && !type->target->is_const);
}

static void run_host_code(CallGraphBuilder *builder, CallNode *node) {
    node->own.flags |= HOST_FLAGS;
    node->own.writes = builder->summaries->hosts;
    lead_to(builder, node, builder->summaries->entries);
}

static void describe_bodiless(CallGraphBuilder *builder, CallNode *node) {
    const Function *function = node->function;
    switch (function->linkage) {
    case LINKAGE_LIBRARY: describe_library_function(builder, node); break;
    case LINKAGE_HOST:
        run_host_code(builder, node);
        if (has_type(function, lets_write_fields)) node->own.flags |= SUMMARY_WRITES_ANYTHING;
        break;
    case LINKAGE_EXTERN:
        node->own.flags |= SUMMARY_IO | (has_type(function, lets_write_fields) ? SUMMARY_WRITES_ANYTHING : 0);
        lead_to(builder, node, builder->summaries->entries);
        break;
    case LINKAGE_IMPORTED: node->own.flags |= SUMMARY_RAISES; break;
    case LINKAGE_SCRIPT: break; // abstract, or with errors
    }
}

static bool is_funcdefs(const Function *function) {
    return function->owner && function->owner->kind == CLASS_FUNCDEF;
}

static void describe_virtual(CallGraphBuilder *builder, CallNode *node) {
    const Function *method = node->function;
    const CallNode *virtuals = builder->summaries->virtuals;
    if (method->kind != FUNCTION_METHOD) return;
    link_function(builder, node, method);
    if (is_funcdefs(method) && method->owner->base) lead_to(builder, node, &virtuals[method->owner->base->call->id]);
    for (uint32_t i = 0; i < method->overriders.count; i++)
        if (!is_funcdefs(method->overriders.items[i]))
            lead_to(builder, node, &virtuals[method->overriders.items[i]->id]);
}

static void describe_drop(CallGraphBuilder *builder, CallNode *node) {
    const Class *class = node->class;
    if (type_is_counted(class->type)) node->own.flags |= SUMMARY_RELEASES;
    lead_to(builder, node, &builder->summaries->destroys[class->id]);
    for (uint32_t i = 0; i < class->derived.count; i++)
        lead_to(builder, node, &builder->summaries->drops[class->derived.items[i]->id]);
}

static void describe_destroy(CallGraphBuilder *builder, CallNode *node) {
    const Class *class = node->class;
    if (class->destructor || class->representation.is_observable) node->own.flags |= SUMMARY_DESTRUCTS;
    if (class->kind == CLASS_HOST && type_needs_drop(class->type)) run_host_code(builder, node);
    link_function(builder, node, class->destructor);
    if (class->base) lead_to(builder, node, &builder->summaries->destroys[class->base->id]);
    link_held_drops(builder, node, class);
    for (uint32_t i = 0; i < class->fields.count; i++) {
        const Field *field = class->fields.items[i];
        if (!field_borrows_value(field)) link_drop(builder, node, field->type);
    }
}

static void describe_drop_any_and_collect(CallGraphBuilder *builder) {
    Summaries *summaries = builder->summaries;
    Class *const *classes = builder->program->classes.items;
    uint32_t count = builder->program->classes.count;
    summaries->drop_any->own.flags = SUMMARY_RELEASES;
    for (uint32_t id = 0; id < count; id++) lead_to(builder, summaries->drop_any, &summaries->destroys[id]);
    for (uint32_t id = 0; id < count; id++)
        if (type_is_counted(classes[id]->type) && class_can_be_in_cycle(classes[id]))
            lead_to(builder, summaries->collect, &summaries->destroys[id]);
}

// An object that is passed as one class may be of a derived one.
static void describe_hooks(CallGraphBuilder *builder) {
    const Program *program = builder->program;
    VECTOR(const Class *) pending = {0};
    for (uint32_t id = 0; id < program->classes.count; id++)
        if (builder->is_passed_as_any[id]) VECTOR_PUSH(builder->arena, &pending, program->classes.items[id]);
    while (pending.count > 0) {
        const Class *class = VECTOR_POP(&pending);
        link_hooks(builder, builder->summaries->hooks, class->type);
        for (uint32_t i = 0; i < class->derived.count; i++) {
            const Class *derived = class->derived.items[i];
            if (!builder->is_passed_as_any[derived->id]) VECTOR_PUSH(builder->arena, &pending, derived);
            builder->is_passed_as_any[derived->id] = true;
        }
    }
}

// A template's method keeps a function as an element, not to run it.
static bool starts_coroutine(const Function *function) {
    if (function->role == ROLE_LAUNCH) return true;
    if (function->linkage != LINKAGE_LIBRARY || function->owner || !(function->effects & EFFECT_KEEPS)) return false;
    for (uint32_t i = 0; i < function->parameters.count; i++) {
        const Class *class = function->parameters.items[i].type->class;
        if (class && class->call) return true;
    }
    return false;
}

// While a coroutine waits, the code that started it goes on, and that may be any function. So once a program starts
// coroutines, a switch may write whatever any function writes. The globals' initializer is left out, as it has
// normally finished by then; `summaries_compute` adds it if it can yield.
static void describe_switch(CallGraphBuilder *builder) {
    const Program *program = builder->program;
    CallNode *node = builder->summaries->coroutine_switch;
    node->own.flags = SUMMARY_YIELDS;
    for (uint32_t id = 0; id < program->functions.count; id++) {
        const Function *function = program->functions.items[id];
        if (builder->is_called[id] && starts_coroutine(function)) link_function_arguments(builder, node, function);
        // A host that is only checked against may have coroutines of its own.
        if (function->linkage == LINKAGE_HOST) node->own.flags |= SUMMARY_CALLS_HOST;
    }
    if (node->edges.count == 0) return;
    node->own.flags |= SUMMARY_RELEASES;
    for (uint32_t id = 0; id < program->functions.count; id++) {
        const CallNode *other = &builder->summaries->functions[id];
        if (!other->function->body && !builder->is_called[id]) continue;
        node->own.flags |= other->own.flags & ~(unsigned)(SUMMARY_RAISES | SUMMARY_IO);
        if (other->function != program->initializer)
            node->own.writes = idset_union(builder->arena, node->own.writes, other->own.writes);
    }
    lead_to(builder, node, builder->summaries->drop_any);
}

static bool is_counted_or_any(const Type *type) {
    return type_is_counted(type) || type->kind == TYPE_VARIANT;
}

static bool foreign_code_holds_handles(const CallGraphBuilder *builder) {
    for (uint32_t id = 0; id < builder->program->functions.count; id++) {
        const Function *function = builder->program->functions.items[id];
        bool is_foreign = function->linkage == LINKAGE_EXTERN || function->linkage == LINKAGE_HOST;
        bool is_used = function->is_exported || (is_foreign && builder->is_called[id]);
        if (is_used && has_type(function, is_counted_or_any)) return true;
    }
    return builder->has_host_handles;
}

static bool can_be_called_back(const Function *method) {
    if (method->kind != FUNCTION_METHOD) return false;
    ClassKind kind = method->owner->kind;
    return kind == CLASS_SIGNATURE || kind == CLASS_INTERFACE || (kind == CLASS_HOST && method->overriders.count > 0);
}

static void describe_entries(CallGraphBuilder *builder) {
    Summaries *summaries = builder->summaries;
    bool holds_handles = foreign_code_holds_handles(builder);
    if (holds_handles) lead_to(builder, summaries->entries, summaries->drop_any);
    for (uint32_t id = 0; id < builder->program->functions.count; id++) {
        const Function *function = builder->program->functions.items[id];
        if (function->is_exported) link_function(builder, summaries->entries, function);
        if (holds_handles && can_be_called_back(function))
            lead_to(builder, summaries->entries, &summaries->virtuals[id]);
    }
}

static const IdSet *find_host_locations(CallGraphBuilder *builder) {
    const Program *program = builder->program;
    const IdSet *locations = NULL;
    for (uint32_t id = 0; id < program->field_count; id++) {
        const Field *field = builder->summaries->fields[id];
        if (!field || (field->owner->kind != CLASS_HOST && field->origin != ORIGIN_HOST)) continue;
        locations = idset_with(builder->arena, locations, location_of_field(field));
        builder->has_host_handles |= type_is_counted(field->type);
    }
    for (uint32_t i = 0; i < program->globals.count; i++) {
        const Variable *global = program->globals.items[i];
        if (global->origin != ORIGIN_HOST) continue;
        locations = idset_with(builder->arena, locations, location_of_global(program, global));
        builder->has_host_handles |= type_is_counted(global->type);
    }
    return locations;
}

static void describe_end_region(CallGraphBuilder *builder) {
    for (uint32_t i = 0; i < builder->region_elements.count; i++)
        link_drop(builder, builder->summaries->end_region, builder->region_elements.items[i]);
}

void describe_implicit_nodes(CallGraphBuilder *builder) {
    Summaries *summaries = builder->summaries;
    summaries->hosts = find_host_locations(builder);
    for (uint32_t id = 0; id < builder->program->functions.count; id++) {
        if (!summaries->flow->functions[id]) describe_bodiless(builder, &summaries->functions[id]);
        describe_virtual(builder, &summaries->virtuals[id]);
    }
    for (uint32_t id = 0; id < builder->program->classes.count; id++) {
        describe_drop(builder, &summaries->drops[id]);
        describe_destroy(builder, &summaries->destroys[id]);
    }
    describe_drop_any_and_collect(builder);
    describe_end_region(builder);
    describe_hooks(builder);
    describe_switch(builder);
    describe_entries(builder);
}
