"""The envelope, where an analysis draws one, and the figures of the combination that governs."""

import xarray as xr
from matplotlib.figure import Figure

from swayframe.analyses.combined.stacking import unstack
from swayframe.catalogue import part


def figures(result: xr.Dataset) -> dict[str, Figure]:
    own = part(result.attrs["analysis"], "figures")
    governing = result["governing"].item()
    drawn: dict[str, Figure] = own.figures(unstack(result)[governing])
    for figure in drawn.values():
        title, _, more = figure.get_suptitle().partition("\n")
        figure.suptitle(f"{title}, under {governing}\n{more}".strip(), fontsize=11)
    envelopes = own.envelope_figures(result) if hasattr(own, "envelope_figures") else {}
    return envelopes | {name: figure for name, figure in drawn.items() if name not in envelopes}
