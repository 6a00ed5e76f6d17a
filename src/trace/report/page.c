#include "trace/report/page.h"

enum { MOST_POLICIES = 32, MOST_FEEDS = 4, LONGEST_TEXT = 4000 };
enum { SHORT_RUN = 32 }; /* needs no overview */

static const char *headline(const struct page *page) {
    static const char *const failures[] = {[HYRAIL_LOSING] =
                                               "Stopped: the policy cannot be guaranteed",
                                           [HYRAIL_INVALID] = "Stopped at bad input",
                                           [HYRAIL_LIMIT] = "Stopped at a limit",
                                           [HYRAIL_IO] = "Stopped: a read or write failed"};
    if (page->outcome)
        return failures[page->outcome->status];
    if (page->mode == HYRAIL_MONITOR)
        return "No step is losing";
    if (page->tally.corrections)
        return "Released with corrections";
    return page->tally.supplied ? "Released with outputs that the enforcer supplied"
                                : "Released without corrections";
}

static void write_setting(const struct page *page, struct markup *out) {
    static const char *const modes[] = {
        [HYRAIL_REPAIR] = "repair", [HYRAIL_TAKEOVER] = "takeover", [HYRAIL_MONITOR] = "monitor"};
    const struct wiring *wiring = page->wiring;
    uint32_t feeds = wiring->feeds.count;
    PUT(out, "<p class=\"quiet\">hyrail %s &middot; %s &middot; %s", hyrail_version(),
        modes[page->mode], wiring->sequential ? "sessions" : "parallel traces");
    for (uint32_t i = 0; i < feeds && i < MOST_FEEDS; i++) {
        PUT(out, i ? ", " : " &middot; ");
        hy_markup_string(out, wiring->feeds.at[i].name, LONGEST_NAME);
    }
    if (feeds > MOST_FEEDS) {
        PUT(out, " and ");
        hy_markup_count(out, feeds - MOST_FEEDS, "other");
    }
    PUT(out, "</p>\n");
}

static void write_header(const struct page *page, struct markup *out) {
    PUT(out, "<header><h1>%s</h1>\n", headline(page));
    write_setting(page, out);
    if (page->outcome) {
        PUT(out, "<pre class=\"failure\">");
        hy_markup_lines(out, page->outcome->message, LONGEST_TEXT);
        PUT(out,
            "</pre>\n<p class=\"quiet\">This page covers the steps decided until then%s.</p>\n",
            page->outcome->status == HYRAIL_IO ? ", which may not all have been written" : "");
    }
    hy_tally_write_totals(&page->tally, page->wiring, page->mode != HYRAIL_MONITOR, out);
    PUT(out, "</header>\n");
}

static void write_policies(const hyrail_policy *policy, struct markup *out) {
    size_t count = hyrail_policy_count(policy);
    PUT(out, "<section><h2>%s</h2>\n", count == 1 ? "Policy" : "Policies");
    for (size_t i = 0; i < count && i < MOST_POLICIES; i++) {
        PUT(out, "<pre class=\"policy\">");
        if (hyrail_policy_name(policy, i)) {
            PUT(out, "<b>");
            hy_markup_string(out, hyrail_policy_name(policy, i), LONGEST_NAME);
            PUT(out, ":</b> ");
        }
        hy_markup_lines(out, hyrail_policy_formula(policy, i), LONGEST_TEXT);
        PUT(out, "</pre>\n");
    }
    if (count > MOST_POLICIES)
        PUT(out, "<p class=\"quiet\">Not listed: %zu more.</p>\n", count - MOST_POLICIES);
    PUT(out, "</section>\n");
}

static void write_omissions(const struct page *page, struct markup *out) {
    uint64_t corrections = page->tally.corrections - page->drawn_corrections;
    if (page->drawn_steps == page->tally.steps)
        return;
    PUT(out, "<p>Outside the stretches below: ");
    hy_markup_count(out, page->tally.steps - page->drawn_steps, "step");
    if (corrections) {
        PUT(out, ", with the last ");
        hy_markup_count(out, corrections, "correction");
        PUT(out, ". The log (<code>--log</code>) has every change.</p>\n");
    } else {
        PUT(out, ", with no correction.</p>\n");
    }
}

static void write_timeline(struct page *page, struct markup *out) {
    if (!page->scenes.text.count)
        return;
    PUT(out, "<section><h2>Timeline</h2>\n");
    if (page->tally.corrections)
        PUT(out, "<p class=\"legend\"><span><i></i> released</span>"
                 "<span><i class=\"proposed\"></i> proposed, and replaced</span>"
                 "<span><b>&#9660;</b> corrected step</span></p>\n");
    write_omissions(page, out);
    hy_markup_move(out, &page->scenes);
    PUT(out, "</section>\n");
}

void hy_write_page(struct page *page, struct markup *out) {
    PUT(out,
        "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n"
        "<meta http-equiv=\"Content-Security-Policy\" "
        "content=\"default-src 'none'; style-src 'unsafe-inline'\">\n"
        "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
        "<title>%s &middot; hyrail</title>\n<style>\n%s</style></head>\n<body><main>\n",
        headline(page), hy_page_style);
    write_header(page, out);
    write_policies(page->wiring->policy, out);
    if (page->tally.steps > SHORT_RUN)
        hy_tally_write_spread(&page->tally, page->wiring, out);
    write_timeline(page, out);
    PUT(out, "</main></body></html>\n");
}
