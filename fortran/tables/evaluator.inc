! All that sums a table.
include "tables/lookup.inc"
include "tables/arguments.inc"
include "tables/polynomials.inc"
include "tables/edges.inc"
include "tables/restoring.inc"
include "evaluation/classify.inc"
include "evaluation/scaled.inc"
include "evaluation/times.inc"
