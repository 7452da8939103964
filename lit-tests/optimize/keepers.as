// A caller looks for keepers only where a callee may still hand one over.
// RUN: %haft build --emit=flow -O2 %s -o - | FileCheck %s
// RUN: %expect %s

class Node {
    int value;
    Node@ next;
    int &last() {
        if (next is null) return value;
        return next.last();
    }
    int &detached() {
        if (next is null) return value;
        return next.detachedFrom(this);
    }
    int &detachedFrom(Node@ previous) { @previous.next = null; return detached(); }
}

// CHECK-LABEL: function walks(
// CHECK-NOT: keepers
int walks(Node@ list) { return list.last(); }

// CHECK-LABEL: function cuts(
// CHECK: receive_keepers
// CHECK: release_keepers
int cuts(Node@ list) { return list.detached(); }

// CHECK-LABEL: function main(
void main() {
    Node list;
    @list.next = Node();
    @list.next.next = Node();
    list.next.next.value = 3;
    print(walks(list) + " " + cuts(list) + " " + walks(list) + "\n");
    //> 3 3 0
}
