"""The buckling methods of single papers, in their own dimensionless parameters.

Members are axially rigid, beams carry no axial force, and storeys are equally high. A stiffness is
EI/l over that of a reference column, Z = h √(N/EI), and the effective length factor is K = π/Z.
"""
