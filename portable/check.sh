#!/usr/bin/env bash
# Usage: check.sh PORTABLE ORDINARY
# Runs the static executable alone in an empty root, and compares it with the ordinary build.
set -euo pipefail

source=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
tmux=(tmux -u -S "$work/socket" -f /dev/null)
trap '"${tmux[@]}" kill-server 2>/dev/null || true; rm -r "$work"' EXIT
mkdir "$work/root"
cp "$1" "$work/root/stbcx"

enter=("$(PATH=$PATH:/usr/sbin command -v chroot)" "$work/root")
((EUID == 0)) || enter=("$(command -v unshare)" --map-root-user "${enter[@]}")
if ! "${enter[@]}" /stbcx --version >/dev/null; then
    echo "check.sh: $1 was not checked, since it cannot be run in an empty root here" >&2
    exit 1
fi

fail() {
    echo "check.sh: $*" >&2
    exit 1
}

await() {
    for _ in {1..100}; do
        "${tmux[@]}" capture-pane -p -t "$session" | grep -qF -- "$1" && return
        sleep 0.1
    done
    fail "'$1' never came on the screen of $session: $("${tmux[@]}" capture-pane -p -t "$session")"
}

# A terminal that it has a description of, and one that it has none of.
for session in tmux-256color unheard-of; do
    "${tmux[@]}" new-session -d -x 80 -y 24 -s "$session" env -i TERM="$session" "${enter[@]}" /stbcx
    await 'θ 31.72°'
    "${tmux[@]}" send-keys -t "$session" 4
    await '█ █'
    "${tmux[@]}" send-keys -t "$session" : 'say é−√2' Enter
    await 'é−√2'
    "${tmux[@]}" send-keys -t "$session" Escape
    sleep 0.2
    "${tmux[@]}" send-keys -t "$session" L
    await ' alamouti '
done

commands='lesson; lesson 1; lesson 5; load code codes/golden-weights.txt; mindet; reset
    rmatrix; decode; ser snr=0:6:12 codewords=2000; capacity snr=10'
without_times() {
    sed -E 's/"[a-z_]*second[a-z_]*": ?[^,}]*//g'
}
cmp <(env -i "${enter[@]}" /stbcx --json -c "$commands" 2>/dev/null | without_times || echo failed) \
    <(env -i LANG=C.UTF-8 "$2" --json -c "$commands" 2>/dev/null | without_times) ||
    fail "its numbers differ from those of $2"

cp "$source"/tests/data/native/small.* "$work/root"
says() {
    local output
    output=$(env -i "${enter[@]}" /stbcx -c "$1" 2>&1 || true)
    [[ $output == *"$2"* ]] || fail "'$1' does not say '$2': $output"
}
says 'set code golden; load channel small.npy' '4+8j'
says 'load channel small.mat' 'built without matio'
says 'load channel small.npz' 'built without libzip'
says 'rmatrix; export r.png' 'gnuplot'
