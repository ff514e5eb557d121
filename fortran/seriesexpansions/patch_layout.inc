! How the patches are laid out.
! Made by `python tools/regen_series.py`. Do not edit.
integer, parameter :: patch_degree = 21
integer, parameter :: patch_index_bits = 3
integer, parameter :: first_patch_octave = -11
integer, parameter :: patch_octaves = 31
integer, parameter :: strip_degree = 11
integer, parameter :: strip_index_bits = 4
integer, parameter :: first_strip_octave = 1
integer, parameter :: strip_slenderness = 24
