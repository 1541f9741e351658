"""Compare two groups when some subjects are cured: how many are cured, and how long the uncured last.

Start with ``compare``. The work is done by the ``mst`` command: the one that MST_BIN names, or else the one in this
package, or else the one on PATH.
"""

from ._analysis import Result, predict, read
from ._checks import Crosscheck, Verification, crosscheck, verify
from ._command import VERSION as __version__
from ._declared import compare, fit, models, power, simulate
from ._errors import BadInputError, CommandError, MstError, MstWarning, NoEstimateError
from ._studies import Study

__all__ = [
    "BadInputError", "CommandError", "Crosscheck", "MstError", "MstWarning", "NoEstimateError", "Result", "Study",
    "Verification", "__version__", "compare", "crosscheck", "fit", "models", "power", "predict", "read", "simulate",
    "verify",
]
