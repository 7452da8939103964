// No cleanup runs between computing a returned reference and its use. Each of these moves the array's elements.
array<int> g = {1, 2, 3};
void grow() { g.resize(g.length() * 2 + 1000); }
void show(const string &in what) { print(what + " " + g[0] + "\n"); g.resize(3); }
int &element(int i) { return g[i]; }

class Grower { ~Grower() { grow(); } }
struct Holder { Grower@ grower; }
resource class Closer { int index() { return 0; } void close() finalizing { grow(); } }
affine class Ender { ~Ender() { grow(); } }
class Account { }
void begin(Account@ account) { }
void commit(Account@ account) { grow(); }
void rollback(Account@ account) { print("rolled back\n"); }
handle Ledger = Account@ { begin = begin; commit = commit; rollback = rollback; }

int &afterGroup() { taskgroup t; t.launch(function() { grow(); }); return g[0]; }
int &callAfterGroup() { taskgroup t; t.launch(function() { grow(); }); return element(0); }
int &afterFinalizer() { try (Closer() as closer); return g[0]; }
int &indexFromUnnamed() { try (Closer()); return g[index()]; }
int &afterCommit(Ledger@ ledger, int i) { transact (ledger) { return g[i]; } }
int &afterParameter(Holder holder, consume Ender ender) { return element(0); }
int &afterRebound(Grower@ grower) { @grower = Grower(); return grower is null ? g[1] : g[0]; }
int &callAfterRebound(Grower@ grower) { @grower = Grower(); return element(0); }
int &ignoring(Grower@ grower) { return g[0]; }
int indexOf(Grower@ grower) { return 0; }
Grower@ make() { return Grower(); }
int &afterOperand() { return g[indexOf(make())]; }

// The catch still has what was declared outside its `try`.
int &afterRegion(int i) {
    region r;
    &Holder holder = alloc<Holder>(r);
    @holder.grower = Grower();
    try { return g[i]; } catch { print("caught " + (holder.grower !is null) + "\n"); }
    return g[0];
}
int &callInTry(int i) {
    Grower@ grower = Grower();
    try { return element(i); } catch { print("caught " + (grower !is null) + "\n"); }
    return g[0];
}
int &callInTryWithValues(int i) {
    region r;
    @alloc<Holder>(r).grower = Grower();
    Ender ender;
    try { return element(i); } catch { print("caught\n"); }
    return g[0];
}

void main() {
    afterGroup() = 10; show("group");
    //> group 10
    callAfterGroup() = 11; show("group and call");
    //> group and call 11
    afterFinalizer() = 12; show("finalizer");
    //> finalizer 12
    indexFromUnnamed() = 13; show("unnamed");
    //> unnamed 13
    Ledger@ ledger = Ledger(Account());
    afterCommit(ledger, 0) = 14; show("commit");
    //> commit 14
    try { afterCommit(ledger, 99) = 0; } catch { print(getExceptionInfo() + "\n"); }
    //> rolled back
    //> Index out of bounds
    afterParameter({Grower()}, Ender()) = 15; show("parameters");
    //> parameters 15
    afterRebound(null) = 16; show("rebound");
    //> rebound 16
    callAfterRebound(null) = 1; show("rebound and call");
    //> rebound and call 1
    ignoring(Grower()) = 2; show("argument");
    //> argument 2
    afterOperand() = 17; show("operand");
    //> operand 17
    afterRegion(0) = 18; show("region");
    //> region 18
    afterRegion(99) = 19; show("region");
    //> caught true
    //> region 19
    callInTry(0) = 20; show("call in try");
    //> call in try 20
    callInTry(99) = 21; show("call in try");
    //> caught true
    //> call in try 21
    callInTryWithValues(0) = 22; show("values");
    //> values 22
    callInTryWithValues(99) = 23; show("values");
    //> caught
    //> values 23
}
