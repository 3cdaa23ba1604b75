/* Hints for code that is written once and compiled for several constant shapes. */
#ifndef STBCX_DECODE_INLINE_H
#define STBCX_DECODE_INLINE_H

#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define IS_INSTRUMENTED
#endif
#endif

/* For code whose loops unroll, or whose branches vanish, once its arguments are known. A sanitizer
 * would take minutes to instrument all the copies, and one checks the same code. */
#ifdef IS_INSTRUMENTED
#define ALWAYS_INLINE static inline
#else
#define ALWAYS_INLINE static inline __attribute__((always_inline))
#endif

/* For a loop of a few turns, which gcc's -O2 would leave rolled. clang needs no telling. */
#ifdef __clang__
#define UNROLLED
#else
#define UNROLLED _Pragma("GCC unroll 4")
#endif

#endif
