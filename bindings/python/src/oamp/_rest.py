"""A fit's report and stored form, which a call does not wait for."""

import weakref
from contextlib import suppress
from pathlib import Path
from typing import Any

from oamp._helper import Helper, settle
from oamp._report import Report

_REPORT = "report.html"


class Rest:
    """It is fetched in the background, or as soon as it is wanted, unless it has been dropped by then."""

    def __init__(self, found: tuple[Report, dict[str, bytes]] | None = None) -> None:
        self._found = found
        self._failure: Exception | None = None

    @classmethod
    def of(cls, helper: Helper, out: Path) -> "Rest":
        """That of the fit which has just written this folder."""
        if (out / _REPORT).exists():
            return cls(_read(out))
        rest = cls()
        holder = weakref.ref(rest)
        helper.afterwards = lambda: _fetch(helper, holder())
        return rest

    @property
    def report(self) -> Report:
        return self._result()[0]

    @property
    def stored(self) -> dict[str, bytes]:
        return self._result()[1]

    def __reduce__(self) -> tuple[Any, ...]:
        return Rest, (self._result(),)

    def _result(self) -> tuple[Report, dict[str, bytes]]:
        if self._found is None:
            settle()
        if self._found is None:
            raise RuntimeError("oamp ended before it had stored this fit; fit it again") from self._failure
        return self._found


def _fetch(helper: Helper, rest: Rest | None) -> None:
    if rest is None:
        with suppress(RuntimeError):
            helper.ask("rest")
        return
    try:
        out = helper.begin() / "out"
        with helper.ending():
            helper.ask("rest", str(out))
            rest._found = _read(out)
    except (RuntimeError, ValueError, OSError) as failure:
        rest._failure = failure
        # It would otherwise hold the matrix for good.
        helper.stop()


def _read(out: Path) -> tuple[Report, dict[str, bytes]]:
    stored = {path.name: path.read_bytes() for path in out.glob("*.oamp")}
    return Report((out / _REPORT).read_text(encoding="utf-8")), stored
