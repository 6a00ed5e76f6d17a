/* One value of a signal, as text: the spellings that every format shares.
 *
 * A spelling is read only if it stands for exactly one value of the signal's type. Numbers never
 * pass through floating point. Quotes and escapes are the format's to remove and to add. */
#ifndef HY_TRACE_VALUE_H
#define HY_TRACE_VALUE_H

#include "trace/format.h"

/* Blanks around the value are ignored, except in a text, which is taken as it is. False if the
 * text spells no value of the type. *value is as for hyrail_event_set(), and fits. */
bool hy_value_read(const struct wiring *wiring, size_t signal, struct view text, uint64_t *value);
/* Appends why hy_value_read() refused the text, as in "'300' is outside u8 (0 to 255)". */
void hy_value_explain(const struct wiring *wiring, size_t signal, struct view text,
                      text_buffer *cause);
/* Appends a value in the style of `model`, the spelling that it replaces: TRUE for FALSE, 0x46 for
 * 0x3c, 70.0 for 60.0. With an empty model it is `true`, `false` or a plain decimal. */
void hy_value_write(const struct wiring *wiring, size_t signal, uint64_t value, struct view model,
                    text_buffer *text);

#endif
