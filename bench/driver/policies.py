"""The policies that the benchmarks enforce. A signal on a trace is always written `name_x`."""
import itertools
import re
from dataclasses import dataclass
from typing import Iterable, Sequence


@dataclass(frozen=True)
class Policy:
    inputs: Sequence[str]
    outputs: Sequence[str]
    body: str
    variables: str = "xy"
    declarations: str = ""

    @property
    def text(self) -> str:
        return f"{self.declarations}forall {' '.join(self.variables)}. {self.body}"

    @property
    def arguments(self) -> list[str]:
        return ["-f", self.text, "-i", ",".join(self.inputs)]

    def written_out(self, traces: int) -> str:
        """The conjunction over all tuples, in plain LTL on the signals `name_0`, `name_1`, ..."""
        def instance(places: Sequence[int]) -> str:
            return re.sub(rf"(?<=_)[{self.variables}]\b",
                          lambda found: str(places[self.variables.index(found[0])]), self.body)
        return all_of(map(instance, itertools.product(range(traces), repeat=len(self.variables))))


def all_of(formulas: Iterable[str]) -> str:
    return "(" + " & ".join(f"({formula})" for formula in formulas) + ")"


def agree(signals: Iterable[str]) -> str:
    return all_of(f"{signal}_x <-> {signal}_y" for signal in signals)


def numbered(name: str, count: int) -> list[str]:
    return [f"{name}{index}" for index in range(count)]


def determinism(input_count: int, output_count: int) -> Policy:
    inputs, outputs = numbered("i", input_count), numbered("o", output_count)
    return Policy(inputs, outputs, f"{agree(outputs)} W !{agree(inputs)}")


def fitness() -> Policy:
    bands = ["low", "medium", "high"]
    return Policy(["active"], bands, f"G ({agree(['active'])} -> {agree(bands)})")


def bakery() -> Policy:
    def mirrored(name: str) -> str:
        """A choice of two bits is process 0 on one trace and 1 on the other, or 2 on both."""
        low, high = numbered(name, 2)
        return (f"(!{high}_x & !{high}_y & ({low}_x ^ {low}_y))"
                f" | ({high}_x & {high}_y & !{low}_x & !{low}_y)")

    first, second = numbered("pca", 4), numbered("pcb", 4)
    swapped = all_of(f"{a}_x <-> {b}_y" for a, b in zip(first + second, second + first))
    schedules = all_of([agree(["pause"]), mirrored("select"), mirrored("tie")])
    return Policy(["pause", *numbered("select", 2), *numbered("tie", 2)], first + second,
                  f"{swapped} W !{schedules}")


def rendezvous() -> Policy:
    """Determinism, and any two traces that ask at once are answered at once some time."""
    base = determinism(4, 4)
    return Policy(base.inputs, base.outputs,
                  all_of([base.body, "G (i0_x & i0_y -> F (o0_x & o0_y))"]))


def meets() -> Policy:
    """While z's inputs are the conjunction of x's and y's, so are its outputs."""
    def is_meet(signals: Iterable[str]) -> str:
        return all_of(f"{signal}_z <-> ({signal}_x & {signal}_y)" for signal in signals)

    base = determinism(4, 4)
    return Policy(base.inputs, base.outputs,
                  f"{is_meet(base.outputs)} W !{is_meet(base.inputs)}", "xyz")


def pigeonhole() -> Policy:
    """Two traces can keep this promise to differ in one bit, and three cannot."""
    differ = "((i_x ^ i_y) | (j_x ^ j_y))"
    return Policy(["i", "j"], ["o"], f"G ((o_x & o_y & {differ}) -> X ({differ} -> (o_x ^ o_y)))")
