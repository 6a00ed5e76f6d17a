"""Determinism 4/4 on groups of four traces that share their inputs: 8 million events"""
import shutil

from driver import policies
from driver.bench import Bench, Workload
from driver.stopwatch import Run
from driver.table import duration, megabytes

POLICY = policies.determinism(4, 4)
EVENTS = 8_000_000
FEW, MANY = 8, 10_000
STEPS_PER_SLIP = 50


def through_program(bench: Bench, label: str, workload: Workload) -> Run:
    run = bench.enforce(workload)
    bench.table.row(label, duration(run.seconds), f"{duration(run.seconds / EVENTS)} an event, "
                    f"{megabytes(run.peak_bytes)}, {workload.corrections:,} steps corrected")
    return run


def against_pipes(bench: Bench, workload: Workload, ours: Run) -> None:
    cat, words = (bench.stopwatch.best([shutil.which(name) or name, *options, workload.path])
                  for name, *options in (["cat"], ["wc", "-w"]))
    bench.table.row(f"  cat on its {megabytes(workload.path.stat().st_size)}",
                    duration(cat.seconds), f"hyrail takes {ours.seconds / cat.seconds:.1f} x")
    bench.table.at_least(f"  speed against wc -w, {duration(words.seconds)}",
                         words.seconds / ours.seconds, 3)


def through_library(bench: Bench, traces: int) -> None:
    label = f"library, {traces:,} traces"
    with bench.table.attempt(label, has_target=traces == FEW):
        sizes = map(str, (traces, EVENTS // traces, STEPS_PER_SLIP * traces))
        library, loop = bench.stopwatch.figures([bench.tool("library"), POLICY.text, *sizes])
        bench.table.row(label, duration(library), f"{duration(library / EVENTS)} an event; "
                        f"the special-purpose loop {duration(loop / EVENTS)}")
        if traces == FEW:
            bench.table.at_most("  against the loop", library / loop, 3)


def run(bench: Bench) -> None:
    runs: dict[int, Run] = {}
    for traces in FEW, 100, 1_000, MANY:
        label = f"program, {traces:,} traces"
        with bench.table.attempt(label, has_target=traces in (FEW, MANY)):
            workload = bench.generate("groups", POLICY, traces, EVENTS // traces,
                                      STEPS_PER_SLIP * traces)
            runs[traces] = through_program(bench, label, workload)
            if traces == FEW:
                against_pipes(bench, workload, runs[FEW])
    if FEW in runs and MANY in runs:
        bench.table.at_most(f"  an event against one of {FEW} traces",
                            runs[MANY].seconds / runs[FEW].seconds, 3)
        bench.table.at_most("  peak memory", runs[MANY].peak_bytes, 100e6, megabytes)

    label = f"program, {MANY:,} traces, as many slips as on {FEW}"
    with bench.table.attempt(label):
        through_program(bench, label, bench.generate("groups", POLICY, MANY, EVENTS // MANY,
                                                     STEPS_PER_SLIP * FEW))
    for traces in 4, FEW:
        label = f"--engine product, {traces} traces, 10,000 steps"
        with bench.table.attempt(label):
            workload = bench.generate("groups", POLICY, traces, 10_000, STEPS_PER_SLIP * traces)
            product = bench.impatient().enforce(workload, "--engine", "product")
            bench.table.row(label, duration(product.seconds), megabytes(product.peak_bytes))
    for traces in FEW, 100, 1_000, MANY:
        through_library(bench, traces)
