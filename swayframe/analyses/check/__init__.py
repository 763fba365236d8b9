"""What can be found wrong with a model without analysing it."""

from swayframe.catalogue import About

ABOUT = About("Model check", not_repeated="Nothing was analysed, so there is no mesh.")
