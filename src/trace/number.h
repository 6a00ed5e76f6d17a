/* Whole numbers as people write them: 70, +70, 70.0, 7e1, 0x46, 0b1000110. Reading is exact. */
#ifndef HY_TRACE_NUMBER_H
#define HY_TRACE_NUMBER_H

#include "trace/view.h"

struct number {
    uint64_t magnitude;
    bool negative; /* never for 0 */
};

enum numeral { NUMERAL_WHOLE, NUMERAL_FRACTION, NUMERAL_HUGE, NUMERAL_MALFORMED };

/* The text has no blanks around it. *number is of use only for NUMERAL_WHOLE. */
enum numeral hy_number_read(struct view text, struct number *number);
/* Appends a number with the base and the decimal places of `model`, which may be empty. */
void hy_number_write(struct arena *arena, struct number number, struct view model,
                     text_buffer *text);

#endif
