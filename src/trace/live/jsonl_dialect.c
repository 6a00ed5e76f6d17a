/* A joined row is the request's object, with those members of the answer that are new. Objects that
 * both have under one key are joined likewise. */
#include "trace/live/dialect.h"
#include "trace/table/json.h"
#include "trace/table/yard.h"

/* A key of an object in the answer. */
struct answered {
    const char *value; /* the first, if the key is given twice */
    bool asked;        /* the request has it too */
};

struct joiner {
    struct yard *yard;
    uint64_t *event;
    text_buffer row, key;
    struct strings keys;              /* each after the address of its object */
    VECTOR(struct answered) answered; /* by key */
};

struct member {
    const char *start;
    struct view key, value;
};

/* The next three work on text that the scanner has accepted. */
static const char *past_string(const char *at) {
    for (at++; *at != '"'; at++)
        at += *at == '\\';
    return at + 1;
}

static const char *past_value(const char *at) {
    for (size_t depth = 0; depth || !strchr(",} \t\r\n", *at);) {
        depth += *at == '{' || *at == '[';
        depth -= *at == '}' || *at == ']';
        at = *at == '"' ? past_string(at) : at + 1;
    }
    return at;
}

/* *rest is at an object's '{' or after a member. After the last member it is left as it is. */
static bool take_member(const char **rest, struct member *member) {
    const char *at = hy_json_skip_space(*rest);
    at = *at == '}' ? at : hy_json_skip_space(at + 1);
    if (*at == '}')
        return false;
    const char *end = past_string(at);
    const char *value = hy_json_skip_space(hy_json_skip_space(end) + 1);
    *rest = past_value(value);
    *member = (struct member){at, {at + 1, end - 1}, {value, *rest}};
    return true;
}

static void spell_key(struct joiner *joiner, const char *object, struct view key) {
    struct arena *arena = joiner->yard->wiring->arena;
    joiner->key.count = 0;
    hy_text_append(arena, &joiner->key, (const char *)&object, sizeof object);
    hy_json_decode(arena, key, &joiner->key);
}

static void list_answered(struct joiner *joiner, const char *answer) {
    struct arena *arena = joiner->yard->wiring->arena;
    struct member member;
    for (const char *rest = answer; take_member(&rest, &member);) {
        spell_key(joiner, answer, member.key);
        if (hy_strings_add(arena, &joiner->keys, joiner->key.at, joiner->key.count) ==
            joiner->answered.count)
            PUSH(arena, joiner->answered, (struct answered){member.value.start, false});
    }
}

/* NULL if the object lacks the key. It lasts until another object is listed. */
static struct answered *find_answered(struct joiner *joiner, const char *answer, struct view key) {
    spell_key(joiner, answer, key);
    uint32_t number = hy_strings_find(&joiner->keys, joiner->key.at, joiner->key.count);
    return number == NONE ? NULL : &joiner->answered.at[number];
}

/* An object of the answer is joined once, however often the request has its key. */
static void merge(struct joiner *joiner, const char *request, const char *answer) {
    struct arena *arena = joiner->yard->wiring->arena;
    text_buffer *row = &joiner->row;
    struct member member;
    bool listed = false;
    list_answered(joiner, answer);
    hy_text_append(arena, row, "{", 1);
    for (const char *rest = request; take_member(&rest, &member); listed = true) {
        struct answered *other = find_answered(joiner, answer, member.key);
        bool nested = other && !other->asked && *member.value.start == '{' && *other->value == '{';
        if (other)
            other->asked = true;
        hy_text_append(arena, row, ",", listed);
        hy_text_add(arena, row,
                    (struct view){member.start, nested ? member.value.start : member.value.end});
        if (nested)
            merge(joiner, member.value.start, other->value);
    }
    for (const char *rest = answer; take_member(&rest, &member);) {
        if (find_answered(joiner, answer, member.key)->asked)
            continue;
        hy_text_append(arena, row, ",", listed);
        hy_text_add(arena, row, (struct view){member.start, member.value.end});
        listed = true;
    }
    hy_text_append(arena, row, "}", 1);
}

static void add_blank(const struct wiring *wiring, size_t signal, text_buffer *blank) {
    const char *name = hyrail_signal_name(wiring->policy, signal);
    hyrail_type type = hyrail_signal_type(wiring->policy, signal);
    hy_text_append(wiring->arena, blank, ",", blank->count > 1);
    hy_text_json(wiring->arena, blank, name, strlen(name));
    if (type == HYRAIL_ENUMERATION || type == HYRAIL_TEXT) {
        name = type == HYRAIL_TEXT ? "" : hyrail_enumerator_name(wiring->policy, signal, 0);
        hy_text_append(wiring->arena, blank, ":", 1);
        hy_text_json(wiring->arena, blank, name, strlen(name));
    } else {
        hy_text_format(wiring->arena, blank, ":%s", type == HYRAIL_BOOLEAN ? "false" : "0");
    }
}

static void *open_joiner(void *format, text_buffer *blank) {
    struct yard *yard = format;
    const struct wiring *wiring = yard->wiring;
    struct joiner *joiner = NEW(wiring->arena, struct joiner, 1);
    joiner->yard = yard;
    joiner->event = NEW(wiring->arena, uint64_t, wiring->event_words);
    hy_text_append(wiring->arena, blank, "{", 1);
    for (uint32_t signal = 0; signal < yard->schema.signals; signal++) {
        if (hy_is_answered(wiring, signal)) {
            yard->schema.fields.at[signal].optional = true;
            add_blank(wiring, signal, blank);
        }
    }
    hy_text_append(wiring->arena, blank, "}", 1);
    return joiner;
}

static struct view request(void *self, size_t trace, const struct step *step) {
    struct yard *yard = ((struct joiner *)self)->yard;
    const struct held *held = &yard->held[trace];
    (void)step;
    if (held->state != HELD_PROPOSED)
        return (struct view){0};
    struct table *table = &yard->tables[held->ticket.table];
    struct view text = TEXT_VIEW(held->text);
    table->notation->retake(table, text);
    for (uint32_t signal = 0; signal < yard->schema.signals; signal++) {
        if (yard->schema.cells[signal].kind != CELL_ABSENT &&
            hy_is_answered(yard->wiring, signal)) {
            hy_outlet_salvage(yard);
            hy_schema_fault(&yard->schema, table->feed->name, held->ticket.line, signal,
                            OUTPUT_IN_REQUEST);
            hy_schema_fail(&yard->schema);
        }
    }
    while (text.end[-1] != '}')
        text.end--;
    return text;
}

/* Reads a line that must have all outputs into the joiner's event. */
static void read_row(struct joiner *joiner, struct table *table, const char *line) {
    struct schema *schema = table->schema;
    struct json_scanner *scanner = table->layout;
    const struct feed *feed = table->feed;
    if (!hy_json_scan(scanner, line, schema->cells)) {
        hy_schema_fault(schema, feed->name, feed->line, NONE, "%s", scanner->flaw);
        hy_schema_fail(schema);
    }
    for (uint32_t signal = 0; signal < schema->signals; signal++) {
        if (schema->cells[signal].kind == CELL_ABSENT && hy_is_answered(schema->wiring, signal)) {
            hy_schema_fault(schema, feed->name, feed->line, signal, "the object has no such key");
            hy_schema_fail(schema);
        }
    }
    memset(joiner->event, 0, schema->wiring->event_words * sizeof *joiner->event);
    if (!hy_cells_read(table, feed->line, joiner->event))
        hy_schema_fail(schema);
}

static size_t join(void *self, size_t trace, struct feed *answer, uint64_t *event) {
    struct joiner *joiner = self;
    struct yard *yard = joiner->yard;
    const struct wiring *wiring = yard->wiring;
    struct held *held = &yard->held[trace];
    struct table table = yard->tables[held->ticket.table];
    table.feed = answer;
    read_row(joiner, &table, answer->next);
    size_t changed = HYRAIL_NO_SIGNAL;
    for (uint32_t signal = 0; signal < yard->schema.signals; signal++)
        if (yard->schema.cells[signal].kind != CELL_ABSENT && !hy_is_answered(wiring, signal) &&
            hyrail_event_get(wiring->policy, joiner->event, signal) !=
                hyrail_event_get(wiring->policy, event, signal))
            changed = signal;

    /* The event comes from the very text that is released. A signal that request and answer both
     * have, under different cuts of a dotted name, is there a key given twice. */
    bool crlf = held->text.at[held->text.count - 2] == '\r';
    joiner->row.count = joiner->answered.count = 0;
    hy_strings_clear(&joiner->keys);
    merge(joiner, hy_json_skip_space(held->text.at), hy_json_skip_space(answer->next));
    hy_text_append(wiring->arena, &joiner->row, crlf ? "\r\n" : "\n", crlf ? 2 : 1);
    read_row(joiner, &table, joiner->row.at);
    memcpy(event, joiner->event, wiring->event_words * sizeof *event);
    held->ticket.length = joiner->row.count;
    hy_held_set(wiring->arena, held, joiner->row.at);
    return changed;
}

const struct dialect hy_jsonl_dialect = {open_joiner, request, join};
