/* The report: one page of HTML on a run, with a waveform around its first corrections.
 *
 * It has an arena of its own, so that it can still tell of a run that failed. What it holds does
 * not grow with the length of the run. While the stream runs, it fails through the wiring's arena.
 */
#ifndef HY_TRACE_REPORT_REPORT_H
#define HY_TRACE_REPORT_REPORT_H

#include "trace/format.h"

struct reporter;

/* NULL if out of memory. The wiring and the name must outlast the report. */
struct reporter *hy_reporter_new(const struct wiring *wiring, hyrail_mode mode, int descriptor,
                                 const char *name);
void hy_reporter_free(struct reporter *report);
int hy_reporter_descriptor(const struct reporter *report);

/* Once the enforcer is there, and before any of the next four. */
void hy_reporter_start(struct reporter *report);
void hy_reporter_begin_session(struct reporter *report);
void hy_reporter_end_trace(struct reporter *report, uint32_t trace);
/* Takes the step that the enforcer has just decided. */
void hy_reporter_step(struct reporter *report, const struct step *step, hyrail_verdict verdict);
/* Takes the step that it has just refused. The reason may be NULL. */
void hy_reporter_refusal(struct reporter *report, const uint64_t *proposed,
                         const hyrail_reason *reason);
/* Whether the page has room for no more corrections, so that their reasons are not needed. */
bool hy_reporter_is_full(const struct reporter *report);

/* Writes the page on a run that ended with `outcome`, or well if that is NULL. Returns the failure
 * to do so, or NULL. */
hyrail_error *hy_reporter_write(struct reporter *report, const hyrail_error *outcome);

#endif
