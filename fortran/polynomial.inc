! The sum of c(n) z^n. Its even and odd terms run side by side, and the constant is added last.
pure recursive function polynomial(terms, c, z) result(total)
    integer, intent(in) :: terms
    complex(wp), intent(in) :: c(0:terms - 1), z
    complex(wp) :: total

    complex(wp) :: square, odd, even
    integer :: n

    square = z*z
    odd = 0
    even = 0
    if (terms > 1 .and. mod(terms, 2) == 0) odd = c(terms - 1)
    do n = terms - 2 - mod(terms - 1, 2), 1, -2
        odd = c(n) + square*odd
        even = c(n + 1) + square*even
    end do
    total = c(0) + (z*odd + square*even)
end function polynomial
