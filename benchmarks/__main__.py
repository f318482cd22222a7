"""Print the tables of docs/performance.md."""

import argparse
import os
import platform
import sys
from importlib import import_module, metadata
from pathlib import Path

import feen

PARTS = ["library", "files", "layouts", "growth", "browser"]
PEERS = ["chess", "python-shogi", "cshogi", "pyffish", "rust-chess", "bulletchess"]


def processor():
    lines = Path("/proc/cpuinfo").read_text().splitlines() if sys.platform == "linux" else []
    return next((line.partition(": ")[2] for line in lines if "model name" in line), platform.processor())


parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)}; by default all")
group = parser.add_argument_group("for the library")
group.add_argument("--games", type=Path, help="a folder with tournaments.pgn and annotated.pgn")
group.add_argument("--rows", nargs="+", default=["*"], help="names of rows, or patterns such as 'pgn-*'")
group.add_argument("--limit", type=int, default=1000, help="games of chess to use; positions scale with it")
group.add_argument("--rounds", type=int, default=3, help="how many processes each side gets (3)")
options = parser.parse_args()
if not set(options.parts) <= set(PARTS):
    parser.error(f"the parts are {', '.join(PARTS)}")
peers = ", ".join(f"{each.name} {each.version}" for each in metadata.distributions() if each.name in PEERS)
print(f"{processor()}, {os.cpu_count()} cores, CPython {platform.python_version()}; {peers}")
print(f"feen is in {Path(feen.__file__).parent}")
for part in options.parts or PARTS:
    main = import_module(f"benchmarks.{part}").main
    main(options) if part == "library" else main()
