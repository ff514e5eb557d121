! Restoring the mass and the scale.
! Needs: what lookup.inc does.

! One division at the end rounds less than a power of the inverse.
pure recursive real(wp) function real_power(base, power)
    real(wp), intent(in), value :: base
    integer, intent(in), value :: power

    integer :: k

    real_power = 1
    do k = 1, abs(power)
        real_power = real_power*base
    end do
    if (power < 0) real_power = 1/real_power
end function real_power

pure recursive complex(wp) function whole_power(z, power)
    complex(wp), intent(in) :: z
    integer, intent(in) :: power

    complex(wp) :: base
    integer :: k

    if (is_zero(z%im)) then
        whole_power = real_power(z%re, power)
        return
    end if
    base = merge(scaled(conjg(z), 1/norm(z)), z, power < 0)
    whole_power = 1
    do k = 1, abs(power)
        whole_power = times(whole_power, base)
    end do
end function whole_power

! a times the factor times 2 to a power. An infinity keeps its sign, and one that is new raises no exception.
pure recursive complex(wp) function enlarged(a, factor, power_of_two)
    complex(wp), intent(in) :: a, factor
    integer, intent(in) :: power_of_two

    real(wp) :: parts(2)
    integer :: i

    enlarged = a
    if (.not. is_bounded(a)) return
    enlarged = times(a, factor)
    parts(1) = enlarged%re
    parts(2) = enlarged%im
    do i = 1, 2
        if (is_zero(parts(i)) .or. exponent(parts(i)) + power_of_two <= maxexponent(1.0_wp)) then
            parts(i) = scale(parts(i), power_of_two)
        else
            parts(i) = sign(positive_infinity(), parts(i))
        end if
    end do
    enlarged = cmplx(parts(1), parts(2), wp)
end function enlarged

! log(mu2/m2), for m2 = mass 2^of_mass. Both have a positive real part.
pure recursive complex(wp) function log_of_ratio(mu2, mass, of_mass)
    complex(wp), intent(in) :: mu2, mass
    integer, intent(in) :: of_mass

    complex(wp) :: own
    integer :: of_own

    own = mu2
    of_own = 0
    if (of_mass /= 0 .or. .not. is_usual_scale(extent(mu2))) then
        of_own = exponent(extent(mu2))
        own = shifted(mu2, -of_own)
    end if
    log_of_ratio = cmplx(log(norm(own)/norm(mass))/2 + (of_own - of_mass)*log(2.0_wp), -angle(mass), wp)
    if (.not. is_zero(own%im)) log_of_ratio%im = log_of_ratio%im + angle(own)
end function log_of_ratio

! For a real part that is not negative. For a narrow width, a few terms are faster than the library.
pure recursive real(wp) function angle(z)
    complex(wp), intent(in) :: z

    real(wp) :: t

    if (z%re > 64*abs(z%im)) then
        t = z%im/z%re
        angle = t*(1 - t*t*(1/3.0_wp - t*t*(1/5.0_wp - t*t*(1/7.0_wp))))
    else
        angle = atan2(z%im, z%re)
    end if
end function angle

! Multiplies the series by exp(rate eps).
pure recursive subroutine change_real_scale(rate, a)
    real(wp), intent(in) :: rate
    complex(wp), intent(inout) :: a(orders)

    real(wp) :: weights(0:most_polynomials)
    integer :: k, n

    weights(0) = 1
    !GCC$ unroll 5
    do n = 1, orders
        weights(n) = weights(n - 1)*(rate*(1.0_wp/n))
    end do
    !GCC$ unroll 5
    do k = orders, 1, -1
        !GCC$ unroll 4
        do n = 1, k - 1
            a(k) = a(k) + scaled(a(k - n), weights(n))
        end do
    end do
end subroutine change_real_scale

! The same for a complex rate. An infinite coefficient stays, and makes later ones infinite.
pure recursive subroutine change_scale(rate, may_be_infinite, a)
    complex(wp), intent(in) :: rate
    logical, intent(in) :: may_be_infinite
    complex(wp), intent(inout) :: a(orders)

    complex(wp) :: weights(0:most_polynomials)
    integer :: k, n

    weights(0) = 1
    !GCC$ unroll 5
    do n = 1, orders
        weights(n) = times(weights(n - 1), scaled(rate, 1.0_wp/n))
    end do
    !GCC$ unroll 5
    do k = orders, 1, -1
        do n = 1, k - 1
            if (may_be_infinite) then
                if (.not. is_bounded(a(k))) exit
                if (.not. is_bounded(a(k - n))) then
                    if (extent(rate) > 0) a(k) = merge(a(k - n), -a(k - n), weights(n)%re >= 0)
                    cycle
                end if
            end if
            a(k) = a(k) + times(a(k - n), weights(n))
        end do
    end do
end subroutine change_scale
