// What a returned reference leads into lasts until the reference has been used, and no longer.
// Everything else ends at the return.
class Box {
    string name;
    int value;
    Box@ next;
    Box(const string &in text) { name = text; }
    ~Box() { print("end of " + name + "\n"); }
    int &last() {
        if (next is null) return value;
        return next.unlinkedLast(this);
    }
    int &unlinkedLast(Box@ previous) { @previous.next = null; return last(); }
}
void use(int value) { print("use " + value + "\n"); }
int counter = 1;
int &total() { print("total\n"); return counter; }

int &unrelated(Box@ box = null) { @box = Box("unrelated"); return counter; }
int &inside(Box@ box = null) { @box = Box("inside"); box.value = 2; return box.value; }
int &relayed() { return inside(); }
int &oneOfTwo(bool first, Box@ a = null, Box@ b = null) {
    @a = Box("a");
    @b = Box("b");
    return first ? a.value : b.value;
}
int &afterTheCall(Box@ box = null) { @box = Box("parameter"); return total(); }
int &second(Box@ a, Box@ b) { return b.value; }
int &quietlyInTry() {
    Box box("outside the try");
    try { return total(); } catch { }
    return counter;
}

interface Source { int &get(Box@ box); }
class Making : Source { int &get(Box@ box) { @box = Box("virtual"); return box.value; } }
class Plain : Source { int &get(Box@ box) { return counter; } }
funcdef int &Getter(Box@ box);
int &closureTarget(Box@ box) { @box = Box("handle"); return box.value; }
void fail(int value) { throw("failed"); }

// The callee gets copies of these globals, which lie in the frame that returns the reference.
struct Pair { int first; string text; }
Pair pair = {4, "short"};
array<int> numbers = {5, 6};
const int &larger(const int &in a, const int &in b) { return a > b ? a : b; }
const int &firstOf(const Pair &in p) { return p.first; }
const uint8 &initial(const string &in text) { return text[0]; }
const int &largest() { return larger(numbers[0], numbers[1]); }
const int &firstOfPair() { return firstOf(pair); }
const uint8 &initialOfPair() { return initial(pair.text); }

void main() {
    use(unrelated());
    //> end of unrelated
    //> use 1
    use(inside());
    //> use 2
    //> end of inside
    use(relayed());
    //> use 2
    //> end of inside
    use(oneOfTwo(true));
    //> end of b
    //> use 0
    //> end of a
    use(afterTheCall());
    //> total
    //> end of parameter
    //> use 1
    use(second(Box("first argument"), Box("second argument")));
    //> end of first argument
    //> use 0
    //> end of second argument
    use(quietlyInTry());
    //> total
    //> end of outside the try
    //> use 1

    array<Source@> sources = {Making(), Plain()};
    for (uint i = 0; i < sources.length(); i++) use(sources[i].get(null));
    //> use 0
    //> end of virtual
    //> use 1
    Getter@ getter = closureTarget;
    use(getter(null));
    //> use 0
    //> end of handle
    try { fail(inside()); } catch { print("caught\n"); }
    //> end of inside
    //> caught
    (counter > 0 ? inside() : counter) = 3;
    //> end of inside
    (counter < 0 ? inside() : counter) = 3;

    Box head("head");
    @head.next = Box("second");
    @head.next.next = Box("third");
    head.next.next.value = 9;
    use(head.last());
    //> use 9
    //> end of third
    //> end of second

    print(largest() + " " + firstOfPair() + " " + initialOfPair() + "\n");
    //> 6 4 115
    //> end of head
}
