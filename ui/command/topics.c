#include "ui/command/topics.h"

#include "ui/command/handin.h"
#include "ui/query/variants.h"
#include "ui/read/limits.h"

const Passage LANGUAGE_PASSAGES[] = {
    {"lines", "A command ends at a newline, or at a ; outside brackets and quotes. An open "
              "bracket, or a \\ or MATLAB's ... at the end of a line, continues it. # starts a "
              "comment, so a file may begin with #!. So does % after a space, except in say, let "
              "and for, where it is text. The names of commands, settings and codes ignore case, "
              "hyphens and underscores."},
    {"expressions",
     "Wherever a number or a matrix is needed, an expression will do. The operators are "
     "MATLAB's: + - * / ^ for matrices, .* ./ .^ for each entry, ' for the conjugate "
     "transpose and .' for the plain one. A^H and A^T work too, and A^* conjugates. Factors "
     "side by side multiply, as in 2pi or F1F2. The constants are pi, e, and i or j. "
     "help names and help functions list the rest. A line that is only an expression prints it."},
    {"matrices",
     "A matrix is written as in MATLAB: [1+2i, 0; -i, 3]. A newline also ends a row, and "
     "an entry may be a block. A(2,3), A(:,1), A(1:2,end) and A(k) pick entries, counting "
     "from 1. LaTeX's matrix environments, \\frac, \\sqrt, \\bar and Greek letters are read too."},
    {"variables",
     "NAME = EXPRESSION keeps a value, NAME(2,3) = EXPRESSION changes a part of it, and "
     "NAME(a, b) = EXPRESSION makes a function, which looks its other names up each time "
     "that it is called. These names heed case, and may hide a built-in one. who lists "
     "them and clear forgets them. save, record and undo all keep them."},
    {"symbols",
     "The symbols are x1, x2, ... or s1, s2, ..., also written x_1 or x(1), and x2I and x2Q are "
     "parts. In define they may instead be another numbered letter, start from 0, or be "
     "single letters in the order of the alphabet. A star with no factor after it is the "
     "conjugate, as in [x1 x2; -x2* x1*]; before a factor, write x2^* or conj(x2)."},
    {"angles",
     "An angle with deg, ° or rad is what it says, so cos(30deg) works. For theta and phi, one "
     "without a unit is in radians if it uses pi or an inverse trigonometric function, and "
     "otherwise in degrees. Anywhere else a plain number is in radians, unless it is for a "
     "parameter whose own value was given in degrees."},
    {"ranges", "A range is FIRST:STEP:LAST, FIRST:LAST, a vector, or a list such as 4,8,12."},
    {"dollar", "$NAME is filled in with the text from for or let, or else with a variable's value. "
               "$1, $2 and so on are a file's arguments, "
               "and ${1:-VALUE} gives one a default. $$ is a dollar sign, and nothing is filled "
               "in between single quotes. let works out arithmetic at once. In an expression the $ "
               "may be left out, if the name has no other meaning."},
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
    {"nesting of your functions", MAX_CALL_DEPTH},
    {"arguments of a function", MAX_ARGUMENTS},
    {"numbers in a matrix, with a weight for each real symbol in it", MAX_MATRIX_NUMBERS},
    {"arithmetic operations in an expression, roughly", MAX_WORK},
    {"nesting of loops in a file", MAX_LOOP_DEPTH},
    {"passes of a loop, times those of the loops around it", MAX_LOOP_PASSES},
    {"nesting of source", MAX_SOURCE_DEPTH},
    {"points in a range, or values in a loop", MAX_RANGE_POINTS},
    {"points in a sweep of two settings", MAX_SWEEP_POINTS},
    {"variables and functions; and again, names from let and for", MAX_VARIABLES},
    {"exercises in one run", MAX_EXERCISES},
    {"bytes in a hand-in", MAX_HANDIN_BYTES},
    {"parameters of a code", MAX_PARAMETERS},
    {"codes of your own", MAX_OWN_CODES},
    {"codes or curves in one comparison", MAX_VARIANTS},
    {"antennas at either end, and time slots", MAX_SIDE},
    {"complex symbols in a codeword", MAX_SYMBOLS},
    {"points in a constellation", MAX_POINTS},
    {"settings kept for undo", HISTORY_SIZE},
    {"variables in a data file", MAX_SECTIONS},
    {"cells in the variable that is loaded", MAX_CELLS},
    {"characters in a number of a data file", MAX_NUMERAL_LENGTH},
};

const int LIMIT_COUNT = COUNT_OF(LIMIT_TABLE);
