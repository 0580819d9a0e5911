"""A whole solve: from a job, through the race, to a verified plan."""
