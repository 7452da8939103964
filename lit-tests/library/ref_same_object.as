// A ref that is given the object which it already holds keeps the class that it saw it as.
class Base {}
class Derived : Base {}

void main() {
    Derived object;
    Base@ base = object;
    ref first(@object), second(@object);
    @first = @base;
    print((first is second) + " ");
    @first = null;
    @first = @base;
    print((first is second) + "\n");
}
//> true false
