#!/usr/bin/env bash
# stbcx-mpi prints what stbcx prints and ends with its status, at any number of ranks. A signal
# to mpirun does not lose the points so far.
set -euo pipefail

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# Open MPI's settings for this machine alone, as any user and with any number of cores.
export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
export OMPI_MCA_rmaps_base_oversubscribe=1 PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe
export OMPI_MCA_plm=isolated OMPI_MCA_oob_tcp_if_include=lo
export OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader OMPI_MCA_btl_vader_single_copy_mechanism=none

checks=0
failures=0

# compare STATUS RANKS ARGUMENT...
compare() {
    local wanted=$1 ranks=$2 alone=0 shared=0
    shift 2
    "$STBCX_BUILD/stbcx" "$@" </dev/null >"$scratch/alone" 2>"$scratch/alone.err" || alone=$?
    timeout 120 mpirun -n "$ranks" "$STBCX_BUILD/stbcx-mpi" "$@" </dev/null >"$scratch/shared" \
        2>"$scratch/shared.err" || shared=$?
    checks=$((checks + 1))
    # mpirun adds words of its own to stderr, but the reason for a failure must be among them.
    if ((alone != wanted || shared != wanted)) || [[ ! -s $scratch/alone ]] ||
        ! diff "$scratch/alone" "$scratch/shared" ||
        { ((wanted != 0)) && ! grep -qxF -- "$(tail -n 1 "$scratch/alone.err")" "$scratch/shared.err"; }; then
        echo "FAIL: $ranks ranks, $*: status $shared, alone $alone, wanted $wanted"
        cat "$scratch/shared.err"
        failures=$((failures + 1))
    fi
}

# stop SIGNAL: mpirun gets this signal during a point that would take days.
stop() {
    local folder=$scratch/$1 tries launcher
    mkdir "$folder"
    printf '%s\n' 'set code alamouti' "save $folder/begun.stbc" \
        'ser snr=0,200 errors=10 codewords=1e12' >"$folder/endless.stbc"
    mpirun -n 2 "$STBCX_BUILD/stbcx-mpi" --json "$folder/endless.stbc" </dev/null >"$folder/out" \
        2>"$folder/err" &
    launcher=$!
    for ((tries = 0; tries < 1200; tries++)); do
        [[ -e $folder/begun.stbc ]] && break
        sleep 0.05
    done
    sleep 0.2
    kill -s "$1" "$launcher"
    checks=$((checks + 1))
    if wait "$launcher" || ! grep -q '"snr": 0.0, .*"codeword_errors": 10, .*"partial": true' "$folder/out"; then
        echo "FAIL: SIG$1 through mpirun did not leave the points so far, and a failing status"
        cat "$folder/out" "$folder/err"
        failures=$((failures + 1))
    fi
}

# resume: three ranks go on from what one process had counted.
resume() {
    local run='ser snr=4,8 decoder=fast,zf' file=$scratch/checkpoint
    "$STBCX_BUILD/stbcx" -c "$run errors=5 checkpoint=$file" >/dev/null
    "$STBCX_BUILD/stbcx" --json -c "$run errors=200" >"$scratch/alone"
    timeout 120 mpirun -n 3 "$STBCX_BUILD/stbcx-mpi" --json -c "$run errors=200 checkpoint=$file" \
        </dev/null >"$scratch/shared" 2>"$scratch/shared.err" || true
    checks=$((checks + 1))
    if ! diff "$scratch/alone" "$scratch/shared" || ! grep -q 'went on from' "$scratch/shared.err"; then
        echo 'FAIL: three ranks did not go on from a checkpoint to the counts of an unbroken run'
        failures=$((failures + 1))
    fi
}

cat >"$scratch/curves.stbc" <<'END'
set seed 3
ser snr=4,8 errors=50 codes=clifford,perfect
ser snr=12 errors=2000
set nr 3
set correlation 0.5
ser snr=9 errors=0 codewords=20001
set decoder mmse
ser snr=10 errors=30
ser snr=10 errors=30 decoder=kbest survivors=2 csi_error=0.05
reset
set code golden
ser method=rare snr=0,20
END

cat >"$scratch/refused.stbc" <<'END'
ser snr=4 errors=10
set nr 4
set constellation 16qam
set decoder exhaustive
ser snr=4 errors=10
END

for ranks in 1 2 3; do
    compare 0 "$ranks" --json "$scratch/curves.stbc"
done
compare 0 2 "$scratch/curves.stbc"
compare 1 3 "$scratch/refused.stbc"
resume
stop TERM
stop HUP

echo "$((100 * (checks - failures) / checks))%: Checks: $checks, Failures: $failures, Errors: 0"
((failures == 0))
