#include "trace/vcd/probes.h"

#include "base/bounds.h"

struct attachment {
    struct probes *probes;
    const struct wiring *wiring;
    struct header *header;
    const struct scanner *scanner;
};

static const char *name_of(const struct attachment *job, uint32_t probe) {
    return probe == job->probes->clock ? job->wiring->sampling.clock
                                       : hyrail_signal_name(job->wiring->policy, probe);
}

static bool is_output(const struct attachment *job, uint32_t probe) {
    return probe != job->probes->clock && !hyrail_signal_is_input(job->wiring->policy, probe);
}

static bool is_written(const struct attachment *job, uint32_t probe) {
    return job->wiring->sinks.count && is_output(job, probe);
}

static void check_width(const struct attachment *job, uint32_t signal, unsigned width) {
    const hyrail_policy *policy = job->wiring->policy;
    const char *name = name_of(job, signal);
    hyrail_type type = hyrail_signal_type(policy, signal);
    if (type == HYRAIL_TEXT)
        REJECT(job->scanner, "'%s' is a text, and a waveform gives only bits", name);
    if (type == HYRAIL_BOOLEAN && width > 1)
        REJECT(job->scanner,
               "'%s' has %u bits here, but is a Boolean in the policy; "
               "declare it as u%u, or name one bit, as in \"%s[0]\"",
               name, width, width, name);
    if (is_written(job, signal) && width < hyrail_signal_width(policy, signal))
        REJECT(job->scanner, "'%s' has %u bit%s here, too few for every correction of its type %s",
               name, width, width == 1 ? "" : "s", hyrail_signal_type_name(policy, signal));
}

static struct probe make_probe(const struct attachment *job, uint32_t signal, unsigned width) {
    const hyrail_policy *policy = job->wiring->policy;
    struct probe probe = {.width = width, .mask = hy_low_bits(width)};
    if (signal == job->probes->clock) {
        if (width > 1)
            REJECT(job->scanner, "the clock '%s' has %u bits; name one, as in '%s[0]'",
                   name_of(job, signal), width, name_of(job, signal));
        return probe;
    }
    check_width(job, signal, width);
    probe.offset = hyrail_signal_offset(policy, signal);
    probe.spread = probe.field = hy_low_bits(hyrail_signal_width(policy, signal));
    if (hyrail_signal_type(policy, signal) == HYRAIL_ENUMERATION)
        probe.spread = hyrail_enumerator_count(policy, signal) - 1;
    if (hyrail_signal_type(policy, signal) == HYRAIL_SIGNED) {
        probe.sign = probe.mask ^ probe.mask >> 1;
        probe.least = ~(probe.field >> 1);
    }
    return probe;
}

static _Noreturn void reject_overlap(const struct attachment *job, uint32_t output,
                                     uint32_t other) {
    REJECT(job->scanner, "'%s' could not be corrected without changing %s'%s'",
           name_of(job, output), other == job->probes->clock ? "the clock " : "",
           name_of(job, other));
}

static uint32_t add_net(const struct attachment *job, uint32_t output, uint32_t number,
                        uint32_t names) {
    struct variable *variable = &job->header->variables.at[number];
    if (variable->width > MAX_NET_BITS)
        hy_scanner_fail(job->scanner, HYRAIL_LIMIT,
                        "'%s' lies in a vector wider than the limit of %d bits for a correction",
                        name_of(job, output), MAX_NET_BITS);
    PUSH(job->wiring->arena, job->probes->nets,
         (struct net){number, number, names, output, variable->net});
    return variable->net = job->probes->nets.count - 1;
}

/* The net of those names of a variable that the probe means. It must mean all of a net or none,
 * or else its names would part when the net gets its own identifier. */
static uint32_t net_of(const struct attachment *job, uint32_t probe, uint32_t variable) {
    const id_vector *meant = &job->probes->meaning.declarations;
    struct var_declaration *declarations = job->header->declarations.at;
    uint32_t net = NONE;
    uint32_t names = 0;
    uint32_t in_net = 0;
    for (uint32_t i = 0; i < meant->count; i++) {
        const struct var_declaration *name = &declarations[meant->at[i]];
        if (name->variable != variable)
            continue;
        net = net == NONE ? name->net : net;
        names++;
        in_net += net != NONE && name->net == net;
    }
    if (net != NONE && (in_net != names || job->probes->nets.at[net].names != names))
        reject_overlap(job, job->probes->nets.at[net].output, probe);
    if (net != NONE || !is_written(job, probe))
        return net;
    net = add_net(job, probe, variable, names);
    for (uint32_t i = 0; i < meant->count; i++)
        if (declarations[meant->at[i]].variable == variable)
            declarations[meant->at[i]].net = net;
    return net;
}

static void add_tap(const struct attachment *job, uint32_t number, struct tap tap) {
    struct probes *probes = job->probes;
    struct variable *variable = &job->header->variables.at[number];
    tap.net = net_of(job, tap.probe, number);
    tap.next = variable->tap;
    for (uint32_t i = tap.next; i != NONE && tap.net != NONE; i = probes->taps.at[i].next) {
        const struct tap *other = &probes->taps.at[i];
        if (other->net != tap.net || !is_output(job, other->probe) ||
            other->place >= tap.place + tap.count || tap.place >= other->place + other->count)
            continue;
        if (other->probe == tap.probe)
            REJECT(job->scanner,
                   "bits of '%s' share an identifier, and could not be corrected apart",
                   name_of(job, tap.probe));
        reject_overlap(job, other->probe, tap.probe);
    }
    variable->tap = probes->taps.count;
    PUSH(job->wiring->arena, probes->taps, tap);
}

static void attach(const struct attachment *job, uint32_t probe) {
    struct meaning *meaning = &job->probes->meaning;
    struct query query = {name_of(job, probe), job->wiring->sampling.scope,
                          probe == job->probes->clock};
    hy_names_resolve(job->header, job->scanner, query, meaning);
    job->probes->signals.at[probe] = make_probe(job, probe, meaning->width);
    job->probes->signals.at[probe].tap = job->probes->taps.count;
    for (unsigned bit = 0, end = 0; bit < meaning->width; bit = end) {
        struct digit first = meaning->bits[bit];
        while (end < meaning->width && meaning->bits[end].variable == first.variable &&
               meaning->bits[end].place == first.place + end - bit)
            end++;
        add_tap(
            job, first.variable,
            (struct tap){.probe = probe, .place = first.place, .count = end - bit, .shift = bit});
    }
}

/* GTKWave reads identifiers as numbers, and is quickest if they are dense, so this is the first
 * that is free in the order in which simulators give them out. `tried` counts those before. */
static uint32_t fresh_identifier(struct header *header, struct arena *arena, uint64_t *tried) {
    enum { FIRST = '!', BASE = '~' - '!' + 1 };
    for (;;) {
        char text[16];
        size_t length = 0;
        for (uint64_t rest = ++*tried; rest; rest = (rest - 1) / BASE)
            text[length++] = (char)(FIRST + (rest - 1) % BASE);
        if (hy_strings_find(&header->identifiers, text, length) == NONE)
            return hy_strings_add(arena, &header->identifiers, text, length);
    }
}

static void part_from_aliases(const struct attachment *job, struct net *net, uint64_t *tried) {
    struct variable *variable = &job->header->variables.at[net->variable];
    if (variable->names == net->names)
        return;
    variable->names -= net->names;
    net->identifier = fresh_identifier(job->header, job->wiring->arena, tried);
    hy_tell(&job->wiring->warnings,
            "%s: '%s' has aliases that corrections must not reach, "
            "so it gets an identifier of its own in the output",
            job->scanner->feed->name, name_of(job, net->output));
}

void hy_probes_attach(struct probes *probes, const struct wiring *wiring, struct header *header,
                      const struct scanner *scanner) {
    struct attachment job = {probes, wiring, header, scanner};
    probes->clock = (uint32_t)hyrail_signal_count(wiring->policy);
    probes->taps.count = probes->nets.count = 0;
    RESIZE(wiring->arena, probes->signals, probes->clock + 1);
    /* Outputs come first, since they make the nets against which the others are checked. */
    for (uint32_t probe = 0; probe <= probes->clock; probe++)
        if (is_output(&job, probe))
            attach(&job, probe);
    for (uint32_t probe = 0; probe <= probes->clock; probe++)
        if (!is_output(&job, probe))
            attach(&job, probe);
    uint64_t tried = 0;
    for (uint32_t net = 0; net < probes->nets.count; net++)
        part_from_aliases(&job, &probes->nets.at[net], &tried);
}
