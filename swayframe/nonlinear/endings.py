"""How a leg of the path ends."""

REACHED = 0  # its target
FALLEN = 1  # past a peak
AT_LIMIT = 2  # of strain or displacement
STUCK = 3  # no next state was found
TOO_LONG = 4  # the steps ran out
UNMOVED = 5  # the load does not move what is watched
ASTRAY = 6  # what is watched is running away from its target
GOING = 7  # it has not ended
