#include "values.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const char DIGITS[] = "0123456789";
static const char BLANKS[] = " \t\r\n";

bool hy_value_count(const char *text, size_t *count) {
    if (text[strspn(text, DIGITS)])
        return false;
    /* A number that overflows saturates, and then meets the limit on what it counts. */
    unsigned long long value = strtoull(text, NULL, 10);
    *count = value < HYRAIL_ANY_NUMBER ? (size_t)value : HYRAIL_ANY_NUMBER - 1;
    return value > 0;
}

/* Returns what follows the number, or NULL. Unlike strtod, it takes no sign, "inf" or "nan". */
static const char *positive_number(const char *text, double *number) {
    char *end = NULL;
    *number = strtod(text, &end);
    return (isdigit((unsigned char)*text) || *text == '.') && *number > 0 ? end : NULL;
}

bool hy_value_seconds(const char *text, double *seconds) {
    const char *unit = positive_number(text, seconds);
    return unit && (!*unit || strcmp(unit, "s") == 0);
}

bool hy_value_size(const char *text, size_t *bytes) {
    static const char prefixes[] = "KMGT";
    double size = 0;
    const char *unit = positive_number(text, &size);
    if (!unit)
        return false;
    const char *prefix = *unit ? strchr(prefixes, toupper((unsigned char)*unit)) : NULL;
    if (prefix) {
        size *= (double)((uint64_t)1024 << 10 * (prefix - prefixes));
        unit += strcasecmp(unit + 1, "iB") == 0 ? 2 : 1;
    }
    *bytes = size < (double)(SIZE_MAX / 2) ? (size_t)size : SIZE_MAX / 2;
    return *bytes > 0 && (!*unit || strcasecmp(unit, "B") == 0);
}

int hy_value_choice(const char *text, const char *const words[]) {
    for (int i = 0; words[i]; i++)
        if (strcasecmp(text, words[i]) == 0)
            return i;
    return -1;
}

char *hy_value_next_name(char **list) {
    char *name = *list + strspn(*list, BLANKS);
    char *end = NULL;
    char *rest = NULL;
    if (*name == '"' || *name == '\'') {
        end = strchr(name + 1, *name);
        if (!end)
            return NULL;
        name++;
        rest = end + 1;
    } else {
        rest = end = name + strcspn(name, ", \t\r\n");
    }
    rest += strspn(rest, BLANKS);
    if (end == name || (*rest && *rest != ','))
        return NULL;
    *list = *rest ? rest + 1 : NULL;
    *end = '\0';
    return name;
}
