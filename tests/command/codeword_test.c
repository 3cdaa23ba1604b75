/* Codes that users build: from the generators, with parameters, as papers print them, and by
 * replacing a weight. */
#include "tests/command/console.h"
#include "tests/tui/player.h"

#define PAPERS_CODE                                                                                \
    "K = F1*F2*F3\n"                                                                               \
    "C(a,b,c,d) = re(a)*(eye(4)-K) + im(a)*(F2*F3-F1) + re(b)*(F1*F3-F2) + im(b)*(F3-F1*F2) + "    \
    "...\n"                                                                                        \
    "             re(c)*(eye(4)+K) + im(c)*(F1+F2*F3) - re(d)*(F2+F1*F3) + im(d)*(F3+F1*F2)\n"     \
    "define mine(theta=atan(2)/2, phi=pi/4) C(s1,s2,s3,s4) + exp(j*phi)*C(s5,s6,s7,s8)*F4"

START_TEST(the_papers_construction_gives_the_papers_code)
{
    type("theirs = R; set phi 10; turned = G; set phi auto");
    type(PAPERS_CODE);
    ck_assert_str_eq(console.notes, "");
    type("mindet; expect min_det == 10.24; rmatrix; expect nonzeros == 88; expect R == theirs");
    type("K = 0; clear C; set phi 10; expect G == turned; set phi auto");
    type("ser snr=6 errors=20 codes=mine,clifford; expect points[0].codewords == "
         "points[1].codewords");
    type("set theta 0; mindet; expect min_det == 0");
}
END_TEST

START_TEST(the_keys_turn_its_angles)
{
    const char *screen =
        screen_after(120, 35, "<Paste " PAPERS_CODE "><Enter>:det(weight(9)*2)<Enter>]}");
    ck_assert_contains(screen, "mine  4x2  4-QAM  θ 32°");
    ck_assert_contains(screen, "φ 60°");
}
END_TEST

static const char *const ALAMOUTI[][2] = {
    {"[x1 x2; -x2^* x1^*]", ""},
    {"[x1 x2; x2^* -x1^*]", ""},
    {"[x1 x2; 0*x1^* -x2^*, x1^*]", "put a comma between them"},
    {"[c1 c2; -c2* c1*]", "c1 is x1, c2 is x2"},
    {"[a b; -b* a*]", "a is x1, b is x2"},
    {"a b \\\\ -b* a*", "a is x1"},
    {"[v u; -u* v*]", "u is x1, v is x2"},
    {"[s0 s1; -s1* s0*]", "s0 is x1, s1 is x2"},
    {"[x(1) x(2); -conj(x(2)) conj(x(1))]", ""},
    {"[z(0) z(1); -z(1)' z(0)']", "z(0) is x1"},
    {"[x₁ x₂; −x₂* x₁*]", ""},
    {"[x1, j x2; j x2*, x1*]", "a space as a product"},
    {"[a jb; jb* a*]", "b is x2"},
    {"\\begin{bmatrix} x_1 & x_2 \\\\ -x_2^\\ast & x_1^\\ast \\end{bmatrix}", ""},
    {"\\frac{1}{\\sqrt{2}}\\begin{pmatrix}\n s_{1} & s_{2} \\\\\n -\\bar{s}_2 & \\overline{s_1} "
     "\\\\\n\\end{pmatrix}",
     ""},
    {"$\\left[\\begin{array}{cc} x_1 & j x_2 \\\\ j x_2^{*} & x_1^{*} \\end{array}\\right]$", ""},
    {"\\left(\\begin{matrix} \\cos(30^\\circ) a & b\\cos(30°) \\\\ -b^* & a^* "
     "\\end{matrix}\\right)./[cos(30deg); 1]",
     "a is x1"},
    {"[x1 -x2'; x2 x1'].'", ""},
    {"[x1 s2; -x2* s1*]", "were read as one symbol"},
    {"[x1 x2*e^{jπ/4}; -x2^*e^{-jπ/4} x1*]", "If x2* is a conjugate there"},
};

START_TEST(alamouti_is_read_however_it_is_typed)
{
    type("record typed.stbc; define a %s", ALAMOUTI[_i][0]);
    ck_assert_contains(console.notes, ALAMOUTI[_i][1]);
    type("a = 1; b = 2; c1 = 3; x1 = 4; j = 5; set code golden; undo; record off; save saved.stbc");
    for (int i = 0; i < 3; i++) {
        type("mindet; expect min_det == 16; rmatrix; expect nonzeros == 4");
        console_restart();
        type("source %s.stbc", i == 0 ? "typed" : "saved");
    }
}
END_TEST

static const char *const REFUSED[][2] = {
    {"[x1 x2; -y2* x1*]", "unknown name 'y2'"},
    {"[x1 x2; -x2* xl*]", "unknown name 'xl'"},
    {"[c1 c2; -c2* d1*]", "unknown name 'd1'"},
    {"[c1 c2; -c2* c*]", "unknown name 'c'"},
    {"[a b; -b* aa*]", "unknown name 'aa'"},
    {"x1*F1 + x2*H", "cannot add 4x4 and 2x4"},
    {"(nr=2) [x1]", "another name"},
    {"(t=[1 2]) [x1]", "must be one number"},
    {"(theta=j) [x1]", "is an angle"},
};

START_TEST(a_misspelt_name_does_not_become_a_symbol)
{
    assert_refused(text_of("define a %s", REFUSED[_i][0]), REFUSED[_i][1]);
}
END_TEST

START_TEST(a_tall_codeword_gets_a_note)
{
    type("define tall [x1 x2; -x2* x1*; x3 x4]");
    ck_assert_contains(console.notes, "add .' to transpose");
    type("define wide [x1 x2; -x2* x1*; x3 x4].'");
    ck_assert_str_eq(console.notes, "");
    ck_assert_double_eq(number("nt"), 2);
}
END_TEST

/* det(ΔS·ΔSᴴ) is (|a|² + t²|b|²)², over the square of the mean energy (1 + t²)/2. */
START_TEST(a_parameter_builds_the_code_again)
{
    type("define own(t=1, turn=30deg) [x1, t*x2; -t*x2*, x1*]*exp(j*turn)");
    type("set t 2; mindet; expect min_det == 16/2.5^2; expect parameters.t == 2");
    type("set turn 90; expect weight(1)(1,1) == j/sqrt(2.5); set t auto; mindet; expect min_det == "
         "16");
    type("set t 0");
    ck_assert_contains(console.notes, "is never sent");
    type("mindet; expect min_det == 0; decode; rmatrix; complexity; ser codewords=100");
    type("set code golden; set code own; show t; expect t == 1");
    type("define grows(n=1) x1*eye(n)");
    assert_refused("set n 2", "cannot change the size");
    assert_refused("set t 2", "unknown setting");
}
END_TEST

START_TEST(one_sign_costs_full_diversity)
{
    type("before = G; set weight 2 -weight(2); mindet; expect min_det == 0");
    type("expect code == clifford-edited; expect theta == atan(2)/2");
    type("expect G(:,2) == -before(:,2); expect G(:,3:end) == before(:,3:end)");
    type("set weight 2 negated; mindet; expect min_det == 10.24; expect code == clifford");
    assert_refused("set weight 2 weight(1)", "dependent");
    assert_refused("set weight 2 eye(2)", "a weight of clifford is 4x4");
    assert_refused("set weight 17 F1", "from 1 to 16");
    const char *edited = screen_after(80, 24, "2<Right>s");
    ck_assert_contains(edited, "clifford-edited");
    ck_assert_contains(edited, "No full diversity: two codewords differ by a matrix of rank 3");
}
END_TEST

START_TEST(a_copy_follows_the_settings_and_is_saved)
{
    type("set nr 3; set weight 20 3*weight(20); set weight 1 2*weight(1); set phi 10; set nr 4");
    type("expect norm(weight(20))/norm(weight(1)) == 1.5; expect size(G) == [32 32]; kept = G");
    type("define own(t=2) [x1 t*x2]; set weight 1 negated; set t 3; small = G; define own [x1]");
    type("set code own-edited; set t 3; save all.stbc");
    console_restart();
    type("source all.stbc; expect G == small within 0");
    type("set code clifford-edited; expect G == kept within 0; set code own; expect size(G) == [2 "
         "2]");
}
END_TEST

void add_tests(TCase *tests)
{
    console_attach(tests);
    tcase_add_test(tests, the_papers_construction_gives_the_papers_code);
    tcase_add_test(tests, the_keys_turn_its_angles);
    tcase_add_loop_test(tests, alamouti_is_read_however_it_is_typed, 0, COUNT_OF(ALAMOUTI));
    tcase_add_loop_test(tests, a_misspelt_name_does_not_become_a_symbol, 0, COUNT_OF(REFUSED));
    tcase_add_test(tests, a_tall_codeword_gets_a_note);
    tcase_add_test(tests, a_parameter_builds_the_code_again);
    tcase_add_test(tests, one_sign_costs_full_diversity);
    tcase_add_test(tests, a_copy_follows_the_settings_and_is_saved);
}
