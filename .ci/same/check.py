import sys

import mstinterop
import pandas

numbers = ["estimate", "std_error", "conf_low", "conf_high", "p_value"]
tables = [mstinterop.read(file).contrasts[numbers] for file in sys.argv[1:]]
assert len(tables) == 5
for file, table in zip(sys.argv[1:], tables):
    pandas.testing.assert_frame_equal(table, tables[0], rtol=1e-12, atol=0)
    assert mstinterop.verify(file, pandas.read_csv("examples/colon.csv"))
