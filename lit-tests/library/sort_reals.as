// Sorting reals gives what AngelScript's insertion sort does: zeros keep their order, and nothing passes a NaN.
string show(const array<double> &in a) {
    string text;
    for (uint i = 0; i < a.length(); i++) text += a[i] == a[i] ? a[i] + " " : "nan ";
    return text + ";\n";
}

void main() {
    double zero = 0, nan = fpFromIEEE(uint64(0x7FF8000000000000));
    array<double> a = {1, zero, -zero, -1, -zero, zero};
    a.sortAsc();
    print(show(a));
    a.sortDesc();
    print(show(a));
    a = {nan, 3, 2, nan, nan, 9, zero, -zero, 1, nan};
    a.sortAsc();
    print(show(a));

    a.resize(0);
    for (int i = 0; i < 200; i++) a.insertLast(i == 70 ? -nan : i % 50 == 0 ? -zero : i % 50 == 1 ? zero : i);
    a.sortDesc();
    a.removeRange(75, 115);
    a.removeRange(2, 62);
    print(show(a));

    array<float> many;
    for (int i = 0; i < 300; i++) many.insertLast(i % 3 == 0 ? 100 - i : i % 3 == 1 ? float(zero) : float(-zero));
    many.sortAsc();
    print(many[0] + " " + many[66] + " " + many[67] + " " + many[264] + " " + many[265] + " " + many[299] + "\n");
}
//> -1 0 -0 -0 0 1 ;
//> 1 0 -0 -0 0 -1 ;
//> nan 2 3 nan nan 0 -0 1 9 nan ;
//> 69 68 3 2 -0 0 -0 0 nan 199 198 197 196 76 75 74 73 72 71 -0 0 -0 0 ;
//> -197 0 -0 0 -0 100
