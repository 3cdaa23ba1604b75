#!/usr/bin/env bash
# Holds the source to docs/architecture.md: no include points up the layers, and no type's name is
# defined twice.
set -euo pipefail
cd "$(dirname "$0")/.."

# Lowest first. Folders on one level may not include each other.
readonly LAYERS='src ui/base ui/lang,ui/result ui/read,ui/render,ui/export ui/session ui/explain
    ui/query ui/view ui/command ui/line ui/tui ui ui/mpi'

grep -rn --include='*.[ch]' '^#include "' src ui | awk -F '[:"]' -v layers="${LAYERS//$'\n'/}" '
    function folder(path, parts) {
        if (path ~ /^src\//) return "src"
        return split(path, parts, "/") > 2 ? parts[1] "/" parts[2] : parts[1]
    }
    BEGIN {
        for (i = split(layers, levels, " "); i > 0; i--)
            for (k = split(levels[i], names, ","); k > 0; k--) level[names[k]] = i
    }
    {
        from = folder($1); to = folder($4)
        if (from == to) next
        if (!(from in level) || !(to in level) || level[to] >= level[from]) {
            printf "%s:%d: %s is not below %s\n", $1, $2, $4, from
            failed = 1
        }
    }
    END { exit failed }' >&2

grep -rnE --include='*.[ch]' '^(typedef .*)?\} [A-Za-z]+;$' src ui | awk -F : '
    {
        name = $NF; sub(/.*\} /, "", name); sub(/;/, "", name)
        if (name in first) {
            printf "%s:%d: the type %s is also defined in %s\n", $1, $2, name, first[name]
            failed = 1
        }
        first[name] = $1
    }
    END { exit failed }' >&2
