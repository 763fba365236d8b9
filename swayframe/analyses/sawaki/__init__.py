"""The buckling of frames with semi-rigid joints."""
