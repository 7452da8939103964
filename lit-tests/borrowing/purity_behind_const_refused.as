// A const global does not make the objects behind its handles constant.
class Counter {
    int n;
    string name;
    array<int> history;
    void bump() { n++; }
}

class Holder {
    Counter@ counter = Counter();
    int next() const { return ++counter.n; }
    Counter@ get() const { return counter; }
    int& slot() const { return counter.n; }
}

struct Pair { Counter@ counter; }
class Box { Counter@ counter; }
interface Source { Counter@ give(); }
class Giver : Source { Counter@ give() { return holder.counter; } }

const Holder holder;
const Holder@ const handle = Holder();
const array<Counter@> all = {Counter()};
const array<Holder> holders(1);
const array<array<Counter@>> nested = {{Counter()}};
const Pair pair = {Counter()};
const dictionary table = {{"a", @Counter()}};
const any boxed(@Counter());
const ref referred(@Counter());
Counter watched;
const weakref<Counter> weak(watched);
bool yes = true;

int field() pure { return ++holder.counter.n; } //~ error [impure] reaches mutable state through the const global 'holder'
int throughHandle() pure { return ++handle.counter.n; } //~ error [impure] 'handle'
int element() pure { return ++all[0].n; } //~ error [impure] 'all'
int objectElement() pure { return ++holders[0].counter.n; } //~ error [impure] 'holders'
int nestedElement() pure { return ++nested[0][0].n; } //~ error [impure] 'nested'
int inStruct() pure { return ++pair.counter.n; } //~ error [impure] 'pair'
int inDictionary() pure { return ++cast<Counter>(table["a"]).n; } //~ error [impure] 'table'
int inRef() pure { return ++cast<Counter>(referred).n; } //~ error [impure] 'referred'
int inWeakReference() pure { return ++weak.get().n; } //~ error [impure] 'weak'

int inAny() pure {
    Counter@ counter;
    boxed.retrieve(@counter);
    return ++counter.n; //~ error [impure] 'boxed'
}

void text() pure { holder.counter.name += "x"; } //~ error [impure]
void container() pure { holder.counter.history.insertLast(1); } //~ error [impure]
void containerElement() pure { holder.counter.history[0] = 1; } //~ error [impure]
void method() pure { holder.counter.bump(); } //~ error [impure]
int constMethod() pure { return holder.next(); } //~ error [impure]
void getter() pure { holder.get().n = 1; } //~ error [impure]
void returnedReference() pure { holder.slot() = 1; } //~ error [impure]
void chosen(bool first, Counter@ other) pure { (first ? holder.counter.n : other.n) = 1; } //~ error [impure]
void virtualGetter(Source@ source) pure { source.give().n = 1; } //~ error [impure]

void eachElement() pure {
    foreach (Counter@ counter : all)
        counter.n++; //~ error [impure]
}

void bump(Counter@ counter) pure { counter.n++; }
void passedOn() pure { bump(holder.counter); } //~ error [impure]

Counter@ shared() pure { return holder.counter; }
void handedBack() pure { shared().n++; } //~ error [impure]

void fetch(Counter@ &out counter) { @counter = holder.counter; }
void output() pure {
    Counter@ counter;
    fetch(counter);
    counter.n++; //~ error [impure]
}

void stored() pure {
    Box box;
    @box.counter = holder.counter; //~ error [impure]
    box.counter.n++;
}

void copiedContainer() pure {
    array<Counter@> copy = all;
    copy[0].n++; //~ error [impure]
}

void filledByAnother(array<Counter@>@ into) { into.insertLast(holder.counter); }
void filledContainer() pure {
    array<Counter@> list;
    filledByAnother(list); //~ error [impure]
    list[0].n++;
}

class Shelf { array<Counter@>@ list; }
void containerThatLeaves() pure {
    array<Counter@> list = {holder.counter};
    Shelf shelf;
    @shelf.list = list; //~ error [impure]
    shelf.list[0].n++;
}

void copiedObject() pure {
    Holder copy = holder; //~ error [impure]
    copy.counter.n++;
}

int onlyReads() pure { return holder.counter.n; } //~ error [impure]

// These are changed by another name.
class Clock { int now; }
Clock clock;
const Clock@ const view = clock;
void tick() { clock.now++; }
int readsAlias() pure { return view.now; } //~ error [impure] 'view'

Gauge@ latest;
class Gauge {
    int level;
    Gauge() { @latest = this; }
}
const Gauge gauge;
void raise() { latest.level++; }
int readsLeakedObject() pure { return gauge.level; } //~ error [impure] 'gauge'

int listed() pure(holder) { return ++holder.counter.n; }
int callsListed() pure { return listed(); } //~ error [impure] touches the global 'holder'

funcdef int Next() pure;
void offered() {
    Next@ next = function() { return ++holder.counter.n; }; //~ error [impure]
}

funcdef void Visit();
struct Roster { List@ list; }
const Roster roster = {List()};
class List {
    int size;
    void each(pure(~this) Visit@ visit) { visit(); }
}
void reachesReceiver(List@ list) {
    list.each(function() { roster.list.size = 0; }); //~ error [impure] touches the global 'roster'
}

class Rank {
    int asked;
    int opCmp(Rank@ other) { return ++asked; }
}
const array<Rank@> ranks = {Rank(), Rank()};
void sortedCopy() pure {
    array<Rank@> copy = ranks;
    copy.sortAsc(); //~ error [impure] 'ranks'
}
