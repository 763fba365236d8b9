"""Printing for a person. A user's text is never taken as markup or as a control code."""

from rich import box
from rich.cells import cell_len
from rich.console import Console, JustifyMethod
from rich.table import Table as RichTable
from rich.text import Text

from swayframe.cli.printing import printable
from swayframe.report.summary import Summary, Table, plain, show

_ROWS = 40


def _table(table: Table) -> RichTable:
    drawn = RichTable(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False)
    rows = table.rows[:_ROWS]
    for at, column in enumerate(table.columns):
        numeric = any(isinstance(plain(row[at]), int | float) for row in rows)
        # A number or a name that is cut or wrapped reads as another.
        words = " ".join([column, *(show(row[at]) for row in rows)]).split()
        width = min(max(map(cell_len, words), default=1), 40)
        justify: JustifyMethod = "right" if numeric else "left"
        drawn.add_column(Text(printable(column)), justify=justify, overflow="fold", min_width=width)
    for row in rows:
        drawn.add_row(*(Text(printable(show(cell))) for cell in row))
    return drawn


def _print(console: Console, title: str, summary: Summary, warnings: list[str]) -> None:
    def say(text: str, style: str = "") -> None:
        console.print(Text(printable(text), style), soft_wrap=True)

    if title:
        say(title)
    say(summary.headline, "bold")
    for table in summary.tables:
        if table.rows and not table.detail:
            say(f"\n{table.title}", "italic")
            console.print(_table(table), crop=False)
            if len(table.rows) > _ROWS:
                say(f"… and {len(table.rows) - _ROWS} more rows: see --json or --out.")
    if summary.notes or warnings:
        console.print()
    for note in summary.notes:
        say(f"Note: {note}")
    for warning in warnings:
        say(f"Warning: {warning}", "yellow")


def summary_text(title: str, summary: Summary, warnings: list[str]) -> str:
    """Laid out for the terminal's width and colours, or plainly for a pipe."""
    console = Console(highlight=False)
    if not console.is_terminal:
        console.width = 150
    with console.capture() as captured:
        _print(console, title, summary, warnings)
    return captured.get()
