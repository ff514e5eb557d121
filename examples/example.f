C     Fortran 77: the two functions of the published routine.
      program example
      implicit none
      complex*16 MI1, MI2
      external MI1, MI2
      write (*, '(6es25.16e3)') -5d0, 0d0, MI1(-5d0), MI2(-5d0)
      end
