// Every rule about a variable also applies when the variable is an arm of `?:`.
struct Node { int value; }
class Box { int value; }
funcdef void Action();
bool yes = true;
Box@ kept;

void assignedHandleBorrowsItsRegion() {
    region r;
    &Node n, m;
    (yes ? n : m) = alloc<Node>(r);
    Action@ f = function[n]() { if (n) n.value++; };
    destroy(r); //~ error [borrow-escape] 'r' is destroyed while 'f' still borrows it
    f();
}

void nestedArm() {
    region r;
    &Node a, b, c;
    (yes ? a : yes ? b : c) = alloc<Node>(r);
    Action@ f = function[c]() { if (c) c.value++; };
    destroy(r); //~ error [borrow-escape]
    f();
}

void make(region r, &r.Node &out n) { n = alloc<Node>(r); }

void outputArgument() {
    region r;
    &Node n, m;
    make(r, yes ? n : m);
    Action@ f = function[m]() { if (m) m.value++; };
    destroy(r); //~ error [borrow-escape]
    f();
}

void assignedSlice() {
    region r;
    slice<int> s, t;
    (yes ? s : t) = alloc<int>(r, 2);
    Action@ f = function[s]() { s[0]++; };
    destroy(r); //~ error [borrow-escape]
    f();
}

void assignedVariableIsBorrowed(borrow Box@ x) {
    Box@ a, b;
    @(yes ? a : b) = x;
    @kept = b; //~ error [borrow-escape] 'x', which is borrowed, is stored in the global 'kept'
}

void earlierValueMayRemain(borrow Box@ x) {
    Box@ a = x, b;
    @(yes ? a : b) = Box();
    @kept = a; //~ error [borrow-escape]
}

void globalArm(borrow Box@ x) {
    Box@ a;
    @(yes ? a : kept) = x; //~ error [borrow-escape]
}

void jobOutlivesItsGroup() {
    taskgroup outer;
    job<int> a = outer.launch<int>(function() { return 1; });
    job<int> b = a;
    taskgroup inner;
    (yes ? a : b) = inner.launch<int>(function() { return 2; }); //~ error [borrow-escape] outlives the borrow
}

void send(dedicated Box@ box) { }

void assignedHandleIsShared() {
    Box@ a = Box(), b = Box();
    @(yes ? a : b) = kept;
    send(a); //~ error [not-dedicated]
}

void assignedHandleIsAlsoKept() {
    Box@ a, b;
    @kept = @(yes ? a : b) = Box();
    send(a); //~ error [not-dedicated]
}

class List {
    void each(pure(~this) Action@ visit, Action@ other) {
        Action@ spare;
        @(yes ? visit : spare) = other; //~ error [impure]
        visit();
    }
}

affine class Page states(Open, Sealed) {
    int count;
    int seal() in Open goto Sealed { return 1; }
}

affine class Reader {
    borrow Page page;
    Reader(Page p) { page = p; }
}

affine class Wrapper {
    Reader reader;
    Wrapper(Page p) { reader = Reader(p); }
}

int finish(consume Page page) { return 1; }
void fill(int n, Page<Open> page) { }
void scan(int n, Reader reader) { }

// Arguments are evaluated last to first, so in each of these the reference is taken before the change.
void stateChangesAfterTheChoice() {
    Page a, b;
    fill(a.seal(), yes ? a : b); //~ error [wrong-state] 'a' may be in state 'Sealed'
}

void lenderEndsAfterTheChoice() {
    Page a, b;
    Reader first(a), second(b);
    scan(finish(a), yes ? first : second); //~ error [borrow-escape]
}

void lenderEndsAfterTheFieldIsNamed() {
    Page a;
    Wrapper wrapper(a);
    scan(finish(a), wrapper.reader); //~ error [borrow-escape]
}

void assignedInAnEarlierRound() {
    region r;
    &Node n, m;
    while (yes) {
        Action@ f = function[n]() { if (n) n.value++; };
        if (m) {
            destroy(r); //~ error [borrow-escape]
            f();
            return;
        }
        (yes ? n : m) = alloc<Node>(r);
    }
}
