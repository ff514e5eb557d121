! Choosing and summing one of the series of seriesexpansions/catalogue.inc, in the precision wp.
! Needs: wp, real64, int64, limits.inc and polynomial.inc.

! For a finite, non-zero x on or below the real axis.
pure recursive subroutine sum_series(x, t9, t10)
    complex(wp), intent(in) :: x
    complex(wp), intent(out), optional :: t9, t10

    include "seriesexpansions/atlas.inc"
    include "seriesexpansions/catalogue.inc"

    complex(wp) :: z, logarithm
    integer :: chosen, column, row, terms

    call look_up(x, chosen, column, row)
    ! The length of the sum comes from a table so that the processor knows it long before it has the logarithm.
    terms = merge(double_terms(column, row), quad_terms(column, row), wp == real64)
    z = local_variable(chosen, x)
    logarithm = 0
    if (form(chosen) == at_origin) logarithm = lower_log(x)
    if (form(chosen) == at_spacelike_infinity) logarithm = log(x)
    if (form(chosen) == at_timelike_infinity) logarithm = log(-x)
    ! Within one cell, x can be any distance from a singular point.
    if (form(chosen) /= bernoulli_beside .and. form(chosen) /= bernoulli_between) terms = min(terms, terms_needed(chosen, z))
    if (present(t9)) t9 = series_sum(chosen, mi1_series, terms, z, logarithm)
    if (present(t10)) t10 = series_sum(chosen, mi2_series, terms, z, logarithm)
contains
    ! The sum of c(n, k) z^n logarithm^k.
    pure recursive function series_sum(series, coefficients, terms, z, logarithm) result(total)
        integer, intent(in) :: series
        complex(wp), intent(in) :: coefficients(size(mi1_series)), z, logarithm
        integer, intent(in) :: terms
        complex(wp) :: total

        integer :: k

        total = 0
        do k = logarithms(series) - 1, 0, -1
            total = total*logarithm + polynomial(terms, coefficients(first(series) + k*stored_terms(series)), z)
        end do
        if (form(series) == at_spacelike_infinity .or. form(series) == at_timelike_infinity) then
            ! One power at a time, since the whole of it could underflow where the result does not.
            do k = 1, power_at_infinity
                total = (total*z)
            end do
        end if
    end function series_sum

    include "evaluation/atlas.inc"
end subroutine sum_series
