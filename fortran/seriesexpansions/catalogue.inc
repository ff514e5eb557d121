! Every series, packed for the evaluation at complex x and in quadruple precision.
! Made by `python tools/regen_series.py`. Do not edit.
integer, parameter :: at_origin = 1
integer, parameter :: at_threshold = 2
integer, parameter :: at_spacelike_infinity = 3
integer, parameter :: at_timelike_infinity = 4
integer, parameter :: bernoulli_beside = 5
integer, parameter :: bernoulli_between = 6
type :: expansion
    sequence
    integer :: form
    ! Where its c(n, k) start in mi1_series and mi2_series, and their shape.
    integer :: first, terms, logarithms
    ! After n terms the relative error is below 2^headroom (|z| / radius)^n.
    integer :: headroom
    real(real64) :: radius
    ! A Bernoulli variable is the logarithm of factor (x - branch_point), over x if it lies between both.
    integer :: branch_point
    complex(wp) :: factor
end type expansion
include "seriesexpansions/MI1_in_x_0.inc"
include "seriesexpansions/MI1_in_x_2.inc"
include "seriesexpansions/MI1_in_x_4.inc"
include "seriesexpansions/MI1_in_x_8.inc"
include "seriesexpansions/MI1_in_x_16.inc"
include "seriesexpansions/MI1_in_x_32.inc"
include "seriesexpansions/MI1_in_x_64.inc"
include "seriesexpansions/MI1_in_x_128.inc"
include "seriesexpansions/MI1_in_x_inf.inc"
include "seriesexpansions/MI1_in_s_2.inc"
include "seriesexpansions/MI1_in_s_4.inc"
include "seriesexpansions/MI1_in_s_8.inc"
include "seriesexpansions/MI1_in_s_12.inc"
include "seriesexpansions/MI1_in_s_16.inc"
include "seriesexpansions/MI1_in_s_32.inc"
include "seriesexpansions/MI1_in_s_64.inc"
include "seriesexpansions/MI1_in_s_128.inc"
include "seriesexpansions/MI1_in_s_inf.inc"
include "seriesexpansions/MI1_in_s_2_2i.inc"
include "seriesexpansions/MI1_in_s_4_2i.inc"
complex(wp), parameter :: mi1_series(*) = [ &
    mi1_in_x_0, mi1_in_x_2, mi1_in_x_4, mi1_in_x_8, mi1_in_x_16, mi1_in_x_32, mi1_in_x_64, mi1_in_x_128, mi1_in_x_inf, mi1_in_s_2, &
    mi1_in_s_4, mi1_in_s_8, mi1_in_s_12, mi1_in_s_16, mi1_in_s_32, mi1_in_s_64, mi1_in_s_128, mi1_in_s_inf, mi1_in_s_2_2i, &
    mi1_in_s_4_2i &
    ]
include "seriesexpansions/MI2_in_x_0.inc"
include "seriesexpansions/MI2_in_x_2.inc"
include "seriesexpansions/MI2_in_x_4.inc"
include "seriesexpansions/MI2_in_x_8.inc"
include "seriesexpansions/MI2_in_x_16.inc"
include "seriesexpansions/MI2_in_x_32.inc"
include "seriesexpansions/MI2_in_x_64.inc"
include "seriesexpansions/MI2_in_x_128.inc"
include "seriesexpansions/MI2_in_x_inf.inc"
include "seriesexpansions/MI2_in_s_2.inc"
include "seriesexpansions/MI2_in_s_4.inc"
include "seriesexpansions/MI2_in_s_8.inc"
include "seriesexpansions/MI2_in_s_12.inc"
include "seriesexpansions/MI2_in_s_16.inc"
include "seriesexpansions/MI2_in_s_32.inc"
include "seriesexpansions/MI2_in_s_64.inc"
include "seriesexpansions/MI2_in_s_128.inc"
include "seriesexpansions/MI2_in_s_inf.inc"
include "seriesexpansions/MI2_in_s_2_2i.inc"
include "seriesexpansions/MI2_in_s_4_2i.inc"
complex(wp), parameter :: mi2_series(*) = [ &
    mi2_in_x_0, mi2_in_x_2, mi2_in_x_4, mi2_in_x_8, mi2_in_x_16, mi2_in_x_32, mi2_in_x_64, mi2_in_x_128, mi2_in_x_inf, mi2_in_s_2, &
    mi2_in_s_4, mi2_in_s_8, mi2_in_s_12, mi2_in_s_16, mi2_in_s_32, mi2_in_s_64, mi2_in_s_128, mi2_in_s_inf, mi2_in_s_2_2i, &
    mi2_in_s_4_2i &
    ]
type(expansion), parameter :: catalogue(*) = [ &
    ! a: x_0
    expansion(form=at_origin, first=1, terms=138, logarithms=2, headroom=1, radius=4.0_real64, branch_point=0, &
    factor=(1.00000000000000000000000000000000000_wp, 0.0_wp)), &
    ! b: x_2
    expansion(form=bernoulli_beside, first=277, terms=141, logarithms=1, headroom=2, radius=3.2171_real64, branch_point=0, &
    factor=(5.00000000000000000000000000000000000e-1_wp, 0.0_wp)), &
    ! c: x_4
    expansion(form=bernoulli_beside, first=418, terms=131, logarithms=1, headroom=2, radius=3.1415_real64, branch_point=0, &
    factor=(2.50000000000000000000000000000000000e-1_wp, 0.0_wp)), &
    ! d: x_8
    expansion(form=bernoulli_beside, first=549, terms=156, logarithms=1, headroom=3, radius=3.2171_real64, branch_point=0, &
    factor=(1.25000000000000000000000000000000000e-1_wp, 0.0_wp)), &
    ! e: x_16
    expansion(form=bernoulli_beside, first=705, terms=149, logarithms=1, headroom=4, radius=3.4338_real64, branch_point=0, &
    factor=(6.25000000000000000000000000000000000e-2_wp, 0.0_wp)), &
    ! f: x_32
    expansion(form=bernoulli_beside, first=854, terms=128, logarithms=1, headroom=4, radius=3.7674_real64, branch_point=0, &
    factor=(3.12500000000000000000000000000000000e-2_wp, 0.0_wp)), &
    ! g: x_64
    expansion(form=bernoulli_beside, first=982, terms=112, logarithms=1, headroom=5, radius=4.19_real64, branch_point=0, &
    factor=(1.56250000000000000000000000000000000e-2_wp, 0.0_wp)), &
    ! h: x_128
    expansion(form=bernoulli_beside, first=1094, terms=54, logarithms=1, headroom=7, radius=4.6777_real64, branch_point=0, &
    factor=(7.81250000000000000000000000000000000e-3_wp, 0.0_wp)), &
    ! i: x_inf
    expansion(form=at_spacelike_infinity, first=1148, terms=76, logarithms=5, headroom=1, radius=0.0625_real64, branch_point=0, &
    factor=(1.00000000000000000000000000000000000_wp, 0.0_wp)), &
    ! j: s_2
    expansion(form=bernoulli_between, first=1528, terms=152, logarithms=1, headroom=1, radius=3.1415_real64, branch_point=-4, &
    factor=(-1.00000000000000000000000000000000000_wp, 0.0_wp)), &
    ! k: s_4
    expansion(form=at_threshold, first=1680, terms=164, logarithms=1, headroom=9, radius=2.0_real64, branch_point=-4, &
    factor=(1.00000000000000000000000000000000000_wp, 0.0_wp)), &
    ! l: s_8
    expansion(form=bernoulli_beside, first=1844, terms=167, logarithms=1, headroom=9, radius=3.1415_real64, branch_point=-4, &
    factor=(-2.50000000000000000000000000000000000e-1_wp, 0.0_wp)), &
    ! m: s_12
    expansion(form=bernoulli_beside, first=2011, terms=167, logarithms=1, headroom=6, radius=3.1415_real64, branch_point=-4, &
    factor=(-1.25000000000000000000000000000000000e-1_wp, 0.0_wp)), &
    ! n: s_16
    expansion(form=bernoulli_beside, first=2178, terms=137, logarithms=1, headroom=5, radius=3.1676_real64, branch_point=-4, &
    factor=(-8.33333333333333333333333333333333333e-2_wp, 0.0_wp)), &
    ! o: s_32
    expansion(form=bernoulli_beside, first=2315, terms=120, logarithms=1, headroom=6, radius=3.1595_real64, branch_point=-4, &
    factor=(-3.57142857142857142857142857142857143e-2_wp, 0.0_wp)), &
    ! p: s_64
    expansion(form=bernoulli_beside, first=2435, terms=102, logarithms=1, headroom=6, radius=3.3281_real64, branch_point=-4, &
    factor=(-1.66666666666666666666666666666666667e-2_wp, 0.0_wp)), &
    ! q: s_128
    expansion(form=bernoulli_beside, first=2537, terms=49, logarithms=1, headroom=7, radius=3.6329_real64, branch_point=-4, &
    factor=(-8.06451612903225806451612903225806452e-3_wp, 0.0_wp)), &
    ! r: s_inf
    expansion(form=at_timelike_infinity, first=2586, terms=92, logarithms=5, headroom=1, radius=0.0625_real64, branch_point=0, &
    factor=(1.00000000000000000000000000000000000_wp, 0.0_wp)), &
    ! s: s_2_2i
    expansion(form=bernoulli_between, first=3046, terms=155, logarithms=1, headroom=2, radius=1.5707_real64, branch_point=-4, &
    factor=(0.0_wp, -1.00000000000000000000000000000000000_wp)), &
    ! t: s_4_2i
    expansion(form=bernoulli_beside, first=3201, terms=137, logarithms=1, headroom=1, radius=1.7169_real64, branch_point=-4, &
    factor=(0.0_wp, 5.00000000000000000000000000000000000e-1_wp)) &
    ]
! The series that converges fastest in each cell. The first row touches the real axis; x = -2 is in the middle.
integer, parameter :: atlas_index_bits = 2, atlas_rim = 28
character(len=58), parameter :: atlas(0:atlas_rim) = [ &
    "rrrrqqqppppoooonnnmmllllkkkjjjjaaabbccdddeeefffgggghhhhiii", &
    "rrrrqqqppppoooonnnmmllllkkjjjjjaaabbccdddeeefffgggghhhhiii", &
    "rrrrqqqppppoooonnnmmlllltttjjjjaaabbccdddeeefffgggghhhhiii", &
    "rrrrqqqppppoooonnnmmlllltttssssaabbbccdddeeefffgggghhhhiii", &
    "rrrrqqqppppoooonnnmmlllltttsssssbbccccddeeeefffgggghhhhiii", &
    "rrrrqqqppppoooonnnmmlllltttssssssccccdddeeeffffgggghhhhiii", &
    "rrrrqqqppppoooonnnmmmmlllltssssscccdddddeeeffffgggghhhhiii", &
    "rrrrqqqppppooooonnnmmmmmllllssddddddddddeeeffffgggghhhhiii", &
    "rrrrqqqppppooooonnnnmmmmmmmmmddddddddddeeeeffffgggghhhhiii", &
    "rrrrqqqpppppoooonnnnnnnnmmmmeedddddeeeeeeeeffffgggghhhhiii", &
    "rrrrqqqpppppoooonnnnnnnnnnnneeeeeeeeeeeeeeeffffgggghhhhiii", &
    "rrrrqqqpppppooooonnnnnnnnnneeeeeeeeeeeeeeefffffgggghhhhiii", &
    "rrrrqqqqppppoooooooonnnnnnffeeeeeeeeeefffffffffgggghhhhiii", &
    "rrrrqqqqppppooooooooooooffffffffffffffffffffffggggghhhhiii", &
    "rrrrqqqqppppooooooooooooffffffffffffffffffffffggggghhhhiii", &
    "rrrrqqqqppppppooooooooogfffffffffffffffffffffgggggghhhhiii", &
    "rrrrqqqqpppppppppppooggggggggggggggggggggggggggggghhhhhiii", &
    "rrrrqqqqppppppprrrrrrrrrrggggggggggggggggggggggggghhhhiiii", &
    "rrrrrqrrrrrrrrrrrrrrrrrrrrrrriiiiiiiiiiggggggggggghhhhiiii", &
    "rrrrrrrrrrrrrrrrrrrrrrrrrrrrriiiiiiiiiiiiiiiiiiihhhhhhiiii", &
    "rrrrrrrrrrrrrrrrrrrrrrrrrrrrriiiiiiiiiiiiiiiiiiiiiiiiiiiii", &
    "rrrrrrrrrrrrrrrrrrrrrrrrrrrrriiiiiiiiiiiiiiiiiiiiiiiiiiiii", &
    "rrrrrrrrrrrrrrrrrrrrrrrrrrrrriiiiiiiiiiiiiiiiiiiiiiiiiiiii", &
    "rrrrrrrrrrrrrrrrrrrrrrrrrrrrriiiiiiiiiiiiiiiiiiiiiiiiiiiii", &
    "rrrrrrrrrrrrrrrrrrrrrrrrrrrrriiiiiiiiiiiiiiiiiiiiiiiiiiiii", &
    "rrrrrrrrrrrrrrrrrrrrrrrrrrrrriiiiiiiiiiiiiiiiiiiiiiiiiiiii", &
    "rrrrrrrrrrrrrrrrrrrrrrrrrrrrriiiiiiiiiiiiiiiiiiiiiiiiiiiii", &
    "rrrrrrrrrrrrrrrrrrrrrrrrrrrrriiiiiiiiiiiiiiiiiiiiiiiiiiiii", &
    "rrrrrrrrrrrrrrrrrrrrrrrrrrrrriiiiiiiiiiiiiiiiiiiiiiiiiiiii" &
    ]
