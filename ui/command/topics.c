#include "ui/command/topics.h"

#include "ui/command/arguments.h"
#include "ui/read/limits.h"

const Passage LANGUAGE_PASSAGES[] = {
    {"commands", "A command ends at a newline, or at a ; outside brackets and quotes. An open "
                 "bracket, or a \\ or MATLAB's ... at the end of a line, continues it. # starts a "
                 "comment, so a "
                 "file may begin with #!. Names ignore case, hyphens and underscores."},
    {"numbers", "A number may be an expression, such as atan(2)/2 or 1/sqrt(2). It may use + - * / "
                "^, pi, e, i or j, and the functions sqrt, exp, log, log2, log10, abs, conj, re, "
                "im, sin, cos, tan, asin, acos and atan."},
    {"angles", "An angle with deg, ° or rad is what it says. Without a unit it is in radians if it "
               "uses pi or an inverse trigonometric function, and otherwise in degrees."},
    {"matrices", "A matrix is written as in MATLAB: [1+2i, 0; -i, 3]. A newline also ends a row, "
                 "and a factor such as 1/sqrt(2) may stand before or after it."},
    {"ranges", "A range is FIRST:STEP:LAST, FIRST:LAST, or a list such as 4,8,12."},
    {"variables", "$NAME is a variable from for or let. $1, $2 and so on are a file's arguments, "
                  "and ${1:-VALUE} gives one a default. $$ is a dollar sign, and nothing is filled "
                  "in between single quotes. let works out arithmetic at once."},
    {"figures", "${KEY} is a figure of the last result, by its JSON key: ${min_det}, "
                "${points[0].ser} or ${points[code=perfect,snr=12].ser}. Indices count from 0, or "
                "back from -1. In say it is rounded to five digits, and ${KEY:3} asks for three. "
                "A variable of the same name comes first, unless it is written ${.KEY}."},
    {"files", "source and load take paths from the folder of the file that has them, and failing "
              "that from the files that come with stbcx, such as paper/claims.stbc. export, save "
              "and record write in the working folder. In a file they replace nothing without "
              "force, and no command lets a file run a program."},
};

const int LANGUAGE_PASSAGE_COUNT = COUNT_OF(LANGUAGE_PASSAGES);

const Limit LIMIT_TABLE[] = {
    {"bytes in a file", MAX_FILE_BYTES},
    {"bytes in a command", MAX_COMMAND_BYTES},
    {"nesting of an expression", MAX_EXPRESSION_DEPTH},
    {"nesting of loops in a file", MAX_LOOP_DEPTH},
    {"passes of a loop, times those of the loops around it", MAX_LOOP_PASSES},
    {"nesting of source", MAX_SOURCE_DEPTH},
    {"points in a range, or values in a loop", MAX_RANGE_POINTS},
    {"variables", MAX_VARIABLES},
    {"codes of your own", MAX_OWN_CODES},
    {"codes in one comparison", MAX_RIVALS},
    {"antennas at either end, and time slots", MAX_SIDE},
    {"complex symbols in a codeword", MAX_SYMBOLS},
    {"points in a constellation", MAX_POINTS},
    {"settings kept for undo", HISTORY_SIZE},
    {"variables in a data file", MAX_SECTIONS},
    {"cells in the variable that is loaded", MAX_CELLS},
    {"characters in a number of a data file", MAX_NUMERAL_LENGTH},
    {"nesting of a number in a data file", MAX_NUMERAL_DEPTH},
};

const int LIMIT_COUNT = COUNT_OF(LIMIT_TABLE);
