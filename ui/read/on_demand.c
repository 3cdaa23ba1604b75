#include "ui/read/on_demand.h"

#include <dlfcn.h>

static Status refuse_library(Reader *reader)
{
    reader_complain(reader, 0, "this kind of file needs a library that cannot be loaded: %s",
                    dlerror());
    return STATUS_SYSTEM;
}

Status on_demand_load(Reader *reader, const char *path, const char *const *names, void *table)
{
    void *library = dlopen(path, RTLD_LAZY | RTLD_LOCAL);
    if (library == NULL) {
        return refuse_library(reader);
    }
    for (size_t i = 0; names[i] != NULL; i++) {
        void *function = dlsym(library, names[i]);
        if (function == NULL) {
            return refuse_library(reader);
        }
        /* POSIX gives pointers to functions the representation of other pointers. */
        memcpy((char *)table + i * sizeof function, &function, sizeof function);
    }
    return STATUS_OK;
}
