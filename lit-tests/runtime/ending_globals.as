// No coroutine is inside a global object when that is dropped, whoever starts the coroutine and whoever yields to it.
class Door {
    string name;
    array<int> marks = {1};
    Door(const string &in n) { name = n; }
    ~Door() { print("~" + name + "\n"); }
    void pass() { Visit visit(name); while (marks[0] == 1) yield(); print("freed memory\n"); }
}
class Visit {
    string name;
    Visit(const string &in n) { name = n; }
    ~Visit() { print("left " + name + "\n"); }
}

// A destructor can wait for a coroutine of its own.
bool is_done;
class Starter {
    ~Starter() {
        createCoRoutine(function(arguments) { if (is_done) second.pass(); else first.pass(); }, null);
        yield();
        createCoRoutine(function(arguments) { yield(); yield(); is_done = true; }, null);
        while (!is_done) yield();
        print("waited\n");
    }
}

class Waiter { ~Waiter() { yield(); yield(); } }

// Destructors refill a global that has been dropped.
int fuel = 5;
class Phoenix { ~Phoenix() { if (--fuel > 0) @phoenix = Phoenix(); else print("burnt out\n"); } }

Starter starter;
Door first("first");
Starter again;
Door second("second");
Waiter waiter;
Phoenix@ phoenix = Phoenix();

void main() {}
//> waited
//> left first
//> ~first
//> waited
//> left second
//> ~second
//> burnt out
