"""Time and memory at a usual size and at ten times it, along one axis at a time"""
import random
from dataclasses import dataclass, replace
from typing import Callable

from driver import policies
from driver.bench import Bench, Workload
from driver.policies import Policy, agree, all_of, numbered
from driver.table import duration, megabytes, times

DETERMINISM = policies.determinism(4, 4)
TRACES, STEPS, RARITY = 4, 2_000, 50


@dataclass(frozen=True)
class Axis:
    name: str
    usual: int
    workload: Callable[[Bench, int], Workload]


def written(bench: Bench, policy: Policy, steps: list[list[str]], corrections: int) -> Workload:
    path = bench.scratch / "workload.tr"
    path.write_text("".join("|".join(events) + "\n" for events in steps))
    return Workload(policy, ["-X", str(TRACES)], path, len(steps), TRACES * len(steps), corrections)


def sparse(bench: Bench, policy: Policy, corrected: bool = True) -> Workload:
    """All traces have the same one input and one output, but now and then one lacks the output."""
    chance = random.Random(1)
    steps = []
    for step in range(STEPS):
        stimulus, answer = chance.choice(policy.inputs), chance.choice(policy.outputs)
        events = [f"{stimulus},{answer}"] * TRACES
        if step % RARITY == 0:
            events[chance.randrange(TRACES)] = stimulus
        steps.append(events)
    return written(bench, policy, steps, STEPS // RARITY if corrected else 0)


def by_steps(bench: Bench, count: int) -> Workload:
    return bench.generate("groups", DETERMINISM, TRACES, count, RARITY)


def by_traces(bench: Bench, count: int) -> Workload:
    return bench.generate("groups", DETERMINISM, count, STEPS // 10, RARITY)


def by_sessions(bench: Bench, count: int) -> Workload:
    return bench.generate("replayed-sessions", DETERMINISM, count, 100, RARITY)


def by_logged_sessions(bench: Bench, count: int) -> Workload:
    workload = by_sessions(bench, count)
    return replace(workload, model=[*workload.model, "--log", "/dev/null"])


def by_clamped_traces(bench: Bench, count: int) -> Workload:
    """All traces but the first pass their bound, and take the nearest value of another."""
    policy = Policy(["q"], ["r"], "G r_x <= q_x", "x", "input q : u32 output r : u32 ")
    path = bench.scratch / "workload.tr"
    path.write_text(2 * ("|".join(f"q={t},r={2 * t}" for t in range(count)) + "\n"))
    return Workload(policy, ["-X", str(count)], path, 2, 2 * count, 2)


def by_signals(bench: Bench, count: int) -> Workload:
    return sparse(bench, policies.determinism(count // 2, count // 2))


def pairwise(count: int, conjunct: Callable[[str, str], str]) -> Policy:
    inputs, outputs = numbered("i", count), numbered("o", count)
    return Policy(inputs, outputs, all_of(map(conjunct, inputs, outputs)))


def by_conjuncts(bench: Bench, count: int) -> Workload:
    return sparse(bench, pairwise(count, lambda i, o: f"G ({agree([i])} -> {agree([o])})"))


def by_responses(bench: Bench, count: int) -> Workload:
    policy = pairwise(count, lambda i, o: f"G ({i}_x -> F {o}_x)")
    return sparse(bench, replace(policy, variables="x"), corrected=False)


def by_deadline(bench: Bench, count: int) -> Workload:
    within = "(o0_x | X " * count + "o0_x" + ")" * count
    return sparse(bench, Policy(["i0"], ["o0"], f"G (i0_x -> {within})", "x"), corrected=False)


def by_implications(bench: Bench, count: int) -> Workload:
    """Each step has one output without the next, and so needs a correction."""
    outputs = numbered("o", count + 1)
    body = all_of(f"G ({a}_x -> {b}_x)" for a, b in zip(outputs, outputs[1:]))
    chance = random.Random(1)
    steps = [[chance.choice(outputs[:-1])] * TRACES for _ in range(STEPS // 10)]
    return written(bench, Policy([], outputs, body, "x"), steps, len(steps))


AXES = [Axis("steps", 50_000, by_steps),
        Axis("traces", 1_000, by_traces),
        Axis("sessions", 200, by_sessions),
        Axis("sessions with a log", 2_000, by_logged_sessions),
        Axis("clamped traces", 1_000, by_clamped_traces),
        Axis("signals", 200, by_signals),
        Axis("independent conjuncts", 100, by_conjuncts),
        Axis("responses", 100, by_responses),
        Axis("steps of a deadline", 50, by_deadline),
        Axis("chained implications", 100, by_implications)]


def measure(bench: Bench, axis: Axis) -> None:
    usual = bench.enforce(axis.workload(bench, axis.usual), runs=2)
    bench.table.row(f"{axis.usual:,} {axis.name}", duration(usual.seconds),
                    megabytes(usual.peak_bytes))
    large = bench.enforce(axis.workload(bench, 10 * axis.usual), runs=2)
    bench.table.row(f"{10 * axis.usual:,} {axis.name}", duration(large.seconds),
                    f"{megabytes(large.peak_bytes)}; {times(large.seconds / usual.seconds)} the "
                    f"time, {times(large.peak_bytes / usual.peak_bytes)} the memory")


def run(bench: Bench) -> None:
    for axis in AXES:
        with bench.table.attempt(axis.name):
            measure(bench, axis)
