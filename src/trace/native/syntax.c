#include "trace/native/syntax.h"

#include "base/encoding.h"

#define B BYTE_BLANK
#define L BYTE_LETTER
#define D BYTE_DIGIT
#define J BYTE_JOINER
#define S BYTE_STOP
#define W4 BYTE_WIDE, BYTE_WIDE, BYTE_WIDE, BYTE_WIDE
#define W32 W4, W4, W4, W4, W4, W4, W4, W4

// clang-format off
const unsigned char hy_native_classes[256] = {
    0, 0, 0, 0, 0, 0, 0, 0, 0, B, S, 0, 0, S, 0, 0, /* tab, line feed, carriage return */
    0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
    B, 0, 0, 0, J, 0, 0, 0, 0, 0, J, 0, 0, J, J, 0, /*  !"#$%&'()*+,-./ */
    D, D, D, D, D, D, D, D, D, D, 0, 0, J, 0, J, 0, /* 0123456789:;<=>? */
    0, L, L, L, L, L, L, L, L, L, L, L, L, L, L, L, /* @ABCDEFGHIJKLMNO */
    L, L, L, L, L, L, L, L, L, L, L, J, 0, J, 0, L, /* PQRSTUVWXYZ[\]^_ */
    0, L, L, L, L, L, L, L, L, L, L, L, L, L, L, L, /* `abcdefghijklmno */
    L, L, L, L, L, L, L, L, L, L, L, 0, S, 0, 0, 0, /* pqrstuvwxyz{|}~  */
    W32, W32, W32, W32};
// clang-format on

/* The spaces, quotes, commas and invisible marks that editors put in place of the ASCII ones.
 * Legacy code pages have theirs below 0xc0 too. */
static bool is_punctuation(uint32_t code) {
    enum { MICRO_SIGN = 0xb5 };
    return (code < 0xc0 && code != MICRO_SIGN) || (code >= 0x2000 && code <= 0x206f) ||
           (code >= 0x3000 && code <= 0x3002) || (code >= 0xfe00 && code <= 0xff0f) ||
           (code >= 0xff1a && code <= 0xff20) || code == 0xff5c;
}

static struct name_token quoted_name(const char *quote) {
    const char *at = quote + 1;
    for (; *at != *quote; at++) {
        if (hy_byte_is(*at, BYTE_STOP) && *at != '|')
            return (struct name_token){.end = quote};
        if ((unsigned char)*at < ' ' && *at != '\t')
            return (struct name_token){.end = at};
    }
    return (struct name_token){{quote + 1, at}, at + 1};
}

static struct name_token wide_name(const char *start) {
    const char *at = start;
    for (;;) {
        at = hy_skip(at, BYTE_LETTER | BYTE_DIGIT | BYTE_JOINER);
        if (!hy_byte_is(*at, BYTE_WIDE))
            return (struct name_token){{start, at}, at};
        uint32_t code = 0;
        size_t length = hy_utf8_character(at, LONGEST_CHARACTER, &code);
        if (is_punctuation(code))
            return (struct name_token){.end = at};
        at += length ? length : 1;
    }
}

struct name_token hy_native_rare_name(const char *at) {
    if (*at == '"' || *at == '\'')
        return quoted_name(at);
    return hy_byte_is(*at, BYTE_LETTER | BYTE_WIDE) ? wide_name(at)
                                                    : (struct name_token){.end = at};
}
