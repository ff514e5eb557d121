! The limits along the positive axis. The largest double stands for infinity.
! Made by `python tools/regen_series.py`. Do not edit.
real(wp), parameter :: limit_at_origin(55) = [ &
    0.0625_wp, 0.125_wp, 0.1875_wp, 0.25_wp, 0.3125_wp, &
    -0.0625_wp, -huge(1.0_wp), -huge(1.0_wp), -huge(1.0_wp), -huge(1.0_wp), &
    -0.0625_wp, -0.1875_wp, -0.4375_wp, -0.9375_wp, -1.9375_wp, &
    0.03125_wp, 0.03125_wp, 0.03125_wp, 0.03125_wp, 0.03125_wp, &
    0.03125_wp, huge(1.0_wp), huge(1.0_wp), huge(1.0_wp), huge(1.0_wp), &
    0.0_wp, 0.0_wp, huge(1.0_wp), huge(1.0_wp), huge(1.0_wp), &
    0.03125_wp, 0.03125_wp, 0.03125_wp, 0.03125_wp, 0.03125_wp, &
    0.0_wp, 0.0_wp, huge(1.0_wp), huge(1.0_wp), huge(1.0_wp), &
    0.0_wp, 0.0_wp, huge(1.0_wp), huge(1.0_wp), huge(1.0_wp), &
    0.0_wp, 0.0_wp, huge(1.0_wp), huge(1.0_wp), huge(1.0_wp), &
    0.0_wp, 0.0_wp, 0.0625_wp, -0.0625_wp, 0.1875_wp &
    ]
real(wp), parameter :: limit_at_infinity(55) = [ &
    0.0625_wp, 0.125_wp, 0.1875_wp, 0.25_wp, 0.3125_wp, &
    -0.0625_wp, huge(1.0_wp), -huge(1.0_wp), huge(1.0_wp), -huge(1.0_wp), &
    -0.0625_wp, -huge(1.0_wp), huge(1.0_wp), -huge(1.0_wp), huge(1.0_wp), &
    0.03125_wp, 0.03125_wp, -huge(1.0_wp), huge(1.0_wp), -huge(1.0_wp), &
    0.03125_wp, -huge(1.0_wp), huge(1.0_wp), -huge(1.0_wp), huge(1.0_wp), &
    0.0_wp, 0.0_wp, 0.0_wp, 0.0_wp, 0.0_wp, &
    0.03125_wp, 0.03125_wp, -huge(1.0_wp), huge(1.0_wp), -huge(1.0_wp), &
    0.0_wp, 0.0_wp, 0.0_wp, 0.0_wp, 0.0_wp, &
    0.0_wp, 0.0_wp, 0.0_wp, 0.0_wp, 0.0_wp, &
    0.0_wp, 0.0_wp, 0.0_wp, 0.0_wp, 0.0_wp, &
    0.0_wp, 0.0_wp, 0.0_wp, 0.0_wp, 0.0_wp &
    ]
