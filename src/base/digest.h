/* A hash of bytes that come from outside. It has a key that the sender does not know, so a stream
 * cannot be made of texts or sessions that all collide. No result may depend on its values. */
#ifndef HY_BASE_DIGEST_H
#define HY_BASE_DIGEST_H

#include "base/map.h"

/* Address-space randomisation makes it another in each process. */
static inline uint64_t hy_digest_key(const struct arena *arena) {
    return hy_hash(hy_hash((uintptr_t)arena));
}

/* Both halves of the product, so that no difference in a factor has an effect known beforehand. */
static inline uint64_t hy_folded_product(uint64_t a, uint64_t b) {
#ifdef __SIZEOF_INT128__
    __extension__ unsigned __int128 product = (unsigned __int128)a * b;
    return (uint64_t)product ^ (uint64_t)(product >> 64);
#else
    return hy_hash(hy_hash(a) * (b | 1));
#endif
}

static inline uint64_t hy_digest(uint64_t key, const void *bytes, size_t length) {
    const unsigned char *at = bytes;
    uint64_t factor = ~key | 1;
    uint64_t digest = hy_folded_product(key ^ length, factor);
    for (; length >= sizeof digest; at += sizeof digest, length -= sizeof digest) {
        uint64_t word = 0;
        memcpy(&word, at, sizeof word);
        digest = hy_folded_product(digest ^ word, factor);
    }
    for (size_t i = 0; i < length; i++)
        digest ^= (uint64_t)at[i] << 8 * i;
    return hy_folded_product(digest, factor);
}

#endif
