// In a module that a host can stop, every round of a loop polls, and a slice's check can raise. Other code has neither.
// RUN: %haft build --emit=flow -O2 --module game %s -o - | FileCheck %s
// RUN: %haft build --emit=flow -O2 %s -o - | FileCheck %s --check-prefix=PLAIN --implicit-check-not=poll

// CHECK-LABEL: function spins(
// CHECK: may: raises
// CHECK: poll unwind
// CHECK: slice_element {{.*}} unwind
// PLAIN-LABEL: function spins(
// PLAIN-NEXT: may:
// PLAIN-NOT: unwind
// PLAIN: return
export int spins(int next) {
    region r;
    slice<int> links = alloc<int>(r, 4);
    while (next != 3) next = links[next];
    return next;
}
