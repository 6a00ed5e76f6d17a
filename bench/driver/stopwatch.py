"""Times programs, by way of bench_stopwatch."""
import os
import signal
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Callable, Collection, Sequence

Command = Sequence[str | Path]

LIMIT_REACHED = 3
OUT_OF_TIME = 128 + signal.SIGALRM
ENOUGH_SECONDS = 1.5  # Runs that have taken so long together are not repeated further.


class Wrong(Exception):
    """A program failed, or its output is not what it should be."""


class GaveUp(Exception):
    """A program met a limit of time, memory or size."""


def require(condition: bool, complaint: str) -> None:
    if not condition:
        raise Wrong(complaint)


@dataclass(frozen=True)
class Run:
    status: int
    seconds: float
    peak_bytes: int
    messages: str


@dataclass(frozen=True)
class Stopwatch:
    program: Path
    processor_time: bool
    limit: int  # in seconds, for one run

    def once(self, command: Command, statuses: Collection[int] = (0,)) -> Run:
        done = subprocess.run([self.program, str(self.limit), *command], check=True, text=True,
                              stdin=subprocess.DEVNULL, capture_output=True,
                              env=os.environ | {"LC_ALL": "C"})
        status, elapsed, processor, peak_bytes = done.stdout.split()
        run = Run(int(status), float(processor if self.processor_time else elapsed),
                  int(peak_bytes), done.stderr.strip())
        if run.status == OUT_OF_TIME:
            raise GaveUp(f"over {self.limit} s")
        if run.status == LIMIT_REACHED:
            raise GaveUp("at a limit")
        require(run.status in statuses, f"{command[0]} exits with {run.status}: {run.messages}")
        return run

    def figures(self, command: Command) -> list[float]:
        """The numbers that a program prints which times itself."""
        try:
            done = subprocess.run(command, capture_output=True, text=True, timeout=self.limit)
        except subprocess.TimeoutExpired:
            raise GaveUp(f"over {self.limit} s") from None
        require(done.returncode == 0 and not done.stderr, done.stderr.strip())
        return [float(figure) for figure in done.stdout.split()]

    def best(self, command: Command, runs: int = 5, statuses: Collection[int] = (0,),
             before: Callable[[], None] = lambda: None) -> Run:
        """The quickest of several runs."""
        done: list[Run] = []
        while len(done) < runs and sum(run.seconds for run in done) < ENOUGH_SECONDS:
            before()
            done.append(self.once(command, statuses))
        return min(done, key=lambda run: run.seconds)
