// An entry of a dictionary, or an `any`, drops its old object before it copies the new one.
int count;
class Noisy {
    int id = ++count;
    Noisy() {}
    Noisy(const Noisy &in other) { print(" copy" + id); }
    ~Noisy() { if (id > 1) print(" drop" + id); }
}

void main() {
    Noisy source;
    dictionary table;
    print("index:");
    table["a"] = source;
    table["a"] = source;
    table.deleteAll();
    print("\nany:");
    any first, second;
    first.store(source);
    first.store(source);
    second = first;
    second = first;
    first.store(0);
    second.store(0);
    print("\n");
}
//> index: copy2 drop2 copy3 drop3
//> any: copy4 copy5 drop4 copy6 drop5 copy7 drop6 copy8 drop8 copy9 drop7 drop9
