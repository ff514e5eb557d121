C     Reads s, Re m2, Im m2 and mu2 from each line, and calls the routine
C     amp, with no interface.
      program host
      implicit none
      real*8 s, re, im, mu2
      complex*16 a(-4:1)
   10 read (*, *, end=20) s, re, im, mu2
      a = 0
      if (im .eq. 0) then
         call amp(s, re, mu2, a)
      else
         call amp_complex(s, dcmplx(re, im), mu2, a)
      end if
      write (*, '(12es26.17e3)') a
      go to 10
   20 end
