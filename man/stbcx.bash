# shellcheck shell=bash
# Completion of stbcx(1) for bash: its options, command files and folders.

_stbcx() {
    local word=$2 previous=$3
    local options='--command --tui --repl --json --ascii --no-color --help --version'
    COMPREPLY=()
    if [[ $previous == -c || $previous == --command ]]; then
        return 0
    elif [[ $word == -* ]]; then
        mapfile -t COMPREPLY < <(compgen -W "$options" -- "$word")
    else
        mapfile -t COMPREPLY < <(compgen -o plusdirs -f -X '!*.stbc' -- "$word")
    fi
}

complete -o filenames -o default -F _stbcx stbcx
