/* Notices of a run that went well, but may not have checked what its user meant it to. */
#ifndef HY_TRACE_ADVICE_H
#define HY_TRACE_ADVICE_H

#include "trace/stream.h"

/* At the first step that has a value changed. */
void hy_advise_on_correction(const hyrail_stream *stream);
/* Once the feeds have ended without a failure. */
void hy_advise_at_end(const hyrail_stream *stream);

#endif
