// A dictionary and an `any` copy an object with a constructor that takes a handle to its class. An array does not.
class Only {
    int n;
    Only(int n, int) { this.n = n; }
    Only(Only@ other) { n = other.n + 1; }
}
class Both {
    int n;
    Both() {}
    Both(const Both@ other) { n = other.n + 10; }
}

void main() {
    dictionary d;
    Only@ only = Only(1, 0);
    d["only"] = only;
    print(cast<Only>(d["only"]).n + "\n");
    //> 2
    Both both;
    d.set("both", both);
    dictionary copy = d;
    print(cast<Both>(d["both"]).n + " " + cast<Both>(copy["both"]).n + "\n");
    //> 10 20
    any holder;
    holder.store(both);
    Both back;
    holder.retrieve(back);
    print(back.n + "\n");
    //> 10
    array<Both> all;
    all.insertLast(both);
    print(all[0].n + "\n");
    //> 0
}
