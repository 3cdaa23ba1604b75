#include "src/code/catalogue.h"

#include <string.h>

#include "src/code/clifford.h"
#include "src/code/formulas.h"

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
        .codeword = clifford_codeword,
        .express = clifford_express,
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
        .codeword = clifford_printed_codeword,
        .express = clifford_printed_express,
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
        .codeword = clifford_codeword,
        .express = clifford_express,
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
