"""Where each section's law is linearised for the next iteration.

A yielded section has almost no stiffness, so Newton's method sends it far past the strain at which
its fibres unload, and then far back. Shortening the whole step would let one hinge hold up the frame.
Here each section looks along its own part of the step, and is linearised where it first carries the
forces that the step expects of it.
"""

from swayframe.arrays import Floats
from swayframe.compiling import compiled_inner
from swayframe.nonlinear.layout import CORRECTION, STATE, TRIAL, Mesh, Record, Work
from swayframe.sections import kernel
from swayframe.sections.table import SectionTable

_SEARCHES = 24


@compiled_inner
def _linearise_at(
    place: Record,
    section: Record,
    table: SectionTable,
    offsets: Floats,
    strain: float,
    curvature: float,
) -> None:
    section.strain, section.curvature = strain, curvature
    own = table.sections[place.section]
    if section.yielded or not kernel.stays_elastic(own, strain, curvature):
        history = offsets[place.first_offset : place.last_offset]
        found = kernel.respond(table, place.section, history, strain, curvature)
    else:
        found = own.EA * strain, own.EI * curvature, own.EA, 0.0, own.EI
    section.N, section.M, section.axial, section.coupling, section.bending = found
    if place.joint:
        section.N, section.axial, section.coupling = 0.0, 1.0, 0.0
    if section.viscosity > 0:
        section.N += section.viscosity * place.EA * (strain - section.rest_strain)
        section.M += section.viscosity * place.EI * (curvature - section.rest_curvature)
        section.axial += section.viscosity * place.EA
        section.bending += section.viscosity * place.EI


@compiled_inner
def _stiffens(
    place: Record,
    section: Record,
    table: SectionTable,
    offsets: Floats,
    strain: float,
    curvature: float,
    travelled: float,
) -> bool:
    """If the section proves far stiffer on the way to a strain than its tangent says, stop it short.

    Otherwise it is left linearised at that strain, or somewhere on the way if that is very far.
    """
    from_strain, from_curvature, N, M = section.strain, section.curvature, section.N, section.M
    more, bent = strain - from_strain, curvature - from_curvature
    extent = abs(more) + abs(bent) * place.reach

    def stiffness() -> float:
        return float(section.axial * more**2 + 2 * section.coupling * more * bent + section.bending * bent**2)

    expected = stiffness()
    low, high = 0.0, min(1.0, 4 * (place.yield_strain + travelled) / extent)
    share = high
    for search in range(_SEARCHES):
        _linearise_at(
            place,
            section,
            table,
            offsets,
            from_strain + share * more,
            from_curvature + share * bent,
        )
        excess = (section.N - N) * more + (section.M - M) * bent - expected
        if search == 0 and (excess <= expected or extent < 1e-7 * place.yield_strain):
            return False
        if 0 <= excess <= expected:
            break
        low, high = (share, high) if excess < 0 else (low, share)
        share -= (excess - 0.3 * expected) / stiffness()
        if not low < share < high:
            share = (low + high) / 2
    return True


@compiled_inner
def update_sections(mesh: Mesh, work: Work, untaken: float) -> bool:
    """Linearise the sections after a move of the trial state. True if all are at the state's own strains.

    `untaken` is the share of the CORRECTION that the move left out; negative if there was no correction.
    """
    first = work.vectors.shape[1] - 3 * len(mesh.places)
    old, new, step = (
        work.vectors[STATE][first:],
        work.vectors[TRIAL][first:],
        work.vectors[CORRECTION][first:],
    )
    exact = True
    for p in range(len(mesh.places)):
        place, section = mesh.places[p], work.sections[p]
        constants, strain, curvature = mesh.table.sections[place.section], new[3 * p], new[3 * p + 1]
        if (
            not (section.yielded or section.viscosity or place.joint)
            and kernel.stays_elastic(constants, strain, curvature)
            and section.bending == constants.EI
        ):
            section.strain, section.curvature = strain, curvature
            section.N, section.M = section.axial * strain, section.bending * curvature
            continue
        if untaken >= 0 and section.bending < 0.7 * constants.EI:
            travelled = (
                abs(section.strain - old[3 * p]) + abs(section.curvature - old[3 * p + 1]) * place.reach
            )
            aim = strain + untaken * step[3 * p], curvature + untaken * step[3 * p + 1]
            if _stiffens(place, section, mesh.table, work.offsets, aim[0], aim[1], travelled):
                exact = False
                continue
            if abs(section.strain - strain) + abs(section.curvature - curvature) * place.reach < 1e-14:
                continue
        _linearise_at(place, section, mesh.table, work.offsets, strain, curvature)
    return exact


@compiled_inner
def set_viscosity(mesh: Mesh, work: Work, viscosity: float) -> None:
    """Resist any strain from the trial state with this share of the elastic stiffness."""
    own = work.vectors[TRIAL][work.vectors.shape[1] - 3 * len(mesh.places) :]
    for p in range(len(mesh.places)):
        section = work.sections[p]
        section.viscosity, section.rest_strain, section.rest_curvature = viscosity, own[3 * p], own[3 * p + 1]


@compiled_inner
def unload_sections(mesh: Mesh, work: Work) -> None:
    """Give every section its elastic stiffness, as it has when the load turns back."""
    for p in range(len(mesh.places)):
        section, constants = work.sections[p], mesh.table.sections[mesh.places[p].section]
        section.axial, section.coupling = constants.EA, 0.0
        section.bending = constants.EI
