"""What every analysis of loads shares: running each combination, and their envelope as one result."""
