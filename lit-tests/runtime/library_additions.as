// What 2.38 and Haft add to the library, where the other tests do not reach it.
void say(const string &in s) { print(s + "\n"); }
enum Suit { Clubs, Hearts = 3 }

void scanning() {
    uint8 letter; uint16 small; int whole; uint64 large; bool flag; float single; double real; Suit suit; string word;
    say(scan(" x 65535 -2147483648 -1 3", letter, small, whole, large, suit) + " " + letter + " " + whole + " " + large + " " + suit);
    say(scan("65536", small) + " " + scan("2147483648", whole) + " " + scan("18446744073709551616", large) + " " +
        scan("2", flag) + " " + scan("-", whole) + " " + scan("1e", real) + " " + scan("inf", real) + " " + scan("1e39", single));
    say(scan("+.5e1x0x10", real, letter, single, word) + " " + real + " " + single + " " + word);
}

void jobs() {
    taskgroup g;
    job<int> latest;
    try { latest.join(); } catch { say(getExceptionInfo()); }
    local array<job<int>> all;
    for (int i = 0; i < 300; i++) all.insertLast(latest = g.launch<int>(function[i]() { yield(); return i; }));
    int sum = 0;
    for (uint i = 0; i < all.length(); i++) sum += all[i].join();
    say(sum + " " + latest.join());
}

void main() {
    scanning();
    say(format("{}|{} {}}", 1e30, -0.0000001f, "x") + format("{:d} }}", 1));
    say(datetime(2024, 2, 29).weekDay + " " + math::cosh(1) + " " + math::sinh(1) + " " + math::tanh(1) + " " + math::fraction(2.75));
    jobs();
    try { net::Listener dropped = net::listen("127.0.0.1", 0); assert(false); dropped.close(); } catch { say(getExceptionInfo()); }
}
//> 5 120 -2147483648 18446744073709551615 3
//> 0 0 0 0 0 0 0 0
//> 4 5 0 x10
//> 1000000000000000019884624838656.000000|-0.000000 x}1:d }
//> 4 1.54308 1.1752 0.761594 0.75
//> Null pointer access
//> 44850 299
//> Assert failed
