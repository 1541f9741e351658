"""What the arguments may be."""

import os
from datetime import timedelta
from typing import Any, Mapping, Sequence, Union

from pandas import DataFrame

File = Union[str, "os.PathLike[str]"]
Table = Union[DataFrame, File]

# A duration counts in days, as it does in a column.
Number = Union[float, timedelta]
Label = Union[str, float]
Labels = Union[Label, Sequence[Label]]
ByColumn = Mapping[str, Labels]
Profiles = Union[DataFrame, Mapping[str, Label], Sequence[Mapping[str, Label]]]
Scenario = Union[File, Mapping[str, Any]]
Json = dict[str, Any]
