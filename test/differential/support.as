// What every generated program starts with. `died` and `Actor::act` are generated.
enum Tone { Low = -1, Middle, High = 4 }
funcdef int Step(int);

void show(const string &in text) { print(text + "\n"); }
int trace(int value) { print("<" + value + ">"); return value; }
string real(double value) { if (value != value) return "nan"; return "" + value; }
double lowered(double value) { if (value >= 2147483648.0) return -value; return value; }
string clip(const string &in text) { return text.substr(0, 40); }
int twice(int n) { return trace(n) * 2; }
int apply(Step@ step, int n) { return step(n) + 1; }
int sum(const array<int> &in items) { int n = 0; for (uint i = 0; i < items.length(); i++) n = n * 3 + items[i]; return n; }
Leaf@ same(Leaf@ object) { return object; }
Base@ same(Base@ object) { return object; }
int &slot(uint index) { if (index == 0) return g_int; return origin.x; }

class Vec {
    int x;
    float y;
    Vec() { x = 0; y = 0; }
    Vec(int a, float b) { x = a; y = b; }
    Vec opAdd(const Vec &in other) const { return Vec(x + other.x, y + other.y); }
    Vec opMul_r(int factor) const { return Vec(x * factor, y * factor); }
    Vec opNeg() const { Vec negative(-x, -y); return negative; }
}

final class Leaf {
    int id = ++made;
    int value;
    Leaf() { value = 1; }
    Leaf(int v) explicit { value = v; }
    ~Leaf() { died("leaf", id); }
    Leaf &opAssign(const Leaf &inout other) { value = other.value; return this; }
    Leaf &opAddAssign(int amount) { value += amount; return this; }
    Leaf@ opAdd(const Leaf &inout other) const { return Leaf(value * 2 + other.value); }
    void opPostInc() { value++; }
    void opPreDec() { value -= 2; }
    int opCmp(const Leaf &inout other) const { return trace(value % 3 - other.value % 3); }
    int opIndex(int index) const { return value ^ index; }
    int opConv() const { return value + 1; }
    int get_scaled() const property { return trace(value * 4); }
    void set_scaled(int scaled) property { value = trace(scaled / 4); }
    int peek() const { return trace(id); }
    int mix(int amount, Leaf@ other) { value += amount; return value - other.value; }
    Leaf@ self() { return this; }
}

class Node {
    int weight;
    Node@ next;
    array<Node@> children;
    Node(int w) explicit { weight = w; }
    Node@ follow() { if (next is null) return this; return next; }
    void adopt(Node@ child) { if (children.length() > 1) children.removeAt(0); children.insertLast(child); }
    int total(int n) { return n + weight + follow().weight + int(children.length()); }
}

interface Actor { int act(int n); }

Base@ make(int kind) {
    if ((kind & 3) == 0) return Base(kind);
    if ((kind & 3) == 1) return Other(kind);
    return Derived(kind);
}

class Guard {
    int id = ++made;
    ~Guard() { print("~guard" + id + " "); }
}

int made = 0;
array<int> cells = {1, 2};
array<array<int>> table = {{3, 4}, {5, 6}};
array<Leaf@> leaves(2);
