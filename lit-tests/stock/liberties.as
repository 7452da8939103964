// What Haft takes and AngelScript 2.38 refuses: one error each with --stock, and none without.
// RUN: %expect %s --stock
// RUN: %haft check %s

class datetime {}                                    //~ error [not-stock] has registered
float sin(float x) { return x; }                     //~ error [not-stock] has registered
int print;                                           //~ error [not-stock] has registered
void local() { int grid; }                           //~ error [not-stock] has registered
void assert(bool) {}                                 // not AngelScript's, so free
namespace mine { class file {} int cos; }

class Twin { int count; }                            //~ error [not-stock] named like its class
namespace Twin { int count; }

namespace outer {
    class Thing {}
    namespace inner { int depth; }
    using namespace inner;                           //~ error [not-stock] 'using namespace'
}
::outer::Thing rooted;                               //~ error [not-stock] starts with '::'
void opened() {
    using namespace outer;
    Thing one;
    array<Thing> many;                               //~ error [not-stock] type argument
}

class Idle {}
enum Mode { Idle, Off, On }
enum Power { Off }
int named() { return Idle; }                         //~ error [not-stock] named like a type
Mode shared(Mode mode, bool up) {
    switch (mode) { case Off: break; }               //~ error [not-stock] several enums
    return up ? On : Off;                            //~ error [not-stock] several enums
}
enum Gear { Top }
namespace Gear { const int Top = 6; }
int top() { return Gear::Top; }                      //~ error [ambiguous]

funcdef void Greet(string);
Greet@ greet = function(Twin) {};                    //~ error [not-stock] named like a type
Greet@ choose(bool own) { return own ? function(s) {} : greet; } //~ error [not-stock] lambda

array<int> slots;
int get_slots(int i) property { return slots[i]; }
uint slotCount() { return slots.length(); }          //~ error [not-stock] indexed property

class Base {
    int size;
    private int secret;
    Base() {}
    Base(string name, int size = 0) {}
    Base(Greet@ greet) {}
    int get_area() { return 1; }
    void tell(int what = someone.secret) {}          //~ error [access]
    Base opNeg() { return this; }
    Base opNeg() const { return this; }
    string text;
    string &label { get { return text; } set { text = value; } } //~ error [not-stock] set accessor
}
Base someone;
class Derived : Base {
    Greet@ greeting;
    Derived() {
        super("d", size);                            //~ error [not-stock] before 'super
        greeting = greet;                            //~ error [not-stock] plain '='
    }
    int get_area() property { return 2; }
}
void take(const Base &in) {}
void members(Derived derived, Base base) {
    int area = derived.area;                         //~ error [not-stock] without 'property'
    base.tell();
    -base;                                           //~ error [not-stock] unary operator
    take("name");                                    //~ error [not-stock] several parameters
    take(greet);                                     //~ error [not-stock] function handle
}

class Watcher {
    weakref<Base> plain;
    weakref<Base>@ marked;
    Watcher(Base@ base) {
        @plain = base;                               //~ error [not-stock] declared without '@'
        @marked = base;
    }
}

class Mask { uint opImplConv() const { return 12; } }
class Holder { Mask@ mask { get { return null; } } Mask@ opCast() const { return Mask(); } }
int total;
Mask@ kept;
void expressions(bool first, Mask mask, Holder holder) {
    uint shifted = mask >> 1;                        //~ error [not-stock] left of a shift
    format("plain");                                 //~ error [not-stock] variadic
    int sum = 0;
    (first ? sum : total) = 1;                       //~ error [not-stock] stored elsewhere
    Mask@ own = first ? null : mask;                 //~ error [not-stock] 'null' and an object
    (first ? @own : @kept) = null;                   //~ error [not-stock] written with '@'
    mask = holder.mask;                              //~ error [not-stock] property that is a handle
}
void casts(const Holder@ holder) { Mask@ mask = cast<Mask>(holder); } //~ error [const-object]

void fill(ref &out) {}
void look(const ref &in) {}
bool less(const Mask@ &in, const Mask@ &in) { return true; }
void library(ref anything, array<Mask@> masks) {
    fill(anything);                                  //~ error [not-stock] without '@'
    array<ref> all = {anything};                     //~ error [not-stock] without '@'
    look(null);                                      //~ error [not-stock] 'null'
    masks.sort(less);                                //~ error [not-stock] callback
}

array<int> table;
int &entry(int i) { return table[i]; }               //~ error [not-stock] returning a reference
class Row {
    array<int> cells;
    dictionary names;
    int &cell(int i) { return cells[i]; }
    int &named(const string &in name) { return cells[int(names[name])]; }
    Row &opAssign(const Row &in) { return this; }
    Row &set(const Row &in other) { return this = other; } //~ error [not-stock] returning a reference
    Mask@ mask() const { return cast<Mask@>(names["mask"]); }
}
void each(array<string> files) { foreach (string file : files) {} }

void builtIns() {
    region r;                                        //~ error [not-stock] built-in
    taskgroup g;                                     //~ error [not-stock] built-in
    int64 size = sizeof<int>();                      //~ error [not-stock] built-in
}
