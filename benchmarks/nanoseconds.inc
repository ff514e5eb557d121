! The time of one point of a case, for a program that has the subroutine run.
function nanoseconds(name, points)
    character(len=*), intent(in) :: name
    integer, intent(in) :: points
    real(wp) :: nanoseconds

    integer(int64) :: start, finish, rate

    ! The first run warms the caches that the other cases have just used.
    call run(name)
    call system_clock(start, rate)
    call run(name)
    call system_clock(finish)
    nanoseconds = 1.0e9_wp*real(finish - start, wp)/real(rate*points, wp)
end function nanoseconds
