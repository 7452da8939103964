// As in the SDK's script builder, metadata may follow some modifiers, and needs no declaration after it.
[first] shared [second] abstract [third] class Entity {
    int health = 3;
    [unused]
}
shared [saved] class Player : Entity { }
mixin [saved] class Named { }
namespace game { [unused] }
[unused];
[free text :-{] int braces;
void main() { print(Player().health + "\n"); }
[end]
//> 3
