"""DataFrames as the command's tables."""

from __future__ import annotations

import csv

import pandas
from pandas import DataFrame, Series
from pandas.api import types

from ._errors import BadInputError

DAY = pandas.Timedelta(days=1)


def with_index(frame: DataFrame) -> DataFrame:
    """An index that has a name is a column like any other. All names become text."""
    if not isinstance(frame, DataFrame):
        raise BadInputError(f"The table must be a DataFrame or the name of a file, but is a {type(frame).__name__}.")
    named = [name for name in frame.index.names if name is not None and name not in frame.columns]
    frame = frame.reset_index(named) if named else frame
    return frame.set_axis([str(name) for name in frame.columns], axis="columns")


def is_label(column: Series) -> bool:
    """Whether it holds labels, even if they look like numbers."""
    return types.infer_dtype(column, skipna=True) in ("categorical", "string")


def is_duration(column: Series) -> bool:
    return types.infer_dtype(column, skipna=True) in ("timedelta64", "timedelta")


def order_of(column: Series) -> list[object]:
    """The categories that occur, in their order. Other columns have none."""
    is_categorical = isinstance(column.dtype, pandas.CategoricalDtype)
    return list(column.cat.remove_unused_categories().cat.categories) if is_categorical else []


def _cells(column: Series) -> Series:
    if is_duration(column):
        return pandas.to_timedelta(column) / DAY
    if isinstance(column.dtype, pandas.DatetimeTZDtype):
        return column.dt.tz_convert("UTC").dt.tz_localize(None)
    return column.astype("float64") if column.dtype in ("float16", "float32") else column


def as_csv(frame: DataFrame) -> bytes:
    """Numbers keep every digit, durations count in days, and whatever is missing is empty."""
    frame = with_index(frame)
    cells = DataFrame({place: _cells(frame.iloc[:, place]).array for place in range(frame.shape[1])})

    # In quotes, no semicolon or tab in a text can be taken for the separator.
    text: str = cells.to_csv(header=list(frame.columns), index=False, quoting=csv.QUOTE_NONNUMERIC, lineterminator="\n")
    return text.encode()
