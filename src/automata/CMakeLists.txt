target_sources(hyrail PRIVATE automaton.c implication.c ltl.c normalise.c parts.c predicate.c recorder.c simplify.c split.c
                              translate.c unfold.c)
