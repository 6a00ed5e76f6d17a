"""The delay that `run` adds to a step, against a bare pipe"""
from dataclasses import dataclass

from driver.bench import Bench
from driver.stopwatch import Command
from driver.table import duration, times

STEPS, RUNS = 10_000, 5
DETERMINISM = "forall x y. (o_x <-> o_y) W (i_x ^ i_y)"
SILENCE = "forall x. G (i_x -> !o_x)"


@dataclass(frozen=True)
class Delay:
    median: float
    tail: float  # the 99th percentile

    def __str__(self) -> str:
        return f"median; 99th percentile {duration(self.tail)}"


def measure(bench: Bench, request: str, answer: str, program: Command) -> Delay:
    command: Command = [bench.tool("latency"), str(STEPS), request, answer, *program]
    runs = [Delay(*bench.stopwatch.figures(command)) for _ in range(RUNS)]
    return Delay(min(run.median for run in runs), min(run.tail for run in runs))


def guarded(bench: Bench, policy: str, copies: int, event: str) -> Delay:
    return measure(bench, "|".join(["i"] * copies), "|".join([event] * copies),
                   [bench.hyrail, "run", "-q", "-f", policy, "-i", "i", "-X", str(copies), "--",
                    bench.tool("latency")])


def run(bench: Bench) -> None:
    table = bench.table
    with table.attempt("round trips", has_target=True):
        bare = measure(bench, "i", "o", [bench.tool("latency")])
        table.row("a bare pipe", duration(bare.median), str(bare))
        for label, policy, event in ("passed", DETERMINISM, "i,o"), ("corrected", SILENCE, "i"):
            delay = guarded(bench, policy, 1, event)
            table.row(f"1 copy, every step {label}", duration(delay.median), str(delay))
            table.at_most("  added, against the pipe's median", delay.median / bare.median - 1, 2)
            table.at_most("  added, against its 99th percentile", delay.tail / bare.tail - 1, 2)
        for copies in 2, 8:
            delay = guarded(bench, DETERMINISM, copies, "i,o")
            table.row(f"{copies} copies", duration(delay.median), str(delay))
            table.row("  against as many bare round trips",
                      times(delay.median / bare.median / copies))
