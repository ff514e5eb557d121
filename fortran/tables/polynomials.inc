! The pieces of the real axis and the patches below it. Each is found from the leading bits of v, and holds one
! polynomial for each order.
! Needs: what lookup.inc does.

! The four half axes, or the quarters of the plane beside them: right and left of 0, then of -4.
pure recursive integer function quarter(re, is_left)
    real(wp), intent(in) :: re
    logical, intent(in) :: is_left

    quarter = int(shiftr(transfer(re, 0_int64), 63)) + merge(2, 0, is_left)
end function quarter

! The cell, or 0 if no piece holds v.
pure recursive integer function piece_of(v, is_left)
    real(wp), intent(in) :: v
    logical, intent(in) :: is_left

    integer :: key, pieces

    pieces = shiftl(piece_octaves, piece_bits)
    key = int(shiftr(ibclr(transfer(v, 0_int64), 63), digits(v) - 1 - piece_bits))
    key = key - shiftl(maxexponent(v) - 1 + first_piece_octave, piece_bits)
    piece_of = merge(4 + quarter(v, is_left)*pieces + key, 0, key >= 0 .and. key < pieces)
end function piece_of

! The variable is |v| less the middle of its piece, over the start of its octave. That is exact.
pure recursive subroutine sum_piece(cell, v, factor, a)
    integer, intent(in), value :: cell
    real(wp), intent(in), value :: v, factor
    complex(wp), intent(out) :: a(orders)

    integer(int64), parameter :: one = transfer(1.0_wp, 0_int64)
    integer(int64) :: middle, start, terms, k
    real(wp) :: offset

    middle = shiftl(1_int64, digits(v) - 2 - piece_bits)
    offset = transfer(ior(one, iand(transfer(v, one), 2*middle - 1)), v) - transfer(ior(one, middle), v)
    start = cells(1, cell)
    terms = cells(2, cell)
    !GCC$ unroll 3
    do k = 1, orders
        call sum_real(terms, numbers(1, start + (k - 1)*terms), offset, factor, a(k))
    end do
end subroutine sum_piece

! Twelve terms are the rule. They go by Estrin's scheme, whose steps need not wait for each other.
pure recursive subroutine sum_real(terms, c, t, factor, total)
    integer(int64), intent(in), value :: terms
    real(wp), intent(in) :: c(2, 0:terms - 1)
    real(wp), intent(in), value :: t, factor
    complex(wp), intent(out) :: total

    real(wp) :: t2, t4, high(2), parts(2)
    integer(int64) :: n
    integer :: j

    t2 = t*t
    t4 = t2*t2
    high = c(:, terms - 1)
    do n = terms - 2, 11, -1
        high = c(:, n) + t*high
    end do
    ! Kept as a loop, this becomes vector instructions even at -O2. The constant comes last, so that little more than the
    ! rounding of this one addition counts.
    !GCC$ unroll 1
    do j = 1, 2
        parts(j) = factor*(c(j, 0) + (t*((c(j, 1) + t*c(j, 2)) + t2*(c(j, 3) + t*c(j, 4))) &
                                      + (t*t4)*(((c(j, 5) + t*c(j, 6)) + t2*(c(j, 7) + t*c(j, 8))) &
                                                + t4*((c(j, 9) + t*c(j, 10)) + t2*high(j)))))
    end do
    total = cmplx(parts(1), parts(2), wp)
end subroutine sum_real

! The larger part of v gives an octave, and each quarter of that has four by four squares. The offset is from the middle
! of one, in units of its side.
pure recursive subroutine locate_patch(v, is_left, cell, offset)
    complex(wp), intent(in) :: v
    logical, intent(in) :: is_left
    integer, intent(out) :: cell
    complex(wp), intent(out) :: offset

    real(wp), parameter :: short_of_two = 2 - epsilon(1.0_wp)
    real(wp) :: re, per_side
    integer :: octave, across, down

    ! Rounding must not carry v over the line Re x = -2.
    re = merge(min(v%re, short_of_two), max(v%re, -short_of_two), is_left)
    octave = int(shiftr(transfer(max(abs(re), abs(v%im)), 0_int64), digits(re) - 1)) - (maxexponent(re) - 1)
    cell = 0
    offset = 0
    if (octave < first_patch_octave .or. octave >= first_patch_octave + patch_octaves) return
    per_side = transfer(shiftl(int(maxexponent(re) - octave, int64), digits(re) - 1), re)
    across = int(abs(re)*per_side)
    down = int(abs(v%im)*per_side)
    cell = 4 + 4*shiftl(piece_octaves, piece_bits)
    cell = cell + 16*(quarter(re, is_left)*patch_octaves + octave - first_patch_octave) + 4*down + across
    offset = cmplx(v%re*per_side - sign(across + 0.5_wp, re), v%im*per_side + (down + 0.5_wp), wp)
end subroutine locate_patch

! Several polynomials at once, so that the processor overlaps their chains of operations. The even and the odd powers are
! each divided by (w - z^2)(w - conj z^2), which has real factors, as in Goertzel's algorithm.
pure recursive subroutine sum_complex(count, pairs, c, z, totals)
    integer, intent(in), value :: count, pairs
    real(wp), intent(in) :: c(4, 0:pairs - 1, count)
    complex(wp), intent(in) :: z
    complex(wp), intent(out) :: totals(count)

    complex(wp) :: square, even, odd
    real(wp) :: trace, size, last(4, most_polynomials), before(4, most_polynomials)
    integer :: n, j, k

    square = times(z, z)
    trace = 2*square%re
    size = norm(square)
    do k = 1, count
        last(:, k) = c(:, pairs - 1, k)
        before(:, k) = c(:, pairs - 2, k) + trace*last(:, k)
    end do
    ! Two steps at a time, so that the two arrays need not change places. So the number of pairs is even.
    do n = pairs - 3, 1, -2
        do k = 1, count
            !GCC$ unroll 2
            do j = 1, 4
                last(j, k) = (c(j, n, k) - size*last(j, k)) + trace*before(j, k)
                before(j, k) = (c(j, n - 1, k) - size*before(j, k)) + trace*last(j, k)
            end do
        end do
    end do
    do k = 1, count
        even = cmplx(before(1, k), before(2, k), wp) - times(conjg(square), cmplx(last(1, k), last(2, k), wp))
        odd = cmplx(before(3, k), before(4, k), wp) - times(conjg(square), cmplx(last(3, k), last(4, k), wp))
        totals(k) = even + times(z, odd)
    end do
end subroutine sum_complex
