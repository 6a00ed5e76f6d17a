#include "trace/number.h"

/* More than the digits of any line, so that a saturated exponent decides as the true one would. */
enum { MOST_EXPONENT = 1 << 30 };

/* 16 for a byte that is no digit. */
static unsigned digit_of(char byte) {
    if (byte >= '0' && byte <= '9')
        return (unsigned)(byte - '0');
    int letter = byte | ' ';
    return letter >= 'a' && letter <= 'f' ? (unsigned)(letter - 'a' + 10) : 16;
}

static bool shift_in(uint64_t *magnitude, unsigned base, unsigned digit) {
    return !__builtin_mul_overflow(*magnitude, base, magnitude) &&
           !__builtin_add_overflow(*magnitude, digit, magnitude);
}

/* True for a minus. */
static bool take_sign(struct view *text) {
    bool signed_text = text->start < text->end && (*text->start == '-' || *text->start == '+');
    return signed_text && *text->start++ == '-';
}

static struct view take_digits(struct view *text) {
    const char *start = text->start;
    while (text->start < text->end && digit_of(*text->start) < 10)
        text->start++;
    return (struct view){start, text->start};
}

static unsigned base_of(struct view text) {
    if (hy_view_length(text) < 3 || text.start[0] != '0')
        return 10;
    if ((text.start[1] | ' ') == 'x')
        return 16;
    return (text.start[1] | ' ') == 'b' ? 2 : 10;
}

static enum numeral read_prefixed(struct view text, unsigned base, uint64_t *magnitude) {
    bool fits = true;
    for (const char *at = text.start + 2; at < text.end; at++) {
        if (digit_of(*at) >= base)
            return NUMERAL_MALFORMED;
        fits = fits && shift_in(magnitude, base, digit_of(*at));
    }
    return fits ? NUMERAL_WHOLE : NUMERAL_HUGE;
}

static bool read_exponent(struct view text, int64_t *exponent) {
    if (text.start == text.end)
        return true;
    if ((*text.start++ | ' ') != 'e')
        return false;
    bool negative = take_sign(&text);
    struct view digits = take_digits(&text);
    for (const char *at = digits.start; at < digits.end && *exponent < MOST_EXPONENT; at++)
        *exponent = *exponent * 10 + digit_of(*at);
    *exponent = negative ? -*exponent : *exponent;
    return digits.start < digits.end && text.start == text.end;
}

static enum numeral read_decimal(struct view text, uint64_t *magnitude) {
    struct view digits = take_digits(&text);
    size_t before_point = hy_view_length(digits);
    size_t after_point = 0;
    if (text.start < text.end && *text.start == '.') {
        text.start++;
        after_point = hy_view_length(take_digits(&text));
        digits.end = text.start;
    }
    int64_t exponent = 0;
    if (before_point + after_point == 0 || !read_exponent(text, &exponent))
        return NUMERAL_MALFORMED;

    int64_t places = (int64_t)before_point + exponent;
    for (const char *at = digits.start; at < digits.end; at++) {
        if (*at == '.')
            continue;
        if (places-- <= 0) {
            if (*at != '0')
                return NUMERAL_FRACTION;
        } else if (!shift_in(magnitude, 10, digit_of(*at))) {
            return NUMERAL_HUGE;
        }
    }
    for (; places > 0 && *magnitude; places--)
        if (!shift_in(magnitude, 10, 0))
            return NUMERAL_HUGE;
    return NUMERAL_WHOLE;
}

enum numeral hy_number_read(struct view text, struct number *number) {
    bool minus = take_sign(&text);
    unsigned base = base_of(text);
    uint64_t magnitude = 0;
    enum numeral numeral =
        base == 10 ? read_decimal(text, &magnitude) : read_prefixed(text, base, &magnitude);
    *number = (struct number){magnitude, minus && magnitude};
    return numeral;
}

/* Pads to the digits of the model, and takes the case of its letters. */
static void write_prefixed(struct arena *arena, uint64_t magnitude, unsigned base,
                           struct view model, text_buffer *text) {
    const char *alphabet = "0123456789abcdef";
    for (const char *at = model.start + 2; at < model.end; at++)
        if (*at >= 'A' && *at <= 'F')
            alphabet = "0123456789ABCDEF";
    char digits[64];
    size_t count = 0;
    for (; magnitude || (count < hy_view_length(model) - 2 && count < sizeof digits);
         magnitude /= base)
        digits[sizeof digits - ++count] = alphabet[magnitude % base];
    hy_text_append(arena, text, model.start, 2);
    hy_text_append(arena, text, digits + sizeof digits - count, count);
}

static void write_decimal(struct arena *arena, uint64_t magnitude, struct view model,
                          text_buffer *text) {
    char digits[20];
    size_t count = 0;
    for (; magnitude || !count; magnitude /= 10)
        digits[sizeof digits - ++count] = (char)('0' + magnitude % 10);
    hy_text_append(arena, text, digits + sizeof digits - count, count);

    take_digits(&model);
    const char *point = model.start;
    if (point == model.end || *point != '.')
        return;
    model.start++;
    take_digits(&model);
    /* A whole number without an exponent has only zeros there. */
    if (model.start == model.end)
        hy_text_append(arena, text, point, (size_t)(model.end - point));
}

void hy_number_write(struct arena *arena, struct number number, struct view model,
                     text_buffer *text) {
    take_sign(&model);
    if (number.negative)
        hy_text_append(arena, text, "-", 1);
    unsigned base = base_of(model);
    if (base == 10)
        write_decimal(arena, number.magnitude, model, text);
    else
        write_prefixed(arena, number.magnitude, base, model, text);
}
