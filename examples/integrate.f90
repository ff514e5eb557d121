! Integrates the squared finite part of an amplitude over s, from the threshold of top quarks to 100 m^2, at mu2 = s.
!     crossedvertex generate --sum @amplitude.m --convention msbar --order 1 --name ggamp --output ggamp.f90
!     gfortran -O2 ggamp.f90 integrate.f90
program integrate
    use, intrinsic :: iso_fortran_env, only: real64
    implicit none
    external :: ggamp
    integer, parameter :: points = 1000000
    real(real64), parameter :: m2 = 172.5_real64**2, step = 96*m2/points
    complex(real64) :: a(-4:1)
    real(real64) :: s, total
    integer :: i

    total = 0
    do i = 1, points
        s = 4*m2 + (i - 0.5_real64)*step
        call ggamp(s, m2, s, a)
        total = total + abs(a(0))**2*step
    end do
    print "(a, es16.8)", "integral of |a(0)|^2 ds:", total
end program integrate
