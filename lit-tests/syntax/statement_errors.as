// Each broken statement gives one error, and the statements after it are still checked.
void broken(int a, int b) {
    a = (b + ; //~ error [syntax] expected an expression, found ';'
    a = b //~ error expected ';' at the end of this line
    if (a > b { a = 1; } else { a = 2; } //~ error expected ')', found '{' //~ note to match this '('
    for (int i = 0; i < ; i++) { a++; } //~ error expected an expression
    for (int i = 0, i < 3, i++) a++; //~ error
    do { a++; } while (a <); //~ error expected an expression
    while (a < b) { a = a +* 1; b = 2 2; } //~ error found '*' //~ error found '2'
    print("open); //~ error this string has no closing quote
    a = (int)1.5; //~ error found the type 'int' //~ hint 'int(value)'
    float r = 1f; //~ error a float needs a point //~ hint '1.0f'
    a->b; //~ error //~ hint members are reached with '.'
    int in = 1; //~ error expected a variable's name //~ hint reserved word
    int &c = a; //~ error a variable cannot be a reference
    int[3] d; //~ error
    a = b > > 1; //~ error expected an expression, found '>'
    a = $; //~ error unexpected character '$'
    broken(a, a; b); //~ error expected ')', found ';'
    broken(a, ); //~ error expected an expression, found ')'
    if (a > b) int e; //~ error only directly in a block //~ hint braces
    else a = 1;
    a = 2;
    else a = 3; //~ error this 'else' has no 'if'
    try { } a = 1; //~ error expected 'catch'
    try { } catch (e) { } //~ error //~ hint getExceptionInfo()
    switch (a) { case 1: int g; case 2: break; a++; } //~ error directly in a block //~ error 'case' or 'default'
    void inner() { } //~ error a function can declare only variables
    enum Inner { X } //~ error a function can declare only variables
    nowhere(); //~ error [unknown-name]
}

int checked() {
    return nowhere; //~ error [unknown-name]
}
