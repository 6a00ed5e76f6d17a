#include "trace/detect.h"

#include <strings.h>

static const struct {
    const char *name;
    const char *extensions[4];
    const struct format *format;
} FORMATS[] = {
    [HYRAIL_FORMAT_NATIVE] = {"the native format", {".tr"}, &hy_native_format},
    [HYRAIL_FORMAT_CSV] = {"CSV", {".csv"}, &hy_table_format},
    [HYRAIL_FORMAT_TSV] = {"TSV", {".tsv", ".tab"}, &hy_table_format},
    [HYRAIL_FORMAT_JSONL] = {"JSON Lines", {".jsonl", ".ndjson", ".json"}, &hy_table_format},
    [HYRAIL_FORMAT_VCD] = {"VCD", {".vcd"}, &hy_vcd_format},
};

enum { FORMAT_COUNT = sizeof FORMATS / sizeof *FORMATS };

static hyrail_format format_of_name(const char *name) {
    const char *extension = strrchr(name, '.');
    for (unsigned format = 0; extension && format < FORMAT_COUNT; format++)
        for (const char *const *known = FORMATS[format].extensions; *known; known++)
            if (strcasecmp(extension, *known) == 0)
                return (hyrail_format)format;
    return HYRAIL_FORMAT_AUTO;
}

static hyrail_format by_extension(const struct wiring *wiring) {
    hyrail_format found = HYRAIL_FORMAT_AUTO;
    const char *witness = NULL;
    for (uint32_t i = 0; i < wiring->feeds.count; i++) {
        const char *name = wiring->feeds.at[i].name;
        hyrail_format format = format_of_name(name);
        if (format == HYRAIL_FORMAT_AUTO)
            continue;
        if (witness && format != found)
            hy_fail(wiring->arena, HYRAIL_INVALID,
                    "%s is named as %s and %s as %s, but all inputs must be in one format; "
                    "if they are, name it with --format",
                    witness, FORMATS[found].name, name, FORMATS[format].name);
        found = format;
        witness = name;
    }
    return found;
}

static const char *skip_space(const char *at, const char *end) {
    while (at < end && (*at == ' ' || *at == '\t' || *at == '\r' || *at == '\n'))
        at++;
    return at;
}

/* No event starts with '$' or '{'. But `{a}` is a set of propositions sooner than broken JSON. */
static hyrail_format format_of_text(const char *at, const char *end) {
    at = skip_space(at, end);
    if (at < end && *at == '$')
        return HYRAIL_FORMAT_VCD;
    if (at == end || *at != '{')
        return HYRAIL_FORMAT_AUTO;
    at = skip_space(at + 1, end);
    return at == end || *at == '"' ? HYRAIL_FORMAT_JSONL : HYRAIL_FORMAT_AUTO;
}

static hyrail_format by_content(struct wiring *wiring) {
    for (uint32_t i = 0; i < wiring->feeds.count; i++) {
        struct feed *feed = &wiring->feeds.at[i];
        if (feed->next != feed->whole || hy_feed_refill(feed))
            return format_of_text(feed->next, feed->whole);
    }
    return HYRAIL_FORMAT_AUTO;
}

static void check_settings(const struct wiring *wiring) {
    const struct sampling *sampling = &wiring->sampling;
    const char *name = FORMATS[wiring->format].name;
    bool waveform = wiring->format == HYRAIL_FORMAT_VCD;
    if (wiring->key && (waveform || wiring->format == HYRAIL_FORMAT_NATIVE))
        hy_fail(wiring->arena, HYRAIL_INVALID,
                "--by applies to CSV, TSV and JSON Lines, but the input is read as %s; "
                "--format names another",
                name);
    if (!waveform && (sampling->clock || sampling->scope || sampling->edge || sampling->unknown))
        hy_fail(wiring->arena, HYRAIL_INVALID,
                "--clock, --edge, --scope and --unknown apply to VCD, but the input is read as %s; "
                "--format names another",
                name);
}

const struct format *hy_detect_format(struct wiring *wiring) {
    if ((unsigned)wiring->format >= FORMAT_COUNT)
        hy_fail(wiring->arena, HYRAIL_INVALID, "there is no format number %d", (int)wiring->format);
    if (wiring->format == HYRAIL_FORMAT_AUTO)
        wiring->format = by_extension(wiring);
    if (wiring->format == HYRAIL_FORMAT_AUTO)
        wiring->format = by_content(wiring);
    if (wiring->format == HYRAIL_FORMAT_AUTO && wiring->sampling.clock)
        wiring->format = HYRAIL_FORMAT_VCD;
    if (wiring->format == HYRAIL_FORMAT_AUTO)
        wiring->format = wiring->key ? HYRAIL_FORMAT_CSV : HYRAIL_FORMAT_NATIVE;
    check_settings(wiring);
    return FORMATS[wiring->format].format;
}
