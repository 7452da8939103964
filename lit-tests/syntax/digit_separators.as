// An apostrophe between two digits of a number is ignored.
void main() {
    print(2'500'000 + " " + 0xFF'0a + " " + 0b11'01 + " " + 0o1'7 + " " + 1'0.2'5 + " " + 1e1'0 + " " + .1'25f + "\n");
    print(1 + '1' + "\n");
}
//> 2500000 65290 13 15 10.25 1e+10 0.125
//> 11
