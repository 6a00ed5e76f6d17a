/* Finds named values in a line of JSON (RFC 8259) without building a tree, since a correction
 * needs their places in the text and nothing else needs the rest.
 *
 * The whole line is checked. Beyond the standard it takes NaN and Infinity, which Python writes.
 * A name with dots matches any way of cutting it into nested keys. */
#ifndef HY_TRACE_TABLE_JSON_H
#define HY_TRACE_TABLE_JSON_H

#include "trace/table/schema.h"

/* A wanted name, or its part before some dot. */
struct json_path {
    struct strings keys; /* that lead on from here */
    id_vector targets;   /* by key: a path */
    uint32_t name;       /* NONE if it only leads on */
    uint64_t visit;      /* the last line that had it */
};

struct json_scanner {
    struct arena *arena;
    struct strings spellings; /* by path; the first is the whole object's */
    struct json_path *paths;
    uint32_t names;
    uint64_t visit;
    text_buffer key;

    struct cell *cells;
    unsigned depth;
    struct strings *census; /* if set, collects the dotted names of the values */
    text_buffer prefix;

    const char *flaw, *flaw_at; /* why and where the latest scan failed */
    uint32_t repeated;          /* the path that it met twice, or NONE */
};

void hy_json_open(struct json_scanner *scanner, struct arena *arena, const struct strings *names);
/* Scans a line that ends in '\n' and holds one object, and sets a cell for each name. Returns what
 * follows the line, or NULL for a flaw. */
const char *hy_json_scan(struct json_scanner *scanner, const char *line, struct cell *cells);

static inline const char *hy_json_skip_space(const char *at) {
    while (*at == ' ' || *at == '\t' || *at == '\r')
        at++;
    return at;
}

/* The length of the escape that starts at a backslash, or 0 if there is none such. */
size_t hy_json_escape_length(const char *at);
/* Appends what the inside of a scanned string stands for. A surrogate without its partner gets the
 * three bytes of its code, so that different strings stay different. */
void hy_json_decode(struct arena *arena, struct view inside, text_buffer *text);
/* Appends a string with its quotes. It undoes hy_json_decode(). */
void hy_json_encode(struct arena *arena, struct view plain, text_buffer *text);

#endif
