"""The command's JSON as DataFrames, with its names. A nested field is named by its path, as in ``cure.estimate``."""

from __future__ import annotations

import math
from typing import Any, Iterable

import pandas
from pandas import DataFrame

from ._errors import in_python_words, warn
from ._types import Json

CURVES = ("curve", "life_curve", "residuals", "covariance")


def _flat(row: Json, prefix: str = "") -> Json:
    cells: Json = {}
    for name, value in row.items():
        if isinstance(value, dict) and name not in CURVES:
            cells.update(_flat(value, f"{prefix}{name}."))
        elif name not in (*CURVES, "infinite") and (name, value) != ("at", None):
            cells[prefix + name] = math.nan if value is None else value
    return {**cells, f"{prefix}estimate": math.inf} if row.get("infinite") else cells


def as_frame(rows: Iterable[Json]) -> DataFrame:
    """What does not exist or is unbounded is NaN, and a warning says why."""
    frame = DataFrame([_flat(row) for row in rows])
    return frame[sorted(frame.columns, key=lambda name: str(name).startswith("estimand."))]


def as_curves(rows: Iterable[Json], field: str = "curve") -> DataFrame:
    """Curves below one another, each with the fields of its row that tell it from the others."""

    def keyed(row: Json) -> DataFrame:
        keys = _flat({name: row[name] for name in ("by", "label", "group", "model", "has_cure", "at") if name in row})
        curve = DataFrame(row[field], dtype=float)
        return DataFrame(keys, index=curve.index).join(curve)

    curves = [keyed(row) for row in rows if row.get(field)]
    return pandas.concat(curves, ignore_index=True) if curves else DataFrame()


def as_warnings(rows: Iterable[Json]) -> DataFrame:
    worded: list[dict[str, Any]] = [
        {**({"by": row["by"]} if "by" in row else {}), "code": row["code"], "message": in_python_words(row["message"])}
        for row in rows
    ]
    return DataFrame(worded, columns=None if worded else ["code", "message"])


def signal(warnings: DataFrame) -> None:
    for row in warnings.to_dict("records"):
        warn(row["code"], f"In subgroup '{row['by']}': {row['message']}" if "by" in row else row["message"])
