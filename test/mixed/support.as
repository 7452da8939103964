// What the programs of a module share. Most of a program's cost is LLVM's time, so what is inlined is kept tiny.
uint trace; // a hash of all that the programs have noted, which is cheaper to compile than printing each number
uint three; // a variable, so that loops up to it are not unrolled
void note(int value) { trace = trace * 31 + value; }
void caught() { note(-1); }
int seven() { return 7; }
string text(int n) { return formatInt(n, "", 20); }
int weigh(const string &in s) { return s.findFirst("1"); }
class Epilogue { ~Epilogue() { print(trace + "\n"); } }
// Plays twelve rounds of each program. The dice differ in each, and with them the branches and what the hooks do.
void play(const array<string>@ seeds) {
    three = 3;
    foreach (string seed : seeds) {
        for (uint round = 0; round <= 4 * three; round++) {
            try { step(parseInt(seed), round < 4 * three); } catch { print(getExceptionInfo() + " "); }
            print(trace + "\n");
        }
    }
}
