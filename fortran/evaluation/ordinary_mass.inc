! Forming x and restoring the mass where s and m2 are ordinary: so far from the ends of the range that nothing overflows.
! Needs: wp, int64, scaled.inc, times.inc and classify.inc.

! Negative unless |x| lies within 2^-150 and 2^150. It has no branch, so that it vectorises.
pure recursive integer(int64) function oddness(x)
    real(wp), intent(in) :: x

    oddness = mass_oddness(abs(x))
end function oddness

! The same, and negative also for a negative x.
pure recursive integer(int64) function mass_oddness(x)
    real(wp), intent(in) :: x

    integer(int64) :: bits

    bits = shiftr(leading_bits(x), 1)
    mass_oddness = ior(bits - shiftr(leading_bits(2.0_wp**(-150)), 1), shiftr(leading_bits(2.0_wp**150), 1) - bits)
end function mass_oddness

! An imaginary part may also be zero.
pure recursive integer(int64) function complex_oddness(s, m2)
    complex(wp), intent(in) :: s, m2

    complex_oddness = ior(ior(oddness(s%re), merge(0_int64, oddness(s%im), is_zero(s%im))), &
                          ior(mass_oddness(m2%re), merge(0_int64, oddness(m2%im), is_zero(m2%im))))
end function complex_oddness

! -s / m2 by Smith's formula, which for a zero width is the real division.
pure recursive function minus_ratio(s, m2) result(x)
    complex(wp), intent(in) :: s, m2
    complex(wp) :: x

    real(wp) :: slope, divisor

    slope = m2%im/m2%re
    divisor = -(m2%re + m2%im*slope)
    x = cmplx((s%re + s%im*slope)/divisor, (s%im - s%re*slope)/divisor, wp)
end function minus_ratio

pure recursive real(wp) function real_inverse_power(m2, power)
    real(wp), intent(in) :: m2
    integer, intent(in) :: power

    integer :: k

    real_inverse_power = m2
    do k = 2, power
        real_inverse_power = real_inverse_power*m2
    end do
    real_inverse_power = 1/real_inverse_power
end function real_inverse_power

pure recursive function inverse_power(m2, power) result(inverse)
    complex(wp), intent(in) :: m2
    integer, intent(in) :: power
    complex(wp) :: inverse

    real(wp) :: norm
    integer :: k

    if (is_zero(m2%im)) then
        inverse = real_inverse_power(m2%re, power)
    else
        inverse = m2
        do k = 2, power
            inverse = times(inverse, m2)
        end do
        norm = inverse%re**2 + (inverse%im**2)
        inverse = cmplx(inverse%re/norm, -inverse%im/norm, wp)
    end if
end function inverse_power
