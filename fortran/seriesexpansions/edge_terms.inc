! How many terms of the series at 0, -4 and infinity fill the gaps between the fine pieces, and the highest power of the
! logarithm in them.
! Made by `python tools/regen_series.py`. Do not edit.
integer, parameter :: origin_terms = 6
integer, parameter :: threshold_terms = 11
integer, parameter :: infinity_terms = 4
integer, parameter :: origin_logarithms = 1
integer, parameter :: infinity_logarithms = 4
