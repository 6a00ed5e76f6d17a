#include "trace/vcd/writer.h"

#include "trace/vcd/digits.h"

/* The values of a net, each with all its digits. */
struct drive {
    uint32_t width;
    char *dumped;
    char *shown;  /* kept up only while the writer is astray, as it is otherwise the same */
    char *forced; /* NUL where the dump's digit stands */
    bool is_forced;
    bool changes_at_once; /* within the time at which the cycle starts */
};

static const char *identifier_of(const struct writer *writer, uint32_t number) {
    size_t length = 0;
    return hy_strings_get(&writer->header->identifiers, number, &length);
}

static bool has_own_identifier(const struct net *net) {
    return net->identifier != net->variable;
}

static void copy_to(const struct writer *writer, position end) {
    struct scanner *scanner = writer->scanner;
    if (writer->sink && end > scanner->kept)
        hy_sink_copy(writer->sink, (struct view){hy_scanner_text(scanner, scanner->kept),
                                                 hy_scanner_text(scanner, end)});
    scanner->kept = end;
}

static void open_drives(struct writer *writer) {
    struct arena *arena = writer->scanner->arena;
    const struct probes *probes = writer->probes;
    size_t size = 0;
    RESIZE(arena, writer->drives, probes->nets.count);
    for (uint32_t i = 0; i < probes->nets.count; i++) {
        uint32_t width = writer->header->variables.at[probes->nets.at[i].variable].width;
        writer->drives.at[i] = (struct drive){.width = width};
        size += 3 * (size_t)width;
    }
    RESIZE(arena, writer->digits, size);
    char *next = writer->digits.at;
    for (uint32_t i = 0; i < probes->nets.count; i++) {
        struct drive *drive = &writer->drives.at[i];
        drive->dumped = memset(next, 'x', drive->width);
        drive->shown = memset(drive->dumped + drive->width, 'x', drive->width);
        drive->forced = memset(drive->shown + drive->width, 0, drive->width);
        next = drive->forced + drive->width;
    }
}

void hy_writer_open(struct writer *writer, struct sink *sink, struct scanner *scanner,
                    const struct header *header, const struct probes *probes) {
    const char *ending = memchr(scanner->text.at, '\n', scanner->text.count);
    writer->newline = ending && ending > scanner->text.at && ending[-1] == '\r' ? "\r\n" : "\n";
    writer->sink = sink;
    writer->scanner = scanner;
    writer->header = header;
    writer->probes = probes;
    writer->changes.count = 0;
    writer->timed = writer->astray = false;
    open_drives(writer);
    for (uint32_t i = 0; i < header->declarations.count; i++) {
        const struct var_declaration *name = &header->declarations.at[i];
        if (name->net == NONE || !has_own_identifier(&probes->nets.at[name->net]))
            continue;
        copy_to(writer, name->identifier);
        hy_sink_print(sink, identifier_of(writer, probes->nets.at[name->net].identifier));
        scanner->kept += strlen(identifier_of(writer, name->variable));
    }
    copy_to(writer, hy_scanner_past_gap(scanner, hy_scanner_position(scanner, scanner->at)));
}

void hy_writer_force(struct writer *writer, uint32_t signal, uint64_t value) {
    for (uint32_t net = 0; net < writer->drives.count && !writer->astray; net++) {
        struct drive *drive = &writer->drives.at[net];
        memcpy(drive->shown, drive->dumped, drive->width);
    }
    for (uint32_t i = writer->probes->signals.at[signal].tap; i < writer->probes->taps.count; i++) {
        const struct tap *tap = &writer->probes->taps.at[i];
        if (tap->probe != signal)
            break;
        struct drive *drive = &writer->drives.at[tap->net];
        for (uint32_t bit = 0; bit < tap->count; bit++)
            drive->forced[drive->width - 1 - tap->place - bit] =
                value >> (tap->shift + bit) & 1 ? '1' : '0';
        drive->is_forced = writer->astray = true;
    }
}

/* Sets what the net shows to what it should, and tells whether that is new. */
static bool settle(struct drive *drive, bool obey_force) {
    bool differs = false;
    for (uint32_t i = 0; i < drive->width; i++) {
        char digit = (char)(obey_force && drive->forced[i] ? drive->forced[i] : drive->dumped[i]);
        differs |= drive->shown[i] != digit;
        drive->shown[i] = digit;
    }
    return differs;
}

static void write_change(const struct writer *writer, uint32_t net) {
    const struct drive *drive = &writer->drives.at[net];
    hy_sink_print(writer->sink, drive->width > 1 ? "b" : "");
    hy_sink_copy(writer->sink, (struct view){drive->shown, drive->shown + drive->width});
    hy_sink_print(writer->sink, drive->width > 1 ? " " : "");
    hy_sink_print(writer->sink, identifier_of(writer, writer->probes->nets.at[net].identifier));
}

/* The output must be between two tokens. */
static void insert_change(const struct writer *writer, uint32_t net) {
    if (settle(&writer->drives.at[net], true)) {
        write_change(writer, net);
        hy_sink_print(writer->sink, writer->newline);
    }
}

/* Gives each net its value for the cycle, unless a change is about to do so. */
static void begin_cycle(struct writer *writer) {
    const struct probes *probes = writer->probes;
    for (uint32_t i = 0; i < writer->changes.count; i++) {
        const struct change *change = &writer->changes.at[i];
        uint32_t net = writer->header->variables.at[change->variable].net;
        for (; net != NONE && change->time == writer->time; net = probes->nets.at[net].next)
            writer->drives.at[net].changes_at_once = true;
    }
    for (uint32_t net = 0; net < probes->nets.count; net++) {
        if (!writer->drives.at[net].changes_at_once)
            insert_change(writer, net);
        writer->drives.at[net].changes_at_once = false;
    }
}

/* A forced net can still lack its value if the dump has given it none. */
static void lift_forces(struct writer *writer, position stamp) {
    copy_to(writer, stamp);
    writer->astray = false;
    for (uint32_t net = 0; net < writer->drives.count; net++) {
        struct drive *drive = &writer->drives.at[net];
        if (!drive->is_forced)
            continue;
        insert_change(writer, net);
        memset(drive->forced, 0, drive->width);
        drive->is_forced = false;
        writer->astray = true;
    }
}

static inline void take_value(struct drive *drive, const char *digits, uint32_t length) {
    if (length == 1 && drive->width == 1) {
        *drive->dumped = *digits;
        return;
    }
    memset(drive->dumped, hy_digit_extension(*digits), drive->width - length);
    memcpy(drive->dumped + drive->width - length, digits, length);
}

static void show_change(struct writer *writer, const struct change *change, uint32_t net) {
    struct scanner *scanner = writer->scanner;
    struct drive *drive = &writer->drives.at[net];
    bool needed = settle(drive, change->section != SECTION_DUMPOFF);
    needed |= change->section != SECTION_NONE || !drive->is_forced;
    if (has_own_identifier(&writer->probes->nets.at[net])) {
        if (needed) {
            copy_to(writer, change->start);
            write_change(writer, net);
            hy_sink_print(writer->sink, writer->newline);
        }
    } else if (drive->is_forced && !needed) {
        copy_to(writer, change->start);
        scanner->kept = hy_scanner_past_gap(scanner, change->end);
    } else if (drive->is_forced && memcmp(drive->shown, drive->dumped, drive->width) != 0) {
        copy_to(writer, change->start);
        write_change(writer, net);
        scanner->kept = change->end;
    }
}

static inline void follow_change(struct writer *writer, const struct change *change, uint32_t net) {
    take_value(&writer->drives.at[net], hy_scanner_text(writer->scanner, change->digits),
               change->length);
    if (writer->astray || has_own_identifier(&writer->probes->nets.at[net]))
        show_change(writer, change, net);
}

/* The net that keeps the variable's identifier is the last to be made, and so heads the list. It
 * may replace the text, before which the others are inserted, so it must have the last turn. */
static inline void follow_nets(struct writer *writer, const struct change *change) {
    const struct net *nets = writer->probes->nets.at;
    uint32_t first = writer->header->variables.at[change->variable].net;
    for (uint32_t net = nets[first].next; net != NONE; net = nets[net].next)
        follow_change(writer, change, net);
    follow_change(writer, change, first);
}

/* A dump may list a net's next value before the edge that causes it. That change belongs to a step
 * that is still to be decided, yet a run that fails must have written the edge. So the text is
 * kept, and the sink borrows a copy, which the next release takes back. */
static void pledge(struct writer *writer, uint32_t first, position end) {
    struct scanner *scanner = writer->scanner;
    text_buffer *text = &writer->pledge;
    copy_to(writer, writer->changes.at[first].start);
    text->count = 0;
    hy_text_append(scanner->arena, text, hy_scanner_text(scanner, scanner->kept),
                   end - scanner->kept);
    hy_sink_start_run(writer->sink, TEXT_VIEW(*text));
    writer->changes.count -= first;
    memmove(writer->changes.at, writer->changes.at + first,
            writer->changes.count * sizeof(struct change));
}

static void redeem(struct writer *writer) {
    if (writer->pledge.count)
        writer->sink->run = (struct view){0};
    writer->pledge.count = 0;
}

void hy_writer_release(struct writer *writer, position stamp, position end, uint64_t time) {
    const struct change *change = writer->changes.at;
    uint32_t count = writer->changes.count;
    uint32_t i = 0;
    redeem(writer);
    if (writer->astray && writer->timed && end > writer->scanner->kept)
        begin_cycle(writer);
    for (; i < count && change[i].start < stamp; i++)
        follow_nets(writer, &change[i]);
    if (writer->astray)
        lift_forces(writer, stamp);
    writer->time = time;
    writer->timed = true;
    if (i < count && writer->unhurried) {
        pledge(writer, i, end);
        return;
    }
    for (; i < count; i++)
        follow_nets(writer, &change[i]);
    copy_to(writer, end);
    writer->changes.count = 0;
}
