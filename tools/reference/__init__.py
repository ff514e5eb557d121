"""Values that share no code with the solver."""
