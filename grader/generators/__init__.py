"""Random programs in the five languages, each with what it must do."""
