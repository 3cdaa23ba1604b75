/* Numbers in lines: CSV and its relatives, and a matrix as MATLAB or Octave displays it. */
#ifndef STBCX_UI_READ_TABLE_H
#define STBCX_UI_READ_TABLE_H

#include "ui/read/section.h"

Status table_read(Reader *reader, const Section *section);

#endif
