"""What each cross-section is and what it can carry."""
