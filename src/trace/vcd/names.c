#include "trace/vcd/names.h"

#include <inttypes.h>

enum { MOST_LISTED = 8 };

/* How closely a path matches, the best first. Without a scope only WHOLE_PATH and SUFFIX apply. */
enum match { IN_SCOPE, IN_SCOPE_SUFFIX, BELOW_SCOPE, WHOLE_PATH, SUFFIX, NO_MATCH };

struct search {
    const struct header *header;
    const struct scanner *scanner;
    struct query query;
    size_t length; /* of the name without its selection */
    bool selects;
    struct range selection;
    struct meaning *meaning;
};

static const struct var_declaration *found(const struct search *search, uint32_t index) {
    return &search->header->declarations.at[search->meaning->declarations.at[index]];
}

/* Whether the first `end` bytes of a path finish with the whole components in `tail`. */
static bool ends_with(const char *path, size_t end, const char *tail, size_t length) {
    return end >= length && memcmp(path + end - length, tail, length) == 0 &&
           (end == length || path[end - length - 1] == '.');
}

static enum match match_of(const struct search *search, const char *path, size_t length) {
    const char *scope = search->query.scope;
    if (!ends_with(path, length, search->query.name, search->length))
        return NO_MATCH;
    if (length == search->length)
        return WHOLE_PATH;
    if (!scope)
        return SUFFIX;
    size_t parent = length - search->length - 1;
    size_t scope_length = strlen(scope);
    if (ends_with(path, parent, scope, scope_length))
        return parent == scope_length ? IN_SCOPE : IN_SCOPE_SUFFIX;
    for (size_t end = 0; end < parent; end++)
        if (path[end] == '.' && ends_with(path, end, scope, scope_length))
            return BELOW_SCOPE;
    return search->query.is_clock ? SUFFIX : NO_MATCH;
}

static bool collect(struct search *search) {
    const struct header *header = search->header;
    id_vector *closest = &search->meaning->declarations;
    enum match best = NO_MATCH;
    closest->count = 0;
    for (uint32_t i = hy_header_namesake(header, search->query.name, search->length); i != NONE;
         i = header->declarations.at[i].namesake) {
        size_t length = 0;
        const char *path = hy_strings_get(&header->paths, header->declarations.at[i].path, &length);
        enum match match = match_of(search, path, length);
        if (match < best) {
            best = match;
            closest->count = 0;
        }
        if (match == best && match != NO_MATCH)
            PUSH(search->scanner->arena, *closest, i);
    }
    return closest->count;
}

/* The path with an end that is most like the name, or NULL. */
static const char *nearest_path(const struct search *search) {
    const char *name = hy_text_copy(search->scanner->arena, search->query.name, search->length);
    size_t longest = 2 * search->length + 1; /* of an end that could be a misspelling */
    const char *nearest = NULL;
    size_t least = SIZE_MAX;
    for (uint32_t i = 0; i < search->header->paths.ends.count; i++) {
        size_t length = 0;
        const char *path = hy_strings_get(&search->header->paths, i, &length);
        for (const char *tail = length > longest ? path + length - longest : path; *tail; tail++) {
            size_t slips =
                tail == path || tail[-1] == '.' ? hy_name_distance(name, tail) : SIZE_MAX;
            if (slips < least) {
                least = slips;
                nearest = path;
            }
        }
    }
    return nearest;
}

static _Noreturn void reject_missing(const struct search *search) {
    struct arena *arena = search->scanner->arena;
    const struct query *query = &search->query;
    text_buffer cause = {0};
    const char *nearest = nearest_path(search);
    hy_text_format(arena, &cause, "there is no %s '%s'", query->is_clock ? "clock" : "signal",
                   query->name);
    if (query->scope && !query->is_clock)
        hy_text_format(arena, &cause, " under the scope '%s'", query->scope);
    if (nearest)
        hy_text_format(arena, &cause, "; did you mean '%s'?", nearest);
    REJECT(search->scanner, "%s", cause.at);
}

static _Noreturn void reject_ambiguous(const struct search *search) {
    struct arena *arena = search->scanner->arena;
    uint32_t count = search->meaning->declarations.count;
    text_buffer list = {0};
    for (uint32_t i = 0; i < count && i < MOST_LISTED; i++) {
        const struct var_declaration *candidate = found(search, i);
        hy_text_format(arena, &list, "%s", hy_header_path(search->header, candidate->path));
        if (candidate->indexed && candidate->range.left == candidate->range.right)
            hy_text_format(arena, &list, "[%" PRId64 "]", candidate->range.left);
        hy_text_format(arena, &list, "%s", hy_list_separator(count - i - 1));
    }
    if (count > MOST_LISTED)
        hy_text_format(arena, &list, "%" PRIu32 " more", count - MOST_LISTED);
    REJECT(search->scanner, "'%s' is ambiguous between %s; give more of its path, or --scope",
           search->query.name, list.at);
}

/* The index of a range's bit, where bit 0 is the least significant. */
static int64_t index_of(struct range range, unsigned bit) {
    return range.left < range.right ? range.right - bit : range.right + bit;
}

static bool holds(struct range range, int64_t index) {
    return hy_range_lowest(range) <= index && index <= hy_range_highest(range);
}

static struct range wanted_range(const struct search *search, const struct var_declaration *piece) {
    const char *path = hy_header_path(search->header, piece->path);
    if (piece->kind)
        REJECT(search->scanner, "%s is %s, and only bits and vectors can be sampled", path,
               piece->kind);
    struct range whole = piece->indexed ? search->header->extents.at[piece->path] : piece->range;
    struct range wanted = search->selects ? search->selection : whole;
    if (hy_range_width(wanted) > MOST_BITS)
        REJECT(search->scanner,
               "'%s' has %" PRIu64 " bits, and a signal at most %d; "
               "name a part of it, as in \"%s[63:0]\"",
               search->query.name, hy_range_width(wanted), MOST_BITS, path);
    return wanted;
}

static void fill_bits(const struct search *search, const struct var_declaration *piece) {
    struct range wanted = wanted_range(search, piece);
    if (hy_range_width(wanted) != search->meaning->width)
        reject_ambiguous(search);
    for (unsigned bit = 0; bit < search->meaning->width; bit++) {
        int64_t index = index_of(wanted, bit);
        if (!holds(piece->range, index))
            continue;
        uint32_t place = (uint32_t)hy_range_width((struct range){index, piece->range.right}) - 1;
        struct digit *digit = &search->meaning->bits[bit];
        if (digit->variable != NONE &&
            (digit->variable != piece->variable || digit->place != place))
            reject_ambiguous(search);
        *digit = (struct digit){piece->variable, place};
    }
}

void hy_names_resolve(const struct header *header, const struct scanner *scanner,
                      struct query query, struct meaning *meaning) {
    size_t length = strlen(query.name);
    struct search search = {
        .header = header, .scanner = scanner, .query = query, .length = length, .meaning = meaning};
    if (!collect(&search)) {
        search.length = hy_header_split_range(query.name, length, &search.selection);
        search.selects = search.length < length;
        if (!search.selects || !collect(&search))
            reject_missing(&search);
    }
    struct range wanted = wanted_range(&search, found(&search, 0));
    meaning->width = (unsigned)hy_range_width(wanted);
    memset(meaning->bits, 0xff, sizeof meaning->bits);
    for (uint32_t i = 0; i < meaning->declarations.count; i++)
        fill_bits(&search, found(&search, i));
    for (unsigned bit = 0; bit < meaning->width; bit++)
        if (meaning->bits[bit].variable == NONE)
            REJECT(scanner, "'%s' needs bit %" PRId64 " of %s, which is not in the file",
                   query.name, index_of(wanted, bit),
                   hy_header_path(header, found(&search, 0)->path));
}
