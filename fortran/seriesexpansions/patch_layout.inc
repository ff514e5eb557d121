! How the patches are laid out.
! Made by `python tools/regen_series.py`. Do not edit.
integer, parameter :: patch_degree = 21
integer, parameter :: patch_index_bits = 3
integer, parameter :: first_patch_octave = -11
integer, parameter :: patch_octaves = 31
