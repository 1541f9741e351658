"""The result of an analysis, and what can be asked of it."""

from __future__ import annotations

import html
import io
import json
import tempfile
from dataclasses import replace
from pathlib import Path
from typing import Any, Literal, Mapping, Sequence

import pandas
from pandas import DataFrame

from ._arguments import call_of, flags_of, table_of
from ._command import Call, as_path, temporary
from ._errors import BadInputError, in_python_words
from ._tables import as_curves, as_frame, as_warnings, signal
from ._types import File, Json, Number, Table


class Result:
    """What ``compare``, ``fit`` or ``models`` found. Its tables have the names of the command's JSON.

    With ``by``, each table has that further column, and ``result[value]`` is one subgroup's result.
    """

    def __init__(self, content: Json, call: Call | None = None, code: str | None = None) -> None:
        self.json = content
        self._call = call
        self._code = code

    def _rows(self, name: str) -> list[Json]:
        if "subgroups" not in self.json:
            return list(self.json.get(name) or [])
        return [
            {"by": item["value"], **row}
            for item in self.json["subgroups"]
            for row in (item["result"] or item).get(name) or []
        ]

    def __getitem__(self, value: object) -> Result:
        results = {item["value"]: item["result"] for item in self.json.get("subgroups", []) if item["result"]}
        return Result(results[str(value)])

    def table(self, name: str) -> DataFrame:
        """Any table of the JSON, such as ``sensitivity``, ``global_tests``, ``balance`` or ``log_rank``."""
        results = [item["result"] for item in self.json.get("subgroups", []) if item["result"]] or [self.json]
        if name not in results[0]:
            raise BadInputError(f"The result has no table '{name}'.")
        is_one_row = isinstance(results[0][name], dict)
        return as_frame(result[name] for result in results) if is_one_row else as_frame(self._rows(name))

    @property
    def contrasts(self) -> DataFrame:
        """Each difference or ratio by each method. The rows that are ``primary`` are those of the answer."""
        return self.table("contrasts")

    @property
    def groups(self) -> DataFrame:
        """Each group by Kaplan-Meier, with the verdict on its follow-up."""
        return self.table("groups")

    @property
    def coefficients(self) -> DataFrame:
        return self.table("coefficients")

    @property
    def predictions(self) -> DataFrame:
        """The models' estimates at the profiles of ``at``."""
        return self.table("predictions")

    @property
    def models(self) -> DataFrame:
        """Each fitted model, with its likelihood."""
        return self.table("models")

    @property
    def curves(self) -> DataFrame:
        """The Kaplan-Meier curves."""
        return as_curves(self._rows("groups"))

    @property
    def predicted_curves(self) -> DataFrame:
        return as_curves(self._rows("predictions"))

    @property
    def warnings(self) -> DataFrame:
        return as_warnings(self._rows("warnings"))

    @property
    def summary(self) -> DataFrame:
        """The main table: the primary contrasts, a model's coefficients, or the families."""
        if self._rows("contrasts"):
            return as_frame(row for row in self._rows("contrasts") if row.get("primary", True))
        return self.models if any("has_cure" in row for row in self._rows("models")) else self.coefficients

    def _stored(self, command: str, *arguments: str, files: Mapping[str, bytes] | None = None) -> Call:
        stored = {"result.json": self.to_json().encode(), **(files or {})}
        return Call((command, temporary("result.json"), *arguments), self._call.table if self._call else b"", stored)

    def __repr__(self) -> str:
        return in_python_words(self._stored("report").text().rstrip())

    def print_summary(self) -> None:
        """Prints the answer, every table, and the methods."""
        print(in_python_words(self._stored("report", "--details").text()), end="")

    def report(
        self,
        file: File | None = None,
        *,
        plots: File | None = None,
        time_unit: str | None = None,
        endpoint: str | None = None,
        time_end: Number | None = None,
        time_step: Number | None = None,
    ) -> None:
        """Writes a page that needs no network to ``file``, and the plots as SVG and CSV into the folder ``plots``.

        The analysis runs again for it. A result that was read lacks the figures of permutations and of late events.
        """
        if file is None and plots is None:
            raise BadInputError("Give the `file` for the page, or a folder for the `plots`.")
        paths = {name: as_path(path) for name, path in (("report", file), ("plots", plots)) if path is not None}
        shown = {"time_unit": time_unit, "endpoint": endpoint, "time_end": time_end, "time_step": time_step}
        call = self._call or self._stored("report")
        kept = tuple(each for each in call.arguments if not (time_unit and each.startswith("--time-unit=")))
        flags = flags_of({**paths, **shown, "call": self._code if file else None})
        replace(call, arguments=kept + flags).text()

    def _repr_html_(self) -> str:
        """In a frame of its own, the page's styles leave the notebook's alone."""
        with tempfile.TemporaryDirectory(prefix="mst") as folder:
            self._stored("report", *flags_of({"report": Path(folder, "report.html"), "call": self._code})).text()
            page = html.escape(Path(folder, "report.html").read_text(encoding="utf-8"))
        return f'<iframe title="Report" sandbox srcdoc="{page}" style="width:100%;height:48em;border:0"></iframe>'

    def to_json(self) -> str:
        return json.dumps(self.json, ensure_ascii=False)

    def write(self, file: File) -> None:
        """Stores the result, for ``read`` and ``verify`` here, and for the command and the other languages."""
        self._stored("report", "--format=json", "--curves", "--words", f"--output={as_path(file)}").text()


def _as_code(command: str, arguments: Mapping[str, Any]) -> str:
    """The call for a report to show. A DataFrame stands there by its argument's name."""
    given = {name: value for name, value in arguments.items() if value is not None and value is not False}
    texts = [f"{name}={name if isinstance(value, DataFrame) else repr(value)}" for name, value in given.items()]
    return f"mstinterop.{command}({', '.join(texts)})"


def analyse(command: str, arguments: Mapping[str, Any]) -> Result:
    call = call_of(command, arguments)
    result = Result(call.around("--curves", "--words").json(), call, _as_code(command, arguments))
    signal(result.warnings)
    return result


def read(file: File) -> Result:
    """Opens a result that was stored in any language, by this or an earlier release."""
    Call(("report", as_path(file))).text()
    return Result(json.loads(Path(as_path(file)).read_text(encoding="utf-8-sig")))


def predict(
    result: Result | File,
    rows: Table | None = None,
    *,
    times: Number | Sequence[Number] | None = None,
    errors: bool = False,
    data: Table | None = None,
    variance: Literal["bootstrap", "information", "sandwich"] | None = None,
    level: float | None = None,
) -> DataFrame:
    """Each group's cure probability and MST, or its survival, at new rows.

    Args:
        result: A model, or a comparison by models, or the file that holds one.
        rows: A value of each covariate in each row [default: the result's own profiles].
        times: Predict survival at these times, in place of cure and the MST.
        errors: Add standard errors and intervals. The model is then fitted again, with the same resamples.
        data: The data of the fit. A result that was read needs them for errors, and for a few kinds of fit.
        variance: How to find the errors [default: as the result did].
        level: The intervals' level [default: the result's].

    Returns:
        A line for each group, row and time. ``row`` counts from 1, and the index is that of ``rows``.
    """
    result = result if isinstance(result, Result) else read(result)
    new, files = table_of(rows, "rows.csv") if rows is not None else (None, {})
    if data is None:
        source = result._call.arguments[1] if result._call else None
    else:
        source, fitted = table_of(data, "data.csv")
        files.update(fitted)
    if errors and source is None:
        raise BadInputError("Standard errors need the `data` that the model was fitted to.")
    flags = (*([new] if new else []), *flags_of({"times": times, "variance": variance, "level": level}), "--format=csv")
    with_data = result._stored("predict", *flags, f"--data={source}", f"--no-errors={not errors}", files=files)
    try:
        printed = (with_data if errors else result._stored("predict", *flags, files=files)).text()
    except BadInputError as error:
        if errors or source is None or "Give `data`." not in str(error):
            raise
        printed = with_data.text()
    table = pandas.read_csv(io.StringIO(printed), float_precision="round_trip", low_memory=False)

    # CSV guards a label that a spreadsheet would run, so the labels are the result's.
    labels = pandas.Series([model["group"] for model in result.json["models"]])
    table["group"] = labels.repeat(len(table) // len(labels)).to_numpy()
    return table.set_axis(rows.index[table["row"] - 1]) if isinstance(rows, DataFrame) else table
