! How the strip is laid out.
! Made by `python tools/regen_series.py`. Do not edit.
integer, parameter :: strip_degree = 11
integer, parameter :: strip_index_bits = 4
integer, parameter :: first_strip_octave = 1
integer, parameter :: strip_slenderness = 24
