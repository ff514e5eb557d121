! A Laurent series from its table, with the mass and the scale restored. The Python package and every generated routine
! share this code. The table is in v, which is x for Re x > -2 and x + 4 otherwise, and falls into cells:
! three series, about x = 0, -4 and infinity; then the pieces of the real axis; then the patches below it.
!
! Needs: wp, real64 and int64; the rest of evaluator.inc; most_polynomials, above any number of orders or logarithms;
! and the table:
!   orders, mass_power      the number of coefficients, and the power of m2 by which they are divided
!   needs_unit_mass         1 for a sum of mixed dimension, else 0
!   mass_octaves            within 2 to this power either way, the power of m2 is far from the ends of the doubles
!   piece_bits, first_piece_octave, piece_octaves, first_patch_octave, patch_octaves
!   cells(2, :)             where a cell's numbers start, or 0 if it has none yet, and its number of terms
!   numbers(2, :)           real and imaginary parts
! The status is 0, or the cell that has no numbers, or -1 where an argument is NaN or refused.

pure recursive subroutine at_real_mass(s, m2, mu2, a, status)
    real(wp), intent(in) :: s, m2, mu2
    complex(wp), intent(out) :: a(orders)
    integer, intent(out) :: status

    real(wp) :: v
    integer :: cell
    logical :: is_left

    ! All but the usual case goes the long way round.
    cell = 0
    if (is_moderate(s) .and. is_usual_mass(m2) .and. is_usual_scale(mu2)) then
        is_left = s > 2*m2
        v = (merge(4*m2, 0.0_wp, is_left) - s)/m2
        cell = piece_of(v, is_left)
    end if
    if (cell /= 0) then
        if (cells(1, cell) /= 0) then
            call sum_piece(cell, v, real_power(m2, -mass_power), a)
            if (orders > 1 .and. .not. is_same(mu2, m2)) call change_real_scale(2*log(mu2/m2), a)
            status = 0
            return
        end if
    end if
    call at_complex_mass(cmplx(s, 0, wp), cmplx(m2, 0, wp), cmplx(mu2, 0, wp), a, status)
end subroutine at_real_mass

pure recursive subroutine at_complex_mass(s, m2, mu2, a, status)
    complex(wp), intent(in) :: s, m2, mu2
    complex(wp), intent(out) :: a(orders)
    integer, intent(out) :: status

    complex(wp) :: energy, mass, v, offset, factor
    integer :: of_mass, of_v, cell, k, powers_of_two(most_polynomials)
    logical :: is_left

    energy = s
    mass = m2
    of_v = 0
    of_mass = 0
    if (.not. are_usual(s, m2, mu2)) then
        if (is_refused(s, m2, mu2)) then
            a = cmplx(not_a_number(), not_a_number(), wp)
            status = -1
            return
        end if
        call split_arguments(s, m2, energy, mass, of_v, of_mass)
    end if
    is_left = of_v == 0 .and. energy%re*mass%re + energy%im*mass%im > 2*norm(mass)
    v = scaled(mass, merge(4.0_wp, 0.0_wp, is_left)) - energy
    if (is_zero(mass%im)) then
        v = cmplx(v%re/mass%re, v%im/mass%re, wp)
    else
        v = scaled(times(v, conjg(mass)), 1/norm(mass))
    end if
    v%im = -abs(v%im)

    cell = 0
    offset = 0
    if (of_v == 0 .and. is_zero(v%im)) cell = piece_of(v%re, is_left)
    if (of_v == 0 .and. .not. is_zero(v%im)) call locate_patch(v, is_left, cell, offset)
    if (cell == 0) cell = merge(3, merge(2, 1, is_left), of_v > 0 .or. (of_v == 0 .and. extent(v) > 2))
    status = merge(cell, 0, cells(1, cell) == 0)
    if (status /= 0) then
        a = 0
        return
    end if
    powers_of_two(:orders) = 0
    if (cell <= 3) then
        call sum_series(cell, merge(v - 4, v, cell == 3 .and. is_left), of_v, a, powers_of_two)
    else if (is_zero(v%im)) then
        call sum_piece(cell, v%re, 1.0_wp, a)
    else
        call sum_complex(orders, cells(2, cell)/2, numbers(1, cells(1, cell)), offset, a)
    end if
    ! The table holds below the real axis. Above it the value is the conjugate.
    if (is_above(s, m2, energy, mass)) a = conjg(a)

    factor = whole_power(mass, -mass_power)
    do k = 1, orders
        if (cell <= 3 .or. of_mass /= 0) then
            a(k) = enlarged(a(k), factor, powers_of_two(k) - mass_power*of_mass)
        else
            a(k) = times(a(k), factor)
        end if
    end do
    if (orders > 1 .and. .not. (is_same(mu2%re, m2%re) .and. is_same(mu2%im, m2%im))) then
        call change_scale(scaled(log_of_ratio(mu2, mass, of_mass), 2.0_wp), cell <= 3 .or. of_mass /= 0, a)
    end if
end subroutine at_complex_mass
