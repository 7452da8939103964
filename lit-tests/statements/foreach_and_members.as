// Iterators that are objects or strings, a container that shrinks, and members that a constructor's body initializes.
funcdef void Action();

class Position { int at; }
class ByObject {
    Position opForBegin() { return Position(); }
    bool opForEnd(Position p) { return p.at == 2; }
    Position opForNext(Position p) { p.at++; return p; }
    int opForValue(const Position &in p) { return p.at; }
}
class ByString {
    string opForBegin() const { return "a"; }
    bool opForEnd(const string &in s) const { return s == "aaa"; }
    string opForNext(const string &in s) const { return s + "a"; }
    string opForValue0(string s) const { return s; }
}

class Part { string name; Part(const string &in n) { name = n; } }
class Whole {
    Part part;
    Part@ alias;
    array<int> sizes = {1};
    Action@ action;
    int a, b;
    Whole(bool first) {
        report();
        if (first) part = Part("first"); else this.part = Part("second");
        @alias = part;
        sizes = {2, 3};
        action = function() { print("acted "); };
        a = b = 4;
        report();
    }
    void report() {
        try { print(part.name + " "); } catch { print("unmade "); }
    }
}

void main() {
    foreach (auto n : ByObject()) print(n + " ");
    foreach (auto s : ByString()) print(s + " ");
    array<int> list = {1, 2, 3};
    foreach (int n : list) {
        if (n == 1) list.removeLast();
        print(n + " ");
    }
    array<int>@ none;
    try { foreach (int n : none) { } } catch { print(getExceptionInfo() + "\n"); }

    Whole whole(false);
    whole.action();
    print((whole.alias is whole.part) + " " + whole.sizes.length() + " " + whole.a + whole.b + "\n");
}
//> 0 1 a aa 1 2 Null pointer access
//> unmade second acted true 2 44
