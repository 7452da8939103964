// What a returned reference leads into may be held by anything at all, so a handle to it keeps its count.
// RUN: %haft build --emit=flow -O2 %s -o - | FileCheck %s
// RUN: env MALLOC_PERTURB_=165 %expect %s

class Leaf { int id = 7; }

class Node {
    Leaf leaf;
    Leaf &changeHands() {
        @second = this;
        @first = null;
        return leaf;
    }
}

Node@ first = Node(), second;

Leaf &find() { return first.changeHands(); }

// CHECK-LABEL: function main(
// CHECK: drop under_reference
// CHECK-NEXT: receive_keepers
// CHECK-NEXT: Leaf = copy
// CHECK-NEXT: release_keepers
void main() {
    Leaf@ leaf = find();
    @second = null;
    print(leaf.id + "\n");
    //> 7
}
