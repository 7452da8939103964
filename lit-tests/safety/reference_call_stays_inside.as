// A call that gives the returned reference runs inside the transaction or the 'try (...)' around it.
handle Db = int { begin = onBegin; commit = onCommit; rollback = onRollback; }
void onBegin(int) { print("begin "); }
void onCommit(int) { print("commit "); }
void onRollback(int) { print("rollback "); }

resource class Lock { void close() finalizing { print("unlock "); } }

int row;
int &insert(bool fails = false) {
    print("insert ");
    if (fails) throw("full");
    return row;
}

int &add(Db@ db, bool fails) { transact (db) { return insert(fails); } }
int &locked() { try (Lock()); return insert(); }

void main() {
    add(Db(1), false) = 1;
    try { add(Db(1), true) = 2; } catch { print(row + "\n"); }
    locked()++;
    print(row + "\n");
}
//> begin insert commit begin insert rollback 1
//> insert unlock 2
