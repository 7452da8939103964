// Only the warnings that AngelScript also gives become errors, and it looks at the text before a use, not at the paths.
//! flags --engine compiler_warnings=2
int assignedEarlierInTheText(bool first) {
    int x;
    if (first) x = 1;
    else return x; //~ warning [uninitialized]
    return 0;
}

int neverAssigned() {
    int x;
    return x; //~ error [uninitialized]
}
