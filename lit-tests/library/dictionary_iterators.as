// A loop visits, once each, the keys that were there when it began and have not been deleted since.
void say(const string &in s) { print(s + "\n"); }

dictionary@ letters(const string &in keys) {
    dictionary made;
    for (uint i = 0; i < keys.length(); i++) made[keys.substr(i, 1)] = i;
    return made;
}

// Adds and deletes enough keys to make the table move its entries several times.
void churn(dictionary@ table) {
    for (int i = 0; i < 50; i++) { table.set("x" + i, i); table.delete("x" + i); }
}

void changes() {
    dictionary@ table = letters("abc");
    foreach (auto value, auto key : table) { print(key); table[key + "+"] = 1; table.set(key + "-", 1); }
    say(" " + table.getSize());

    @table = letters("abcdefgh");
    foreach (auto value, auto key : table) { print(key); table.delete(key); table.delete("c"); table[key] = 1; churn(table); }
    say(" " + table.getSize());

    @table = letters("abcd");
    table.delete("a");
    foreach (auto value, auto outer : table) {
        foreach (auto other, auto inner : table) { print(outer + inner + " "); churn(table); }
        table.delete(outer);
    }
    say("" + table.getSize());

    @table = letters("abc");
    foreach (auto value, auto key : table) { print(key); table.deleteAll(); table = letters("xyz"); }
    say(" " + table.getSize());
}

void byHand() {
    dictionary@ table = letters("abc");
    dictionaryIter@ at = table.opForBegin();
    say((table.opForNext(at) is at) + " " + table.opForValue1(at) + int(table.opForValue0(at)));
    table.delete("b");
    churn(table);
    try { table.opForValue1(at); } catch { say(getExceptionInfo()); }
    say(table.opForValue1(table.opForNext(at)));

    dictionary@ other = letters("abc");
    dictionaryIter@ none;
    say(other.opForEnd(at) + " " + other.opForEnd(none) + " " + table.opForEnd(at));
    table["self"] = @at;
    @table = null;
    say("" + other.opForEnd(other.opForNext(at)));

    for (uint i = other.opForBegin(); !other.opForEnd(i); i = other.opForNext(i)) print(other.opForValue1(i));
    for (auto i = other.opForBegin(); !other.opForEnd(i); i = other.opForNext(i)) print(other.opForValue1(i));
    say("");
}

void main() { changes(); byHand(); }
//> abc 9
//> abdefgh 7
//> bb bc bd cc cd dd 0
//> a 3
//> true b1
//> Invalid access to non-existing value
//> c
//> true true false
//> true
//> abcabc
