/* The exercises that a session has met, and what the student has made of them. This is the data
 * alone; ui/command poses and checks them. */
#ifndef STBCX_UI_SESSION_COURSEWORK_H
#define STBCX_UI_SESSION_COURSEWORK_H

#include "ui/session/scene.h"

enum { MAX_EXERCISES = 256 };

/* Commands of a file, which are run later. */
typedef struct {
    const char *text; /* empty if there are none */
    int lines_before;
} FilePart;

typedef struct {
    Arena arena;
    const char *name;
    const char *file; /* these three are its Source's */
    const char *folder;
    Words arguments;
    uint64_t reading;    /* which run of a file posed it */
    const char *student; /* whose numbers its scene has; or NULL */
    const char *question;
    const char **hints;
    int hint_count;
    FilePart check;
    FilePart solution;
    bool checks_scene; /* with the scene's settings, and not the student's */
    Scene *scene;
    bool takes_answer; /* its solution gives one, and does not only reach a state */

    int hints_given;
    bool is_solved;
    bool was_solved; /* at an earlier reading of its lesson */
    Buffer work;     /* the commands that lead from the scene to the student's last attempt */
} Exercise;

/* A check in progress, which `say` and `expect` report to. */
typedef struct {
    const char *answer; /* as it was typed; or NULL */
    bool has_failed;    /* a claim was understood, and does not hold */
    Label figure;       /* what the claim found, if that gives nothing away */
} Checking;

typedef struct Coursework {
    char *student; /* or NULL */
    uint64_t seed; /* theirs */
    Exercise *exercises[MAX_EXERCISES];
    int count;
    Exercise *open; /* the one that answer, check and hint are about; or NULL */
    uint64_t readings;
    bool wants_next;          /* the student has skipped it */
    bool has_unsaved_answers; /* to a handout; quit says so once */
    bool is_answered;         /* rightly, or with no check to say otherwise */
    Workspace *given;         /* the variables that are a paused file's, and not the user's */
    bool has_warned;          /* that progress is not being kept */

    bool only_poses;    /* in batch, no solution is run */
    bool is_guarded;    /* a hand-in is running */
    Buffer *narration;  /* if not NULL, it gets a line for each `say` */
    Checking *checking; /* or NULL */
    Buffer *solving;    /* gets the answer of a solution or a hand-in, while one runs; or NULL */
} Coursework;

void exercise_destroy(Exercise *exercise);
void coursework_destroy(Coursework *coursework);

/* The name may be NULL. */
void coursework_name_student(Coursework *coursework, const char *name, uint64_t seed);

/* Whether it was posed with the numbers of the student who is named now. */
bool exercise_is_for_student(const Exercise *exercise, const Coursework *coursework);

/* The latest exercise of this name; or NULL. */
Exercise *coursework_find(const Coursework *coursework, const char *name);

/* Takes over *added, even on failure, and points it to where it then stays for good. One that the
 * same run of a file has posed already, as a loop does, gets a number after its name. One from an
 * earlier run is replaced, and its work kept. */
Status coursework_add(Coursework *coursework, Exercise **added, Error *error);

#endif
