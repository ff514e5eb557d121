! The arithmetic of a fine piece, shared by the dispatchers and the array kernels.
! v is x for x > -2, and x + 4 otherwise: its distance from the nearer branch point.
! Needs: wp, int64 and piece_layout.inc.

! The place of v along its half axis, from the exponent and the leading bits.
pure recursive function piece_key(v) result(key)
    real(wp), intent(in) :: v
    integer(int64) :: key

    integer, parameter :: low_bits = digits(v) - 1 - piece_index_bits

    key = shiftr(shiftl(transfer(v, key), 1), low_bits + 1) - shiftr(transfer(2.0_wp**first_octave, key), low_bits)
end function piece_key

pure recursive logical function has_piece(key)
    integer(int64), intent(in) :: key

    has_piece = key >= 0 .and. key < outer_pieces
end function has_piece

! v minus the middle of its piece, exactly.
pure recursive function piece_offset(v) result(offset)
    real(wp), intent(in) :: v
    real(wp) :: offset

    integer, parameter :: low_bits = digits(v) - 1 - piece_index_bits

    offset = v - transfer(ibset(iand(transfer(v, 0_int64), not(maskr(low_bits, int64))), low_bits - 1), v)
end function piece_offset

! The even or the odd half of the polynomial in one lane of a piece. The two halves need not wait for each other.
pure recursive function every_second_power(lanes, c, lane, square) result(half)
    integer, intent(in) :: lanes, lane
    real(wp), intent(in) :: c(lanes, 0:(piece_degree - 1)/2), square
    real(wp) :: half

    integer :: k

    half = c(lane, ubound(c, 2))
    !GCC$ unroll 16
    do k = ubound(c, 2) - 1, 0, -1
        half = c(lane, k) + square*half
    end do
end function every_second_power

! The leading term comes last, so that only the rounding of this one addition counts.
pure recursive function piece_sum(leading, even, odd, offset) result(part)
    real(wp), intent(in) :: leading, even, odd, offset
    real(wp) :: part

    part = leading + (even + offset*odd)
end function piece_sum
