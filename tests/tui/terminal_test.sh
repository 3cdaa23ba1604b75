#!/usr/bin/env bash
# What only a real terminal can show, in a private tmux: resizing, pasting, signals and restoration.
# An argument picks the tests whose names start with it.
set -u

scratch=$(mktemp -d)
trap 'tm kill-server 2>/dev/null; rm -rf "$scratch"' EXIT
export LC_ALL=C.UTF-8 INPUTRC=/dev/null HOME=$scratch PATH=$STBCX_BUILD:$PATH
unset XDG_STATE_HOME NO_COLOR TMUX

tm() { tmux -u -f /dev/null -S "$scratch/socket" "$@"; }
keys() { tm send-keys "$@"; }
screen() { tm capture-pane -p; }

# Retries a command until it succeeds. The limit is only a guard against a hang.
eventually() {
    for _ in $(seq "${STBCX_TRIES:-1200}"); do
        "$@" && return 0
        sleep 0.05
    done
    echo "never true: $*"
    screen
    return 1
}
shows() { screen | grep -qF -- "$1"; }
sees() { eventually shows "$1"; }
lacks() { ! shows "$1"; }
state_is() { [[ $(tm display -p "$1") == "$2" ]]; }

# A new shell, which keeps a note of the terminal's modes, and then runs the command.
start() {
    tm new-session -d -x 80 -y 24 -c "$scratch" "PS1='shell> ' PATH='$PATH' bash --norc --noprofile"
    tm set status off
    tm resize-window -x 80 -y 24
    sees 'shell>' && keys "ulimit -c 0; stty -g >modes; clear; $1" Enter
}
explorer() { start "${1:-stbcx}" && sees 'q quit'; }

# Runs what follows it, up to a closing quote, so that `signal` can reach it.
WITH_PID="bash -c 'echo \$\$ >pid; exec"
signal() { kill "-$1" "$(cat "$scratch/pid")"; }

restored_with_status() {
    eventually state_is '#{alternate_on}#{mouse_any_flag}#{cursor_flag}#{keypad_cursor_flag}' 0010 &&
        keys "echo status=\$? \$(stty -g | cmp - modes && echo same)" Enter && sees "status=$1 same"
}

test_quit_restores() { explorer && keys q && restored_with_status 0; }

# One that closes the command line, or is followed by a key, does not count.
test_ctrl_c_quits_only_the_second_time() {
    explorer && keys C-c && sees 'Ctrl-C again' && keys : && sees 'Esc close' && keys C-c &&
        sees 'q quit' && keys C-c && sees 'Ctrl-C again' && keys C-c && restored_with_status 130
}

KEPT=$scratch/.local/state/stbcx/explorer.stbc
has_kept() { grep -qsF -- "$1" "$KEPT"; }

test_resume_after_a_kill_shows_the_same_screen() {
    explorer "$WITH_PID stbcx'" && keys 4 Down ':k = 3; define a [x1, -x2*; x2, k*x1*]' Enter &&
        keys pn5 Right Right && sees 'step 2 of' && screen >"$scratch/before" &&
        eventually has_kept 'step 2' && signal KILL &&
        keys 'clear; stbcx -c "set nr 1"; stbcx; echo left' Enter && sees 'New here' && keys q &&
        sees left && keys 'stbcx --resume' Enter && eventually same_as_before
}

test_resume_after_a_terminal_closed_during_work() {
    explorer && keys ':set nr 3; ser snr=60 codewords=1e13' Enter && sees 'at 60 dB' &&
        tm kill-server && eventually has_kept 'defer ser snr=60' &&
        eventually eval '! tm has-session 2>/dev/null' &&
        explorer 'stbcx --resume' && sees ' 4x3 ' && sees 'at 60 dB' && keys 4 && sees '[4 R matrix]'
}

test_a_state_that_cannot_be_kept_is_a_note() {
    explorer 'XDG_STATE_HOME=/dev/null stbcx' && keys n && sees 'not being kept for --resume'
}

test_step_goes_both_ways() {
    explorer "stbcx --step '$STBCX_SOURCE/tests/data/kept/1.0/recording.stbc'" &&
        keys Enter && sees '> set nr 3' && sees ' 4x3 ' && keys BSpace && sees ' 4x2 ' &&
        keys Enter q && restored_with_status 0 && [[ ! -e $KEPT ]]
}

test_fatal_signals_restore() {
    explorer "$WITH_PID stbcx'" && signal TERM && restored_with_status 143 &&
        keys "clear; $WITH_PID stbcx'" Enter && sees 'q quit' && signal SEGV &&
        restored_with_status 139
}

test_ctrl_z_restores_and_fg_returns() {
    explorer && keys 4 C-z && restored_with_status 148 && keys fg Enter && sees 'q quit' &&
        keys n && sees ' 4x3 '
}

# The wrapper stops too, and the shell takes the terminal as soon as it has.
test_ctrl_z_under_a_wrapper_script() {
    explorer "sh -c 'stbcx; true'" || return
    for nr in 3 4 5 6; do
        keys C-z && restored_with_status 148 && keys 'clear; fg' Enter && sees 'q quit' &&
            keys n && sees " 4x$nr " || return
    done
}

test_termination_during_work_restores() {
    explorer "$WITH_PID stbcx'" && keys ':ser snr=0,60 codewords=1e13' Enter && sees 'at 60 dB' &&
        signal TERM && restored_with_status 143
}

test_repl_prints_the_points_so_far_when_terminated() {
    start "$WITH_PID stbcx --repl'" && sees 'stbcx>' && keys 'ser snr=0,60 codewords=1e13' Enter &&
        sees 'at 60 dB' && signal TERM && sees 'Partial' && restored_with_status 143
}

# bash mends the modes after a job that a signal ended, so sh takes the note of them.
test_repl_restores_at_a_pause_and_at_the_prompt() {
    printf 'pause\n' >"$scratch/pause.stbc"
    cat >"$scratch/wrapper" <<'END'
bash -c 'echo $$ >pid; exec stbcx --repl "$0"' "$1"
echo "ended $? $(stty -g | cmp - modes && echo same)"
END
    start 'sh wrapper pause.stbc' && sees 'press a key' && signal TERM && sees 'ended 143 same' &&
        keys 'clear; sh wrapper pause.stbc' Enter && eventually lacks ended && sees 'press a key' &&
        signal QUIT && sees 'ended 131 same' &&
        keys 'clear; sh wrapper /dev/null' Enter && sees 'stbcx>' && signal HUP &&
        sees 'ended 129 same'
}

test_a_closed_terminal_ends_the_work_without_sighup() {
    local way
    for way in --tui --repl; do
        rm -f "$scratch/ended"
        start "(trap '' HUP; $WITH_PID stbcx $way -c \"ser snr=60 codewords=1e13\"'; : >ended)" &&
            sees 'at 60 dB' && tm kill-server || return
        eventually test -e "$scratch/ended" || { signal KILL; return 1; }
        eventually eval '! tm has-session 2>/dev/null'
    done
}

test_escape_is_for_vi_first() {
    echo 'set editing-mode vi' >"$scratch/inputrc"
    explorer 'INPUTRC=inputrc stbcx' && keys ':set nr 34' && sees ':set nr 34' && keys Escape &&
        eventually state_is '#{cursor_x}' 9 && keys x Enter && sees ' 4x3 ' &&
        keys ':say' && sees ':say' && keys Escape && eventually state_is '#{cursor_x}' 3 &&
        keys Escape && sees 'q quit'
}

test_enter_works_after_ctrl_v_and_a_paste() {
    explorer && keys : C-v && printf 'set nr 3' | tm load-buffer - && tm paste-buffer -p &&
        sees ':set nr 3' && keys Enter && sees ' 4x3 '
}

test_ctrl_c_cancels_an_export_and_keeps_the_explorer() {
    mkdir -p "$scratch/slow"
    printf '#!/bin/sh\n: >started; sleep 1000\n' >"$scratch/slow/gnuplot"
    chmod +x "$scratch/slow/gnuplot"
    explorer "PATH=slow:\$PATH stbcx" && keys 4 ':export r.png' Enter &&
        eventually test -e "$scratch/started" && keys C-c && sees 'interrupted' &&
        keys n && sees ' 4x3 '
}

test_resizing_to_one_cell_and_back() {
    explorer 'LINES=24 COLUMNS=80 stbcx' && keys 4 : && sees 'Esc close' && keys Escape &&
        sees 'arrows inspect' && screen >"$scratch/before" &&
        tm resize-window -x 1 -y 1 && eventually lacks clifford &&
        tm resize-window -x 200 -y 50 && sees '███ ███' &&
        tm resize-window -x 80 -y 24 && sees 'x8Q  ' && eventually same_as_before
}
same_as_before() { screen | cmp -s - "$scratch/before"; }

test_paste_of_several_lines() {
    explorer && printf 'set channel [1 0 0 0\n0 1 0 0\n0 0 1 0]\nset θ 20°' | tm load-buffer - &&
        tm paste-buffer -p && sees '↵set θ 20°' && keys Enter && sees '4x3  4-QAM  θ 20°'
}

test_delete_home_and_completion() {
    touch "$scratch/lab notes.stbc"
    explorer && keys ':Xset nr 4' Home DC End Enter && sees ' 4x4 ' &&
        keys ':set deco' Tab sph Tab Enter && sees ' sphere ' &&
        keys ':source "lab' Tab && sees ':source "lab notes.stbc"'
}

test_mouse_picks_a_view() {
    explorer 'TERM=xterm-256color stbcx' && keys -l $'\033[<0;46;2M\033[<0;46;2m' && sees '[4 R matrix]'
}

test_ctrl_c_keeps_the_points_so_far() {
    explorer && keys ':ser snr=0,60 codewords=1e13' Enter && sees 'at 60 dB' &&
        keys 4 && sees '[4 R matrix]' && keys 6 && sees '[6 Curves]' &&
        keys C-c && sees 'partial' && keys v && sees 'stopped by'
}

test_no_colour_or_utf8() {
    explorer 'LC_ALL=C NO_COLOR=1 stbcx' && keys 4 && sees 'x1Q   # . .' &&
        ! tm capture-pane -p -e | LC_ALL=C grep -qP '[\x80-\xff]|\[(\d+;)*3[0-8][;m]'
}

test_unknown_terminal_gets_the_repl() {
    start 'TERM=nonesuch stbcx' && sees 'stbcx>' && shows "TERM is 'nonesuch'"
}

test_repl_history_lasts_and_ctrl_c_stays() {
    start 'stbcx --repl' && sees 'stbcx>' && keys 'set nr 3; compl' Tab Enter && sees 'M^8.5' &&
        keys 'half a line' && sees 'half a line' && keys C-c && sees '^C' && keys 'say still here' Enter C-d &&
        restored_with_status 0 && keys 'clear; stbcx --repl' Enter && eventually lacks 'M^8.5' &&
        sees 'stbcx>' && keys C-r 'nr 3' Enter && sees 'M^8.5'
}

test_repl_survives_ctrl_z() {
    start 'stbcx --repl' && sees 'stbcx>' && keys compl && sees 'stbcx> compl' && keys C-z && restored_with_status 148 &&
        keys fg Enter && eventually is_raw && keys Tab Enter && sees 'M^4.5'
}
is_raw() {
    state_is '#{pane_current_command}' stbcx && stty -F "$(tm display -p '#{pane_tty}')" | grep -q -- -icanon
}

test_unwritable_history_is_a_note() {
    start 'XDG_STATE_HOME=/dev/null stbcx --repl' && sees 'stbcx>' && keys complexity Enter &&
        sees 'history will not be kept' && sees 'M^4.5'
}

checks=0
failures=0
for name in $(compgen -A function "test_${1:-}"); do
    checks=$((checks + 1))
    rm -f "$KEPT"
    if ! "$name"; then
        echo "failed: $name"
        failures=$((failures + 1))
    fi
    tm kill-server
    eventually eval '! tm has-session 2>/dev/null'
done
echo "$((100 * (checks - failures) / checks))%: Checks: $checks, Failures: $failures, Errors: 0"
((failures == 0))
