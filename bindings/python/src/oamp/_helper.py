"""The one `oamp serve` of this process, which spares every call but the first the start of Java.

It is a process, and not a JVM inside this one, which would hang after the forks that joblib makes.
"""

import atexit
import io
import json
import os
import shutil
import subprocess
import tempfile
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import Any, cast

from oamp._program import find_program
from oamp._progress import ProgressLine

_FAILED, _REFUSED = 1, 2
# SIGKILL, as Python and a shell report it.
_KILLED = (-9, 137)
_PROGRESS, _FAILURE, _DONE = "progress: ", "oamp: ", "done: "
_SECONDS_TO_STOP = 5
# A model that is dropped or fitted again within this time never costs its report.
_SECONDS_TO_WANT = 0.5
_VARIABLES = ("JAVA_HOME", "JAVA_OPTS", "OAMP_PLUGINS")


class Helper:
    """A running helper. It takes one request at a time."""

    def __init__(self, command: Sequence[str]) -> None:
        self._surroundings = _surroundings(command)
        self.folder: Path | None = None
        self.afterwards: Callable[[], None] | None = None
        # Its own session keeps it from a Ctrl-C that is meant for other work. A fork could not close buffered
        # pipes that another thread was using.
        self._process = subprocess.Popen(
            command,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            bufsize=0,
            start_new_session=True,
        )
        self._requests, self._replies = cast(io.FileIO, self._process.stdin), cast(io.FileIO, self._process.stdout)
        self._lines = io.BufferedReader(self._replies)

    @property
    def stopped(self) -> bool:
        return self._requests.closed

    def serves(self, command: Sequence[str]) -> bool:
        """Whether one that was started now would be no different."""
        return not self.stopped and self._surroundings == _surroundings(command)

    def ask(self, *request: str, progress: bool | None = False) -> dict[str, Any]:
        """The reply. Unless the helper answers or refuses, it is stopped, since its state is then unknown."""
        try:
            with closing(ProgressLine(progress)) as line:
                reply, said = self._exchange(request, line)
        except BaseException:
            self.stop()
            raise
        if reply is not None and reply["status"] not in (_FAILED, _REFUSED):
            return reply
        # Java's own complaints, such as that of a heap that cannot be had, have no prefix.
        reason = (f"\n{said}".partition(f"\n{_FAILURE}")[2] or said).strip()
        if reply is not None and reply["status"] == _REFUSED:
            raise ValueError(reason)
        self.stop()
        status = self._process.returncode if reply is None else _FAILED
        if status == _REFUSED:
            reason += "\nThe program may be older than this package; build it again."
        if status in _KILLED:
            reason += (
                "\nIt was killed, most likely for lack of memory. Free some, or set a limit as in JAVA_OPTS=-Xmx8g."
            )
        raise RuntimeError(f"oamp ended with status {status}: {reason.strip()}")

    def begin(self) -> Path:
        """A new folder for a job."""
        parent = tempfile.gettempdir()
        self.folder = Path(parent, self.ask("begin", parent)["folder"])
        return self.folder

    @contextmanager
    def ending(self) -> Iterator[None]:
        """Remove the job's folder afterwards."""
        try:
            yield
        finally:
            if not self.stopped:
                # The work is done by now, so a helper that dies here costs nothing.
                with suppress(RuntimeError):
                    self.ask("end")
            self.folder = None

    def stop(self) -> None:
        """End the helper, and only then remove its files from under it."""
        self._requests.close()
        try:
            self._process.wait(_SECONDS_TO_STOP)
        except subprocess.TimeoutExpired:
            self._process.kill()
            self._process.wait()
        self._replies.close()
        if self.folder is not None:
            shutil.rmtree(self.folder, ignore_errors=True)

    def disown(self) -> None:
        """Let go of a parent's helper, in the child of a fork."""
        self._requests.close()
        self._replies.close()
        # This finds that it is no child of ours, so that dropping it raises no ResourceWarning.
        self._process.poll()

    def _exchange(self, request: tuple[str, ...], progress: ProgressLine) -> tuple[dict[str, Any] | None, str]:
        """The reply, or None if the helper has ended, and all else that it said."""
        unsent = f"{json.dumps(request)}\n".encode()
        # A helper that has ended may have said why.
        with suppress(OSError):
            while unsent:
                unsent = unsent[self._requests.write(unsent) :]
        said: list[str] = []
        for line in (raw.decode(errors="replace") for raw in self._lines):
            if line.startswith(_DONE):
                return json.loads(line.removeprefix(_DONE)), "".join(said)
            text = line if self.folder is None else line.replace(f"{self.folder}{os.sep}", "")
            if text.startswith(_PROGRESS):
                progress.show(text.removeprefix(_PROGRESS).rstrip())
            else:
                said.append(text)
        return None, "".join(said)


_lock = threading.Lock()
_current: Helper | None = None
# Set by whoever waits for the lock, or for what its holder has put off.
_wanted = threading.Event()
_finisher: threading.Thread | None = None


@contextmanager
def job(launch_flags: Sequence[str] = ()) -> Iterator[tuple[Helper, Path]]:
    """The helper for this thread alone, with a folder that is removed afterwards, even if this process is killed."""
    with _turn():
        helper, folder = _begin([find_program(), "serve", *launch_flags])
        with helper.ending():
            yield helper, folder


def settle() -> None:
    """Wait for the work that the last job put off."""
    if (finisher := _finisher) is not None and finisher.is_alive():
        _wanted.set()
        finisher.join()


def ask_if_running(*request: str) -> dict[str, Any] | None:
    """The reply to a request that needs no folder, or None if there is no helper to give it."""
    with _turn(), suppress(RuntimeError):
        if _current is not None and _current.serves([find_program(), "serve"]):
            return _current.ask(*request)
    return None


@contextmanager
def _turn() -> Iterator[None]:
    """Work that the helper has been left with keeps the turn, on a thread that no Ctrl-C reaches."""
    global _finisher
    _wanted.set()
    _lock.acquire()
    finisher = None
    try:
        _wanted.clear()
        yield
    finally:
        try:
            if _current is not None and _current.afterwards is not None:
                thread = threading.Thread(target=_finish, args=[_current.afterwards], name="oamp", daemon=True)
                _current.afterwards = None
                thread.start()
                _finisher = finisher = thread
        finally:
            if finisher is None:
                _lock.release()


def _finish(work: Callable[[], None]) -> None:
    try:
        _wanted.wait(_SECONDS_TO_WANT)
        work()
    finally:
        _lock.release()


def _begin(command: Sequence[str]) -> tuple[Helper, Path]:
    global _current
    if _current is not None and _current.serves(command):
        # It may have ended since the last call, to give its memory back.
        with suppress(RuntimeError):
            return _current, _current.begin()
    _stop()
    _current = Helper(command)
    return _current, _current.begin()


def _surroundings(command: Sequence[str]) -> object:
    """Paths among the options are relative to the working directory."""
    try:
        directory = Path.cwd()
    except FileNotFoundError:
        directory = None
    return command, directory, *map(os.environ.get, _VARIABLES)


def _stop() -> None:
    if _current is not None:
        _current.stop()


@atexit.register
def _exit() -> None:
    # Another handler may still pickle a model.
    settle()
    _stop()


def _after_fork() -> None:
    global _lock, _current, _wanted
    if _current is not None:
        _current.disown()
    _lock, _current, _wanted = threading.Lock(), None, threading.Event()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=settle, after_in_child=_after_fork)
