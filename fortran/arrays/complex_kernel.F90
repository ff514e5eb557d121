! T9, T10 or both at n complex x. Points on the real axis go through the real kernel, to get its very bits.
recursive subroutine complex_kernel(n, x, t9, t10) bind(c, name="crossedvertex_complex_"//CROSSEDVERTEX_TARGET)
    use, intrinsic :: iso_c_binding, only: c_size_t, wp => c_double
    use, intrinsic :: iso_fortran_env, only: int64
    use crossedvertex, only: masters, t9_at => t9, t10_at => t10
    use crossedvertex_kernels, only: prefetch, real_kernel
    implicit none
    integer(c_size_t), intent(in), value :: n
    complex(wp), intent(in) :: x(n)
    complex(wp), intent(out), optional :: t9(n), t10(n)

    integer(c_size_t), parameter :: block_size = 64, lookahead = 3*block_size
    integer(c_size_t) :: done, points, i
    integer(int64) :: off_axis(block_size)
    real(wp) :: re(block_size)

    do done = 0, n - 1, block_size
        points = min(block_size, n - done)
        if (done + lookahead + block_size <= n) then
            call prefetch(x(done + lookahead + 1), 2*block_size)
            if (present(t9)) call prefetch(t9(done + lookahead + 1), 2*block_size)
            if (present(t10)) call prefetch(t10(done + lookahead + 1), 2*block_size)
        end if
        do i = 1, points
            re(i) = x(done + i)%re
            off_axis(i) = ibclr(transfer(x(done + i)%im, 0_int64), 63)
        end do
        if (any(off_axis(:points) == 0)) then
            if (present(t9) .and. present(t10)) then
                call real_kernel(points, re, t9(done + 1), t10(done + 1))
            else if (present(t9)) then
                call real_kernel(points, re, t9=t9(done + 1))
            else if (present(t10)) then
                call real_kernel(points, re, t10=t10(done + 1))
            end if
            if (iany(off_axis(:points)) == 0) cycle
        end if
        do i = done + 1, done + points
            if (off_axis(i - done) == 0) cycle
            if (present(t9) .and. present(t10)) then
                call masters(x(i), t9(i), t10(i))
            else if (present(t9)) then
                t9(i) = t9_at(x(i))
            else if (present(t10)) then
                t10(i) = t10_at(x(i))
            end if
        end do
    end do
end subroutine complex_kernel
