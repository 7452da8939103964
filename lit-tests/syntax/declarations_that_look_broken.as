// Correct declarations that resemble the mistakes which the parser mends.
funcdef int Make();
class Holder {
    int value;
    Holder() { }
    Holder(Make@ make) { value = make(); }
    Holder(int first, array<int> rest) { value = first + rest[0]; }
}
int one() { return 1; }
Holder a, b(function() { return 2; }), c(one(), {2});
class static { int n = 4; }
static kept;
void main() {
    int virtual = 5;
    static other;
    print(b.value + " " + c.value + " " + kept.n + " " + other.n + " " + virtual + "\n");
}
//> 2 3 4 4 5
