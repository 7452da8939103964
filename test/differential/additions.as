// What a program also starts with if the interpreter is 2.38 or later.
class Range {
    int low, high;
    Range(int from, int count) { low = from % 100; high = low + count; }
    int opForBegin() const { return trace(low); }
    bool opForEnd(int at) const { return trace(at) >= high; }
    int opForNext(int at) const { return at + 1; }
    int opForValue(int at) const { return trace(at * 3); }
    int64 opForValue0(int at) const { return trace(at * 2); }
    string opForValue1(int at) const { return "at" + trace(at); }
}

class Chain {
    int count;
    Chain(int n) { count = n; }
    Leaf@ opForBegin() { return Leaf(0); }
    bool opForEnd(Leaf@ at) { return at.value >= count; }
    Leaf@ opForNext(Leaf@ at) { return Leaf(at.value + 1); }
    int opForValue(Leaf@ at) { return at.peek(); }
}

string width(int16 n) { return "16"; }
string width(int64 n) { return "64"; }
string constness(Leaf@ object) { return "plain"; }
string constness(const Leaf@ object) { return "const"; }
int sign(int n) { switch (n % 3) { case 0: return 0; case 1: case 2: return 1; default: return -1; } }
funcdef void Fill(const string &in, int &out, Leaf &inout);
