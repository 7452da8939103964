// What the programs of a module share. Most of a program's cost is LLVM's time, so what is inlined is kept tiny.
uint trace, three;
void note(int value) { trace = trace * 31 + value; }
void caught() { note(-1); }
int seven() { return 7; }
string text(int n) { return formatInt(n, "", 20); }
int weigh(const string &in s) { return s.findFirst("1"); }
class Epilogue { ~Epilogue() { print(trace + "\n"); } }
void play(const array<string>@ seeds) {
    three = 3;
    foreach (string seed : seeds) {
        for (uint round = 0; round <= 4 * three; round++) {
            try { step(parseInt(seed), round < 4 * three); } catch { print(getExceptionInfo() + " "); }
            print(trace + "\n");
        }
    }
}
