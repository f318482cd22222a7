"""Compare feen's answers with those of an earlier commit.

The earlier code makes the inputs (corpus.py) and answers the questions about them (questions.py) once.
Both are cached, so a later run only asks the same questions of the code that is being changed.
"""

import argparse
import hashlib
import io
import json
import os
import subprocess
import sys
import tarfile
import tempfile
from collections import Counter
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
CACHE = Path(tempfile.gettempdir()) / "feen-earlier"
SECTIONS = ("games", "spellings", "refusals", "placements", "marks", "trees", "damaged", "samples")


def git(*arguments):
    return subprocess.run(["git", *arguments], cwd=ROOT, check=True, stdout=subprocess.PIPE).stdout


def digest(paths):
    return hashlib.sha256(b"".join(path.read_bytes() for path in paths)).hexdigest()[:10]


def exported(revision):
    """The folder in the cache that holds this commit's src/."""
    folder = CACHE / git("rev-parse", "--verify", f"{revision}^{{commit}}").decode()[:12]
    if not folder.exists():
        CACHE.mkdir(exist_ok=True)
        unfinished = Path(tempfile.mkdtemp(dir=CACHE))
        with tarfile.open(fileobj=io.BytesIO(git("archive", folder.name, "src"))) as archive:
            archive.extractall(unfinished, filter="data")
        unfinished.rename(folder)
    return folder


def output_of(script, src, *arguments):
    """Each line that one of this folder's scripts prints when it is run on the feen in `src`."""
    command = [sys.executable, HERE / script, src, *arguments]
    environment = {**os.environ, "PYTHONPATH": str(src), "PYTHONHASHSEED": "0"}
    with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE) as process:
        yield from process.stdout
    if process.returncode:
        sys.exit(f"{script} failed on {src}")


def cached(path, lines):
    if not path.exists():
        print(f"making {path}", file=sys.stderr)
        unfinished = path.with_suffix(f".{os.getpid()}")
        try:
            with unfinished.open("wb") as file:
                file.writelines(lines)
            unfinished.replace(path)
        finally:
            unfinished.unlink(missing_ok=True)
    return path


def differences(old, new):
    """The question, the old answer and the new one, wherever they differ."""
    for question in old | new:
        before, after = old.get(question, "(not asked)"), new.get(question, "(not asked)")
        if before != after:
            yield question, before, after


def is_order_only(question, before, after):
    are_lists = isinstance(before, list) and isinstance(after, list)
    return "legal_moves" in question and are_lists and sorted(before) == sorted(after)


def report(section, case, question, before, after, width):
    """Print a difference. Long answers are shown from a little before the place where they part."""
    before, after = (json.dumps(answer, ensure_ascii=False) for answer in (before, after))
    place = next((at for at, character in enumerate(before) if after[at : at + 1] != character), len(before))
    start = max(0, place - width // 2)
    print(f"[{section}] {question}\n  input: {json.dumps(case, ensure_ascii=False)[:width]}")
    for name, text in (("old", before), ("new", after)):
        print(f"  {name}:   {'…' * (start > 0)}{text[start : start + width]}")


def compare(corpus, answers, src, options):
    """Print the first differences of each section, and return how many there are in each."""
    wanted = options.only or SECTIONS
    counts = Counter(dict.fromkeys([*wanted, "order"], 0))
    asked, inputs_shown = Counter(), Counter()
    with corpus.open("rb") as cases, answers.open("rb") as old_lines:
        kept = (pair for pair in zip(cases, old_lines, strict=True) if json.loads(pair[0])[0] in wanted)
        new_lines = output_of("questions.py", src, corpus, *wanted)
        for (line, old_line), new_line in zip(kept, new_lines, strict=True):
            (section, case), old = json.loads(line), json.loads(old_line)
            asked[section] += len(old)
            shown = set()
            for difference in differences(old, json.loads(new_line)):
                heading = "order" if is_order_only(*difference) else section
                counts[heading] += 1
                # One input's later differences mostly follow from its first.
                if heading not in shown and inputs_shown[heading] < options.show:
                    shown.add(heading)
                    inputs_shown[heading] += 1
                    report(heading, case, *difference, options.width)
    for section, count in counts.items():
        total = f"of {asked[section]:,} answers" if section in wanted else "lists of moves, in order only"
        print(f"{section:<11}{count:>8,} differ {total}")
    return counts.total()


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.earlier", description=__doc__)
    parser.add_argument("revision", help="the commit to compare with")
    parser.add_argument("--src", type=Path, default=ROOT / "src", help="the folder that holds feen/")
    parser.add_argument("--only", action="append", choices=SECTIONS, help="a section; may be repeated")
    parser.add_argument("--large", action="store_true", help="use about ten times as many inputs")
    parser.add_argument("--samples", type=Path, nargs="+", default=[], help="more files or folders to read")
    parser.add_argument("--show", type=int, default=3, help="inputs to show in each section that differs")
    parser.add_argument("--width", type=int, default=400, help="characters to show of each value")
    options = parser.parse_args()

    if missing := [str(path) for path in options.samples if not path.exists()]:
        parser.error(f"there is no {', '.join(missing)}")
    found = (file for path in options.samples for file in [path, *sorted(path.rglob("*"))])
    samples = [file for file in found if file.is_file() and file.suffix != ".md"]
    folder, scale = exported(options.revision), "10" if options.large else "1"
    name = f"{digest([HERE / 'corpus.py', HERE / 'questions.py', *samples])}-{scale}"
    corpus = cached(folder / f"{name}.corpus", output_of("corpus.py", folder / "src", scale, *samples))
    answers = cached(folder / f"{name}.answers", output_of("questions.py", folder / "src", corpus, *SECTIONS))
    return 1 if compare(corpus, answers, options.src.resolve(), options) else 0


if __name__ == "__main__":
    sys.exit(main())
