"""Shows what the program is doing, on one line that is wiped at the end."""

import sys


class ProgressLine:
    """With None, it shows on a terminal and in a notebook."""

    def __init__(self, wanted: bool | None) -> None:
        watched = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
        self._wanted = watched if wanted is None else wanted
        self._shown = ""

    def show(self, activity: str) -> None:
        if self._wanted:
            self._replace(f"oamp: {activity[:60]} ...")

    def close(self) -> None:
        if self._shown:
            self._replace("")

    def _replace(self, line: str) -> None:
        print(f"\r{' ' * len(self._shown)}\r{line}", end="", file=sys.stderr, flush=True)
        self._shown = line
