// Three results of AngelScript's that are not the obvious ones.
class Thing {}
enum Suit { Clubs, Hearts }

void main() {
    weakref<Thing> unset, expired;
    { Thing thing; @expired = thing; }
    print((unset is null) + " " + (expired is null) + " " + (expired.get() is null) + "\n");

    any holder(Hearts);
    Suit suit;
    int number;
    print(holder.retrieve(suit) + " " + holder.retrieve(number) + "\n");

    double zero = 0;
    dictionary table = {{"zero", zero}, {"negative", -zero}, {"empty", ""}, {"no", false}};
    print(bool(table["zero"]) + " " + bool(table["negative"]) + " " + bool(table["empty"]) + " " + bool(table["no"]) + "\n");
}
//> true false true
//> false true
//> false true true false
