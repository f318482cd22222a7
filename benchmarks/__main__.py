"""Print the tables of docs/performance.md: `python -m benchmarks [library] [files] [layouts] ...`."""

import os
import platform
import sys
from importlib import import_module, metadata
from pathlib import Path

PARTS = ["library", "files", "layouts", "growth", "browser"]
PEERS = ["chess", "python-shogi", "cshogi", "pyffish", "rust-chess", "bulletchess"]


def processor():
    lines = Path("/proc/cpuinfo").read_text().splitlines() if sys.platform == "linux" else []
    return next((line.partition(": ")[2] for line in lines if "model name" in line), platform.processor())


if not set(sys.argv[1:]) <= set(PARTS):
    sys.exit(__doc__)
peers = ", ".join(f"{each.name} {each.version}" for each in metadata.distributions() if each.name in PEERS)
print(f"{processor()}, {os.cpu_count()} cores, CPython {platform.python_version()}; {peers}")
for part in sys.argv[1:] or PARTS:
    import_module(f"benchmarks.{part}").main()
