"""What can be found wrong with a model without analysing it."""
