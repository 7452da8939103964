// Pure code may read what a const global leads to, as long as nothing changes that.
class Item {
    int cost;
    int sold;
    string name;
    array<int> sizes = {1, 2};
    int total(int count) { return cost * count; }
}

class Shop {
    Item@ featured = make(7);
    int tax = 2;
}

array<Item@> registry;

Item@ make(int cost) {
    Item item;
    item.cost = cost;
    registry.insertLast(item);
    return item;
}

Item@ hero = make(1);
const Shop shop;
const array<Item@> catalogue = {make(3), make(5)};
const array<Item> plain(2);
const array<int> primes = {5, 3, 2};
const dictionary byName = {{"a", @make(4)}};
const Item@ const snapshot = make(hero.cost);

int field() pure { return shop.featured.cost + shop.tax; }
int method() pure { return catalogue[1].total(2); }
int member() pure { return catalogue[0].sizes[1] + catalogue[0].name.length(); }
int copiedNumber() pure { return snapshot.cost; }

int sum() pure {
    int total = 0;
    foreach (Item@ item : catalogue) total += item.cost;
    return total;
}

int lookedUp() pure {
    array<string>@ keys = byName.getKeys();
    keys.sortAsc();
    return cast<Item>(byName[keys[0]]).cost;
}

int changesCopies() pure {
    array<int> numbers = primes;
    numbers.sortAsc();
    array<Item> items = plain;
    items[0].cost = numbers[0];
    Item copy = catalogue[0];
    copy.cost++;
    copy.sizes.insertLast(3);
    return items[0].cost + copy.cost;
}

Item@ dearer(Item@ a, Item@ b) pure { return a.cost > b.cost ? a : b; }
int dearest() pure { return dearer(catalogue[0], catalogue[1]).cost; }
void discount(Item@ a, Item@ b) pure { dearer(a, b).cost--; }

int reusesVariable() pure {
    Item@ item = shop.featured;
    int cost = item.cost;
    @item = Item();
    item.cost = cost + 1;
    return item.cost;
}

array<Item@>@ cheap() pure {
    array<Item@> picked;
    foreach (Item@ item : catalogue)
        if (item.cost < 5) picked.insertLast(item);
    array<Item@> copy = picked;
    copy.reverse();
    return copy;
}

int sell() pure(shop) { return ++shop.featured.sold; }

void main() {
    hero.cost = 9;
    discount(hero, Item());
    sell();
    array<Item@> others = {Item()};
    others[0].cost = cheap()[0].cost;
    print(field() + " " + method() + " " + member() + " " + copiedNumber() + " " + sum() + "\n");
//> 9 10 2 1 8
    print(lookedUp() + " " + changesCopies() + " " + dearest() + " " + reusesVariable() + "\n");
//> 4 6 5 8
}
