// regexFind reads its pattern as std::regex does, also where PCRE2 would read it otherwise.
void find(const string &in pattern, const string &in text) {
    uint length;
    try {
        int start = text.regexFind(pattern, 0, length);
        print(pattern + " " + start + " " + length + "\n");
    } catch {
        print(pattern + " is bad\n");
    }
}

void main() {
    find("=.*", "key=1\r\n");
    find("\\v", "a\nb\x0B");
    find("\\h\\A\\Q\\e", " hAQe");
    find("\\x41\\u0042\\0", "AB\0");
    find("a$", "a\n");
    find("a*+a", "aaa");
    find("(a|b){2}{2}?", "cababab");
    find("(a+)-\\1", "aaa-aa");
    find("\\bb(?=c)(?!cd)", "ab bcd bc");
    find("[[:d:][:UPPER:]]+", "ab7Cd");
    find("[[.a.]-c[=x=]]+", "dbXxy");
    find("[^]", "\n");
    find("a[]", "a]");
    find("[\\W\\d-]+", "a-1 b");
    find("[\\b]]}", "\x08]}");
    array<string> bad = {"(?i)a", "(?<=a)b", "(*UTF)a", "a{,2}", "a{2,1}", "{", "^*", "(?=a)+", "(a", "a)", "[a", "[b-a]",
                         "[\\d-z]", "[[:word:]]", "\\x4", "\\1", "a\\"};
    for (uint i = 0; i < bad.length(); i++) find(bad[i], "ab");
}
//> =.* 3 2
//> \v 3 1
//> \h\A\Q\e 1 4
//> \x41\u0042\0 0 3
//> a$ -1 0
//> a*+a 0 3
//> (a|b){2}{2}? 1 4
//> (a+)-\1 1 5
//> \bb(?=c)(?!cd) 7 1
//> [[:d:][:UPPER:]]+ 2 2
//> [[.a.]-c[=x=]]+ 1 3
//> [^] 0 1
//> a[] -1 0
//> [\W\d-]+ 1 3
//> [\b]]} 0 3
//> (?i)a is bad
//> (?<=a)b is bad
//> (*UTF)a is bad
//> a{,2} is bad
//> a{2,1} is bad
//> { is bad
//> ^* is bad
//> (?=a)+ is bad
//> (a is bad
//> a) is bad
//> [a is bad
//> [b-a] is bad
//> [\d-z] is bad
//> [[:word:]] is bad
//> \x4 is bad
//> \1 is bad
//> a\ is bad
