/* Seeded commands from a small grammar, some of them then damaged, keep the fuzzer's properties. */
#include <gsl/gsl_rng.h>
#include <string.h>

#include "tests/command/properties.h"
#include "tests/support/suite.h"
#include "ui/base/buffer.h"

enum { SCRIPTS = 150, COMMANDS = 12, VALUES = 1500, DEEPEST = 5 };

/* In a rule, @ and a letter stand for one of that letter's alternatives, which a | parts. The first
 * alternative always ends soon. No rule names a file. */
static const char *const GRAMMAR[] = {
    ['n'] = "1|2|0.5|3|0|1e-3|pi|-1|1e308|4",
    ['e'] = "@n|@n|@nj|(@e)|@e+@e|@e*@e|@e/@e|-@e|@e^@n|sqrt(@e)|exp(@e)|@n deg",
    ['M'] = "F1|H|K|eye(@n)|@M*@M|@M+@M|@M'|@e*@M|[@M @M]|kron(@M,@m)|@M(@n,:)|f(@M)|inv(@M)|@w",
    ['x'] = "x1|x2|x1*|-conj(x2)|@n*@x|@x+@x|x2Q|j x1|0|x3",
    ['m'] = "[@e @e]|[@e, @e; @e, @e]|@n*[@e @e @e @e]|[@e\n@e]|[1+j 1-j]",
    ['w'] = "[x1]|[@x, @x; @x, @x]|[x1 @x]/@n|[@x; x2]",
    ['r'] = "@n|@n:@n|@n:@n:@n|@n,@n|0:pi/4:@n",
    ['c'] = "alamouti|golden|ciod|vblast|mine|other",
    ['t'] = "a|\"@t; @t\"|'@t'|“@t”|(@t|$$|${nr}|$v|@t @t|\\\"|[@t]|a...",
    ['s'] = "nr @n|code @c|code @c|theta @e|phi @n rad|snr @e|trial @n|layers @n|@l|@l|@l|@d|@d",
    ['l'] = "order random|order [2 1]|channel @m|received @m|sent @m|constellation @m",
    ['d'] = "decoder sphere|decoder mmse|constellation 8psk|rician @n|correlation @n|tolerance @n",
    ['q'] = "show|rmatrix|complexity|decode|constellation|codeword|trace count=@n|encode @m|@p|@p",
    ['p'] = "mindet budget=9|capacity snr=@r draws=2|ser snr=@r codewords=3 codes=@c",
    ['v'] = "trace|rmatrix row=@n|weights|constellation|construction",
    ['h'] = "undo|redo|pin|draw|step @n|back|define mine @w|define other @w|@b|@b",
    ['b'] = "K = @M|f(a) = a*@M|@M|define mine(t=@n) t*@w|define other K*@w|@u",
    ['u'] = "set t @e|clear|set weight @n negated",
    ['k'] = "say @t|let v = @e|for v in @r; @a; end|expect nr <= @e|sweep theta @r @q",
    ['a'] = "undo|set @s|set @s|set @s|@q|@q|@h|@h|@h|@k|@k|view @v",
};

static void expand(gsl_rng *random, char rule, int depth, Buffer *out)
{
    const char *at = GRAMMAR[(unsigned char)rule];
    unsigned long count = 1;
    for (const char *bar = strchr(at, '|'); bar != NULL; bar = strchr(bar + 1, '|')) {
        count++;
    }
    for (unsigned long skip = depth < DEEPEST ? gsl_rng_uniform_int(random, count) : 0; skip > 0;
         skip--) {
        at += strcspn(at, "|") + 1;
    }
    for (; *at != '\0' && *at != '|'; at++) {
        if (*at == '@') {
            expand(random, *++at, depth + 1, out);
        } else {
            buffer_add_bytes(out, at, 1);
        }
    }
}

/* One text in five has a character mistyped. */
static void add_text(gsl_rng *random, char rule, Buffer *out)
{
    static const char SLIPS[] = " ;,:[]()'\"$#*-=\\";
    const size_t start = out->length;
    expand(random, rule, 0, out);
    char *place = &out->bytes[start + gsl_rng_uniform_int(random, out->length - start)];
    if (gsl_rng_uniform_int(random, 5) == 0 && (unsigned char)*place < 0x80) {
        *place = SLIPS[gsl_rng_uniform_int(random, sizeof SLIPS - 1)];
    }
}

START_TEST(words_and_values_read_back_as_they_are_written)
{
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    for (int i = 0; i < VALUES; i++) {
        Buffer text = {0};
        add_text(random, "mwrta"[i % 5], &text);
        Error error;
        ck_assert_ok(check_language_properties(buffer_text(&text), &error), error);
        buffer_free(&text);
    }
    gsl_rng_free(random);
}
END_TEST

START_TEST(a_failure_changes_nothing_and_any_state_can_be_saved)
{
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    int succeeded = 0;
    for (int i = 0; i < SCRIPTS; i++) {
        Buffer text = {0};
        buffer_add(&text, "set code alamouti\n");
        for (int k = 1; k < COMMANDS; k++) {
            add_text(random, 'a', &text);
            buffer_add(&text, "\n");
        }
        Error error;
        ck_assert_ok(check_command_properties(buffer_text(&text), &succeeded, &error), error);
        buffer_free(&text);
    }
    gsl_rng_free(random);
    /* Both outcomes must be common, or the test says little. */
    ck_assert_int_gt(succeeded, SCRIPTS * COMMANDS / 3);
    ck_assert_int_lt(succeeded, SCRIPTS * COMMANDS * 3 / 4);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, words_and_values_read_back_as_they_are_written);
    tcase_add_test(tests, a_failure_changes_nothing_and_any_state_can_be_saved);
}
