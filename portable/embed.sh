#!/usr/bin/env bash
# Usage: embed.sh SCRIPTS_FOLDER
# Prints the C source of the tables that embedded.h declares.
set -euo pipefail
export LC_ALL=C

terminals=(xterm xterm-256color screen screen-256color tmux tmux-256color linux vt100 vt220)

# Prints the table $1, of the files below the folder $2.
table() {
    echo "const EmbeddedFile $1[] = {"
    (cd "$2" && find . -type f ! -name '.*' ! -name '*.mk' | sort) | while read -r file; do
        echo "{\"${file#./}\", (const char *)(const unsigned char[]){"
        od -An -v -tu1 "$2/$file" | sed 's/  *\([0-9]*\)/\1,/g'
        echo "0}, $(wc -c <"$2/$file")},"
    done
    echo '{NULL, NULL, 0}};'
}

system=$(mktemp -d)
trap 'rm -r "$system"' EXIT
cp /usr/lib/locale/C.[uU][tT][fF]*8/LC_CTYPE "$system"
for terminal in "${terminals[@]}"; do
    infocmp -x -0 -q -Q2 "$terminal" | tr -d '\n' >"$system/$terminal"
done

echo '#include "portable/embedded.h"'
table SHIPPED_FILES "$1"
table SYSTEM_FILES "$system"
