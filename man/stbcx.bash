# shellcheck shell=bash
# Completion of stbcx(1) for bash: its options, command files and folders.

_stbcx() {
    local word=$2 previous=$3 wanted match
    local options='--command --tui --step --cast --resume --repl --json --ascii --no-color'
    options+=' --help --version'
    COMPREPLY=()
    if [[ $previous == -c || $previous == --command ]]; then
        return 0
    elif [[ $word == -* ]]; then
        wanted=(-W "$options")
    else
        wanted=(-o plusdirs -f -X '!*.stbc')
    fi
    while IFS= read -r match; do
        COMPREPLY+=("$match")
    done < <(compgen "${wanted[@]}" -- "$word")
}

complete -o filenames -o default -F _stbcx stbcx
