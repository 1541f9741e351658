import sys

import mstinterop
import pandas

mstinterop.compare(pandas.read_csv("examples/colon.csv"), covariates=["age", "sex"], bootstrap=50).write(sys.argv[1])
