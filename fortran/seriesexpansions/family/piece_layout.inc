! How the family's pieces are laid out. They run outwards along four half axes, in this order: right from 0, left from
! 0, left from -4, right from -4.
! Made by `python tools/regen_series.py`. Do not edit.
integer, parameter :: piece_degree = 17
integer, parameter :: piece_index_bits = 1
integer, parameter :: first_octave = -10
integer, parameter :: outer_pieces = 60
integer, parameter :: inner_pieces = 22
