"""Runs the command line, and turns what it says into Python's errors and warnings."""

import json
import os
import shutil
import subprocess
import sys
import warnings
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

_REFUSED = 2
_PROGRESS = "progress: "
_FAILURE = "oamp: "
_SECONDS_TO_STOP = 5


class OampWarning(UserWarning):
    """Something to know before trusting a result."""


def run(arguments: Sequence[str], folder: Path, *, progress: bool | None) -> dict[str, Any]:
    """Run a command whose files are in the folder, and return its summary."""
    printed = folder / "printed.json"
    # A process, and not a JVM inside this one, which would hang after the forks that joblib makes.
    with (
        printed.open("wb") as output,
        subprocess.Popen(
            [find_program(), *arguments, "--json", "--progress"],
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            errors="replace",
        ) as process,
    ):
        try:
            lines = (line.replace(f"{folder}{os.sep}", "") for line in process.stderr or ())
            said = _follow(lines, show=_is_watched() if progress is None else progress)
            process.wait()
        finally:
            _stop(process)
    if process.returncode != 0:
        # Java's own complaints, such as that of a heap that cannot be had, go to standard output.
        reason = f"\n{said}".partition(f"\n{_FAILURE}")[2] or said + printed.read_text(errors="replace")
        if process.returncode == _REFUSED:
            raise ValueError(reason.strip())
        raise RuntimeError(f"oamp ended with status {process.returncode}: {reason.strip()}")
    summary: dict[str, Any] = json.loads(printed.read_bytes())
    for sentence in summary["warnings"]:
        warnings.warn(sentence, OampWarning, stacklevel=_callers_level())
    return summary


def find_program() -> str:
    """The program that OAMP names, or else the one in the wheel, or else the one on the path."""
    named = os.environ.get("OAMP")
    bundled = Path(__file__).parent / "image" / "bin"
    found = shutil.which(named) if named else shutil.which("oamp", path=bundled) or shutil.which("oamp")
    if found is None:
        raise FileNotFoundError(
            f"The environment variable OAMP is {named!r}, which is not a program; unset it, or give an image's bin/oamp"
            if named
            else "The oamp program was not found. Install this package with pip, which builds the program into it, "
            "or set the environment variable OAMP to an image's bin/oamp"
        )
    return found


def _follow(lines: Iterable[str], *, show: bool) -> str:
    """Show progress on one line that is wiped at the end, and return all else that was said."""
    said, shown = [], ""
    try:
        for line in lines:
            if not line.startswith(_PROGRESS):
                said.append(line)
            elif show:
                shown = _replace(shown, f"oamp: {line.removeprefix(_PROGRESS).rstrip()[:60]} ...")
    finally:
        if shown:
            _replace(shown, "")
    return "".join(said)


def _replace(shown: str, line: str) -> str:
    print(f"\r{' ' * len(shown)}\r{line}", end="", file=sys.stderr, flush=True)
    return line


def _is_watched() -> bool:
    return "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())


def _stop(process: subprocess.Popen[str]) -> None:
    """End the program if it still runs, before its folder is removed from under it."""
    process.terminate()
    try:
        process.wait(_SECONDS_TO_STOP)
    except subprocess.TimeoutExpired:
        process.kill()
        process.wait()


def _callers_level() -> int:
    """The stack level of the user's own line, which lies at different depths under pipelines and wrappers."""
    frame, level = sys._getframe(1), 1
    while frame.f_back and frame.f_globals.get("__name__", "").partition(".")[0] in {"oamp", "sklearn", "joblib"}:
        frame, level = frame.f_back, level + 1
    return level
