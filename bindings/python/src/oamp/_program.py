"""Finds the program, and passes on its warnings."""

import os
import shutil
import sys
import warnings
from collections.abc import Iterable
from pathlib import Path


class OampWarning(UserWarning):
    """Something to know before trusting a result."""


def find_program() -> str:
    """The program that OAMP names, or else that of the wheel or the clone, or else the one on the path."""
    named = os.environ.get("OAMP")
    package = Path(__file__).parent
    own = package.parents[3] if package.match("bindings/python/src/oamp") else package / "image" / "bin"
    found = shutil.which(named) if named else shutil.which("oamp", path=own) or shutil.which("oamp")
    if found is None:
        raise FileNotFoundError(
            f"The environment variable OAMP is {named!r}, which is not a program; unset it, or give an image's bin/oamp"
            if named
            else "The oamp program was not found. Install this package with pip, which builds the program into it, "
            "or set the environment variable OAMP to an image's bin/oamp"
        )
    return found


def warn(sentences: Iterable[str]) -> None:
    """Raise each as a warning from the user's own line, which lies at different depths under pipelines and wrappers."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").partition(".")[0] in {"oamp", "sklearn", "joblib"}:
        frame, level = frame.f_back, level + 1
    for sentence in sentences:
        warnings.warn(sentence, OampWarning, stacklevel=level)
