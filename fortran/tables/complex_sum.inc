! The body of a sum of polynomials at a complex z. The even and the odd powers are each divided by
! (w - z^2)(w - conj z^2), which has real factors, as in Goertzel's algorithm. Their number is a multiple of four.
! Needs: the constant count, and terms, c(:, 0:terms - 1), z, totals(count), and side, the sign of their imaginary parts.
complex(wp) :: square, even, odd
real(wp) :: trace, size, last(2*count, 0:1), before(2*count, 0:1)
integer :: n, j, half

square = times(z, z)
trace = 2*square%re
size = norm(square)
!GCC$ unroll 2
do half = 0, 1
    do j = 1, 2*count
        last(j, half) = c(j, terms - 2 + half)
        before(j, half) = c(j, terms - 4 + half) + trace*last(j, half)
    end do
end do
! Two steps at a time, so that the two arrays need not change places.
do n = terms - 6, 2, -4
    !GCC$ unroll 2
    do half = 0, 1
        !GCC$ unroll 1
        do j = 1, 2*count
            last(j, half) = (c(j, n + half) - size*last(j, half)) + trace*before(j, half)
            before(j, half) = (c(j, n - 2 + half) - size*before(j, half)) + trace*last(j, half)
        end do
    end do
end do
do j = 2, 2*count, 2
    even = cmplx(before(j - 1, 0), before(j, 0), wp) - times(conjg(square), cmplx(last(j - 1, 0), last(j, 0), wp))
    odd = cmplx(before(j - 1, 1), before(j, 1), wp) - times(conjg(square), cmplx(last(j - 1, 1), last(j, 1), wp))
    even = even + times(z, odd)
    totals(j/2) = cmplx(even%re, side*even%im, wp)
end do
