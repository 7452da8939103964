// Whatever a place leads into lives until the place has been used, also when it is an arm of `?:`.
int n;
string other = "abc";
array<int> g = {1, 2, 3};
string text() { return "a string that is too long to lie in place " + n; }
class Noisy { int value; ~Noisy() { print("end " + value + "\n"); } }
struct Record { Noisy@ noisy; array<int>@ items; }
Record record() { Record r = {Noisy(), array<int>(2)}; return r; }
affine class Owner { array<int> items = {0}; ~Owner() { print("owner " + items[0] + "\n"); } }
class Resizing { void set_value(int v) property { g.resize(100000); print("written " + v + "\n"); } }
int &first(int &out result) { result = 4; return g[0]; }

void choose(bool yes) {
    (yes ? text()[0] : other[0]) = 65;
    (yes ? record().noisy.value : n) = 1;
    (!yes ? n : yes ? record().items[1] : n) += 2;
    (yes ? Owner().items[0] : n) = 3;
    Resizing resizing;
    (yes ? first(resizing.value) : n) = 5;
    print(other + " " + n + " " + g[0] + "\n");
}

void main() {
    choose(true);
    //> end 1
    //> end 0
    //> owner 3
    //> written 4
    //> abc 0 5
    choose(false);
    //> Abc 5 5
}
