// What can own what, judged by types alone. From that graph follow the classes that the cycle collector must know, and
// those whose drop a program can observe.
#include "haft/program.h"

// Each class has three nodes.
typedef enum {
    VIEW_EXACT,  // an object of exactly this class
    VIEW_FAMILY, // an object of this class or of any that derives from it
    VIEW_PART,   // the members that this class and its bases give an object
    VIEW_COUNT,
} View;

typedef struct Node {
    VECTOR(struct Node *) successors;
    uint32_t order, lowest; // of Tarjan's search; zero before it
    bool is_on_stack, is_in_cycle, is_observable;
} Node;

typedef struct {
    Arena *arena;
    Node *nodes;
    Node anything;
    VECTOR(Node *) stack;
    uint32_t visit_count;
} Graph;

static Node *node_of(Graph *graph, const Class *class, View view) {
    return &graph->nodes[(class->id * VIEW_COUNT) + view];
}

static void add_edge(Graph *graph, Node *from, Node *to) {
    VECTOR_PUSH(graph->arena, &from->successors, to);
}

static void add_holding(Graph *graph, Node *holder, const Type *type) {
    if (type->kind != TYPE_VALUE && !type_is_counted(type)) return;
    const Class *class = type->class;
    if (class->kind == CLASS_FUNCDEF && class->base) class = class->base;
    add_edge(graph, holder, node_of(graph, class, VIEW_FAMILY));
}

// An object's end shows in the weak references to it.
static void mark_weak_target(Graph *graph, const Class *class) {
    Node *part = node_of(graph, class, VIEW_PART);
    if (part->is_observable && class->kind != CLASS_INTERFACE) return;
    part->is_observable = true;
    for (uint32_t i = 0; class->kind == CLASS_INTERFACE && i < class->derived.count; i++)
        if (!node_of(graph, class->derived.items[i], VIEW_PART)->is_observable)
            mark_weak_target(graph, class->derived.items[i]);
}

static void add_members(Graph *graph, const Class *class) {
    Node *part = node_of(graph, class, VIEW_PART);
    if (class->destructor || class->representation.is_observable || class->kind == CLASS_HOST)
        part->is_observable = true;
    if (class->kind == CLASS_HOST) return; // what the host's objects hold is beyond the collector's reach
    if (class->base) add_edge(graph, part, node_of(graph, class->base, VIEW_PART));
    if (class->representation.holds_anything) add_edge(graph, part, &graph->anything);
    for (uint32_t i = 0; i < class->fields.count; i++) add_holding(graph, part, class->fields.items[i]->type);
    for (uint32_t i = 0; i < class->template_arguments.count; i++) {
        const Type *argument = class->template_arguments.items[i];
        if (!class->representation.is_weak) {
            add_holding(graph, part, argument);
        } else if (argument->class) {
            mark_weak_target(graph, argument->class);
        }
    }
}

static void add_class(Graph *graph, const Class *class) {
    Node *exact = node_of(graph, class, VIEW_EXACT);
    Node *family = node_of(graph, class, VIEW_FAMILY);
    add_edge(graph, &graph->anything, exact);
    add_edge(graph, exact, node_of(graph, class, VIEW_PART));
    add_edge(graph, family, exact);
    for (uint32_t i = 0; i < class->derived.count; i++)
        add_edge(graph, family, node_of(graph, class->derived.items[i], VIEW_FAMILY));
    add_members(graph, class);
}

// The search has already gathered in `root` what the whole component reaches.
static void pop_component(Graph *graph, const Node *root) {
    bool is_cycle = VECTOR_LAST(&graph->stack) != root;
    for (Node *member = NULL; member != root;) {
        member = VECTOR_POP(&graph->stack);
        member->is_on_stack = false;
        member->is_in_cycle = is_cycle;
        member->is_observable = root->is_observable;
    }
}

static void search(Graph *graph, Node *node) {
    node->order = node->lowest = ++graph->visit_count;
    node->is_on_stack = true;
    VECTOR_PUSH(graph->arena, &graph->stack, node);
    for (uint32_t i = 0; i < node->successors.count; i++) {
        Node *next = node->successors.items[i];
        if (!next->order) search(graph, next);
        if (next->is_on_stack && next->lowest < node->lowest) node->lowest = next->lowest;
        node->is_observable |= next->is_observable;
    }
    if (node->lowest == node->order) pop_component(graph, node);
}

void program_analyze_ownership(Program *program) {
    Graph graph = {.arena = arena_create()};
    graph.nodes = ARENA_ARRAY(graph.arena, Node, program->classes.count * VIEW_COUNT);
    for (uint32_t i = 0; i < program->classes.count; i++) add_class(&graph, program->classes.items[i]);
    for (uint32_t i = 0; i < program->classes.count; i++) {
        Class *class = program->classes.items[i];
        Node *family = node_of(&graph, class->kind == CLASS_FUNCDEF && class->base ? class->base : class, VIEW_FAMILY);
        Node *exact = node_of(&graph, class, VIEW_EXACT);
        if (!family->order) search(&graph, family);
        class->can_be_in_cycle = exact->is_in_cycle;
        class->drop_is_observable = family->is_observable;
    }
    arena_destroy(graph.arena);
}

bool class_can_be_in_cycle(const Class *class) {
    return class->can_be_in_cycle;
}
