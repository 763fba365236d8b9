"""What a study of many cases needs: its plan, sampling, statistics, workers and store."""
