// Lending what the same call consumes is one mistake, however the loan is written.
void copy(fs::File from, consume fs::File to) { to.close(); }

void chosen(bool first, consume fs::File a, fs::File b) {
    copy(first //~ error [use-after-consume]
             ? a
             : b,
         a);
}

void chosenTwice(bool first, consume fs::File a, fs::File b) {
    copy(first //~ error [use-after-consume]
             ? b
             : first ? a
                     : a,
         a);
}

void anotherMistakeInTheCall(consume fs::File a, consume fs::File b) {
    b.close();
    both(a, //~ error [use-after-consume] 'a'
         b, //~ error [use-after-consume] 'b'
         a);
}

void both(fs::File first, fs::File second, consume fs::File to) { to.close(); }
