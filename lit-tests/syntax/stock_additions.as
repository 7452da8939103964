// With --stock, each of Haft's additions to the syntax is one error that names it.
//! flags --stock
#pragma strict_null //~ error [not-stock] '#pragma strict_null' //~ hint --strict-null
class Door { }
funcdef int Step();
extern int abs(int); //~ error [not-stock] AngelScript 2.38 does not accept 'extern'
export int answer() { return 42; } //~ error [not-stock] 'export'
void a(nonnull Door@ door) { } //~ error [not-stock] 'nonnull'
void b(borrow Door@ door) { } //~ error [not-stock] 'borrow'
void c(inplace Door@ door) { } //~ error [not-stock] 'inplace'
void d(dedicated Door@ door) { } //~ error [not-stock] 'dedicated'
void e(once Step@ step) { step(); } //~ error [not-stock] 'once'
int f() pure { return 1; } //~ error [not-stock] 'pure'
int g() nodiscard { return 1; } //~ error [not-stock] 'nodiscard'
inplace class Buffer { } //~ error [not-stock] 'inplace'

struct Node { int value; } //~ error [not-stock] 'struct'
void h(&Node node) { } //~ error [not-stock] a region handle
void i(read Node node) { } //~ error [not-stock] 'read'
void j(write Node node) { } //~ error [not-stock] 'write'

resource Fd = int; //~ error [not-stock] 'resource'
affine Ticket = int; //~ error [not-stock] 'affine'
affine class Page //~ error [not-stock] 'affine'
    states(Head, Body) { //~ error [not-stock] 'states'
    void head() in Head //~ error [not-stock] 'in' with a state
        goto Body { } //~ error [not-stock] 'goto'
    void close() finalizing { } //~ error [not-stock] 'finalizing'
}
void k(consume Page page) { page.close(); } //~ error [not-stock] 'consume'
(int, int) pair() { //~ error [not-stock] a tuple
    return (1, 2); //~ error [not-stock] a tuple
}

capability Storage; //~ error [not-stock] 'capability'
handle Db = int { begin = hook; commit = hook; rollback = hook; } //~ error [not-stock] 'handle'
void hook(int id) { }

void statements(Door@ door, Db@ db, int start) {
    local Door@ kept; //~ error [not-stock] 'local'
    Door@ moved = move door; //~ error [not-stock] 'move'
    Step@ step = function[start]() { return start; }; //~ error [not-stock] a capture list
    auto (first, second) = pair(); //~ error [not-stock] the unpacking of a tuple
    auto none = null[Node]; //~ error [not-stock] 'null' with a type
    Db@ same = db ~ Db; //~ error [not-stock] '~' between two operands
    unsafe { } //~ error [not-stock] 'unsafe'
    transact (db) { } //~ error [not-stock] 'transact'
    try (Page() as page) { } //~ error [not-stock] 'try (...)'
}
