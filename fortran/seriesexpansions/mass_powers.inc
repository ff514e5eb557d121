! The powers of m^2 by which the integrals are divided.
! Made by `python tools/regen_series.py`. Do not edit.
integer, parameter :: t9_mass_power = 2
integer, parameter :: t10_mass_power = 3
