# The lessons, the homework, the paper's table and figures, and example codes.

lessonsdir = $(pkgdatadir)/lessons
dist_lessons_DATA = scripts/lessons/1-alamouti.stbc scripts/lessons/2-anticommuting.stbc \
	scripts/lessons/3-ciod.stbc scripts/lessons/4-layers.stbc \
	scripts/lessons/5-reading-r.stbc scripts/lessons/6-decoding.stbc \
	scripts/lessons/7-perfect.stbc scripts/lessons/8-one-sign.stbc \
	scripts/lessons/9-eight-antennas.stbc scripts/lessons/10-receivers.stbc

homeworkdir = $(pkgdatadir)/homework
dist_homework_DATA = scripts/homework/1-codes.stbc scripts/homework/2-receivers.stbc

paperdir = $(pkgdatadir)/paper
dist_paper_DATA = scripts/paper/capacity.stbc scripts/paper/claims.stbc \
	scripts/paper/crossover.stbc \
	scripts/paper/ser-4x2.stbc scripts/paper/ser-4x3.stbc scripts/paper/ser-4x4.stbc \
	scripts/paper/table.stbc

codesdir = $(pkgdatadir)/codes
dist_codes_DATA = scripts/codes/ciod-8.stbc scripts/codes/golden-weights.txt \
	scripts/codes/orthogonal-3-4.stbc

EXTRA_DIST += scripts/pictures.stbc

check_PROGRAMS += tests/scripts/scripts_test
