import json
import subprocess
from pathlib import Path

table = Path("examples/colon.csv").read_text()  # or frame.to_csv(index=False)
run = subprocess.run(["mst", "compare", "-", "--format", "json"], input=table, capture_output=True, encoding="utf-8")
if run.returncode != 0:
    raise SystemExit(run.stderr)

result = json.loads(run.stdout)
for row in result["contrasts"]:
    print(row["quantity"], row["method"], row["estimate"], row["p_value"])
for warning in result["warnings"]:
    print(warning["message"])
