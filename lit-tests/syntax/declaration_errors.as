// Each mistake in a declaration gives one error, and the declarations after it are still read.
int a = ; //~ error [syntax] expected an expression, found ';'
int b = 1 //~ error [syntax] expected ';' at the end of this line
int c;
void f(int x int y) { } //~ error expected ')', found 'int' //~ note to match this '('
int class; //~ error expected a name to declare //~ hint 'class' is a reserved word
nowhere::int scoped; //~ error expected a name, found 'int'
int &d; //~ error a variable cannot be a reference
int e[3]; //~ error //~ hint 'array<T> e(length);'
print("x"); //~ error a statement needs a function around it
typedef string text; //~ error only a primitive type
class Box<T> { } //~ error only a host can declare a template
void any(?&in x) { } //~ error expected a type //~ hint only a host's functions
void many(int ...) { } //~ error only a host can declare a variadic function
class@ Implicit { } //~ error allow_implicit_handle_types
enum E { A B } //~ error expected '}', found 'B'
import void g(); //~ error expected 'from'
#define X 1 //~ error [directive] unknown directive '#define'
class C {
    D() { } //~ error a constructor is named 'C'
    ~D() { } //~ error is named '~C'
    C@@ next; //~ error no handle to a handle
    private private int twice; //~ error expected a member
    enum Inner { X } //~ error expected a member
    int size { get { return 1; } fetch { } } //~ error expected 'get' or 'set'
    void late() final const { } //~ error expected '{', found 'const'
    final void early() { } //~ error comes after its parameters
    int fine;
}
(int) single() { } //~ error a tuple has at least two parts
