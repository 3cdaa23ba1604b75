#include "src/code/catalogue.h"

#include <string.h>

#include "src/code/clifford_codes.h"
#include "src/code/formulas.h"

/* ½·atan ½, which is 45° less OPTIMAL_ROTATION: for codes that send sI + sQ and sI − sQ apart. */
#define SUM_AND_DIFFERENCE_ROTATION (M_PI_4 - OPTIMAL_ROTATION)

/* Scripts may count on a code's place in this list, so new rows go at the end. */
const CodeFamily CODE_FAMILIES[] = {
    {
        .name = "clifford",
        .summary = "The paper's full-rate code, from Clifford algebra",
        .source = "Srinath and Rajan, 2010",
        .definition = "With C the CIOD, the layers are C, e^{jφ}·C·F4, j·C and j·e^{jφ}·C·F4.",
        .nt = 4,
        .slots = 4,
        .symbols = 4,
        .layered = true,
        .has_phi = true,
        .theta = OPTIMAL_ROTATION,
        .in_paper = true,
        .from_generators = true,
        .codeword = clifford_codeword,
    },
    {
        .name = "clifford-printed",
        .summary = "The same, with the sign of s1Q's weight as printed",
        .source = "Srinath and Rajan, 2010",
        .definition = "As clifford, but the weight of s1Q is F1 − F2F3, as the paper prints it.",
        .nt = 4,
        .slots = 4,
        .symbols = 4,
        .layered = true,
        .has_phi = true,
        .theta = OPTIMAL_ROTATION,
        .from_generators = true,
        .codeword = clifford_printed_codeword,
    },
    {
        .name = "ciod",
        .summary = "Coordinate-interleaved orthogonal design",
        .source = "Khan and Rajan, 2006",
        .definition =
            "Two Alamouti blocks on the diagonal, which swap their symbols' imaginary parts.",
        .nt = 4,
        .slots = 4,
        .symbols = 4,
        .theta = OPTIMAL_ROTATION,
        .from_generators = true,
        .codeword = clifford_codeword,
    },
    {
        .name = "perfect",
        .summary = "The Perfect code, punctured to min(nr,4) layers",
        .source = "Oggier, Rekaya, Belfiore and Viterbo, 2006",
        .definition = "Each layer mixes four symbols by a unitary matrix over Q(j, 2cos(2π/15)), "
                      "and lays them along one wrapped diagonal, times j where it wraps.",
        .nt = 4,
        .slots = 4,
        .symbols = 4,
        .layered = true,
        .in_paper = true,
        .codeword = perfect_codeword,
    },
    {
        .name = "djabba",
        .summary = "Double ABBA, with cos ρ = 0.8881",
        .source = "Hottinen, Tirkkonen and Wichman, 2003",
        .definition = "S = [cXA + dXC, cXB + dXD; j(dXB − cXD), dXA − cXC], where XA..XD are "
                      "Alamouti blocks, c = 0.8881 and d = √(1 − c²).",
        .nt = 4,
        .slots = 4,
        .symbols = 8,
        .in_paper = true,
        .codeword = djabba_codeword,
    },
    {
        .name = "east",
        .summary = "Embedded Alamouti code; a reconstruction",
        .source = "after Sinnokrot, Barry and Madisetti, 2008",
        .definition = "S = [B(u1,u3), B(u5,u7); jB(u6,u8), B(u2,u4)], where B(a,b) = [a, −b*; b, "
                      "a*] and each pair (u1,u2) is (s1,s2) rotated by ½·atan 2.",
        .nt = 4,
        .slots = 4,
        .symbols = 8,
        .in_paper = true,
        .codeword = east_codeword,
    },
    {
        .name = "srinath-rajan",
        .summary = "The authors' earlier rate-2 code",
        .source = "Srinath and Rajan, 2009",
        .definition =
            "Two CIODs: one on the diagonal blocks, and one times e^{jφ} on the other two.",
        .nt = 4,
        .slots = 4,
        .symbols = 8,
        .has_phi = true,
        .theta = OPTIMAL_ROTATION,
        .codeword = srinath_rajan_codeword,
    },
    {
        .name = "bhv",
        .summary = "Two quasi-orthogonal designs, without full diversity",
        .source = "Biglieri, Hong and Viterbo, 2009",
        .definition = "S = Q(s1..s4) + diag(1,1,−1,−1)·Q(U·(s5..s8)), where Q is qostbc and U is a "
                      "4-point DFT whose rows are turned by seventh roots of unity.",
        .nt = 4,
        .slots = 4,
        .symbols = 8,
        .codeword = bhv_codeword,
    },
    {
        .name = "qostbc",
        .summary = "Quasi-orthogonal design",
        .source = "Jafarkhani, 2000",
        .definition = "S = [P, −conj V; V, conj P], where P = B(s1,s2), V = B(s3,s4) and B(a,b) = "
                      "[a, −b*; b, a*].",
        .nt = 4,
        .slots = 4,
        .symbols = 4,
        .codeword = qostbc_codeword,
    },
    {
        .name = "alamouti",
        .summary = "The 2x2 orthogonal design",
        .source = "Alamouti, 1998",
        .definition = "S = [s1, −s2*; s2, s1*].",
        .nt = 2,
        .slots = 2,
        .symbols = 2,
        .codeword = alamouti_codeword,
    },
    {
        .name = "golden",
        .summary = "The Golden code",
        .source = "Belfiore, Rekaya and Viterbo, 2005",
        .definition = "S = [a(s1 + s2·t), a(s3 + s4·t); j·a'(s3 + s4·t'), a'(s1 + s2·t')], where t "
                      "is the golden ratio, t' = 1 − t, a = 1 + j·t' and a' = 1 + j·t.",
        .nt = 2,
        .slots = 2,
        .symbols = 4,
        .codeword = golden_codeword,
    },
    {
        .name = "silver",
        .summary = "The Silver code",
        .source = "Hottinen, Tirkkonen and Wichman, 2003",
        .definition = "S = B(s1,s2) + diag(1,−1)·B(U·(s3,s4)), where B(a,b) = [a, −b*; b, a*] and "
                      "U = [1+j, −1+2j; 1+2j, 1−j]/√7.",
        .nt = 2,
        .slots = 2,
        .symbols = 4,
        .codeword = silver_codeword,
    },
    {
        .name = "vblast",
        .summary = "Uncoded spatial multiplexing",
        .source = "Wolniansky, Foschini, Golden and Valenzuela, 1998",
        .definition = "Each of four antennas sends its own symbol, in one channel use.",
        .nt = 4,
        .slots = 1,
        .symbols = 4,
        .codeword = vblast_codeword,
    },
    {
        .name = "clifford-8",
        .summary = "The paper's recipe, carried to eight antennas",
        .source = "after Srinath and Rajan, 2010",
        .definition =
            "C is four Alamouti blocks on the diagonal, over which a rotation U spreads each group "
            "of four real symbols. The layers are C, e^{jφ}·C·F6, e^{jφ/2}·C·F4, e^{j3φ/2}·C·F4F6, "
            "and j times each. Full diversity is proven for one layer only.",
        .nt = 8,
        .slots = 8,
        .symbols = 8,
        .layered = true,
        .has_phi = true,
        .from_generators = true,
        .codeword = clifford_8_codeword,
    },
    {
        .name = "mdc-qod",
        .summary = "Quasi-orthogonal design of minimum decoding complexity",
        .source = "after Yuen, Guan and Tjhung, 2005",
        .definition = "S = [P, V; V, P], where P = B(s1I + j·s3I, s2I + j·s4I), V = B(−s1Q + "
                      "j·s3Q, −s2Q + j·s4Q) and B(a,b) = [a, −b*; b, a*].",
        .nt = 4,
        .slots = 4,
        .symbols = 4,
        .theta = SUM_AND_DIFFERENCE_ROTATION,
        .codeword = mdc_qod_codeword,
    },
    {
        .name = "cuw-ssd",
        .summary = "Single-symbol decodable, with Clifford unitary weights",
        .source = "after Karmakar and Rajan, 2006",
        .definition = "The weights of s1I..s4I are I, F1, F2 and F3. Each Q weight is its I weight "
                      "times F1F2F3.",
        .nt = 4,
        .slots = 4,
        .symbols = 4,
        .theta = SUM_AND_DIFFERENCE_ROTATION,
        .codeword = cuw_ssd_codeword,
    },
    {
        .name = "g3",
        .summary = "Orthogonal design of rate 1/2 for three antennas",
        .source = "after Tarokh, Jafarkhani and Calderbank, 1999",
        .definition = "The first three rows of g4.",
        .nt = 3,
        .slots = 8,
        .symbols = 4,
        .codeword = g3_codeword,
    },
    {
        .name = "g4",
        .summary = "Orthogonal design of rate 1/2 for four antennas",
        .source = "after Tarokh, Jafarkhani and Calderbank, 1999",
        .definition = "S = [O, conj O], where O = [s1, −s2, −s3, −s4; s2, s1, s4, −s3; s3, −s4, "
                      "s1, s2; s4, s3, −s2, s1].",
        .nt = 4,
        .slots = 8,
        .symbols = 4,
        .codeword = g4_codeword,
    },
    {
        .name = "h3",
        .summary = "Orthogonal design of rate 3/4 for three antennas",
        .source = "after Tarokh, Jafarkhani and Calderbank, 1999",
        .definition = "The first three rows of h4.",
        .nt = 3,
        .slots = 4,
        .symbols = 3,
        .codeword = h3_codeword,
    },
    {
        .name = "h4",
        .summary = "Orthogonal design of rate 3/4 for four antennas",
        .source = "after Tarokh, Jafarkhani and Calderbank, 1999",
        .definition = "S = [s1, −s2*, −s3*, 0; s2, s1*, 0, s3*; s3, 0, s1*, −s2*; 0, −s3, s2, s1].",
        .nt = 4,
        .slots = 4,
        .symbols = 3,
        .codeword = h4_codeword,
    },
};

const int CODE_FAMILY_COUNT = COUNT_OF(CODE_FAMILIES);

const CodeFamily *code_family_named(const char *name)
{
    for (int i = 0; i < CODE_FAMILY_COUNT; i++) {
        if (strcmp(CODE_FAMILIES[i].name, name) == 0) {
            return &CODE_FAMILIES[i];
        }
    }
    return NULL;
}
