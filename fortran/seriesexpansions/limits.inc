! Both integrals are infinite at 0, with this sign, and fall as 1/x to this power, up to logarithms.
! Made by `python tools/regen_series.py`. Do not edit.
integer, parameter :: sign_at_origin = 1
integer, parameter :: power_at_infinity = 2
