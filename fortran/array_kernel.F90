! T9, T10 or both at n real x. The build compiles this once for each instruction set, and sets the name.
! Points go in blocks: first their pieces are found, side by side in vector lanes, then each piece is summed.
! Whatever its place in the array, a point meets the same operations.
pure recursive subroutine CROSSEDVERTEX_KERNEL(n, x, t9, t10) bind(c)
    use, intrinsic :: iso_c_binding, only: c_size_t, wp => c_double
    use, intrinsic :: iso_fortran_env, only: int64
    implicit none
    integer(c_size_t), intent(in), value :: n
    real(wp), intent(in) :: x(n)
    real(wp), intent(out), optional :: t9(2, n), t10(2, n)

    include "dispatchers.inc"
    include "seriesexpansions/piece_layout.inc"
    include "seriesexpansions/MI1_pieces.inc"
    include "seriesexpansions/MI2_pieces.inc"

    integer(c_size_t), parameter :: block_size = 32
    ! Padded to three cache lines, a piece can be read without a load that straddles two.
    integer, parameter :: stride = 24, plain(2) = [2*size(mi1_pieces, 2), size(mi1_pieces, 3)], padded(2) = [stride, plain(2)]
    real(wp), parameter :: t9_table(*, *) = reshape(transpose(reshape(mi1_pieces, plain)), padded, [0.0_wp], [2, 1])
    real(wp), parameter :: t10_table(*, *) = reshape(transpose(reshape(mi2_pieces, plain)), padded, [0.0_wp], [2, 1])

    integer(c_size_t) :: done, points, i
    integer(int64) :: start(block_size), covered(block_size), all_covered
    real(wp) :: offset(block_size), square(block_size)

    do done = 0, n - 1, block_size
        points = min(block_size, n - done)
        all_covered = -1
        do i = 1, points
            call locate(x(done + i), start(i), offset(i), covered(i))
            square(i) = offset(i)*offset(i)
            all_covered = iand(all_covered, covered(i))
        end do

        if (present(t9) .and. present(t10)) then
            !GCC$ unroll 2
            do i = 1, points
                call sum_piece(t9_table, start(i), offset(i), square(i), t9(:, done + i))
                call sum_piece(t10_table, start(i), offset(i), square(i), t10(:, done + i))
            end do
        else if (present(t9)) then
            call sum_block(t9_table, points, start, offset, square, t9(:, done + 1:))
        else if (present(t10)) then
            call sum_block(t10_table, points, start, offset, square, t10(:, done + 1:))
        end if

        if (all_covered /= 0) cycle
        do i = 1, points
            if (covered(i) /= 0) cycle
            if (present(t9)) call store(MI1(x(done + i)), t9(:, done + i))
            if (present(t10)) call store(MI2(x(done + i)), t10(:, done + i))
        end do
    end do
contains
    ! The choice of real_axis.inc, with masks in place of tables, which would not vectorise.
    ! A point without a piece gets the first one and a harmless offset, so that no NaN or subnormal slows the block.
    pure recursive subroutine locate(point, start, offset, covered)
        real(wp), intent(in) :: point
        integer(int64), intent(out) :: start, covered
        real(wp), intent(out) :: offset

        integer(int64) :: bits, from_threshold, inner, key

        bits = transfer(point, bits)
        from_threshold = shifta(iand(bits, shiftl(bits, 1)), 63)
        bits = transfer(point + transfer(iand(from_threshold, transfer(4.0_wp, bits)), point), bits)
        inner = ieor(from_threshold, shifta(bits, 63))
        key = piece_key(transfer(bits, point))
        covered = shifta(iand(not(key), key - outer_pieces), 63)
        key = key + iand(inner, int(outer_pieces, int64)) + iand(from_threshold, int(outer_pieces + inner_pieces, int64))
        start = stride*iand(covered, key)
        offset = piece_offset(transfer(merge_bits(bits, transfer(1.0_wp, bits), covered), point))
    end subroutine locate

    pure recursive subroutine sum_block(table, points, start, offset, square, values)
        integer(c_size_t), intent(in) :: points
        real(wp), intent(in) :: table(*), offset(points), square(points)
        integer(int64), intent(in) :: start(points)
        real(wp), intent(out) :: values(2, points)

        integer(c_size_t) :: j

        !GCC$ unroll 2
        do j = 1, points
            call sum_piece(table, start(j), offset(j), square(j), values(:, j))
        end do
    end subroutine sum_block

    ! Four lanes: the real and imaginary parts of the even and of the odd powers. Unrolled, they would not vectorise.
    pure recursive subroutine sum_piece(c, start, offset, square, parts)
        real(wp), intent(in) :: c(*), offset, square
        integer(int64), intent(in) :: start
        real(wp), intent(out) :: parts(2)

        real(wp) :: lanes(4)
        integer :: j

        !GCC$ unroll 1
        do j = 1, 4
            lanes(j) = every_second_power(c(start + j), c(start + j + 4), c(start + j + 8), c(start + j + 12), &
                                          c(start + j + 16), square)
        end do
        !GCC$ unroll 1
        do j = 1, 2
            parts(j) = piece_sum(c(start + j + 20), lanes(j), lanes(j + 2), offset)
        end do
    end subroutine sum_piece

    pure recursive subroutine store(value, parts)
        complex(wp), intent(in) :: value
        real(wp), intent(out) :: parts(2)

        parts(1) = value%re
        parts(2) = value%im
    end subroutine store

    include "piece.inc"
end subroutine CROSSEDVERTEX_KERNEL
