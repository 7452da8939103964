// scan reads a character only into a uint8. An int8 and `void` each take an int.
void main() {
    int8 small; uint8 letter; int second = 0;
    print(scan("65 65", small, letter) + " ");
    print(small + " " + letter + "\n");
    print(scan("300", small) + " ");
    print(small + " " + scan("x", small) + " " + scan("2147483648", small) + "\n");
    print(scan("1 2", void, second) + " ");
    print(second + " " + scan("x 3", void, second) + "\n");
}
//> 2 65 54
//> 1 44 0 0
//> 2 2 0
