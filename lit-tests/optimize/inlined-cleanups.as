// A library call that cannot raise in this program leaves no cleanup that would skip the caller's once it is inlined.
// RUN: %haft build --emit=flow -O2 %s -o - | FileCheck %s
// RUN: %expect %s

dictionary table;

class Item {
    // CHECK-LABEL: function Item::look(
    // CHECK-NOT: unwind
    // CHECK: return
    void look() { Item@ found = cast<Item>(table["key"]); }
}

Item@ make() { Item item; @table["key"] = item; return item; }

void main() {
    make().look();
    print(table.getSize() + "\n");
    //> 1
}
