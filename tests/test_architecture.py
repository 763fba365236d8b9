"""The imports follow the layers of docs/architecture.md, with no cycle."""

import ast
import re
import subprocess
import sys
from graphlib import TopologicalSorter
from pathlib import Path

import swayframe

PACKAGE = Path(swayframe.__file__).parent
PAGE = Path(__file__).parents[1] / "docs/architecture.md"
LAYERS = re.findall(r"^\| `(\w+)/` \|", PAGE.read_text(encoding="utf-8"), re.MULTILINE)
MODULES = {".".join(path.relative_to(PACKAGE).with_suffix("").parts): path for path in PACKAGE.rglob("*.py")}


def imports(node):
    """Our modules that a file imports when it runs, inside its functions too."""
    if isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING":
        return set()
    if isinstance(node, ast.ImportFrom):
        assert node.level == 0, "the cache of compiled code follows absolute imports only"
        names = [node.module, *(f"{node.module}.{alias.name}" for alias in node.names)]
        return {name.removeprefix("swayframe.") for name in names if name.startswith("swayframe.")} & set(
            MODULES
        )
    return set().union(*map(imports, ast.iter_child_nodes(node)))


GRAPH = {name: imports(ast.parse(path.read_text(encoding="utf-8"))) for name, path in MODULES.items()}


def depth(module):
    if module.endswith(".command"):  # a command lies with its analysis, but belongs to the command line
        return LAYERS.index("cli")
    return LAYERS.index(module.split(".")[0]) if "." in module else len(LAYERS)


def test_the_page_lists_every_folder():
    assert set(LAYERS) == {name.split(".")[0] for name in MODULES if "." in name}


def test_a_layer_imports_only_from_those_below_it():
    upward = [
        (name, other) for name, others in GRAPH.items() for other in others if depth(other) < depth(name)
    ]
    assert upward == [("__main__", "cli.app")]


def test_there_is_no_cycle():
    assert len(list(TopologicalSorter(GRAPH).static_order())) == len(MODULES)


def test_the_command_line_starts_without_the_heavy_libraries():
    code = "import sys, swayframe.cli.app; print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    ).stdout.split()
    assert not {"numba", "scipy", "xarray", "matplotlib"} & set(loaded)
