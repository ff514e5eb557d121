! Both integrals anywhere in the cut plane, from the series of seriesexpansions/catalogue.inc, in the precision wp.
! Each of t9 and t10 is computed only if it is present.

pure recursive subroutine evaluate_complex(x, t9, t10)
    complex(wp), intent(in) :: x
    complex(wp), intent(out), optional :: t9, t10

    ! Either zero is the physical side of the cut.
    if (is_zero(x%im)) then
        call evaluate_real(x%re, t9, t10)
    else
        call evaluate_in_plane(x, t9, t10)
    end if
end subroutine evaluate_complex

pure recursive subroutine evaluate_in_plane(x, t9, t10)
    complex(wp), intent(in) :: x
    complex(wp), intent(out), optional :: t9, t10

    complex(wp) :: value, below, z, logarithm
    integer :: series, terms

    if (is_finite(x%re) .and. is_finite(x%im) .and. .not. (is_zero(x%re) .and. is_zero(x%im))) then
        below = cmplx(x%re, -abs(x%im), wp)
        series = fastest_series(below)
        call local_variables(catalogue(series), below, z, logarithm)
        terms = terms_needed(catalogue(series), z)
        if (present(t9)) t9 = on_side_of(x, series_sum(catalogue(series), mi1_series, terms, z, logarithm))
        if (present(t10)) t10 = on_side_of(x, series_sum(catalogue(series), mi2_series, terms, z, logarithm))
    else
        value = edge_value(x)
        if (present(t9)) t9 = value
        if (present(t10)) t10 = value
    end if
end subroutine evaluate_in_plane

pure recursive function edge_value(x) result(value)
    complex(wp), intent(in) :: x
    complex(wp) :: value

    if (is_nan(x%re)) then
        value = cmplx(x%re, x%re, wp)
    else if (is_nan(x%im)) then
        value = cmplx(x%im, x%im, wp)
    else if (is_zero(x%re) .and. is_zero(x%im)) then
        value = infinity()
    else
        value = 0
    end if
end function edge_value

! The series hold below the real axis. Above it the value is the conjugate, and on the positive axis it is real.
pure recursive function on_side_of(x, value_below) result(value)
    complex(wp), intent(in) :: x, value_below
    complex(wp) :: value

    if (is_zero(x%im)) then
        value = cmplx(value_below%re, merge(value_below%im, 0.0_wp, is_negative(x%re)), wp)
    else
        value = merge(value_below, conjg(value_below), is_negative(x%im))
    end if
end function on_side_of

pure recursive function fastest_series(x) result(series)
    complex(wp), intent(in) :: x
    integer :: series

    integer :: column

    column = atlas_cell(x%re + 2)
    column = atlas_rim + merge(1 - column, 2 + column, x%re < -2)
    series = iachar(atlas(atlas_cell(x%im))(column:column)) - iachar("a") + 1
end function fastest_series

! Cells widen with the distance from x = -2, as the floating-point numbers do from 2 upwards.
pure recursive function atlas_cell(distance) result(cell)
    real(wp), intent(in) :: distance
    integer :: cell

    integer, parameter :: low_bits = digits(1.0_real64) - 1 - atlas_index_bits
    real(real64) :: shifted

    shifted = real(min(abs(distance), 1.0e9_wp), real64) + 2
    cell = min(int(shiftr(transfer(shifted, 0_int64) - transfer(2.0_real64, 0_int64), low_bits)), atlas_rim)
end function atlas_cell

! The series is the sum of c(n, k) z^n logarithm^k. On the cut, abs picks the side without the sign of a zero.
pure recursive subroutine local_variables(series, x, z, logarithm)
    type(expansion), intent(in) :: series
    complex(wp), intent(in) :: x
    complex(wp), intent(out) :: z, logarithm

    logarithm = 0
    select case (series%form)
    case (at_origin)
        z = x
        logarithm = conjg(log(cmplx(x%re, abs(x%im), wp)))
    case (at_threshold)
        z = conjg(sqrt(cmplx(x%re + 4, abs(x%im), wp)))
    case (at_spacelike_infinity)
        z = reciprocal(x)
        logarithm = log(x)
    case (at_timelike_infinity)
        z = reciprocal(-x)
        logarithm = log(-x)
    case default
        z = series%factor*(x - series%branch_point)
        if (series%form == bernoulli_between) z = z*reciprocal(x)
        ! The intrinsic is slow near 1, for a relative accuracy that is of no use here.
        z = cmplx(log(z%re**2 + z%im**2)/2, atan2(z%im, z%re), wp)
    end select
end subroutine local_variables

! 1/x without overflow, whichever rules the compiler has for complex division.
pure recursive function reciprocal(x)
    complex(wp), intent(in) :: x
    complex(wp) :: reciprocal

    real(wp), parameter :: large = 2.0_wp**(maxexponent(1.0_wp)/2 - 8), small = 2.0_wp**(-maxexponent(1.0_wp)/2 - 8)
    real(wp) :: scaling, re, im, factor

    scaling = merge(small, 1.0_wp, max(abs(x%re), abs(x%im)) > large)
    re = (x%re*scaling)
    im = (x%im*scaling)
    factor = (scaling/(re**2 + im**2))
    reciprocal = cmplx(re*factor, -im*factor, wp)
end function reciprocal

pure recursive function terms_needed(series, z) result(terms)
    type(expansion), intent(in) :: series
    complex(wp), intent(in) :: z
    integer :: terms

    real(real64) :: rate_squared

    rate_squared = max((real(z%re, real64)**2 + real(z%im, real64)**2)/series%radius**2, tiny(rate_squared))
    terms = min(1 + int((digits(1.0_wp) + series%headroom)*log(0.25_real64)/log(rate_squared)), series%terms)
end function terms_needed

pure recursive function series_sum(series, coefficients, terms, z, logarithm) result(total)
    type(expansion), intent(in) :: series
    complex(wp), intent(in) :: coefficients(size(mi1_series)), z, logarithm
    integer, intent(in) :: terms
    complex(wp) :: total

    integer :: k

    total = 0
    do k = series%logarithms - 1, 0, -1
        total = total*logarithm + polynomial(terms, coefficients(series%first + k*series%terms), z)
    end do
    ! z^2 alone could underflow where the result does not.
    if (series%form == at_spacelike_infinity .or. series%form == at_timelike_infinity) total = (total*z)*z
end function series_sum
