"""Reading and solving each file exactly, with every step kept, beside glpsol --exact."""

import subprocess
import sys
import time
from pathlib import Path

from workbench import solve

totals = [0.0, 0.0]
for path in sorted(Path(sys.argv[1]).glob("*.mps")) if sys.argv[1] else ():
    began = time.perf_counter()
    solution = solve(path.read_text(encoding="utf-8"))
    ours = time.perf_counter() - began
    printed = subprocess.check_output(["glpsol", "--exact", "--mps", path], text=True)
    theirs = time.perf_counter() - began - ours
    assert solution.status == "optimal" and "OPTIMAL" in printed
    totals = [totals[0] + ours, totals[1] + theirs]
    print(f"  {path.stem}: {ours:.2f} s; glpsol {theirs:.2f} s")
    del solution
print(
    f"netlib: {totals[0]:.1f} s; glpsol {totals[1]:.1f} s; {totals[0] / totals[1]:.1f} times its time"
    if totals[1]
    else "netlib: no folder was given"
)
