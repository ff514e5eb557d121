(* A sum of three integrals, as Mathematica writes one. *)
amplitude = (d - 4)/(d - 3) J[1, 1, 1, 1, 1, 1, -1] + s^2 J[1, 1, 1, 1, 2, 1, 0] + J[1, 1, 1, 1, 1, 1, -2]/s;
