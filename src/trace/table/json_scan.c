/* Recursive descent. Each function returns what follows its piece, or NULL for a flaw. No piece can
 * hold a '\n', so none needs to know where the line ends. */
#include "base/bounds.h"
#include "trace/table/json.h"

enum { ROOT = 0 };
/* A census serves for a suggestion, and each of its names repeats all the keys above it. */
enum { MOST_COUNTED = 1 << 16, LONGEST_COUNTED = 256 };

/* A spelling has a dot before each key, which sets the whole object apart from an empty key. */
static void add_spellings(struct json_scanner *scanner, const char *name, size_t length) {
    text_buffer *dotted = &scanner->key;
    dotted->count = 0;
    hy_text_append(scanner->arena, dotted, ".", 1);
    hy_text_append(scanner->arena, dotted, name, length);
    for (uint32_t end = 0; end <= dotted->count; end++)
        if (end == dotted->count || dotted->at[end] == '.')
            hy_strings_add(scanner->arena, &scanner->spellings, dotted->at, end);
}

/* Any shorter path reaches this one by the rest of its spelling. */
static void link_path(struct json_scanner *scanner, const struct strings *names, uint32_t path) {
    size_t length = 0;
    const char *spelling = hy_strings_get(&scanner->spellings, path, &length);
    scanner->paths[path].name = length ? hy_strings_find(names, spelling + 1, length - 1) : NONE;
    for (size_t dot = 0; dot < length; dot++) {
        if (spelling[dot] != '.')
            continue;
        struct json_path *from =
            &scanner->paths[hy_strings_find(&scanner->spellings, spelling, dot)];
        hy_strings_add(scanner->arena, &from->keys, spelling + dot + 1, length - dot - 1);
        PUSH(scanner->arena, from->targets, path);
    }
}

void hy_json_open(struct json_scanner *scanner, struct arena *arena, const struct strings *names) {
    *scanner = (struct json_scanner){.arena = arena, .names = names->ends.count};
    hy_strings_add(arena, &scanner->spellings, "", 0);
    for (uint32_t i = 0; i < names->ends.count; i++) {
        size_t length = 0;
        const char *name = hy_strings_get(names, i, &length);
        add_spellings(scanner, name, length);
    }
    scanner->paths = NEW(arena, struct json_path, scanner->spellings.ends.count);
    for (uint32_t path = 0; path < scanner->spellings.ends.count; path++)
        link_path(scanner, names, path);
}

static const char *flaw(struct json_scanner *scanner, const char *at, const char *cause) {
    bool cut_short = *hy_json_skip_space(at) == '\n';
    scanner->flaw = cut_short ? "the line ends inside its object; put each on one line" : cause;
    scanner->flaw_at = at;
    return NULL;
}

static inline const char *scan_string(struct json_scanner *scanner, const char *at,
                                      struct cell *cell) {
    *cell = (struct cell){.text.start = ++at, .kind = CELL_QUOTED};
    for (;;) {
        while (*at != '"' && *at != '\\' && (unsigned char)*at >= ' ')
            at++;
        if (*at == '"')
            break;
        if (*at != '\\')
            return flaw(scanner, at, "a control character in a string must be escaped");
        size_t length = hy_json_escape_length(at);
        if (!length)
            return flaw(scanner, at, "JSON has no such escape; write a backslash as \\\\");
        cell->kind = CELL_ESCAPED;
        at += length;
    }
    cell->text.end = at;
    return at + 1;
}

/* NULL unless there is at least one. */
static inline const char *skip_digits(const char *at) {
    const char *start = at;
    while (*at >= '0' && *at <= '9')
        at++;
    return at > start ? at : NULL;
}

static inline const char *skip_number(const char *at) {
    at += *at == '-';
    const char *start = at;
    at = skip_digits(at);
    if (at && *start == '0' && at > start + 1)
        return NULL;
    if (at && *at == '.')
        at = skip_digits(at + 1);
    if (at && (*at == 'e' || *at == 'E'))
        at = skip_digits(at + (at[1] == '+' || at[1] == '-' ? 2 : 1));
    return at;
}

static const char *skip_word(const char *at) {
    static const char *const words[] = {"true", "false", "null", "NaN", "Infinity", "-Infinity"};
    for (size_t i = 0; i < sizeof words / sizeof *words; i++) {
        size_t length = 0;
        while (words[i][length] && at[length] == words[i][length])
            length++;
        if (!words[i][length])
            return at + length;
    }
    return NULL;
}

static const char *scan_compound(struct json_scanner *scanner, const char *at, uint32_t path);

static inline const char *scan_value(struct json_scanner *scanner, const char *at, uint32_t path) {
    struct cell cell = {.kind = CELL_BARE};
    const char *end = NULL;
    if (*at == '"') {
        end = scan_string(scanner, at, &cell);
    } else if (*at == '{' || *at == '[') {
        end = scan_compound(scanner, at, path);
        cell = (struct cell){{at, end}, CELL_COMPOUND};
    } else {
        end = skip_number(at);
        end = end ? end : skip_word(at);
        if (!end)
            return flaw(scanner, at,
                        "expected a value: a number, true, false, null or text in double quotes");
        cell.text = (struct view){at, end};
    }
    if (path != NONE && scanner->paths[path].name != NONE)
        scanner->cells[scanner->paths[path].name] = cell;
    return end;
}

static struct view plain_key(struct json_scanner *scanner, const struct cell *key) {
    if (key->kind != CELL_ESCAPED)
        return key->text;
    scanner->key.count = 0;
    hy_json_decode(scanner->arena, key->text, &scanner->key);
    return TEXT_VIEW(scanner->key);
}

static uint32_t follow(struct json_scanner *scanner, uint32_t path, const struct cell *key) {
    if (path == NONE)
        return NONE;
    struct view text = plain_key(scanner, key);
    const struct json_path *from = &scanner->paths[path];
    uint32_t number = hy_strings_find(&from->keys, text.start, hy_view_length(text));
    return number == NONE ? NONE : from->targets.at[number];
}

static const char *count_and_scan(struct json_scanner *scanner, const struct cell *key,
                                  const char *at, uint32_t path) {
    text_buffer *prefix = &scanner->prefix;
    uint32_t outer = prefix->count;
    hy_text_add(scanner->arena, prefix, plain_key(scanner, key));
    if (prefix->count <= LONGEST_COUNTED && scanner->census->ends.count < MOST_COUNTED)
        hy_strings_add(scanner->arena, scanner->census, prefix->at, prefix->count);
    hy_text_append(scanner->arena, prefix, ".", 1);
    at = scan_value(scanner, at, path);
    prefix->count = outer;
    return at;
}

static inline const char *scan_member(struct json_scanner *scanner, const char *at, uint32_t path) {
    const char *start = at;
    struct cell key;
    if (*at != '"')
        return flaw(scanner, at, "expected a key in double quotes");
    at = scan_string(scanner, at, &key);
    if (!at)
        return NULL;
    at = hy_json_skip_space(at);
    if (*at != ':')
        return flaw(scanner, at, "expected ':' after the key");
    at = hy_json_skip_space(at + 1);

    path = follow(scanner, path, &key);
    if (path != NONE) {
        /* Readers differ on which of two values counts, so one could see what was not checked. */
        if (scanner->paths[path].visit == scanner->visit) {
            scanner->repeated = path;
            return flaw(scanner, start, "a key is given twice");
        }
        scanner->paths[path].visit = scanner->visit;
    }
    return scanner->census ? count_and_scan(scanner, &key, at, path)
                           : scan_value(scanner, at, path);
}

static const char *scan_compound(struct json_scanner *scanner, const char *at, uint32_t path) {
    _Static_assert(MAX_NESTING == 2000, "the message names the limit");
    bool object = *at == '{';
    char close = object ? '}' : ']';
    if (++scanner->depth > MAX_NESTING)
        return flaw(scanner, at, "arrays and objects are nested deeper than the limit of 2000");
    at = hy_json_skip_space(at + 1);
    for (bool more = *at != close; more;) {
        at = object ? scan_member(scanner, at, path) : scan_value(scanner, at, NONE);
        if (!at)
            return NULL;
        at = hy_json_skip_space(at);
        more = *at == ',';
        if (more)
            at = hy_json_skip_space(at + 1);
        else if (*at != close)
            return flaw(scanner, at, object ? "expected ',' or '}'" : "expected ',' or ']'");
    }
    scanner->depth--;
    return at + 1;
}

const char *hy_json_scan(struct json_scanner *scanner, const char *line, struct cell *cells) {
    memset(cells, 0, scanner->names * sizeof *cells);
    scanner->cells = cells;
    scanner->visit++;
    scanner->depth = 0;
    scanner->repeated = NONE;

    const char *at = hy_json_skip_space(line);
    if (*at != '{')
        return flaw(scanner, at, "expected an object; JSON Lines has one on each line");
    at = scan_compound(scanner, at, ROOT);
    if (!at)
        return NULL;
    at = hy_json_skip_space(at);
    if (*at != '\n')
        return flaw(scanner, at, "text follows the object; each needs a line to itself");
    return at + 1;
}
