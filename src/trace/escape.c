#include "trace/escape.h"

#include <string.h>

static const char LETTERS[] = "\"\\bfnrt/";
static const char MEANINGS[] = "\"\\\b\f\n\r\t/";

static char translate(char byte, const char *from, const char *to) {
    const char *found = strchr(from, byte);
    return to[found ? (size_t)(found - from) : strlen(to)];
}

char hy_escape_meaning(char letter) {
    return translate(letter, LETTERS, MEANINGS);
}

char hy_escape_letter(char byte) {
    return translate(byte, MEANINGS, LETTERS);
}

bool hy_escape_read_hex(const char **at, char letter, unsigned digits, uint32_t *number) {
    if ((*at)[0] != '\\' || (*at)[1] != letter)
        return false;
    *number = 0;
    for (unsigned i = 0; i < digits; i++) {
        uint32_t byte = (unsigned char)(*at)[2 + i];
        if (byte - '0' >= 10 && (byte | ' ') - 'a' >= 6)
            return false;
        *number = *number << 4 | (byte <= '9' ? byte - '0' : (byte | ' ') - 'a' + 10);
    }
    *at += 2 + digits;
    return true;
}

bool hy_escape_read_unicode(const char **at, uint32_t *code) {
    if (!hy_escape_read_hex(at, 'u', 4, code))
        return false;
    const char *next = *at;
    uint32_t low = 0;
    if (*code - HIGH_SURROGATE < SURROGATES && hy_escape_read_hex(&next, 'u', 4, &low) &&
        low - LOW_SURROGATE < SURROGATES) {
        *code = 0x10000 + (*code - HIGH_SURROGATE) * SURROGATES + (low - LOW_SURROGATE);
        *at = next;
    }
    return true;
}
