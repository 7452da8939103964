// A sort ends by overwriting its range, which releases whatever the script has put there meanwhile.
class P {
    int v;
    P(int a) { v = a; }
    int opCmp(const P &in other) const { disturb(); return v - other.v; }
}
array<P@> a;
bool done;

void disturb() {
    if (!done) a.reverse();
    done = true;
}

void fill() {
    a = {P(10), P(11), P(12)};
    done = false;
}

void main() {
    fill();
    P@ first = a[2];
    a.sort(function(x, y) { disturb(); return x.v < y.v; }, 0, 2);
    print(first.v + "\n");
    fill();
    P@ second = a[2];
    a.sortDesc(0, 2);
    print(second.v + "\n");
}
//> 12
//> 12
