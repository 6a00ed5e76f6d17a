#include "trace/report/wave.h"

#include <inttypes.h>

/* In pixels. GLYPH is the width of a character, rounded up. */
enum { WIDTH = 1040, LEFT = 176, WIDEST_COLUMN = 144, AXIS = 34, TITLE = 24, ROW = 24 };
enum { SWING = 16, SLANT = 4, GLYPH = 7, LONGEST_LABEL = 19 };
enum { CROWDED_STEP = 10000000 }; /* from here on, a step's number takes two columns */

struct canvas {
    const struct scene *scene;
    const struct reel *reel;
    struct markup *out;
    int columns, column_width;
    int y; /* the top of what is drawn next */
    struct lane lane;
    int known; /* the columns for which the lane has a sample */
    uint32_t signal;
};

static int x_of(const struct canvas *canvas, int column) {
    return LEFT + column * canvas->column_width;
}

static const uint64_t *released(const struct canvas *canvas, int column) {
    return hy_reel_released(canvas->reel, canvas->lane, canvas->scene->first + (uint64_t)column);
}

static const uint64_t *proposed(const struct canvas *canvas, int column) {
    return hy_reel_proposed(canvas->reel, canvas->lane, canvas->scene->first + (uint64_t)column);
}

static bool same(const struct canvas *canvas, const uint64_t *a, const uint64_t *b) {
    return hy_sample_same(&canvas->reel->form, a, b, canvas->signal);
}

static bool is_changed(const struct canvas *canvas, int column) {
    return !same(canvas, proposed(canvas, column), released(canvas, column));
}

static int level(const struct canvas *canvas, const uint64_t *sample) {
    bool high = hyrail_event_get(canvas->reel->form.wiring->policy, sample, canvas->signal);
    return canvas->y + (high ? 0 : SWING);
}

static void draw_levels(const struct canvas *canvas, const char *kind) {
    PUT(canvas->out, "<path class=\"%s\" d=\"M%d %d", kind, LEFT,
        level(canvas, released(canvas, 0)));
    for (int c = 1; c < canvas->known; c++)
        if (!same(canvas, released(canvas, c - 1), released(canvas, c)))
            PUT(canvas->out, "H%dV%d", x_of(canvas, c), level(canvas, released(canvas, c)));
    PUT(canvas->out, "H%d", x_of(canvas, canvas->known));
}

/* The shade under it tells a wave that is true throughout from one that is false. */
static void draw_wave(const struct canvas *canvas) {
    draw_levels(canvas, "high");
    PUT(canvas->out, "V%dH%dz\"/>", canvas->y + SWING, LEFT);
    draw_levels(canvas, "wave");
    PUT(canvas->out, "\"/>");
    for (int c = 0; c < canvas->known; c++)
        if (is_changed(canvas, c))
            PUT(canvas->out, "<path class=\"proposed\" d=\"M%d %dV%dh%dV%d\"/>", x_of(canvas, c),
                level(canvas, released(canvas, c)), level(canvas, proposed(canvas, c)),
                canvas->column_width, level(canvas, released(canvas, c)));
}

static void draw_value(const struct canvas *canvas, const char *kind, const uint64_t *sample,
                       int from, int to) {
    struct markup *out = canvas->out;
    int width = x_of(canvas, to) - x_of(canvas, from);
    int flat = width - 2 * SLANT;
    PUT(out, "<g class=\"%s\"><title>", kind);
    hy_sample_write(&canvas->reel->form, out, sample, canvas->signal, SIZE_MAX);
    PUT(out, "</title><path d=\"M%d %dl%d-%dh%dl%d %dl-%d %dh-%dz\"/><text x=\"%d\" y=\"%d\">",
        x_of(canvas, from), canvas->y + SWING / 2, SLANT, SWING / 2, flat, SLANT, SWING / 2, SLANT,
        SWING / 2, flat, x_of(canvas, from) + width / 2, canvas->y + SWING - 4);
    hy_sample_write(&canvas->reel->form, out, sample, canvas->signal,
                    (size_t)((width - SLANT) / GLYPH));
    PUT(out, "</text></g>");
}

/* What was proposed goes on a row of its own, below. */
static void draw_bus(struct canvas *canvas) {
    bool changed = false;
    for (int from = 0, to = 1; from < canvas->known; from = to++) {
        while (to < canvas->known && same(canvas, released(canvas, from), released(canvas, to)))
            to++;
        draw_value(canvas, "bus", released(canvas, from), from, to);
    }
    for (int c = 0; c < canvas->known; c++) {
        if (!is_changed(canvas, c))
            continue;
        canvas->y += changed ? 0 : SWING + 3;
        changed = true;
        draw_value(canvas, "bus proposed", proposed(canvas, c), c, c + 1);
    }
}

static void draw_signal(struct canvas *canvas) {
    const hyrail_policy *policy = canvas->reel->form.wiring->policy;
    const char *name = hyrail_signal_name(policy, canvas->signal);
    bool is_input = hyrail_signal_is_input(policy, canvas->signal);
    struct markup *out = canvas->out;
    PUT(out, "<g class=\"%s\"><text class=\"quiet\" x=\"8\" y=\"%d\">%s</text>",
        is_input ? "in" : "out", canvas->y + SWING - 4, is_input ? "in" : "out");
    PUT(out, "<text x=\"36\" y=\"%d\"><title>", canvas->y + SWING - 4);
    hy_markup_string(out, name, LONGEST_NAME);
    PUT(out, "</title>");
    hy_markup_string(out, name, LONGEST_LABEL);
    PUT(out, "</text>");
    if (hyrail_signal_type(policy, canvas->signal) == HYRAIL_BOOLEAN)
        draw_wave(canvas);
    else
        draw_bus(canvas);
    PUT(out, "</g>\n");
    canvas->y += ROW;
}

static void draw_signals(struct canvas *canvas, bool inputs) {
    for (uint32_t i = 0; i < canvas->scene->signal_count; i++) {
        canvas->signal = canvas->scene->signals[i];
        if (hyrail_signal_is_input(canvas->reel->form.wiring->policy, canvas->signal) == inputs)
            draw_signal(canvas);
    }
}

static void draw_lane(struct canvas *canvas) {
    const struct reel *reel = canvas->reel;
    struct lane lane = canvas->lane;
    bool sequential = reel->form.wiring->sequential;
    uint64_t number = sequential ? reel->session : lane.number + 1;
    for (canvas->known = 0; canvas->known < canvas->columns && released(canvas, canvas->known);)
        canvas->known++;
    PUT(canvas->out,
        "<path class=\"rule\" d=\"M0 %dH%d\"/><text class=\"lane\" x=\"8\" y=\"%d\">%s %" PRIu64
        "%s</text>\n",
        canvas->y, x_of(canvas, canvas->columns), canvas->y + 17, sequential ? "session" : "trace",
        lane.earlier ? lane.number : number, lane.earlier ? " (earlier)" : "");
    if (canvas->known < canvas->columns)
        PUT(canvas->out, "<text class=\"quiet\" x=\"%d\" y=\"%d\">%s</text>\n",
            x_of(canvas, canvas->known) + 2, canvas->y + 17,
            hy_reel_length(reel, lane) <= canvas->scene->first + (uint64_t)canvas->known
                ? "ended"
                : "not kept");
    canvas->y += TITLE;
    if (canvas->known) {
        draw_signals(canvas, true);
        draw_signals(canvas, false);
    }
}

static void draw_axis(const struct canvas *canvas) {
    const struct scene *scene = canvas->scene;
    struct markup *out = canvas->out;
    PUT(out, "<text class=\"quiet\" x=\"8\" y=\"14\">step</text><g class=\"axis\">");
    for (int c = 0; c < canvas->columns; c++) {
        int x = x_of(canvas, c);
        int middle = x + canvas->column_width / 2;
        bool losing = scene->refused && c + 1 == canvas->columns;
        if (losing || scene->marked[c])
            PUT(out,
                "<rect x=\"%d\" width=\"%d\" height=\"%d\"/>"
                "<text class=\"mark\" x=\"%d\" y=\"28\">%s</text>",
                x, canvas->column_width, canvas->y, middle, losing ? "losing" : "&#9660;");
        PUT(out, "<path d=\"M%d %dV%d\"/>", x, AXIS, canvas->y);
        if (c % 2 == 0 || scene->reel->steps < CROWDED_STEP)
            PUT(out, "<text x=\"%d\" y=\"14\">%" PRIu64 "</text>", middle,
                scene->first + (uint64_t)c + 1);
    }
    PUT(out, "</g>\n");
}

void hy_write_waveform(const struct scene *scene, struct markup *out) {
    struct markup lanes = {.arena = out->arena};
    struct canvas canvas = {.scene = scene, .reel = scene->reel, .out = &lanes, .y = AXIS};
    canvas.columns = (int)(scene->reel->steps - scene->first);
    canvas.column_width = (WIDTH - LEFT) / canvas.columns;
    if (canvas.column_width > WIDEST_COLUMN)
        canvas.column_width = WIDEST_COLUMN;
    for (uint32_t i = 0; i < scene->lane_count; i++) {
        canvas.lane = scene->lanes[i];
        draw_lane(&canvas);
    }
    /* The axis lies behind the lanes, but only they give the height. */
    canvas.out = out;
    PUT(out,
        "<div class=\"wide\" tabindex=\"0\"><svg role=\"img\" aria-label=\"Waveform of steps "
        "%" PRIu64 " to %" PRIu64 "\" width=\"%d\" height=\"%d\">\n",
        scene->first + 1, scene->reel->steps, x_of(&canvas, canvas.columns) + 1, canvas.y);
    draw_axis(&canvas);
    hy_markup_move(out, &lanes);
    PUT(out, "</svg></div>\n");
    RELEASE(lanes.arena, lanes.text);
}
