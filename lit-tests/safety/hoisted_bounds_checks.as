// A loop loses its bounds checks only if the tests before it speak for every round that it can run.
int rounds;
void report(const string &in what) {
    print(what + ": " + getExceptionInfo() + " after " + rounds + "\n");
    rounds = 0;
}

// A counter that is seen through an unsigned type is large, not negative, once it has passed zero.
void throughUint(array<int> &a, int64 low) { for (int i = 5; uint(i) >= low; i--) { a[i] = 7; rounds++; } }
void throughUintStrictly(array<int> &a, int64 low) { for (int i = 5; uint(i) > low; i -= 2) { a[i] = 7; rounds++; } }
void meeting(array<int> &a) { for (int64 i = 0; i < 1; i++) for (int j = 1; i <= uint(j); j -= 3) { a[j] = 7; rounds++; } }
void unsignedCounter(array<int> &a, int64 low) { for (uint i = 5; i >= low; i--) { a[i] = 7; rounds++; } }

// A catch in the loop goes on although the loop's test has not run.
void pastTheTest(array<int> &a, array<int> &divisors) {
    for (int i = 0;; i++) {
        try {
            int quotient = 12 / divisors[i & 7];
            if (i >= 6) break;
        } catch {
            a[i] = 7;
            rounds++;
        }
    }
}

// Each arm of a devirtualized call reads fields that the other classes lack.
interface Source { int at(int i); }
class Listed : Source { array<int> items = {1, 2, 3}; int at(int i) { return items[i]; } }
class Fixed : Source { int64 notAnArray = 8; int at(int i) { return 5; } }
int sum(Source &source, int count) {
    int total = 0;
    for (int i = 0; i < count; i++) total += source.at(i);
    return total;
}

void main() {
    array<int> a(6);
    try { throughUint(a, 0); } catch { report("through uint"); }
    //> through uint: Index out of bounds after 6
    try { throughUintStrictly(a, 0); } catch { report("strictly"); }
    //> strictly: Index out of bounds after 3
    try { meeting(a); } catch { report("meeting"); }
    //> meeting: Index out of bounds after 1
    try { unsignedCounter(a, 0); } catch { report("unsigned"); }
    //> unsigned: Index out of bounds after 6
    array<int> zeros(8);
    try { pastTheTest(a, zeros); } catch { report("past the test"); }
    //> past the test: Index out of bounds after 6
    array<Source@> sources = {Listed(), Fixed()};
    for (uint i = 0; i < sources.length(); i++) print(sum(sources[i], 3) + "\n");
    //> 6
    //> 15
}
