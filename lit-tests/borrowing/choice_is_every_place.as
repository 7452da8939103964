// A rule about a variable holds where the variable is an arm of '?:'.
//! flags --engine allow_unsafe_references=1
class Box { int v; }
funcdef void F();
void clear(Box@ &inout box) { @box = null; }
void drop(F@ &inout f) { @f = null; }
void fill(inplace Box@ into, Box@ from) {}

void captures(bool c, Box@ a, Box@ b, int n) {
    F@ f = function[c, a, b, n]() {
        int own = 0;
        @(c ? a : b) = null;      //~ error [not-assignable] captured
        (c ? own : n)++;          //~ error [not-assignable] 'n'
        (c ? a : b).v = 1;
    };
}

void promises(bool c, nonnull Box@ a, Box@ b, once F@ task, F@ other) {
    clear(c ? b : a);             //~ error [null-access]
    drop(c ? other : task);       //~ error [resource-alias]
    fill(c ? a : b, b);           //~ error [inplace-alias]
}
