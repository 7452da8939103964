// Uses every part of a runtime that keeps state, and gives a number that depends only on the calls so far.
extern int consult(int n);

funcdef int Step(int);
class Node { Node@ next; string name; ~Node() { ended++; } }

int calls, ended;
array<string> words = {"a literal that is too long to be inline"};
dictionary table;
weakref<Node> weak;

int depth(int n) { return n == 0 ? 0 : depth(n - 1) + words.length() % 2 + 1; }

export int work() {
    int total = ++calls + depth(50);
    for (int i = 0; i < 20; i++) {
        Node node;
        @node.next = node;
        node.name = words[0] + i + " " + formatFloat(i / 8.0, "", 0, 3);
        @weak = node;
        table.set(node.name, parseFloat("1.5"));
        Step@ step = function(n) { return n + calls; };
        total = step(total) + node.name.length();
    }
    array<int> large(1000, calls);
    region r;
    total += int(alloc<int>(r, 5000).length()) + large[999] + table.getSize();
    if (regex("l[a-z]+l").matches("literal")) total++;
    try { consult(-1); } catch { total += getExceptionInfo().length(); }
    taskgroup group;
    total += group.launch<int>(function() { yield(); return consult(calls); }).join();
    if (calls == 1) createCoRoutine(function(arguments) { Node node; while (true) yield(); }, null);
    yield();
    print("" + total);
    return total;
}

export void await_nobody() {
    try (net::listen("127.0.0.1", 0) as listener);
    taskgroup group;
    group.launch(function[listener]() { net::Socket peer = listener.accept(); peer.close(); });
    yield();
    consult(0);
}

export void spin() { consult(0); while (true) words[0] += ""; }

export int fail(int64 count) {
    file open;
    open.open("/dev/null", "r");
    region r;
    return int(alloc<int64>(r, count).length());
}

export void count_only() { calls++; }
