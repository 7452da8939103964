// A handle that is passed `&inout`, or that a returned reference may be, is still the caller's variable.
//! flags --engine allow_unsafe_references=1
class Box { int value; }
funcdef void Action();
bool yes = true;
Box@ kept;

void send(dedicated Box@ box) { }
void replace(Box@ &inout handle) { @handle = kept; }
void keep(int first, Box@ &inout handle) { @kept = handle; }
int look(Box@ &inout handle) { return handle.value; }
Box@& same(Box@ &inout handle) { return handle; }

void replaced() {
    Box@ a = Box();
    replace(a);
    send(a); //~ error [not-dedicated]
}

void keptThroughChoice() {
    Box@ a = Box(), b = Box();
    keep(0, yes ? a : b);
    send(b); //~ error [not-dedicated]
}

void onlyLookedAt() {
    Box@ a = Box();
    look(a);
    send(a);
}

void assignedAfterTheChoice(borrow Box@ x) {
    Box@ a, b;
    keep((@a = x).value, yes ? a : b); //~ error [borrow-escape]
}

void assignedAfterTheCall(borrow Box@ x) {
    Box@ a;
    keep((@a = x).value, same(a)); //~ error [borrow-escape]
}

void rebind(Action@ &inout action) { }

class List {
    void each(pure(~this) Action@ visit) {
        rebind(visit); //~ error [impure]
    }
}
