#include "ui/lang/names.h"

#include <ctype.h>
#include <limits.h>
#include <string.h>

#include "src/base/bounds.h"
#include "src/base/scalar.h"
#include "ui/base/format.h"

/* More names than this are too many to read in a message. */
enum { LONGEST_LIST = 14 };

void choices_add(Choices *choices, const char *name)
{
    if (choices->count < MAX_CHOICES) {
        choices->names[choices->count++] = name;
    }
}

void choices_add_list(Choices *choices, const char *const *names)
{
    for (; names != NULL && *names != NULL; names++) {
        choices_add(choices, *names);
    }
}

static bool is_ignored(char c)
{
    return c == '-' || c == '_' || c == ' ';
}

static Label essence(const char *name)
{
    Label kept = {""};
    size_t length = 0;
    for (; *name != '\0' && length + 1 < sizeof kept.text; name++) {
        if (!is_ignored(*name)) {
            kept.text[length++] = (char)tolower((unsigned char)*name);
        }
    }
    return kept;
}

bool names_equal(const char *a, const char *b)
{
    for (;; a++, b++) {
        while (is_ignored(*a)) {
            a++;
        }
        while (is_ignored(*b)) {
            b++;
        }
        if (*a == '\0' || tolower((unsigned char)*a) != tolower((unsigned char)*b)) {
            return *a == *b;
        }
    }
}

int choices_find(const Choices *choices, const char *typed)
{
    for (int i = 0; i < choices->count; i++) {
        if (names_equal(choices->names[i], typed)) {
            return i;
        }
    }
    return -1;
}

/* Insertions, deletions, substitutions and swaps of neighbours. */
static int edit_distance(const Label *a, const Label *b)
{
    const int rows = (int)strlen(a->text);
    const int cols = (int)strlen(b->text);
    int cost[sizeof a->text][sizeof b->text];
    cost[rows][cols] = 0;
    for (int i = 0; i <= rows; i++) {
        for (int k = 0; k <= cols; k++) {
            if (i == 0 || k == 0) {
                cost[i][k] = i + k;
                continue;
            }
            cost[i][k] = min_int(1 + min_int(cost[i - 1][k], cost[i][k - 1]),
                                 cost[i - 1][k - 1] + (a->text[i - 1] != b->text[k - 1]));
            if (i > 1 && k > 1 && a->text[i - 1] == b->text[k - 2] &&
                a->text[i - 2] == b->text[k - 1]) {
                cost[i][k] = min_int(cost[i][k], cost[i - 2][k - 2] + 1);
            }
        }
    }
    return cost[rows][cols];
}

void choices_suggest(const Choices *choices, const char *typed, Buffer *out)
{
    enum { MOST_SUGGESTIONS = 4 };
    const Label wanted = essence(typed);
    const size_t length = strlen(wanted.text);
    int least = length < 2 ? 0 : 1 + (int)length / 5;
    Choices nearest = {0};
    for (int i = 0; i < choices->count; i++) {
        const Label name = essence(choices->names[i]);
        const bool is_prefix = length >= 3 && strncmp(name.text, wanted.text, length) == 0;
        const int distance = min_int(is_prefix ? 1 : INT_MAX, edit_distance(&wanted, &name));
        nearest.count = distance < least ? 0 : nearest.count;
        least = min_int(least, distance);
        if (distance == least && nearest.count < MOST_SUGGESTIONS &&
            choices_find(&nearest, choices->names[i]) < 0) {
            choices_add(&nearest, choices->names[i]);
        }
    }
    if (nearest.count > 0) {
        buffer_add(out, " Did you mean ");
        choices_list(&nearest, out);
        buffer_add(out, "?");
    }
}

void choices_list(const Choices *choices, Buffer *out)
{
    for (int i = 0; i < choices->count; i++) {
        if (i > 0) {
            buffer_add(out, i + 1 < choices->count ? ", " : " or ");
        }
        buffer_add(out, choices->names[i]);
    }
}

Status choices_pick(const Choices *choices, const char *kind, const char *typed, int *index,
                    Error *error)
{
    *index = choices_find(choices, typed);
    if (*index >= 0) {
        return STATUS_OK;
    }
    const Label quoted = format_quoted(typed);
    Buffer advice = {0};
    choices_suggest(choices, typed, &advice);
    if (choices->count > 0 && choices->count <= LONGEST_LIST) {
        buffer_add(&advice, " Choose from ");
        choices_list(choices, &advice);
        buffer_add(&advice, ".");
    } else if (advice.length == 0 && choices->count > 0) {
        buffer_format(&advice, " %s lists them.",
                      choices->lister != NULL ? choices->lister : "Tab");
    }
    error_set(error, "unknown %s %s.%s", kind, quoted.text, buffer_text(&advice));
    buffer_free(&advice);
    return STATUS_INVALID;
}
