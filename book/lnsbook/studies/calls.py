"""From the text of a call, such as lns.d4(100, 4, 2), back to its network. It is never evaluated."""

import ast
from typing import Any

import lnslib as lns
from lnslib.ensembles.tasks import METRICS, Rows


def parsed(call: str) -> tuple[str, list[Any], dict[str, Any]]:
    tree: Any = ast.parse(call, mode="eval").body
    options = {keyword.arg: ast.literal_eval(keyword.value) for keyword in tree.keywords}
    return tree.func.attr, list(map(ast.literal_eval, tree.args)), options


def built_by(call: str) -> lns.Network:
    name, arguments, options = parsed(call)
    builder = getattr(lns, name)
    if not builder.__module__.startswith(("lnslib.builders", "lnslib.search")):
        raise ValueError(f"{call} is no call of a builder")
    return builder(*arguments, **options)


def figure_of(call: str, metric: str) -> Rows:
    return [{"value": METRICS[metric].of(built_by(call))}]


def shortcuts_of(call: str) -> Rows:
    return [{"shortcuts": built_by(call).shortcuts.tolist()}]
