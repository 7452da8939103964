// Corners in which the obvious reading is not AngelScript 2.38's.
class Bag {
    array<int>@ items = array<int>();
    Bag(array<int>@ from) { if (from !is null) items = from; }
}
class Loose { Bag@ bag; Loose(Bag@ other) { bag = other; } }

class Loud {
    Loud() { print("default "); }
    Loud(int a, int b) { print("made "); }
    Loud(const Loud &in) { print("copied "); }
}
class Span { int length; Span(int from, int to) { length = to - from; } }

class Card { int rank; Card(int r) { rank = r; } Card(const Card@ other) { rank = other.rank + 100; } }
class Ace : Card { Ace() { super(14); } }

class Coin { int worth; }
class Purse { Coin opImplConv() { return Coin(); } }
string pay(const Coin &in) { return "const"; }
string pay(Coin &in) { return "mutable"; }
Coin@ mint() { return Coin(); }

class Mask { uint opImplConv() const { return 12; } }

array<int> slots;
int get_slots(int i) property { return slots[i]; }
void set_slots(int i, int value) property { slots.resize(3); slots[i] = value * 2; }
class Shelf { array<int> books = {1}; int get_books(int i) property { return books[i] + 5; } }

void main() {
    array<int> source = {1};
    Bag bag(source);
    source.insertLast(2);
    print(bag.items.length() + " " + (bag.items is source) + "\n");
    try { Loose loose(bag); } catch { print(getExceptionInfo() + "\n"); }

    Loud loud = Loud(1, 2);
    dictionary table = {{"day", Span(6, 18)}, {"loud", Loud(1, 2)}};
    print(cast<Span>(table["day"]).length + "\n");

    Ace ace;
    print(Ace(ace).rank + " " + pay(Purse()) + "\n");

    const auto@ const fixed = mint();
    const auto also = mint();
    fixed.worth = also.worth = 3;

    Mask mask;
    slots[2] = 4;
    print((mask >> 1) + " " + slots[2] + " " + Shelf().books[0] + " " + format("plain") + " " + uint(3.5e9) + "\n");
}
//> 1 false
//> Null pointer access
//> default made made 12
//> 114 mutable
//> 6 8 6 plain 3500000000
