! Where each coefficient of the result comes from. A place counts through t(order, master).
! The tables have a lane for each of t3[0], t3[1], t3[2], t4[0], t4[1], t4[2], t5[0], t5[1], t5[2], t6[0], t6[1], t6[2],
! t7[0], t7[1], t7[2], t8[0], t8[1], t8[2], t9[0], t9[1], t9[2], t10[0], t10[1], t10[2], t11[0], t11[1], t11[2], and a
! last one for the logarithm.
! Made by `python tools/regen_series.py`. Do not edit.
integer, parameter :: lowest_order = -2
integer, parameter :: highest_order = 2
integer, parameter :: master_count = 11
integer, parameter :: coefficient_count = 55
integer, parameter :: lanes = 28
integer, parameter :: lane_place(27) = [ &
    13, 14, 15, 18, 19, 20, 23, 24, 25, 28, 29, 30, 33, 34, 35, 38, 39, 40, 43, 44, 45, 48, 49, 50, 53, 54, 55 &
    ]
integer, parameter :: constant_place(22) = [ &
    1, 2, 3, 4, 5, 6, 11, 16, 17, 21, 26, 27, 31, 32, 36, 37, 41, 42, 46, 47, 51, 52 &
    ]
real(wp), parameter :: constant(22) = [ &
    0.0625_wp, 0.125_wp, 0.1875_wp, 0.25_wp, 0.3125_wp, -0.0625_wp, -0.0625_wp, 0.03125_wp, 0.03125_wp, 0.03125_wp, 0.0_wp, &
    0.0_wp, 0.03125_wp, 0.03125_wp, 0.0_wp, 0.0_wp, 0.0_wp, 0.0_wp, 0.0_wp, 0.0_wp, 0.0_wp, 0.0_wp &
    ]
! t2[-1], t2[0], t2[1], t2[2], t3[-1], t5[-1]: slope x plus the sum of (coarse + fine) log(x)^k, where coarse has few bits.
integer, parameter :: closed_place(6) = [ &
    7, 8, 9, 10, 12, 22 &
    ]
real(wp), parameter :: slope(6) = [ &
    0.0_wp, 0.0_wp, 0.0_wp, 0.0_wp, -0.015625_wp, 0.0_wp &
    ]
real(wp), parameter :: coarse(0:4, 6) = reshape([ &
    -0.1875_wp, 0.0625_wp, 0.0_wp, 0.0_wp, 0.0_wp, &
    -0.33469200134277344_wp, 0.1875_wp, -0.03125_wp, 0.0_wp, 0.0_wp, &
    -0.4788179397583008_wp, 0.33469200134277344_wp, -0.09375_wp, 0.010416984558105469_wp, 0.0_wp, &
    -0.6148681640625_wp, 0.4788179397583008_wp, -0.16734600067138672_wp, 0.03125_wp, -0.0026044845581054688_wp, &
    -0.1875_wp, 0.0_wp, 0.0_wp, 0.0_wp, 0.0_wp, &
    0.15625_wp, -0.0625_wp, 0.0_wp, 0.0_wp, 0.0_wp &
    ], [5, 6])
real(wp), parameter :: fine(0:4, 6) = reshape([ &
    0.0_wp, 0.0_wp, 0.0_wp, 0.0_wp, 0.0_wp, &
    3.8052078758977953e-07_wp, 0.0_wp, 0.0_wp, 0.0_wp, 0.0_wp, &
    1.9018729252376355e-07_wp, -3.8052078758977953e-07_wp, 0.0_wp, -3.178914388020833e-07_wp, 0.0_wp, &
    -1.3826592426883647e-07_wp, -1.9018729252376355e-07_wp, 1.9026039379488977e-07_wp, 0.0_wp, 3.178914388020833e-07_wp, &
    0.0_wp, 0.0_wp, 0.0_wp, 0.0_wp, 0.0_wp, &
    0.0_wp, 0.0_wp, 0.0_wp, 0.0_wp, 0.0_wp &
    ], [5, 6])
