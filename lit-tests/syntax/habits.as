// A habit from C++ gets one error, with a hint that says how AngelScript writes it.
static int count; //~ error [syntax] a declaration cannot start with 'static' //~ hint declare a global one
inline int twice(int n) { return 2 * n; } //~ error 'inline' //~ hint leave it out
constexpr int LIVES = 3; //~ error 'constexpr' //~ hint write 'const'
unsigned int score; //~ error 'unsigned' //~ hint 'uint'
enum class Team { Red } //~ error //~ hint without 'class'
class Base { }
class Door : public Base { //~ error //~ hint a base is named without 'public'
public: //~ error //~ hint each member is public
    int width;
    static int most = 4; //~ error 'static'
    private static Door@ last; //~ error 'static'
    virtual void open() { } //~ error 'virtual' //~ hint every method can be overridden
    void shut() = 0; //~ error //~ hint only an interface's methods
    Door(int w) : width(w) { } //~ error //~ hint a constructor assigns to members
    Door operator+(Door other) { return other; } //~ error //~ hint 'opAdd'
}
Door *front; //~ error //~ hint a handle is written
void Door::slam() { } //~ error //~ hint inside its class
void resize(unsigned int size) { } //~ error //~ hint 'uint'

void main() {
    static int calls = 0; //~ error 'static' //~ hint declare a global one
    calls += count + twice(LIVES) + score;
    Door@ door = new Door(1); //~ error //~ hint without 'new'
    array<int> numbers;
    for (auto n : numbers) { calls += n; } //~ error //~ hint 'foreach (auto item : items)'
    uint64 big = 1u; //~ error //~ hint no suffix
    int const one = 1; //~ error //~ hint 'const' comes before the type
    if (calls === 1) calls++; //~ error //~ hint compared with '=='
    throw "failed"; //~ error //~ hint 'throw("text");'
}
