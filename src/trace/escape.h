/* The escapes that JSON and the native format share: a backslash and a letter, or \uXXXX. */
#ifndef HY_TRACE_ESCAPE_H
#define HY_TRACE_ESCAPE_H

#include "base/encoding.h"

enum { HIGH_SURROGATE = 0xd800, LOW_SURROGATE = 0xdc00, SURROGATES = 0x400 };

/* The byte that a backslash and this letter stand for, or 0. */
char hy_escape_meaning(char letter);
/* The letter with which to escape this byte, or 0. */
char hy_escape_letter(char byte);

/* These two move past the escape, if it is there. They read no further than the first byte that
 * does not belong to it, so a closing quote stops them. */

/* A backslash, the letter, and so many hexadecimal digits. */
bool hy_escape_read_hex(const char **at, char letter, unsigned digits, uint32_t *number);
/* \uXXXX, or two of them that are a pair of surrogates. A lone surrogate gives its own code. */
bool hy_escape_read_unicode(const char **at, uint32_t *code);

#endif
