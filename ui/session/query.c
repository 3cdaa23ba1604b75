#include "ui/session/query.h"

#include <stdlib.h>

Query *query_share(Query *query)
{
    if (query != NULL) {
        query->references++;
    }
    return query;
}

void query_replace(Query **slot, Query *replacement)
{
    Query *old = *slot;
    *slot = replacement;
    if (old != NULL && --old->references == 0) {
        query_replace(&old->inner, NULL);
        arena_clear(&old->arena);
        free(old);
    }
}

bool query_reads_variables(const Query *query)
{
    return query->expression != NULL ||
           (query->inner != NULL && query_reads_variables(query->inner));
}
