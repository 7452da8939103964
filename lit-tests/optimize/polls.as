// In a module that a host can stop, a loop polls unless it ends by itself, and a slice's check can raise.
// Other code has neither.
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

// CHECK-LABEL: function sums(
// CHECK: poll
// CHECK-NOT: poll
export int sums(int height, int width) {
    int total = 0;
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++) total += x * y;
    return total;
}

// Each of these counters can wrap, so that its loop never ends.
// CHECK-LABEL: function wraps(
// CHECK-COUNT-3: poll
export int wraps(int last, int64 wide) {
    int total = 0;
    for (int i = 0; i <= last; i++) total += i;
    for (int i = 0; i < last; i += 2) total += i;
    for (int i = 0; i < wide; i++) total += i;
    return total;
}

// CHECK-LABEL: function prints(
// CHECK: poll
export void prints(int count) {
    for (int i = 0; i < count; i++) print("line\n");
}

// Two thousand million of these would take hours.
// CHECK-LABEL: function remainders(
// CHECK: poll
export int remainders(double large, int count) {
    int total = 0;
    for (int i = 0; i < count; i++) total += int(large % (i + 1.5));
    return total;
}
