// A real that fits the integer type keeps its value. Any other goes through `int` or `int64`, whose least value stands
// for NaN and for what is out of range. `one` keeps the compiler from folding the conversions.
enum Wide : uint { Low }

void show(double d) { print(int(d) + " " + uint(d) + " " + int64(d) + " " + uint64(d) + " " + uint8(d) + " " + uint16(d) + "\n"); }
void show(float f) { print(int(f) + " " + uint(f) + " " + int64(f) + " " + uint64(f) + " " + uint8(f) + " " + uint16(f) + "\n"); }

void main() {
    double one = 1 + getCommandLineArgs().length();
    show(one * -1.5);
    //> -1 4294967295 -1 18446744073709551615 255 65535
    show(one * 2147483647.5);
    //> 2147483647 2147483647 2147483647 2147483647 255 65535
    show(one * 2147483649.0);
    //> -2147483648 2147483649 2147483649 2147483649 0 0
    show(one * 4294967295.5);
    //> -2147483648 4294967295 4294967295 4294967295 0 0
    show(one * 4294967296.0);
    //> -2147483648 2147483648 4294967296 4294967296 0 0
    show(one * -3e9);
    //> -2147483648 2147483648 -3000000000 18446744070709551616 0 0
    show(one * 18446744073709549568.0);
    //> -2147483648 2147483648 -9223372036854775808 18446744073709549568 0 0
    show(one * 18446744073709551616.0);
    //> -2147483648 2147483648 -9223372036854775808 9223372036854775808 0 0
    show(math::sqrt(-one));
    //> -2147483648 2147483648 -9223372036854775808 9223372036854775808 0 0
    show(float(one * 4294967040.0));
    //> -2147483648 4294967040 4294967040 4294967040 0 0
    show(float(one * 4294967296.0));
    //> -2147483648 2147483648 4294967296 4294967296 0 0
    show(float(one * 1e19));
    //> -2147483648 2147483648 -9223372036854775808 9999999980506447872 0 0
    uint sum = 0;
    sum += one * 3.5e9;
    print(sum + " " + uint(3.5e9) + " " + uint64(1e19) + " " + uint(5e9) + " " + uint(Wide(one * 3.5e9)) + "\n");
    //> 3500000000 3500000000 10000000000000000000 2147483648 3500000000
}
