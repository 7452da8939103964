// Updating a `?:` reads its arms, and assigning it may give either a value.
void updated(bool first) {
    int a, b = 0;
    (first ? a : b) += 1; //~ warning [uninitialized] 'a'
}

int assigned(bool first) {
    int a, b;
    (first ? a : b) = 1;
    return a + b;
}
