// A container raises when it would have to copy an object that cannot be copied. It never stores an empty one instead.
funcdef void Action();
void attempt(Action@ action) {
    try { action(); print("done\n"); } catch { print(getExceptionInfo() + "\n"); }
}

class Cloned {
    int value;
    Cloned() {}
    Cloned(const Cloned &in other) { value = other.value; }
    Cloned &opAssign(const Cloned &inout) delete;
}

grid<int> board(2, 2);
array<grid<int>> boards(1);
dictionary table;

void main() {
    attempt(function() { boards.insertLast(board); });
    attempt(function() { boards.insertAt(0, board); });
    attempt(function() { boards.insertAt(0, boards); });
    attempt(function() { array<grid<int>> filled(2, board); });
    attempt(function() { array<grid<int>> copy = boards; });
    attempt(function() { boards = array<grid<int>>(3); });
    attempt(function() { grid<grid<int>> filled(1, 1, board); });
    attempt(function() { grid<grid<int>> cells(1, 1); cells.resize(2, 2); });
    attempt(function() { table.set("a", board); });
    attempt(function() { table["b"] = board; });
    attempt(function() { any holder(board); });
    attempt(function() { any holder; holder.store(board); });
    print(boards.length() + " " + table.exists("a") + "\n");

    // These copy nothing.
    attempt(function() { boards.resize(9); boards.reverse(); boards.removeAt(1); boards.reserve(99); });
    attempt(function() { boards = array<grid<int>>(); table.set("a", @board); dictionary copy = table; });

    // A copy constructor is enough.
    grid<Cloned> cells(1, 1);
    cells[0, 0].value = 7;
    cells.resize(2, 2);
    array<Cloned> list(2, cells[0, 0]);
    print(cells[0, 0].value + " " + list[1].value + "\n");
}
//> Cannot do value assignment
//> Cannot do value assignment
//> Cannot do value assignment
//> Cannot do value assignment
//> Cannot do value assignment
//> Cannot do value assignment
//> Cannot do value assignment
//> Cannot do value assignment
//> Cannot do value assignment
//> Cannot do value assignment
//> Cannot do value assignment
//> Cannot do value assignment
//> 1 false
//> done
//> done
//> 7 7
