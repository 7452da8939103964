// The rules of regions and capabilities apply to each arm of a `?:` that is assigned.
struct Point { int x; }
struct Node { int value; Point at; &Node next; }
bool yes = true;

void ended() {
    &Node n, m;
    {
        region r;
        (yes ? n : m) = alloc<Node>(r);
    }
    if (m) m.value++; //~ error [region-ended]
}

void mayStillBeEnded(region lasting) {
    &Node n, m;
    {
        region r;
        n = alloc<Node>(r);
    }
    (yes ? n : m) = alloc<Node>(lasting);
    if (n) n.value++; //~ error [region-ended]
}

void storedInAnother(region a, region b) {
    &Node n = alloc<Node>(a), m;
    (yes ? m : n.next) = alloc<Node>(b); //~ error [region-mismatch]
}

void returned(region outer, &outer.Node &out result) {
    region r;
    &Node n;
    (yes ? n : result) = alloc<Node>(r); //~ error [region-escape]
}

void mayBeNull(nonnull &t.Node start, &t.Node other) {
    &Node a = start, b = start;
    (yes ? a : b) = other;
    b.value++; //~ error [null-access]
}

void writtenWhileRead(nonnull &Node a, nonnull &Node b) {
    read Node view = read b;
    (yes ? a.value : b.value) = 1; //~ error [capability-conflict]
    (yes ? a.at : b.at).x = 1;     //~ error [capability-conflict]
}

void heldThroughChoice(nonnull &t.Node a, nonnull &t.Node b) {
    read Node first = read b, second = read b;
    (yes ? first : second) = read a;
    a.value = 1; //~ error [capability-conflict]
}
