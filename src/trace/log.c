#include "trace/log.h"

#include <inttypes.h>

struct writer {
    struct arena *arena;
    text_buffer *line;
    hyrail_enforcer *enforcer;
    const hyrail_policy *policy;
};

static void append(const struct writer *writer, const char *text) {
    hy_text_append(writer->arena, writer->line, text, strlen(text));
}

static void append_name(const struct writer *writer, const char *name) {
    hy_text_json(writer->arena, writer->line, name, strlen(name));
}

static void append_text(const struct writer *writer, const char *key, uint64_t number) {
    size_t length = 0;
    const char *bytes = hyrail_text_of(writer->enforcer, number, &length);
    if (hy_text_json(writer->arena, writer->line, bytes, length))
        return;
    hy_text_format(writer->arena, writer->line, ",\"%s_hex\":\"", key);
    for (size_t i = 0; i < length; i++)
        hy_text_format(writer->arena, writer->line, "%02x", (unsigned char)bytes[i]);
    append(writer, "\"");
}

static void append_value(const struct writer *writer, const char *key, const uint64_t *event,
                         size_t signal) {
    uint64_t value = hyrail_event_get(writer->policy, event, signal);
    hy_text_format(writer->arena, writer->line, ",\"%s\":", key);
    switch (hyrail_signal_type(writer->policy, signal)) {
    case HYRAIL_BOOLEAN:
        append(writer, value ? "true" : "false");
        break;
    case HYRAIL_UNSIGNED:
        hy_text_format(writer->arena, writer->line, "%" PRIu64, value);
        break;
    case HYRAIL_SIGNED:
        hy_text_format(writer->arena, writer->line, "%" PRId64, (int64_t)value);
        break;
    case HYRAIL_ENUMERATION:
        append_name(writer, hyrail_enumerator_name(writer->policy, signal, value));
        break;
    case HYRAIL_TEXT:
        append_text(writer, key, value);
        break;
    }
}

void hy_log_correction(struct log *log, const struct wiring *wiring,
                       const hyrail_enforcer *enforcer, uint64_t number, const uint64_t *proposed) {
    text_buffer *line = &log->line;
    struct writer writer = {wiring->arena, line, wiring->enforcer, wiring->policy};
    uint64_t session = hyrail_session_number(enforcer);
    for (size_t i = 0; i < hyrail_change_count(enforcer); i++) {
        size_t trace = hyrail_change_trace(enforcer, i);
        size_t signal = hyrail_change_signal(enforcer, i);
        size_t offset = trace * wiring->event_words;
        line->count = 0;
        append(&writer, "{");
        if (session)
            hy_text_format(wiring->arena, line, "\"session\":%" PRIu64 ",", session);
        hy_text_format(wiring->arena, line,
                       "\"step\":%" PRIu64 ",\"trace\":%zu,\"signal\":", number, trace + 1);
        append_name(&writer, hyrail_signal_name(wiring->policy, signal));
        append_value(&writer, "proposed", proposed + offset, signal);
        append_value(&writer, "released", hyrail_released(enforcer) + offset, signal);
        append(&writer, ",\"reason\":");
        append(&writer, hyrail_reason_json(hyrail_change_reason(enforcer, i)));
        append(&writer, "}\n");
        hy_sink_copy(&log->sink, TEXT_VIEW(*line));
    }
}
