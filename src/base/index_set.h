/* Sets of real symbols, or of the columns that they occupy. */
#ifndef STBCX_BASE_INDEX_SET_H
#define STBCX_BASE_INDEX_SET_H

#include <stdbool.h>
#include <stdint.h>

#include "src/base/bounds.h"

typedef struct {
    uint64_t low;
    uint64_t high;
} IndexSet;

_Static_assert(MAX_REALS <= 128, "an IndexSet holds 128 members");

static inline IndexSet set_of(int member)
{
    const uint64_t bit = UINT64_C(1) << ((unsigned)member % 64U);
    return member < 64 ? (IndexSet){bit, 0} : (IndexSet){0, bit};
}

static inline IndexSet set_union(IndexSet a, IndexSet b)
{
    return (IndexSet){a.low | b.low, a.high | b.high};
}

static inline IndexSet set_common(IndexSet a, IndexSet b)
{
    return (IndexSet){a.low & b.low, a.high & b.high};
}

static inline IndexSet set_without(IndexSet a, IndexSet b)
{
    return (IndexSet){a.low & ~b.low, a.high & ~b.high};
}

static inline void set_add(IndexSet *set, int member)
{
    *set = set_union(*set, set_of(member));
}

static inline bool set_is_empty(IndexSet set)
{
    return (set.low | set.high) == 0;
}

static inline bool set_equals(IndexSet a, IndexSet b)
{
    return a.low == b.low && a.high == b.high;
}

static inline bool set_has(IndexSet set, int member)
{
    return !set_is_empty(set_common(set, set_of(member)));
}

static inline int set_size(IndexSet set)
{
    return __builtin_popcountll(set.low) + __builtin_popcountll(set.high);
}

/* The set must not be empty. */
static inline int set_first(IndexSet set)
{
    return set.low != 0 ? __builtin_ctzll(set.low) : 64 + __builtin_ctzll(set.high);
}

/* The set must not be empty. */
static inline int set_last(IndexSet set)
{
    return set.high != 0 ? 127 - __builtin_clzll(set.high) : 63 - __builtin_clzll(set.low);
}

/* Removes the least member and returns it. The set must not be empty. */
static inline int set_take_first(IndexSet *set)
{
    const int first = set_first(*set);
    uint64_t *word = set->low != 0 ? &set->low : &set->high;
    *word &= *word - 1;
    return first;
}

/* first, first + 1, ..., end − 1 */
static inline IndexSet set_range(int first, int end)
{
    IndexSet set = {0, 0};
    for (int member = first; member < end; member++) {
        set_add(&set, member);
    }
    return set;
}

#endif
