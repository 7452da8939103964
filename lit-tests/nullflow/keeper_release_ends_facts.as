// The object that a returned reference leads into may end after the reference is used, and its destructor may store.
class Box { int value = 1; }
Box@ shared = Box();

class Owner {
    int count = 2;
    ~Owner() { @shared = null; }
}

Owner@ current = Owner();

int& countOf(Owner@ owner, Owner@ other) {
    @owner = current;
    @current = null;
    return owner.count;
}

int add(const int &in first, int second) { return first + second; }

void main() {
    try {
        add(shared.value, countOf(null, null));
        shared.value++;
    } catch {
        print(getExceptionInfo() + "\n");
    }
}
//> Null pointer access
