/* IT++'s sphere decoder and soft demodulator, for C. */
#ifndef STBCX_TESTS_BENCH_ITPP_SHIM_H
#define STBCX_TESTS_BENCH_ITPP_SHIM_H

#ifdef __cplusplus
extern "C" {
#endif

/* A set of problems min ‖y − A·x‖, held in IT++'s own types so that no copying is timed. Each
 * coordinate of x is one of `levels` evenly spaced values, whose mean energy is ½. */
typedef struct ItppProblems ItppProblems;

ItppProblems *itpp_create(int rows, int cols, int levels);
void itpp_destroy(ItppProblems *problems);

/* A is given by rows, `stride` apart. */
void itpp_add(ItppProblems *problems, const double *a, int stride, const double *y);

/* Decodes `count` of them with ND_UPAM::sphere_decoding. */
void itpp_decode(ItppProblems *problems, int first, int count, double first_radius);

/* The latest decision for one problem. */
void itpp_decision(const ItppProblems *problems, int index, double *x);

/* The max-log LLRs of one problem with noise of variance ½, by enumerating every x. Each coordinate
 * has log2(levels) of them. */
void itpp_llrs(ItppProblems *problems, int index, double *llrs);

/* The label that IT++ gives to the level nearest to x. Its most significant bit comes first. */
unsigned itpp_label(const ItppProblems *problems, double x);

#ifdef __cplusplus
}
#endif

#endif
