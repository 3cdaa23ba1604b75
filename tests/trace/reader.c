#include "tests/trace/reader.h"

#include <ctype.h>
#include <stdlib.h>

#include "tests/support/suite.h"

enum { MOST_WORDS = 64 };

typedef struct {
    int count;
    char *at[MOST_WORDS];
} LineWords;

static LineWords split(char *line, const char *separators)
{
    LineWords words = {0};
    char *rest = NULL;
    for (char *word = strtok_r(line, separators, &rest); word != NULL && words.count < MOST_WORDS;
         word = strtok_r(NULL, separators, &rest)) {
        words.at[words.count++] = word;
    }
    return words;
}

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

/* −1 for a word that is no real symbol's name. */
static int real_named(const char *word)
{
    char *end = NULL;
    const int symbol = word[0] == 'x' ? (int)strtol(word + 1, &end, 10) : 0;
    const bool is_name = symbol > 0 && (strcmp(end, "I") == 0 || strcmp(end, "Q") == 0);
    return is_name ? 2 * (symbol - 1) + (*end == 'Q') : -1;
}

static ReadRow *row_of(Reading *reading, int real)
{
    ReadRow *row = reading->rows;
    while (row < reading->rows + reading->row_count && row->real != real) {
        row++;
    }
    reading->row_count += row == reading->rows + reading->row_count;
    row->real = real;
    return row;
}

static void read_table_line(Reading *reading, const LineWords *headings, const LineWords *words)
{
    ReadRow *row = real_named(words->at[0]) >= 0 ? row_of(reading, real_named(words->at[0])) : NULL;
    for (int i = 1, next = 1; i < headings->count && next < words->count; i++) {
        const char *heading = headings->at[i];
        const int real = real_named(heading);
        if (row == NULL && real < 0) {
            continue;
        }
        const double value = strtod(words->at[next++], NULL);
        if (real >= 0) {
            (row != NULL ? row->r : reading->x)[real] = value;
        } else if (starts_with(heading, "own")) {
            row->own[strtol(heading + strlen("own"), NULL, 10) - 1] = value;
        } else if (strcmp(heading, "z") == 0 || strcmp(heading, "target") == 0) {
            *(heading[0] == 'z' ? &row->z : &row->target) = value;
        }
    }
}

/* One of 3, −1+3j, 1−j or an angle in degrees. Returns the number of its coordinates. */
static int read_value(const char *text, double *x)
{
    char *end = NULL;
    if (text[0] == '<') {
        const double angle = strtod(text + 1, NULL) * acos(-1.0) / 180.0;
        x[0] = cos(angle);
        x[1] = sin(angle);
        return 2;
    }
    x[0] = strtod(text, &end);
    if (strchr(end, 'j') == NULL) {
        return 1;
    }
    x[1] = (*end == '-' ? -1.0 : 1.0) * (isdigit(end[1]) ? strtod(end + 1, NULL) : 1.0);
    return 2;
}

/* A group's rows follow those of the groups whose costs were listed before it. */
typedef struct {
    int count;
    const char *names[MOST_READ_TERMS];
    int first_rows[MOST_READ_TERMS + 1];
    int present;
} GroupsSeen;

static void read_candidates(Reading *reading, GroupsSeen *groups, LineWords words)
{
    if (strcmp(words.at[0], "costs") == 0) {
        const char *name = words.at[1][0] == 'x' ? words.at[1] : "";
        groups->present = 0;
        while (groups->present < groups->count &&
               strcmp(groups->names[groups->present], name) != 0) {
            groups->present++;
        }
        groups->names[groups->present] = name;
        groups->count += groups->present == groups->count;
    }
    for (int i = 0; i + 1 < words.count; i++) {
        if (strchr(words.at[i], ':') == NULL) {
            continue;
        }
        ReadCandidate *candidate = &reading->candidates[reading->candidate_count++];
        candidate->is_pointed_at = words.at[i][0] == '>';
        const LineWords values = split(words.at[i] + candidate->is_pointed_at, ",:");
        for (int k = 0; k < values.count; k++) {
            candidate->width += read_value(values.at[k], &candidate->x[candidate->width]);
        }
        candidate->first_row = groups->first_rows[groups->present];
        groups->first_rows[groups->present + 1] = candidate->first_row + candidate->width;
        candidate->cost = strtod(words.at[i + 1], NULL);
        if (i + 3 < words.count && strlen(words.at[i + 2]) == 1 &&
            strchr("+-", words.at[i + 2][0]) != NULL) {
            candidate->extra = (words.at[i + 2][0] == '-' ? -1 : 1) * strtod(words.at[i + 3], NULL);
        }
    }
}

/* A name starts a sum, and the number after its = ends it. Returns the sum that is still open. */
static ReadSum *read_sums(Reading *reading, ReadSum *sum, const LineWords *words)
{
    static const char *const NAMES[] = {"round", "cost", "distance", "bound"};
    ReadSum *const sums[] = {&reading->round, &reading->cost, &reading->distance, &reading->bound};
    for (int i = 0; i < words->count; i++) {
        const char *word = words->at[i];
        const char *before = i > 0 ? words->at[i - 1] : "";
        for (int k = 0; k < COUNT_OF(NAMES); k++) {
            sum = strcmp(word, NAMES[k]) == 0 ? sums[k] : sum;
        }
        if (sum != NULL && strchr(word, '.') != NULL) {
            sum->at[sum->count++] = (strcmp(before, "-") == 0 ? -1 : 1) * strtod(word, NULL);
            sum = strcmp(before, "=") == 0 ? NULL : sum;
        }
    }
    return sum;
}

static void remove_degrees(char *text)
{
    for (char *at = strstr(text, " deg"); at != NULL; at = strstr(at, " deg")) {
        memmove(at, at + strlen(" deg"), strlen(at + strlen(" deg")) + 1);
    }
}

Reading *read_step(const char *screen)
{
    Reading *reading = calloc(1, sizeof *reading);
    ck_assert_contains(screen, ": step ");
    char *text = strdup(strstr(screen, ": step "));
    remove_degrees(text);
    LineWords headings = {0};
    GroupsSeen groups = {0};
    ReadSum *open_sum = NULL;
    char *rest = NULL;
    for (char *line = strtok_r(text, "\n", &rest); line != NULL && !starts_with(line, "In each");
         line = strtok_r(NULL, "\n", &rest)) {
        const bool is_costs = starts_with(line, "costs ") || starts_with(line, "   ");
        const bool is_sum = open_sum != NULL || starts_with(line, "round ") ||
                            starts_with(line, "cost ") || starts_with(line, "distance ") ||
                            starts_with(line, "bound ");
        const LineWords words = split(line, is_sum ? " ()/" : " ");
        if (words.count == 0) {
            continue;
        }
        if (is_sum) {
            open_sum = read_sums(reading, open_sum, &words);
        } else if (is_costs) {
            read_candidates(reading, &groups, words);
        } else if (strcmp(words.at[0], "row") == 0) {
            headings = words;
        } else if (strcmp(words.at[0], "x") == 0 || real_named(words.at[0]) >= 0) {
            read_table_line(reading, &headings, &words);
        }
    }
    free(text);
    return reading;
}
