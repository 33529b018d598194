"""What a solver records: steps, equations and sketches as plain data, with no prose and no markup."""
