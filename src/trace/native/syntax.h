/* The tokens of the native format. Its reader, writer and diagnosis all scan with these, so they
 * cannot disagree. No scan passes a '\n'.
 *
 * A bare name is narrow on purpose. An unknown name passes unchecked, so if `o:1`, `!o`, `{o}` or
 * the `1` of a table were names, a signal would silently be read as false. */
#ifndef HY_TRACE_NATIVE_SYNTAX_H
#define HY_TRACE_NATIVE_SYNTAX_H

#include "trace/view.h"

enum byte_class {
    BYTE_BLANK = 1,
    BYTE_LETTER = 2, /* can start a bare name */
    BYTE_DIGIT = 4,
    BYTE_JOINER = 8, /* punctuation that can stand inside a bare name */
    BYTE_STOP = 16,  /* can end an event */
    BYTE_WIDE = 32   /* beyond ASCII */
};

extern const unsigned char hy_native_classes[256];

static inline bool hy_byte_is(char byte, unsigned classes) {
    return hy_native_classes[(unsigned char)byte] & classes;
}

static inline const char *hy_skip(const char *at, unsigned classes) {
    while (hy_byte_is(*at, classes))
        at++;
    return at;
}

struct name_token {
    struct view name; /* without quotes; starts at NULL if the text is no name */
    const char *end;  /* past the name and its quotes, or else at the byte to blame */
};

struct name_token hy_native_rare_name(const char *at);

static inline struct name_token hy_native_name(const char *at) {
    if (hy_byte_is(*at, BYTE_LETTER)) {
        const char *end = hy_skip(at + 1, BYTE_LETTER | BYTE_DIGIT | BYTE_JOINER);
        if (!hy_byte_is(*end, BYTE_WIDE))
            return (struct name_token){{at, end}, end};
    }
    return hy_native_rare_name(at);
}

#endif
