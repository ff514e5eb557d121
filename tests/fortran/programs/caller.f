C     A host in fixed form, as the paper has it: no module and no
C     interface. It reads Re x and Im x, and ignores the latter.
      program caller
      implicit none
      double precision x, unused
      complex*16 MI1, MI2
      external MI1, MI2
   10 read (*, *, end=20) x, unused
      write (*, '(4es50.39e4)') MI1(x), MI2(x)
      goto 10
   20 continue
      end
