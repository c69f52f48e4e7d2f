"""The resident JVM: one for each Python process, spoken to in lines of JSON over its standard input and output."""

from __future__ import annotations

import atexit
import contextlib
import json
import os
import re
import shutil
import subprocess
import tempfile
import threading
from collections.abc import Callable
from pathlib import Path
from typing import IO, Any, cast

Listener = Callable[[str, int, int], object]

_LIBRARY = Path(__file__).parent / "java"
_GET_JAVA = (
    "wold needs Java 17 or later. Install it with 'conda install -c conda-forge openjdk', "
    "'apt install default-jre-headless', 'brew install openjdk' or from https://adoptium.net, "
    "and put it on the PATH or set JAVA_HOME."
)
# Time for the JVM to remove its unfinished outputs before it is killed.
_SECONDS_TO_END = 3


class WoldError(Exception):
    """The root of wold's errors. The message names the cause and the way out."""


class InputError(WoldError, ValueError):
    """The data, model or arguments cannot be used as given."""


class ComputationError(WoldError, RuntimeError):
    """The result could not be computed."""


class JavaError(WoldError, RuntimeError):
    """Java is missing, could not start, or ended during a call."""


class WoldWarning(UserWarning):
    """Something to know before trusting a result. Its ``code``, such as ``"outliers"``, is fixed for programs."""

    def __init__(self, message: str, code: str = "") -> None:
        super().__init__(message)
        self.code = code


def java_command(main_class: str) -> list[str]:
    """The words that run a class of the package's jar."""
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=os.path.join(home, "bin") if home else None)
    if java is None:
        raise JavaError((f"JAVA_HOME is {home}, which has no Java. " if home else "Java was not found. ") + _GET_JAVA)
    jar = _LIBRARY / "wold.jar"
    if not jar.exists():
        raise JavaError(f"{jar} is missing. Install wold again, or run 'mvn package' in its repository.")
    own = f"{os.environ.get('JAVA_OPTS', '')} {os.environ.get('WOLD_OPTS', '')}".split()
    # The JVM refuses two collectors, so ours yields to the user's.
    chosen = " ".join([*own, os.environ.get("JAVA_TOOL_OPTIONS", ""), os.environ.get("JDK_JAVA_OPTIONS", "")])
    collector = ["-XX:-UseParallelGC"] if re.search(r"\+Use(G1|Serial|Z|Shenandoah)GC", chosen) else []
    return [java, f"@{_LIBRARY / 'jvm.options'}", *collector, *own, "-cp", str(jar), main_class]


class _Jvm:
    """One Java process. It ends when its standard input does, and so with this process."""

    def __init__(self) -> None:
        command = java_command("dev.wold.cli.internal.resident.Resident")
        self._log = tempfile.TemporaryFile()  # noqa: SIM115 - closed by end
        self._process = subprocess.Popen(
            command,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._log,
            # Keeps a Ctrl-C at an idle prompt from reaching it.
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        self.requests = cast(IO[bytes], self._process.stdin)
        self._events = cast(IO[bytes], self._process.stdout)
        self._said = b""

    def send(self, request: bytes) -> bool:
        """Whether Java is there and has taken the request."""
        with contextlib.suppress(OSError):
            self.requests.write(request)
            self.requests.flush()
        return self.event() is not None

    def event(self) -> dict[str, Any] | None:
        """The next thing that Java says, or None if it has ended."""
        for line in self._events:
            if line.startswith(b"{") and line.endswith(b"\n"):
                return dict(json.loads(line))
            self._said += line
        return None

    def end(self) -> str:
        """End the process, and tell how it ended."""
        with contextlib.suppress(OSError):
            self.requests.close()
        try:
            with contextlib.suppress(subprocess.TimeoutExpired):
                self._process.wait(_SECONDS_TO_END)
        finally:
            self._process.kill()
        with self._log, self._events:
            self._log.seek(0)
            said = (self._said + self._log.read())[-1000:].decode(errors="replace").strip()
        return f"status {self._process.wait()}" + (f": {said}" if said else "")


_turn = threading.RLock()
_jvm: _Jvm | None = None
_inherited: list[_Jvm] = []


def ask(request: dict[str, Any], listener: Listener) -> dict[str, Any]:
    """Run one command and return its reply. Threads take turns. An interruption ends the JVM, and so the work."""
    line = json.dumps(request, allow_nan=False).encode() + b"\n"
    with _turn:
        try:
            return _converse(line, listener)
        except BaseException:
            _end()
            raise


def _converse(request: bytes, listener: Listener) -> dict[str, Any]:
    global _jvm
    if _jvm is None or not _jvm.send(request):
        _end()
        _jvm = _Jvm()
        if not _jvm.send(request):
            raise JavaError(f"Java could not start ({_end()}). Check WOLD_OPTS and JAVA_OPTS if set. {_GET_JAVA}")
    while (event := _jvm.event()) is not None:
        if event["event"] != "progress":
            return event
        listener(event["stage"], event["done"], event["total"])
    raise JavaError(
        f"Java ended during the call ({_end()}). The next call starts it again. "
        "If the system ran out of memory, limit Java's, as in WOLD_OPTS=-Xmx4g."
    )


def _end() -> str:
    global _jvm
    ended, _jvm = _jvm, None
    return ended.end() if ended else ""


def stop() -> None:
    """End the Java process, which frees its memory. The next call starts another, and reads ``WOLD_OPTS`` anew."""
    with _turn:
        _end()


def _disown() -> None:
    """Leave the parent's JVM to the parent. A forked child that held its input open would keep it alive."""
    global _jvm, _turn
    if _jvm is not None:
        with open(os.devnull, "wb") as nowhere:
            os.dup2(nowhere.fileno(), _jvm.requests.fileno())
        # Collecting it would wait on locks that a thread of the parent may have held.
        _inherited.append(_jvm)
    _jvm, _turn = None, threading.RLock()


def _at_exit() -> None:
    if _turn.acquire(blocking=False):
        _end()
        _turn.release()


atexit.register(_at_exit)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_disown)
