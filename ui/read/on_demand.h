/* Shared libraries that are loaded when a file needs them, so that start-up does not pay for them.
 * A reader lists the functions that it calls in a macro, from which both its table of pointers and
 * the names to look up are made:
 *
 *     #define FUNCTIONS(X) X(zip_fread) X(zip_fclose)
 *     typedef struct { FUNCTIONS(ON_DEMAND_POINTER) } Libzip;
 *     static const char *const NAMES[] = {FUNCTIONS(ON_DEMAND_NAME) NULL};
 */
#ifndef STBCX_UI_READ_ON_DEMAND_H
#define STBCX_UI_READ_ON_DEMAND_H

#include "ui/read/reader.h"

#define ON_DEMAND_POINTER(function) __typeof__(function) *(function);
#define ON_DEMAND_NAME(function) #function,

/* Fills the table with a pointer for each name. The library stays loaded. */
Status on_demand_load(Reader *reader, const char *path, const char *const *names, void *table);

#endif
