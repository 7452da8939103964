// While the old value of a place is being dropped, other code finds the new value there, never freed parts.
class Yielding { ~Yielding() { yield(); } }
affine class Part {
    Yielding yielding;
    array<int> items = {0};
    Part(int item) { items[0] = item; }
}
affine class Inner { Part part; Inner() { part = Part(1); } }
struct Record { Yielding@ yielding; array<int>@ items; }
Record record(int item) { Record r = {Yielding(), array<int>(1, item)}; return r; }

affine class Whole {
    Part part;
    Inner inner;
    Record kept;
    Whole() { part = Part(1); inner = Inner(); kept = record(1); }
    void resetField() { part = Part(2); }
    void resetNested() { inner.part = Part(3); }
    void resetStruct() { kept = record(5); }
    void show() { print(part.items[0] + " " + inner.part.items[0] + " " + kept.items[0] + "\n"); }
}

void main() {
    Whole whole;
    for (int i = 0; i < 3; i++) {
        taskgroup group;
        group.launch(function[whole, i]() {
            if (i == 0) whole.resetField();
            if (i == 1) whole.resetNested();
            if (i == 2) whole.resetStruct();
        });
        group.launch(function[whole]() { whole.show(); });
    }
}
//> 2 1 1
//> 2 3 1
//> 2 3 5
