/* The header is the first record that, cut at some delimiter, names every field. All before it is
 * the title. If there is none, the record that came closest is the one to complain about. */
#include "base/bounds.h"
#include "trace/descriptor.h"
#include "trace/table/csv.h"

#include <strings.h>

struct search {
    struct table *table;
    struct csv *csv;
    char delimiters[5];
    VECTOR(struct cell) cells;
    struct strings names; /* of the record at hand */
    uint32_t twice;       /* a field that it names twice, or NONE */

    struct strings best_names;
    uint32_t best_matches, best_width;
    size_t best_line;
};

/* Cuts the carried record into `cells`, and returns it. */
static struct csv_record cut(struct search *search) {
    struct arena *arena = search->table->schema->arena;
    id_vector *columns = &search->csv->fields;
    struct cell spare;
    RESIZE(arena, *columns, 0);
    struct csv_record record = hy_csv_gather(search->table, &spare, 0);
    /* Under another delimiter, a quote may have drawn in lines that this record leaves over. */
    if (record.next < TEXT_VIEW(search->csv->carry).end)
        record.flaw = CSV_UNCLOSED;
    if (record.flaw != CSV_SOUND)
        return record;
    RESIZE(arena, search->cells, record.count);
    for (uint32_t i = 0; i < record.count; i++)
        PUSH(arena, *columns, i);
    return hy_csv_gather(search->table, search->cells.at, 0);
}

/* Gives each column its field, and returns how many of the required ones are there. */
static uint32_t match(struct search *search) {
    struct schema *schema = search->table->schema;
    uint32_t matches = 0;
    hy_strings_clear(&search->names);
    search->twice = NONE;
    for (uint32_t i = 0; i < search->cells.count; i++) {
        struct view name = hy_view_trim(hy_cell_text(search->table, &search->cells.at[i]));
        uint32_t known = search->names.ends.count;
        bool again =
            hy_strings_add(schema->arena, &search->names, name.start, hy_view_length(name)) < known;
        uint32_t field = hy_strings_find(&schema->names, name.start, hy_view_length(name));
        search->csv->fields.at[i] = field == NONE ? schema->fields.count : field;
        if (field == NONE || schema->fields.at[field].optional)
            continue;
        search->twice = again ? field : search->twice;
        matches += !again;
    }
    return matches;
}

/* The first required field that is not among the names, or NONE. */
static uint32_t first_missing(const struct schema *schema, const struct strings *names) {
    for (uint32_t i = 0; i < schema->fields.count; i++) {
        const struct field *field = &schema->fields.at[i];
        if (!field->optional && hy_strings_find(names, field->name, strlen(field->name)) == NONE)
            return i;
    }
    return NONE;
}

static bool is_header(struct search *search, size_t line) {
    for (const char *delimiter = search->delimiters; *delimiter; delimiter++) {
        search->csv->delimiter = *delimiter;
        struct csv_record record = cut(search);
        if (record.flaw != CSV_SOUND || !record.filled)
            continue;
        uint32_t matches = match(search);
        search->csv->named = record.filled;
        if (first_missing(search->table->schema, &search->names) == NONE)
            return true;
        if (matches > search->best_matches ||
            (matches == search->best_matches && record.filled > search->best_width)) {
            struct strings spare = search->best_names;
            search->best_names = search->names;
            search->names = spare;
            search->best_matches = matches;
            search->best_width = record.filled;
            search->best_line = line;
        }
    }
    return false;
}

/* Excel's way to declare the delimiter. */
static bool declares_delimiter(struct search *search) {
    const char *at = search->csv->carry.at;
    at += *at == '"';
    if (strncasecmp(at, "sep=", 4) != 0 || !at[4] || strchr("\"\r\n", at[4]) ||
        (at[5] != at[4] && !strchr("\"\r\n", at[5])))
        return false;
    search->delimiters[0] = at[4];
    search->delimiters[1] = '\0';
    return true;
}

static bool has_lone_return(struct view text) {
    bool quoted = false;
    for (const char *at = text.start; at < text.end; at++) {
        quoted ^= *at == '"';
        if (!quoted && at[0] == '\r' && at[1] != '\n' && at[1] != '\r')
            return true;
    }
    return false;
}

/* A client that has sent what looks like a header may be waiting for an answer. */
static bool worth_reading_on(const struct search *search) {
    const struct feed *feed = search->table->feed;
    bool would_wait =
        feed->next == feed->whole && feed->may_block && !hy_descriptor_is_ready(feed->descriptor);
    return feed->line <= MAX_TITLE_LINES && !(would_wait && search->best_matches);
}

static bool accept(struct search *search, size_t line) {
    struct table *table = search->table;
    struct schema *schema = table->schema;
    struct csv *csv = search->csv;
    if (search->twice != NONE)
        return hy_schema_fault(schema, table->feed->name, line, search->twice,
                               "the header has two columns of this name; rename one");
    if (csv->named > 1 && search->best_width >= csv->named)
        hy_tell(&schema->wiring->warnings,
                "%s:%zu: this is taken for the header, so the lines above it pass unchecked",
                table->feed->name, line);
    for (uint32_t i = 0; i < csv->fields.count; i++)
        csv->has_label |= csv->fields.at[i] == schema->label;
    hy_text_add(schema->arena, &table->header, TEXT_VIEW(csv->carry));
    return true;
}

static bool complain(struct search *search) {
    struct schema *schema = search->table->schema;
    const char *file = search->table->feed->name;
    uint32_t missing = first_missing(schema, &search->best_names);
    if (!search->best_line)
        return hy_schema_fault(schema, file, 1, NONE,
                               "no header names the columns; is a quote out of place?");
    hy_schema_fault(schema, file, search->best_line, missing, "the header has no such column");
    hy_schema_suggest(schema, missing, &search->best_names);
    return false;
}

bool hy_csv_read_header(struct table *table) {
    struct schema *schema = table->schema;
    struct feed *feed = table->feed;
    struct search search = {.table = table, .csv = table->layout};
    bool tabs = schema->wiring->format == HYRAIL_FORMAT_TSV;
    bool blank = true;
    memcpy(search.delimiters, tabs ? "\t,;|" : ",;\t|", sizeof search.delimiters);
    while ((blank || worth_reading_on(&search)) && hy_feed_offer(feed)) {
        size_t line = feed->line;
        hy_csv_carry(table);
        if (has_lone_return(TEXT_VIEW(search.csv->carry)))
            return hy_schema_fault(schema, feed->name, line, NONE,
                                   "lines end in CR alone; save the file with LF or CRLF");
        if (!declares_delimiter(&search)) {
            if (is_header(&search, line))
                return accept(&search, line);
            blank = blank && strspn(search.csv->carry.at, " \t\r") + 1 >= search.csv->carry.count &&
                    !search.best_line;
        }
        hy_text_add(schema->arena, &table->title, TEXT_VIEW(search.csv->carry));
    }
    return blank || complain(&search);
}
