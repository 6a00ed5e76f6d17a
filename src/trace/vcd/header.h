/* The declarations of a VCD (IEEE 1364-2005, clause 18), up to its $enddefinitions.
 *
 * A variable is what an identifier stands for, and a declaration gives it a name. A variable with
 * several declarations has aliases, and a path with several is a vector that was dumped in pieces.
 * All zeros is a header that can be read into, and so is one that has been used. */
#ifndef HY_TRACE_VCD_HEADER_H
#define HY_TRACE_VCD_HEADER_H

#include "base/strings.h"
#include "trace/vcd/scanner.h"

/* Indices as in [7:0]. The left one is that of the most significant bit. */
struct range {
    int64_t left, right;
};

struct var_declaration {
    uint32_t path; /* dotted, and without the range */
    uint32_t variable;
    struct range range;
    bool indexed;     /* the range was written */
    const char *kind; /* such as "a real", or NULL for bits */
    position identifier;
    uint32_t net;      /* through which it is corrected, or NONE */
    uint32_t namesake; /* the next declaration whose path has the same last part, or NONE */
};

struct variable {
    uint32_t width;
    uint32_t names;    /* how many declarations bear its identifier */
    uint32_t tap, net; /* the first of each that a policy needs, or NONE */
};

struct header {
    struct strings paths;
    VECTOR(struct range) extents; /* by path: the indices of all its pieces */
    struct strings leaves;        /* the last parts of the paths */
    id_vector first_of_leaf;      /* by leaf: a declaration */
    struct strings identifiers;   /* numbered as the variables are */
    VECTOR(struct var_declaration) declarations;
    VECTOR(struct variable) variables;
    uint32_t by_byte[256]; /* the variables whose identifier is one byte */

    text_buffer path; /* of the open scopes, each with a dot after it */
    id_vector scopes; /* where each of them starts in `path` */
};

void hy_header_read(struct header *header, struct scanner *scanner);
/* The length of a name without a last part such as [7:0] or [3], which goes to *range. */
size_t hy_header_split_range(const char *name, size_t length, struct range *range);
/* The first declaration whose path has the same last part as the name, or NONE. */
uint32_t hy_header_namesake(const struct header *header, const char *name, size_t length);

static inline int64_t hy_range_lowest(struct range range) {
    return range.left < range.right ? range.left : range.right;
}

static inline int64_t hy_range_highest(struct range range) {
    return range.left < range.right ? range.right : range.left;
}

static inline uint64_t hy_range_width(struct range range) {
    return (uint64_t)(hy_range_highest(range) - hy_range_lowest(range)) + 1;
}

/* NONE for an identifier that was not declared. */
static inline uint32_t hy_header_variable(const struct header *header, struct view identifier) {
    size_t length = hy_view_length(identifier);
    return length == 1 ? header->by_byte[(unsigned char)*identifier.start]
                       : hy_strings_find(&header->identifiers, identifier.start, length);
}

static inline const char *hy_header_path(const struct header *header, uint32_t path) {
    size_t length = 0;
    return hy_strings_get(&header->paths, path, &length);
}

#endif
