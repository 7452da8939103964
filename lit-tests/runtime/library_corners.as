// The edges of the standard add-ons. The interpreter gives the same.
void say(const string &in s) { print(s + "\n"); }
funcdef void Attempt();
void outcome(Attempt@ attempt) { try { attempt(); print("ok; "); } catch { print(getExceptionInfo() + "; "); } }
class Plain {}
final class Ranked { int v; Ranked(int x) { v = x; } int opCmp(const Ranked &in other) const { return v - other.v; } }
array<int> three = {3, 2, 1};

void ranges() {
    outcome(function() { three.sortAsc(5, 1); });
    outcome(function() { three.sortAsc(2, 2); });
    outcome(function() { three.sort(function(x, y) { return x < y; }, 2, 10); });
    outcome(function() { three.sort(function(x, y) { return x < y; }, 3, 2); });
    outcome(function() { three.removeRange(3, 1); three.removeRange(4, 0); });
    outcome(function() { three.removeRange(4, 1); });
    outcome(function() { three.reserve(2000000000); });
    outcome(function() { grid<int> g(40000, 40000); });
    outcome(function() { array<int> none; none.removeLast(); });
    three.insertAt(1, three);
    for (uint i = 0; i < three.length(); i++) print("" + three[i]);
    say("");
}

void comparisons() {
    outcome(function() { array<Plain@> none; none.find(null); });
    outcome(function() { array<array<int>> none; none.sortAsc(); });
    outcome(function() { array<Attempt@> none; none.find(null); });
    array<Plain@> handles = {Plain(), null}, same = handles;
    array<Plain> first(1), second(1);
    say((handles == same) + " " + (first == second) + " " + handles.findByRef(null) + " " + three.findByRef(three[1]));
    array<Ranked@> ranked = {Ranked(2), null, Ranked(1)};
    ranked.sortAsc(); print((ranked[0] is null) + " " + ranked[1].v + " ");
    ranked.sortDesc(); say(ranked.find(null) + " " + ranked.find(Ranked(1)));
    array<array<int>> nested = {{1}, {2}};
    array<int> two = {2};
    say("" + nested.find(two));
}

void numbers() {
    array<int8> narrow; array<uint16> middle; array<int> whole; array<double> real; array<string> words;
    uint seed = 7;
    for (int i = 0; i < 300; i++) {
        seed = seed * 1664525 + 1013904223;
        narrow.insertLast(int8(seed >> 9)); middle.insertLast(uint16(seed >> 7)); whole.insertLast(int(seed));
        real.insertLast(int(seed) / 1024.0); words.insertLast(formatInt(seed % 1000, "l", seed % 20));
    }
    narrow.sortAsc(); middle.sortDesc(); whole.sortAsc(); real.sortDesc(); words.sortAsc();
    int faults = 0;
    for (int i = 1; i < 300; i++)
        if (narrow[i - 1] > narrow[i] || middle[i - 1] < middle[i] || whole[i - 1] > whole[i] || real[i - 1] < real[i] ||
            words[i - 1] > words[i]) faults++;
    say(faults + " " + narrow[0] + " " + middle[0] + " " + whole[0] + " " + real[299] + " " + whole.find(whole[250]));
    whole.reverse(); words.reverse();
    say(whole[0] + " [" + words[0] + "]");
}

void strings() {
    string s = "abc";
    say(s.findFirst("", 3) + " " + s.findFirst("", 4) + " " + s.findLast("") + " " + s.findLast("c", -5) + " " +
        s.findLastOf("") + " " + s.findLastNotOf("") + " " + s.findFirstNotOf("", 1) + " " + s.substr(1, -5) + " " +
        "".findLastOf("a") + " " + "".split(",").length() + " " + "abab".findLast("ab", 1));
    say(formatInt(5, "l0", 4) + "|" + formatInt(5, " +", 4) + "|" + formatInt(255, "Hh") + "|" + formatInt(255, "+h") + "|" +
        formatFloat(1.5, "Ee", 0, 1) + "|" + formatFloat(-0.001, "0", 6, 1) + "|" + formatFloat(1e20, "+", 0, 1));
    double huge = 1e308;
    say(formatFloat(huge * 10, "0", 5) + "|" + formatFloat(-huge * 10, "E") + " " + parseInt("99999999999999999999"));
    say(999999.5 + " " + 0.0001f + " " + 0.00001f + " " + 100000.0 + " " + -huge * 0 + " " + 1 / 3.0);
    string long;
    long.resize(600);
    say((long + 1 + long + true).length() + " " + (1.5 + long).findLastNotOf(long));
}

class Failing { ~Failing() { print("[" + getExceptionInfo() + "]"); throw("in a destructor"); } }

void exceptionTexts() {
    try { Failing failing; throw("unwinding"); } catch { print(getExceptionInfo()); }
    { Failing failing; }
    say(getExceptionInfo());
}

void main() {
    ranges(); comparisons(); numbers(); strings(); exceptionTexts();
    complex quotient = complex(1, 2) / complex();
    say(quotient.r + " " + fraction(-1.25f) + " " + closeTo(0.0f, 0.000001f) + " " + closeTo(100.0f, 100.003f));
    file f;
    say(f.isEndOfFile() + " " + f.getPos() + " " + f.writeString("x") + " " + f.writeInt(1, 1) + " " + f.setPos(0) + " " +
        f.open("x.txt", "rw") + " [" + f.readLine() + f.readString(3) + "] " + f.readInt(4));
}
//> ok; Index out of bounds; ok; Index out of bounds; ok; Index out of bounds; Too large array size; Too large grid size; Index out of bounds; 332121
//> Type 'Plain' does not have a matching opEquals or opCmp method; Type 'array' does not have a matching opCmp method; Type 'Attempt' does not have a matching opEquals or opCmp method; true false 1 -1
//> true 1 2 1
//> 1
//> 0 -128 65325 -2131935440 -2.08197e+06 250
//> 2116446399 [999                ]
//> 3 -1 3 2 -1 2 1 bc -1 1 0
//> 5   |  +5|ff|ff|1.5e+00|-000.0|+100000000000000000000.0
//>   inf|-INF 7766279631452241919
//> 1e+06 0.0001 1e-05 100000 -0 0.333333
//> 1205 2
//> []unwinding[unwinding]in a destructor
//> 0 -0.25 true false
//> true -1 -1 0 -1 -1 [] 0
