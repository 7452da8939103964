const string LONG = " that is too long to lie in the value";

Text twice(Text text) {
    text += text.str();
    return text;
}

Text pick(bool first, const Text &in a, const Text &in b) { return first ? a : b; }
void name(Text &out text) { text = Text("named"); }
Text failing(Text text) { Text local("local" + LONG); throw("failed"); return text; }
(Text, int) pair() { return (Text("paired"), 2); }

void locals() {
    Text empty;
    Text a("a");
    Text b = a;
    b += "b";
    a = a;
    empty = b = twice(b);
    say(a.str() + " " + b.str() + " " + empty.str() + " " + b.edits + " " + Text().str());
    //> a abab abab 2 -
    say(shout(twice(Text("temporary"))).str() + " " + pick(false, a, b).str() + " " + longer(a, Text("a" + LONG)).str());
    //> TEMPORARYTEMPORARY abab a that is too long to lie in the value
    name(a);
    answer(b);
    auto (paired, count) = pair();
    say(a.str() + " " + b.str() + " " + paired.str() + count + " " + (a < b));
    //> named answer paired2 false
    for (int i = 0; i < 3; i++) {
        Text round = i == 1 ? a : Text("round" + LONG);
        try { failing(round); } catch { b += "!"; }
    }
    say(b.str());
    //> answer!!!
}

class Label { int8 tag; Text text; string note; }
class Labels { Label first; Label second; }
class Base { int8 tag; }
class Actor : Base {
    string early = peek();
    Text title("actor");
    Labels labels;
    Lanes lanes;
    Actor@ other;
    string peek() { return title.str(); }
    Text &get() { return title; }
    ~Actor() { title += "."; }
}
affine class Guard {
    Text text;
    Guard(const string &in text) { this.text = Text(text); }
    ~Guard() { say("end of " + text.str()); }
}

Label relabel(Label label) {
    label.text += "+";
    return label;
}

#if FRAMES
handle Ticket = int;
#endif

Guard guard() { return Guard("guard"); }

void fields() {
    Label label;
    Label untouched = label;
    label.note = "note" + LONG;
    label = relabel(relabel(label));
    say(label.text.str() + " " + untouched.text.str() + " " + untouched.text.edits);
    //> -++ - 0
    Actor actor;
    actor.labels.second = label;
    actor.get() += "s";
    actor.lanes.fill(2);
    Actor copy = actor;
    @copy.other = copy;
    say(actor.early + " " + copy.title.str() + " " + copy.labels.first.text.str() + copy.labels.second.text.str() + " " + copy.lanes.sum());
    //> - actors --++ 8
#if FRAMES
    frames(Ticket(1));
#endif
    Guard held = guard();
    //> end of guard
}

string before = peek();
Text global("global");
Label label;
int8 odd;
Lanes lanes;
string peek() { return global.str(); }

void globals() {
    label.text = global;
    global += LONG;
    lanes.fill(1);
    say(label.text.str() + " " + global.edits + " " + lanes.sum());
    //> global 1 4
    sign().caption = motto;
    motto += "!";
    say(sign().caption.str() + " " + motto.str());
    //> motto motto!
    answer(motto);
    name(sign().caption);
    say(sign().caption.str() + " " + motto.str());
    //> named answer
}

funcdef Text Maker();

Maker@ maker(Text text) { return function[text]() { return twice(text); }; }

void captures() {
    Maker@ make = maker(Text("kept"));
    say(make().str() + " " + make().str());
    //> keptkept keptkept
    taskgroup group;
    job<Text> first = group.launch<Text>(function() { Text mine("job"); yield(); return mine; });
    job<Text> second = group.launch<Text>(function() { return Text("second"); });
    say(first.join().str() + " " + second.join().str());
    //> job second
}

string list(const array<Text> &in texts) {
    string all;
    foreach (auto text : texts) all += text.str() + ",";
    return all;
}

void arrays() {
    array<Text> texts = {Text("d"), , Text("b")};
    for (int i = 0; i < 40; i++) texts.insertLast(Text("" + (i * 7 % 40)));
    texts.removeRange(3, 37);
    texts.insertAt(0, texts[2]);
    texts.insertAt(1, motto);
    texts.removeAt(2);
    texts.removeLast();
    texts.resize(7);
    texts[6] += "z";
    say(list(texts) + " " + texts.find(Text("b")));
    //> b,answer,-,b,19,26,-z, 0
    array<Text> copy = texts;
    copy.reverse();
    texts.sortAsc();
    say(list(copy) + " " + list(texts));
    //> -z,26,19,b,-,answer,b, -,-z,19,26,answer,b,b,
    copy.insertAt(1, texts);
    copy.sort(function(a, b) { return a > b; });
    texts = copy;
    texts.reserve(100);
    say(list(texts) + " " + (texts == copy) + " " + list(array<Text>(2)) + list(array<Text>(2, Text("x"))));
    //> b,b,b,b,answer,answer,26,26,19,19,-z,-z,-,-, true -,-,x,x,
    array<Label> labels(2);
    labels[1].text += "l";
    for (int i = 0; i < 9; i++) labels.insertAt(0, labels[i + 1]);
    array<Lanes> many(3);
    many[2].fill(3);
    for (int i = 0; i < 50; i++) many.insertLast(many[2]);
    say(labels[0].text.str() + labels[9].text.str() + " " + many[52].sum());
    //> -l- 12
}

void containers() {
    grid<Text> cells = {{Text("a"), Text("b")}, {Text("c"), Text("d")}};
    cells.resize(3, 3);
    say(cells[1, 1].str() + cells[2, 2].str() + cells[0, 1].str());
    //> d-c
    dictionary table = {{"first", Text("one" + LONG)}, {"lanes", lanes}};
    for (int i = 0; i < 30; i++) table["key" + i] = Text("" + i);
    table.delete("key3");
    dictionary copy = table;
    Text found;
    Lanes wide;
    copy.get("key17", found);
    copy.get("lanes", wide);
    say(found.str() + " " + Text(copy["key4"]).str() + " " + copy.get("missing", found) + " " + wide.sum());
    //> 17 4 false 4
    any box(Text("boxed"));
    box.retrieve(found);
    box.store(lanes);
    say(found.str());
    //> boxed
}

class Copywriter : Editor {
    bool fails;
    Text edit(Text text, const Text &in suffix, Text &out copy) {
        copy = text;
        text += suffix.str();
        if (fails) throw("blocked");
        return text;
    }
}

void callbacks() {
    Copywriter writer;
    consult(writer);
    //> draftanswer draft draft done
    writer.fails = true;
    consult(writer);
    //> - draft draft blocked
}

export void run() {
    locals();
    fields();
    globals();
    captures();
    arrays();
    containers();
    callbacks();
}
//> 0 left
