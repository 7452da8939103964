// The translation is one pass without recursion, so a pattern's nesting costs no stack.
#include "lib/ecmascript.h"

#include <string.h>

#include "lib/byte_set.h"
#include "lib/number.h"

enum {
    NESTING_LIMIT = 250, // of groups; PCRE2 allows no more
    NOTHING_TO_REPEAT = -1,
    BAD = -1,   // in place of a byte: the pattern has a mistake
    CLASS = -2, // in place of a byte: a whole class was read
};

typedef struct {
    const char *next, *end; // the pattern, which a NUL follows
    HaftString output;
    int64_t atom;     // where in the output the thing starts that a quantifier would repeat, or NOTHING_TO_REPEAT
    bool is_repeated; // that thing already has a quantifier
    uint32_t depth;
    int64_t groups[NESTING_LIMIT]; // the `atom` of each group that is open
} Translator;

static bool take(Translator *translator, char expected) {
    bool is_there = translator->next < translator->end && *translator->next == expected;
    translator->next += is_there;
    return is_there;
}

static int take_any(Translator *translator) {
    return translator->next < translator->end ? (uint8_t)*translator->next++ : BAD;
}

static bool is_digit(int byte) {
    return byte >= '0' && byte <= '9';
}

static bool skip_digits(Translator *translator) {
    const char *start = translator->next;
    while (is_digit(*translator->next)) translator->next++;
    return translator->next > start;
}

static void write_text(Translator *translator, const char *text) {
    haft_string_append_bytes(&translator->output, text, strlen(text));
}

static void write_read_since(Translator *translator, const char *start) {
    haft_string_append_bytes(&translator->output, start, (size_t)(translator->next - start));
}

static void write_byte(Translator *translator, int byte) {
    static const char DIGITS[] = "0123456789abcdef";
    write_text(translator, (char[]){'\\', 'x', DIGITS[byte / 16], DIGITS[byte % 16], '\0'});
}

static void begin_atom(Translator *translator) {
    translator->atom = string_length(&translator->output);
    translator->is_repeated = false;
}

// For an assertion or `|`.
static bool write_unrepeatable(Translator *translator, const char *text) {
    write_text(translator, text);
    translator->atom = NOTHING_TO_REPEAT;
    return true;
}

// ---- Classes

static void add_range(ByteSet *set, int first, int last) {
    for (int byte = first; byte <= last; byte++) byte_set_add(set, (uint8_t)byte);
}

static void add_set(ByteSet *set, ByteSet other, bool is_inverted) {
    for (size_t i = 0; i < 4; i++) set->words[i] |= is_inverted ? ~other.words[i] : other.words[i];
}

static bool is_name(const char *text, size_t length, const char *name) {
    if (length != strlen(name)) return false;
    for (size_t i = 0; i < length; i++)
        if ((text[i] | 0x20) != name[i]) return false;
    return true;
}

// The classes of the C locale. Their names may be in either case.
static bool add_named_class(ByteSet *set, const char *name, size_t length, bool is_inverted) {
    static const struct {
        char name[8];
        char ranges[9]; // pairs of a first and a last byte
    } CLASSES[] = {
        {"d", "09"},           {"digit", "09"},
        {"s", "\t\r  "},       {"space", "\t\r  "},
        {"w", "09AZ__az"},     {"alnum", "09AZaz"},
        {"alpha", "AZaz"},     {"blank", "\t\t  "},
        {"graph", "!~"},       {"lower", "az"},
        {"print", " ~"},       {"upper", "AZ"},
        {"punct", "!/:@[`{~"}, {"cntrl", "\0\37\177\177"},
        {"xdigit", "09AFaf"},
    };
    for (size_t i = 0; i < sizeof CLASSES / sizeof *CLASSES; i++) {
        if (!is_name(name, length, CLASSES[i].name)) continue;
        ByteSet members = {0};
        for (size_t pair = 0; pair < 8 && CLASSES[i].ranges[pair + 1]; pair += 2)
            add_range(&members, CLASSES[i].ranges[pair], CLASSES[i].ranges[pair + 1]);
        add_set(set, members, is_inverted);
        return true;
    }
    return false;
}

static void write_set(Translator *translator, const ByteSet *set) {
    bool is_empty = (set->words[0] | set->words[1] | set->words[2] | set->words[3]) == 0;
    write_text(translator, is_empty ? "[^\\x00-\\xff" : "[");
    for (int byte = 0; byte <= UINT8_MAX; byte++) {
        if (!byte_set_has(set, (uint8_t)byte)) continue;
        write_byte(translator, byte);
        while (byte < UINT8_MAX && byte_set_has(set, (uint8_t)(byte + 1))) byte++;
        write_text(translator, "-");
        write_byte(translator, byte);
    }
    write_text(translator, "]");
}

// ---- Escapes and brackets. Each reader gives a byte, or adds to `set` and gives CLASS, or gives BAD.

// A pattern is made of bytes, so only the low one counts.
static int read_hexadecimal(Translator *translator, int digit_count) {
    uint32_t value = 0;
    for (int i = 0; i < digit_count; i++) {
        uint32_t digit = digit_value(*translator->next);
        if (digit >= 16) return BAD;
        value = (value * 16) + digit;
        translator->next++;
    }
    return (uint8_t)value;
}

static int read_control(Translator *translator) {
    int letter = take_any(translator);
    return (letter | 0x20) >= 'a' && (letter | 0x20) <= 'z' ? letter % 32 : letter;
}

// What follows a backslash. Outside brackets, the caller has taken \b, \B and references to groups.
static int read_escape(Translator *translator, ByteSet *set) {
    int byte = take_any(translator);
    switch (byte) {
    case '0': return '\0';
    case 'b': return '\b';
    case 'f': return '\f';
    case 'n': return '\n';
    case 'r': return '\r';
    case 't': return '\t';
    case 'v': return '\v';
    case 'c': return read_control(translator);
    case 'x': return read_hexadecimal(translator, 2);
    case 'u': return read_hexadecimal(translator, 4);
    case 'd':
    case 's':
    case 'w':
    case 'D':
    case 'S':
    case 'W': add_named_class(set, translator->next - 1, 1, byte < 'a'); return CLASS;
    default: return byte == 'B' || is_digit(byte) ? BAD : byte;
    }
}

// The rest of [:alpha:], of [.a.], which is that letter, or of [=a=], which is that letter in either case.
static int read_bracketed_name(Translator *translator, char mark, ByteSet *set) {
    const char *name = translator->next;
    while (translator->next < translator->end && *translator->next != mark) translator->next++;
    size_t length = (size_t)(translator->next - name);
    if (!take(translator, mark) || !take(translator, ']')) return BAD;
    if (mark == ':') return add_named_class(set, name, length, false) ? CLASS : BAD;
    if (length != 1 || (*name | 0x20) < 'a' || (*name | 0x20) > 'z') return BAD;
    if (mark == '.') return *name;
    byte_set_add(set, (uint8_t)*name);
    byte_set_add(set, (uint8_t)(*name ^ 0x20));
    return CLASS;
}

static int read_member(Translator *translator, ByteSet *set) {
    int byte = take_any(translator);
    if (byte == '\\') return read_escape(translator, set);
    char mark = *translator->next;
    if (byte != '[' || (mark != ':' && mark != '.' && mark != '=')) return byte;
    translator->next++;
    return read_bracketed_name(translator, mark, set);
}

// brackets = "[" ["^"] {member ["-" member]} "]"
static int read_brackets(Translator *translator, ByteSet *set) {
    bool is_inverted = take(translator, '^');
    ByteSet members = {0};
    while (!take(translator, ']')) {
        int first = read_member(translator, &members);
        if (first == BAD) return BAD;
        bool is_range = translator->next[0] == '-' && translator->next[1] != ']' && take(translator, '-');
        int last = is_range ? read_member(translator, &members) : first;
        if (is_range && (first == CLASS || last < first)) return BAD;
        if (first != CLASS) add_range(&members, first, last);
    }
    add_set(set, members, is_inverted);
    return CLASS;
}

// ---- Terms

static bool write_atom(Translator *translator, int byte, const ByteSet *set) {
    if (byte == BAD) return false;
    begin_atom(translator);
    if (byte == CLASS)
        write_set(translator, set);
    else
        write_byte(translator, byte);
    return true;
}

static bool translate_escape(Translator *translator) {
    if (take(translator, 'b')) return write_unrepeatable(translator, "\\b");
    if (take(translator, 'B')) return write_unrepeatable(translator, "\\B");
    const char *number = translator->next;
    ByteSet set = {0};
    if (*number == '0' || !skip_digits(translator)) return write_atom(translator, read_escape(translator, &set), &set);
    begin_atom(translator);
    write_text(translator, "\\g{");
    write_read_since(translator, number);
    write_text(translator, "}");
    return true;
}

// group = "(" ["?:" | "?=" | "?!"] ... ")"
static bool open_group(Translator *translator) {
    const char *start = translator->next - 1;
    bool is_special = take(translator, '?');
    bool is_lookahead = is_special && (take(translator, '=') || take(translator, '!'));
    if (translator->depth == NESTING_LIMIT || (is_special && !is_lookahead && !take(translator, ':'))) return false;
    translator->groups[translator->depth++] =
        is_lookahead ? NOTHING_TO_REPEAT : (int64_t)string_length(&translator->output);
    write_read_since(translator, start);
    translator->atom = NOTHING_TO_REPEAT;
    return true;
}

static bool close_group(Translator *translator) {
    if (translator->depth == 0) return false;
    write_text(translator, ")");
    translator->atom = translator->groups[--translator->depth];
    translator->is_repeated = false;
    return true;
}

static void put_atom_in_group(Translator *translator) {
    static const char OPENER[] = {'(', '?', ':'};
    size_t length = string_length(&translator->output);
    char *atom = haft_string_reshape(&translator->output, length + sizeof OPENER) + translator->atom;
    memmove(atom + sizeof OPENER, atom, length - (size_t)translator->atom);
    memcpy(atom, OPENER, sizeof OPENER);
    write_text(translator, ")");
}

// quantifier = ("*" | "+" | "?" | "{" digits ["," [digits]] "}") ["?"]
static bool translate_quantifier(Translator *translator) {
    const char *start = translator->next - 1;
    if (translator->atom == NOTHING_TO_REPEAT) return false;
    if (*start == '{') {
        if (!skip_digits(translator)) return false;
        if (take(translator, ',')) skip_digits(translator);
        if (!take(translator, '}')) return false;
    }
    take(translator, '?');
    if (translator->is_repeated) put_atom_in_group(translator);
    translator->is_repeated = true;
    write_read_since(translator, start);
    return true;
}

static bool translate_token(Translator *translator) {
    ByteSet set = {0};
    int byte = take_any(translator);
    switch (byte) {
    case '|': return write_unrepeatable(translator, "|");
    case '^': return write_unrepeatable(translator, "\\A");
    case '$': return write_unrepeatable(translator, "\\z");
    case '(': return open_group(translator);
    case ')': return close_group(translator);
    case '*':
    case '+':
    case '?':
    case '{': return translate_quantifier(translator);
    case '\\': return translate_escape(translator);
    case '[': return write_atom(translator, read_brackets(translator, &set), &set);
    case '.':
        begin_atom(translator);
        write_text(translator, "[^\\n\\r]");
        return true;
    default: return write_atom(translator, byte, &set);
    }
}

bool haft_translate_ecmascript(const HaftString *pattern, HaftString *translation) {
    const char *start = string_bytes(pattern);
    Translator translator = {.next = start, .end = start + string_length(pattern), .atom = NOTHING_TO_REPEAT};
    bool is_good = true;
    while (is_good && translator.next < translator.end) is_good = translate_token(&translator);
    haft_string_assign(translation, &translator.output);
    string_drop(&translator.output);
    return is_good && translator.depth == 0;
}
