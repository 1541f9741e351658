"""Python's arguments as a command line."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Iterable, Mapping
from datetime import timedelta
from typing import Any

from pandas import DataFrame

from ._command import Call, as_path, temporary
from ._errors import BadInputError
from ._frames import DAY, as_csv, is_duration, is_label, order_of, with_index

COVARIATES = ("covariates", "incidence", "latency", "propensity")


def _text(value: Any) -> str:
    text = str(value / DAY if isinstance(value, timedelta) else value)
    if "\0" in text:
        raise BadInputError(f"{text!r} holds a NUL character.")
    return text


def _item(value: Any) -> str:
    """One item of a list. A label in quotes may hold anything."""
    text = _text(value)
    return '"' + text.replace('"', '""') + '"' if re.search(r'[,="]|^\s|\s$', text) else text


def _listed(value: Any) -> list[Any]:
    return [] if value is None else [value] if isinstance(value, str) or not isinstance(value, Iterable) else [*value]


def _items(value: Any) -> str:
    return ",".join(map(_item, _listed(value)))


def _assignments(values: Mapping[str, Any]) -> list[str]:
    return [f"{_item(name)}={_items(value)}" for name, value in values.items()]


def _values(name: str, value: Any) -> list[str]:
    """A text for each time that the flag is given."""
    if name == "at":
        profiles = [value] if isinstance(value, Mapping) else _listed(value)
        if not all(isinstance(profile, Mapping) for profile in profiles):
            raise BadInputError('`at` must be a DataFrame, a dict such as {"age": 50}, or a list of such dicts.')
        return [",".join(_assignments(profile)) for profile in profiles]
    if isinstance(value, Mapping):
        return _assignments(value)
    if name in ("where", "missing", "reference", "match"):
        return [_text(each) for each in _listed(value)]
    is_list = name in (*COVARIATES, "strata", "factor", "event_value", "competing_value") or _listed(value) != [value]
    return [_items(value) if is_list else _text(value)] if _listed(value) else []


def flags_of(given: Mapping[str, Any]) -> tuple[str, ...]:
    return tuple(
        f"--{name.replace('_', '-')}={text}"
        for name, value in given.items()
        if value is not None and value is not False
        for text in _values(name, value)
    )


def _variables(terms: list[str], names: list[str]) -> set[str]:
    """The columns that some terms are made of. A column with a term's exact name wins."""
    parts = (part.strip() for term in terms for part in ([term] if term in names else term.split(":")))
    return {part.casefold() for part in parts}


def _from_types(command: str, frame: DataFrame, given: Mapping[str, Any]) -> dict[str, Any]:
    """The settings that the columns' types imply. What the user gave comes first."""
    columns = {name.casefold(): frame.iloc[:, place] for place, name in enumerate(frame.columns)}
    terms = [str(term) for name in COVARIATES for term in _listed(given.get(name))]
    used = [columns[name] for name in sorted(_variables(terms, list(frame.columns))) if name in columns]
    orders = {column.name: order_of(column) for column in used if order_of(column)}
    implied: dict[str, Any] = {
        "factor": [*dict.fromkeys([*_listed(given.get("factor")), *(each.name for each in used if is_label(each))])],
        "reference": [*_assignments(orders), *_values("reference", given.get("reference"))],
        "decimal": given.get("decimal") or "point",
    }
    group = columns.get(str(given.get("group") or "group").casefold())
    if command in ("compare", "power") and given.get("groups") is None and group is not None:
        implied["groups"] = order_of(group) if len(order_of(group)) > 1 else None
    time = columns.get(str(given.get("time") or "time").casefold())
    if time is not None and is_duration(time):
        if given.get("time_unit") not in (None, "days"):
            raise BadInputError("Durations are counted in days. For another `time_unit`, give the times as numbers.")
        implied["time_unit"] = "days"
    return implied


def call_of(command: str, arguments: Mapping[str, Any]) -> Call:
    """The run for one of the functions of ``_declared``, given all its arguments."""
    given, files = dict(arguments), {}
    frame = given.pop("frame", None)
    if isinstance(given.get("at"), DataFrame):
        given["at"] = given["at"].to_dict("records")
    paths = {name: given.pop(name, None) for name in ("life_table", "scenario")}
    for name, content in paths.items():
        if isinstance(content, (str, os.PathLike)):
            paths[name] = as_path(content)
        elif content is not None:
            file = "life-table.csv" if name == "life_table" else "scenario.json"
            files[file] = as_csv(content) if name == "life_table" else json.dumps({"schema": 1, **content}).encode()
            paths[name] = temporary(file)
    of_files = [f"--{name.replace('_', '-')}={path}" for name, path in paths.items() if path is not None]
    if frame is None or isinstance(frame, (str, os.PathLike)):
        return Call((command, *([] if frame is None else [as_path(frame)]), *flags_of(given), *of_files), b"", files)
    frame = with_index(frame)
    given.update(_from_types(command, frame, given), in_memory=command != "power")
    return Call((command, "-", *flags_of(given), *of_files), as_csv(frame), files)


def table_of(table: Any, name: str) -> tuple[str, dict[str, bytes]]:
    """A further table as an argument, and the file that it needs."""
    return (as_path(table), {}) if isinstance(table, (str, os.PathLike)) else (temporary(name), {name: as_csv(table)})
