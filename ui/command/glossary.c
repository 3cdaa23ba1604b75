#include "ui/command/glossary.h"

#include "src/base/bounds.h"

const GlossaryTerm GLOSSARY[] = {
    {"anticommute", 2,
     "A and B anticommute if A·B = −B·A. With Aᴴ = −A and Bᴴ = −B, they are then orthogonal "
     "weights."},
    {"capacity", 7,
     "The most bits a slot that any error-correcting code can carry. For a known H, with the power "
     "shared equally, it is log2 det(I + (SNR/nt)·H·Hᴴ)."},
    {"channel", 1,
     "The matrix H, with a complex gain for each path from a sending antenna to a receiving one."},
    {"ciod", 3,
     "The coordinate-interleaved orthogonal design: two Alamouti blocks, with each symbol's I part "
     "in one and its Q part in the other."},
    {"clifford-algebra", 2,
     "The sums and products of generators that anticommute, and each square to −I."},
    {"codeword", 1,
     "The matrix S that is sent, with a row for each antenna and a column for each time slot."},
    {"coding-gain", 3,
     "How far to the left an error curve lies, among curves of one slope. With full diversity, a "
     "minimum determinant k times larger is worth 10·log10(k)/nt dB."},
    {"conditional-decoding", 5,
     "Guessing some symbols in every way, so that the rest fall into groups that are decoded "
     "alone. It is exactly ML."},
    {"diversity", 1,
     "The slope d of the error curve, which falls as 1/SNR^d at a high SNR. It is nr times the "
     "least rank of a difference of two codewords."},
    {"equivalent-channel", 1,
     "The real matrix Heq that takes the real symbols to what is received. Its columns are H times "
     "each weight."},
    {"ergodic-capacity", 7, "The mean of the capacity over all channels."},
    {"fill-in", 5,
     "An entry of R that is not zero though its two weights are orthogonal, because both columns "
     "overlap an earlier one."},
    {"full-diversity", 3,
     "Every difference of two codewords has rank nt, so the diversity is nt·nr."},
    {"full-rate", 4,
     "A rate of min(nt, nr). Above nr there are more unknowns than equations, and above nt the "
     "weights are dependent."},
    {"generator-matrix", 7,
     "The real matrix G that takes the real symbols to the codeword. Its columns are the weights."},
    {"k-best", 10,
     "A receiver that goes down the tree once, and keeps the K best paths at each level. Its work "
     "is fixed, and it is ML only if K is large enough."},
    {"layer", 4, "A code of rate 1 that is added to others, to make one of a higher rate."},
    {"leaf", 6, "A node of the search tree at which every symbol is chosen: a whole codeword."},
    {"lossless", 7,
     "A code is information lossless if the capacity through it is the channel's own, for every H. "
     "A unitary G makes it so."},
    {"maximum-likelihood", 1,
     "The receiver that picks the codeword of least metric. No other gets fewer codewords wrong."},
    {"metric", 1,
     "A codeword's squared distance from what arrived, ‖Y − √(SNR/nt)·H·S‖². Up to a constant it "
     "is ‖z − √(SNR/nt)·R·x‖², where z = Qᵀ·y."},
    {"minimum-determinant", 3,
     "The least det(ΔS·ΔSᴴ) over all differences ΔS of two codewords. It is 0 without full "
     "diversity, and otherwise sets the coding gain."},
    {"ml", 1, "Maximum likelihood: picking the codeword of least metric."},
    {"mmse", 10,
     "Minimum mean squared error: the linear receiver that balances noise against interference."},
    {"node", 6, "One choice of a symbol in the search tree, given the choices above it."},
    {"order-of-complexity", 5,
     "How the worst-case work of ML decoding grows with the number of points M, constant factors "
     "aside."},
    {"orthogonal-design", 2,
     "A code whose weights are unitary, and all orthogonal: A·Bᴴ + B·Aᴴ = 0. Its R is diagonal."},
    {"pairwise-error", 3,
     "The chance that another given codeword has a lower metric than the one that was sent."},
    {"partial-distance", 6,
     "The part of the metric from the rows of R whose symbols are chosen. It can only grow on the "
     "way down the tree."},
    {"product-distance", 3, "The least |ΔI|·|ΔQ| between two points of a constellation."},
    {"radius", 6,
     "The least metric found so far. A node whose partial distance is beyond it is pruned."},
    {"rate", 1, "Complex symbols sent in each time slot, or channel use."},
    {"sic", 10,
     "Successive interference cancellation: deciding the most reliable symbol, subtracting its "
     "part, and going on with the rest."},
    {"sphere-decoder", 6,
     "A search of the tree that tries the nearest value first, and prunes nodes beyond the radius. "
     "It is exactly ML."},
    {"unitary", 2, "A square matrix with A·Aᴴ = I. It changes no length."},
    {"weight", 1,
     "The fixed matrix that one real symbol multiplies. A codeword is the sum of these products."},
    {"witness", 3, "A difference of two codewords that has the minimum determinant."},
    {"zero-forcing", 10,
     "ZF: the receiver that inverts the channel, and then rounds each symbol. With no code its "
     "diversity is nr − nt + 1."},
};

const int GLOSSARY_COUNT = COUNT_OF(GLOSSARY);
