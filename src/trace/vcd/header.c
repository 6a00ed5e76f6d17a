#include "trace/vcd/header.h"

#include "base/bounds.h"

#include <inttypes.h>

enum { MOST_DIGITS = 9 }; /* of a width or an index, so that no sum of them overflows */

/* Returns the byte after the number, or NULL if there is none. */
static const char *parse_integer(const char *at, const char *end, int64_t *number) {
    bool negative = at < end && *at == '-';
    const char *digits = at + negative;
    *number = 0;
    for (at = digits; at < end && at - digits < MOST_DIGITS && *at >= '0' && *at <= '9'; at++)
        *number = *number * 10 + (negative ? '0' - *at : *at - '0');
    return at == digits ? NULL : at;
}

size_t hy_header_split_range(const char *name, size_t length, struct range *range) {
    size_t inside = length;
    while (inside && name[inside - 1] != '[')
        inside--;
    if (inside < 2 || name[length - 1] != ']')
        return length;
    const char *end = name + length - 1;
    const char *at = parse_integer(name + inside, end, &range->left);
    range->right = range->left;
    if (at && *at == ':')
        at = parse_integer(at + 1, end, &range->right);
    return at == end ? inside - 1 : length;
}

/* Appends the rest of a command to the path. Writers differ in whether `bus [7:0]` has a space. */
static void read_name(struct header *header, struct scanner *scanner) {
    for (struct view part; (part = hy_scanner_argument(scanner)).start;) {
        if (hy_view_is(part, "$var") || hy_view_is(part, "$scope") ||
            hy_view_is(part, "$upscope") || hy_view_is(part, "$enddefinitions"))
            REJECT(scanner, "expected $end before %s", hy_scanner_quote(scanner, part));
        part.start += *part.start == '\\';
        hy_text_printable(scanner->arena, &header->path, part.start, hy_view_length(part));
        if (header->path.count > MAX_PATH_BYTES)
            hy_scanner_fail(scanner, HYRAIL_LIMIT, "the path is longer than the limit of %d KiB",
                            MAX_PATH_BYTES >> 10);
    }
}

static void read_scope(struct header *header, struct scanner *scanner) {
    uint32_t start = header->path.count;
    PUSH(scanner->arena, header->scopes, start);
    if (hy_scanner_argument(scanner).start)
        read_name(header, scanner);
    if (header->path.count > start)
        hy_text_append(scanner->arena, &header->path, ".", 1);
}

static void read_upscope(struct header *header, struct scanner *scanner) {
    if (!header->scopes.count)
        REJECT(scanner, "this $upscope closes no $scope");
    header->path.count = header->scopes.at[--header->scopes.count];
    hy_scanner_skip_command(scanner);
}

static _Noreturn void reject_var(const struct scanner *scanner) {
    REJECT(scanner, "expected a declaration such as '$var wire 8 ! bus [7:0] $end'");
}

static const char *read_kind(struct scanner *scanner) {
    static const char *const kinds[][2] = {{"real", "a real"},           {"realtime", "a real"},
                                           {"shortreal", "a real"},      {"string", "a string"},
                                           {"real_parameter", "a real"}, {"event", "an event"},
                                           {"port", "an extended port"}};
    struct view type = hy_scanner_argument(scanner);
    if (!type.start)
        reject_var(scanner);
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++)
        if (hy_view_is(type, kinds[i][0]))
            return kinds[i][1];
    return NULL;
}

static uint32_t read_width(struct scanner *scanner) {
    struct view size = hy_scanner_argument(scanner);
    int64_t width = 0;
    if (!size.start || parse_integer(size.start, size.end, &width) != size.end || width < 0)
        reject_var(scanner);
    return (uint32_t)width;
}

static uint32_t declare(struct header *header, const struct scanner *scanner,
                        struct view identifier, uint32_t width) {
    size_t length = hy_view_length(identifier);
    uint32_t number =
        hy_strings_add(scanner->arena, &header->identifiers, identifier.start, length);
    if (number == header->variables.count)
        PUSH(scanner->arena, header->variables, (struct variable){width, 0, NONE, NONE});
    if (length == 1)
        header->by_byte[(unsigned char)*identifier.start] = number;
    struct variable *variable = &header->variables.at[number];
    if (variable->width != width)
        REJECT(scanner, "the identifier %s has widths of both %" PRIu32 " and %" PRIu32,
               hy_scanner_quote(scanner, identifier), variable->width, width);
    variable->names++;
    return number;
}

/* Single bits make a descending vector. */
static struct range joined(struct range a, struct range b) {
    int64_t low = hy_range_lowest((struct range){hy_range_lowest(a), hy_range_lowest(b)});
    int64_t high = hy_range_highest((struct range){hy_range_highest(a), hy_range_highest(b)});
    bool ascending = a.left < a.right || b.left < b.right;
    return ascending ? (struct range){low, high} : (struct range){high, low};
}

static void read_var(struct header *header, struct scanner *scanner) {
    struct var_declaration declared = {.kind = read_kind(scanner), .net = NONE};
    uint32_t width = read_width(scanner);
    if (!width && !declared.kind)
        declared.kind = "without bits";
    /* Any token can be an identifier, even $end. */
    struct view identifier = hy_scanner_token(scanner);
    if (!identifier.start)
        reject_var(scanner);
    declared.identifier = hy_scanner_position(scanner, identifier.start);
    declared.variable = declare(header, scanner, identifier, width);

    text_buffer *path = &header->path;
    uint32_t scope = path->count;
    read_name(header, scanner);
    if (path->count == scope)
        reject_var(scanner);
    size_t length = hy_header_split_range(path->at, path->count, &declared.range);
    declared.indexed = length < path->count && hy_range_width(declared.range) == width;
    if (!declared.indexed) {
        /* The index in `memory[3]`, for a word of eight bits, is part of its name. */
        if (declared.range.left == declared.range.right)
            length = path->count;
        declared.range = (struct range){(int64_t)width - 1, 0};
    }
    declared.path = hy_strings_add(scanner->arena, &header->paths, path->at, length);
    if (declared.path == header->extents.count)
        PUSH(scanner->arena, header->extents, declared.range);
    header->extents.at[declared.path] = joined(header->extents.at[declared.path], declared.range);
    PUSH(scanner->arena, header->declarations, declared);
    path->count = scope;
}

static struct view leaf_of(const char *path, size_t length) {
    struct view leaf = {path + length, path + length};
    while (leaf.start > path && leaf.start[-1] != '.')
        leaf.start--;
    return leaf;
}

static void link_namesakes(struct header *header, struct arena *arena) {
    hy_strings_clear(&header->leaves);
    header->first_of_leaf.count = 0;
    for (uint32_t i = header->declarations.count; i-- > 0;) {
        size_t length = 0;
        const char *path = hy_strings_get(&header->paths, header->declarations.at[i].path, &length);
        struct view leaf = leaf_of(path, length);
        uint32_t number = hy_strings_add(arena, &header->leaves, leaf.start, hy_view_length(leaf));
        EXTEND(arena, header->first_of_leaf, number + 1, 0xff);
        header->declarations.at[i].namesake = header->first_of_leaf.at[number];
        header->first_of_leaf.at[number] = i;
    }
}

uint32_t hy_header_namesake(const struct header *header, const char *name, size_t length) {
    struct view leaf = leaf_of(name, length);
    uint32_t number = hy_strings_find(&header->leaves, leaf.start, hy_view_length(leaf));
    return number == NONE ? NONE : header->first_of_leaf.at[number];
}

void hy_header_read(struct header *header, struct scanner *scanner) {
    hy_strings_clear(&header->paths);
    hy_strings_clear(&header->identifiers);
    header->declarations.count = header->variables.count = header->extents.count = 0;
    header->path.count = header->scopes.count = 0;
    memset(header->by_byte, 0xff, sizeof header->by_byte);

    for (;;) {
        struct view command = hy_scanner_token(scanner);
        if (!command.start)
            REJECT(scanner, "the file ends before the $enddefinitions of a VCD");
        if (*command.start != '$' || hy_view_is(command, "$end"))
            REJECT(scanner, "expected a command such as $var or $enddefinitions, not %s",
                   hy_scanner_quote(scanner, command));
        if (hy_view_is(command, "$enddefinitions"))
            break;
        if (hy_view_is(command, "$var"))
            read_var(header, scanner);
        else if (hy_view_is(command, "$scope"))
            read_scope(header, scanner);
        else if (hy_view_is(command, "$upscope"))
            read_upscope(header, scanner);
        else
            hy_scanner_skip_command(scanner);
    }
    if (hy_scanner_argument(scanner).start)
        REJECT(scanner, "expected $end after $enddefinitions");
    link_namesakes(header, scanner->arena);
}
