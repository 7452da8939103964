// The catch needs what lies outside its `try`, so that can only end after the call that gives the reference.
// It is refused if it could invalidate the reference, and only then.
array<int> g = {1, 2, 3};
string text = "text";
int &element() { return g[0]; }
uint8 &letter() { return text[0]; }
resource class Growing { void close() finalizing { g.resize(1000); } }
resource class Appending { void close() finalizing { text += "more"; } }
resource class Printing { void close() finalizing { print("closed\n"); } }

int &growing() {
    try (Growing() as r); //~ error [reference-escape] may move or free
    try { return element(); } catch { }
    return g[1];
}
int &waiting() {
    taskgroup t; //~ error [reference-escape] may move or free
    t.launch(function() { g.resize(1000); });
    try { return element(); } catch { }
    return g[1];
}
uint8 &appending() {
    try (Appending() as r); //~ error [reference-escape] may move or free
    try { return letter(); } catch { }
    return text[1];
}
int &harmless() {
    try (Printing() as p, Appending() as a);
    region r;
    try { return element(); } catch { }
    return g[1];
}

resource class Buffer {
    int size;
    array<int> items;
    int &finalSize() finalizing { return size; }
    int &finalItem() finalizing { return items[0]; } //~ error [reference-escape]
}
