// "Did you mean": the edit distance between names, in which two swapped letters are one edit. A candidate is close
// enough with one edit for every three letters, and three at most.
#include <ctype.h>
#include <string.h>

#include "haft/diagnostic.h"

// A letter in the wrong case is the smallest mistake.
enum { LONGEST_NAME = 63, CASE_COST = 1, EDIT_COST = 8 };

static uint32_t least(uint32_t first, uint32_t second) {
    return first < second ? first : second;
}

static uint32_t substitution_cost(char first, char second) {
    if (first == second) return 0;
    return tolower((unsigned char)first) == tolower((unsigned char)second) ? CASE_COST : EDIT_COST;
}

static uint32_t edit_distance(const char *first, uint32_t first_length, const char *second, uint32_t second_length) {
    uint32_t rows[3][LONGEST_NAME + 1] = {0};
    for (uint32_t j = 0; j <= second_length; j++) rows[0][j] = j * EDIT_COST;
    for (uint32_t i = 1; i <= first_length; i++) {
        uint32_t *row = rows[i % 3];
        const uint32_t *above = rows[(i + 2) % 3];
        const uint32_t *two_above = rows[(i + 1) % 3];
        row[0] = i * EDIT_COST;
        for (uint32_t j = 1; j <= second_length; j++) {
            row[j] = least(least(above[j], row[j - 1]) + EDIT_COST,
                           above[j - 1] + substitution_cost(first[i - 1], second[j - 1]));
            bool swapped = i > 1 && j > 1 && first[i - 1] == second[j - 2] && first[i - 2] == second[j - 1];
            if (swapped) row[j] = least(row[j], two_above[j - 2] + EDIT_COST);
        }
    }
    return rows[first_length % 3][second_length];
}

void suggestion_offer(Suggestion *suggestion, const char *candidate) {
    uint32_t wanted_length = (uint32_t)strnlen(suggestion->wanted, LONGEST_NAME + 1);
    uint32_t length = (uint32_t)strnlen(candidate, LONGEST_NAME + 1);
    if (wanted_length > LONGEST_NAME || length > LONGEST_NAME) return;
    uint32_t edits = least(wanted_length / 3, 3);
    if (length > wanted_length + edits || wanted_length > length + edits) return;
    uint32_t distance = edit_distance(suggestion->wanted, wanted_length, candidate, length);
    if (distance == 0 || distance / EDIT_COST > edits) return;
    if (suggestion->best && distance > suggestion->distance) return;
    if (suggestion->best && distance == suggestion->distance && strcmp(candidate, suggestion->best) > 0) return;
    suggestion->best = candidate;
    suggestion->distance = distance;
}

void diagnostic_suggest(Diagnostic *diagnostic, const Suggestion *suggestion) {
    if (suggestion->best) diagnostic_hint(diagnostic, "did you mean '%s'?", suggestion->best);
}
