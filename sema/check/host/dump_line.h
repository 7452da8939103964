// Cuts one line of a configuration dump into its fields: words, numbers and texts in quotes.
//
//     objbeh "vec2" 0 "void vec2(float, string = \"m\")"
//
// A field that is missing or of the wrong form marks the line as malformed, so a caller reads all the fields that it
// expects and tests once.
#pragma once

#include <stdbool.h>
#include <stdint.h>

// A part of the dump's text, which may be changed in place.
typedef struct {
    char *start, *end;
} DumpField;

typedef struct {
    char *at;
    char *end; // At the line break, or the NUL that ends the text.
    bool is_malformed;
} DumpLine;

#define DUMP_BLANKS " \t\r"

bool dump_line_goes_on(const DumpLine *line);
// The next word, or the text between the next quotes without its escapes.
DumpField dump_next_field(DumpLine *line);
// The same for a text whose own quotes may not be escaped, and which therefore runs to the line's last quote.
DumpField dump_last_field(DumpLine *line);
// A negative number is given in two's complement.
uint64_t dump_next_number(DumpLine *line);
