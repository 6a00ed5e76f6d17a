/* Every fixed limit of the library. Input past one is refused with HYRAIL_LIMIT and its name,
 * except where a comment says what happens instead. */
#ifndef HY_BASE_BOUNDS_H
#define HY_BASE_BOUNDS_H

enum {
    MAX_POLICY_BYTES = 16 << 20,
    MAX_NESTING = 2000,   /* operators and parentheses inside each other; deeper JSON is invalid */
    MAX_QUANTIFIERS = 16, /* of one policy */
    MAX_SIGNAL_BITS = 8192, /* of all signals together */
    MAX_TRACES = 1 << 20,
    MAX_LINE_BYTES = 64 << 20,
    MAX_PATH_BYTES = 16 << 10, /* of a waveform's variable, as each path repeats its scopes */
    MAX_NET_BITS = 1 << 20, /* of a waveform's variable that is corrected, and so written in full */

    MAX_ANSWER_BYTES = 1 << 20,    /* of a responder's line: past it the responder is dismissed */
    MAX_UNSENT_BYTES = 1 << 20,    /* that a responder leaves unread: likewise */
    MAX_TITLE_LINES = 100,         /* above the header of a CSV: later lines are not tried */
    MAX_LOOKAHEAD_BYTES = 4 << 20, /* of rows: then a table is trusted to go on alike */
    MAX_CYCLE_BYTES = 4 << 20,     /* of a waveform without an edge: then they are written */

    MAX_TEXTS = 1 << 30,        /* different ones that an enforcer holds at once */
    MAX_REGION_NODES = 1 << 30, /* of the diagram that finished sessions leave */
    MAX_BDD_NODES = 1 << 26,    /* while compiling, as BuDDy computes sizes in ints */
    MAX_ENTRIES = 0x7fffffff,   /* of any one table */
    MAX_WARNINGS = 100,         /* about one policy file: later ones are dropped */

    MAX_STACK_BYTES = 2 << 20, /* in use when a recursion over a diagram starts */
    MAX_SLOTS = 64,            /* traces in one game */
    MAX_MARKS = 64,            /* liveness conditions open at once in one game */
    MAX_DIAGRAM_DEPTH = 16384  /* variables of one decision diagram: bounds the stack */
};

#endif
