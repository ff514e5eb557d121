! Modern Fortran. Each row is Re x, Im x, Re T9, Im T9, Re T10, Im T10.
program example
    use, intrinsic :: iso_c_binding, only: c_size_t
    use, intrinsic :: iso_fortran_env, only: real64
    use crossedvertex, only: masters, t10, t9
    use crossedvertex_arrays, only: masters_array, masters_complex_array
    implicit none

    character(len=*), parameter :: row = "(6es25.16e3)"
    real(real64), parameter :: x(3) = [-5, -4, 16]
    complex(real64), parameter :: z = (-5, -3)
    complex(real64) :: first(size(x)), second(size(x))
    integer :: i

    ! Elemental, for real and complex x.
    write (*, row) z, t9(z), t10(z)
    call masters(x, first, second)
    write (*, row) (x(i), 0.0_real64, first(i), second(i), i=1, size(x))

    ! The same through the array kernel, which is faster on long arrays.
    call masters_array(size(x, kind=c_size_t), x, first, second)
    write (*, row) (x(i), 0.0_real64, first(i), second(i), i=1, size(x))
    call masters_complex_array(1_c_size_t, [z], first, second)
    write (*, row) z, first(1), second(1)
end program example
