/* One run of a decoder, used as a coroutine. It has a thread of its own, and waits inside its
 * observer whenever it has taken as many steps as it was allowed. So any decoder can be paused and
 * resumed, and none has to know.
 *
 * The latest steps are kept in a ring. Only the thread that started a replay may call these. */
#ifndef STBCX_TRACE_REPLAY_H
#define STBCX_TRACE_REPLAY_H

#include "src/decode/decoder.h"
#include "src/trace/state.h"

enum {
    REPLAY_RING = 16384,             /* steps */
    REPLAY_SNAPSHOT_INTERVAL = 1024, /* steps between two states that are kept whole */
};

/* More steps than any search takes. */
#define REPLAY_ENDLESS (UINT64_MAX / 2)

typedef struct Replay Replay;

/* Starts paused, before the first step. It owns the decoder from now on, even if it fails, and the
 * observation must outlive it. With `reals` = 0 it only counts, and keeps no steps. */
Status replay_start(Replay **out, Decoder *decoder, const Observation *observation, int reals,
                    Error *error);
void replay_destroy(Replay *replay);

/* Lets it run, in the background, until it has taken at least so many steps. */
void replay_allow(Replay *replay, uint64_t steps);

/* Lets it run to one step past the first leaf after step `after`, or the first that is a new best.
 * replay_reach must not be past `after`. */
void replay_allow_leaf(Replay *replay, uint64_t after, bool only_best);

/* Takes back what was allowed. */
void replay_hold(Replay *replay);

/* Returns once it has taken so many steps or computed so many metrics, or can go no further. */
Status replay_wait(Replay *replay, uint64_t steps, uint64_t metrics, const Progress *progress,
                   Error *error);

/* The steps that it has taken, and the most that it will have taken unless it is allowed more. */
uint64_t replay_count(const Replay *replay);
uint64_t replay_reach(const Replay *replay);

/* The step of the leaf that replay_allow_leaf found, or REPLAY_ENDLESS. */
uint64_t replay_found_leaf(const Replay *replay);

/* The steps after this one are in the ring, and will be until it is allowed more. */
uint64_t replay_oldest(const Replay *replay);

/* NULL for a step that is not in the ring. */
const TraceStep *replay_step(const Replay *replay, uint64_t number);

/* The state after so many steps, from replay_oldest to replay_count. */
void replay_state_at(const Replay *replay, uint64_t position, TraceState *state);

/* Both are NULL until the search is over. */
const Decision *replay_decision(const Replay *replay);
const TracePath *replay_best_path(const Replay *replay);

#endif
