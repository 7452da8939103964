// An assignment to `?:` is refused only where an assignment to one of its arms would be.
#pragma strict_null
struct Node { int value; &Node next; }
class Box { int value; }
funcdef void Action();
bool yes = true;

int holdsBorrow(nonnull borrow Box@ x) {
    Box@ a = Box(), b = Box();
    @(yes ? a : b) = x;
    return a.value + b.value;
}

void send(nonnull dedicated Box@ box) { print(box.value + "\n"); }

void main() {
    Box box;
    box.value = 3;
    print(holdsBorrow(box) + "\n");
//> 3

    Box@ a = Box(), b = Box();
    @(yes ? a : b) = Box();
    send(a);
//> 0

    region lasting, brief;
    &Node n = alloc<Node>(lasting), m = n;
    Action@ before = function[n]() { print(n.value + "\n"); };
    (yes ? n : m) = alloc<Node>(brief);
    n.value = 5;
    destroy(brief);
    before();
//> 0
    (yes ? n : m) = alloc<Node>(lasting);
}
