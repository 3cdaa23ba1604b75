# The lessons, the paper's table and figures, and example codes.

lessonsdir = $(pkgdatadir)/lessons
dist_lessons_DATA =

paperdir = $(pkgdatadir)/paper
dist_paper_DATA =

codesdir = $(pkgdatadir)/codes
dist_codes_DATA = scripts/codes/ciod-8.stbc scripts/codes/golden-weights.txt \
	scripts/codes/orthogonal-3-4.stbc
