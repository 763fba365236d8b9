"""The public calls: a model goes in and a Dataset comes out."""
