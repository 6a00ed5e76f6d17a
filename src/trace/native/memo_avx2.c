/* The memo's scanner for x86-64 with AVX2. A text is measured, hashed and compared in two
 * registers, whatever its length. */
#include "trace/native/memo_scanner.h"

#ifdef __x86_64__
#include <immintrin.h>

#define AVX2 __attribute__((target("avx2,bmi")))

static AVX2 ALWAYS_INLINE __m256i load(const void *bytes) {
    return _mm256_loadu_si256(bytes);
}

/* The three bytes that end a text differ in their low four bits. So a byte is one of them if it
 * finds itself in a table under those bits. Only NUL could find a zero, so its entry is not one. */
static AVX2 ALWAYS_INLINE __m256i table_of(enum memo_stop stop) {
#define ENDS(byte)                                                                                 \
    { 1, ['\n'] = '\n', ['\r'] = '\r', [(byte)&15] = (byte) }
    static const char tables[][16] = {ENDS(STOP_BAR), ENDS(STOP_QUOTE), ENDS(STOP_APOSTROPHE)};
#undef ENDS
    const void *table = tables[(stop != STOP_BAR) + (stop == STOP_APOSTROPHE)];
    return _mm256_broadcastsi128_si256(_mm_loadu_si128(table));
}

static AVX2 ALWAYS_INLINE uint64_t ends_in(__m256i bytes, __m256i table) {
    __m256i ends = _mm256_cmpeq_epi8(_mm256_shuffle_epi8(table, bytes), bytes);
    return (uint32_t)_mm256_movemask_epi8(ends);
}

static AVX2 ALWAYS_INLINE uint32_t hash_of(__m256i low, __m256i high) {
    __m256i eight = _mm256_add_epi32(_mm256_madd_epi16(low, load(hy_memo_weights)),
                                     _mm256_madd_epi16(high, load(hy_memo_weights + 16)));
    __m128i four = _mm_add_epi32(_mm256_castsi256_si128(eight), _mm256_extracti128_si256(eight, 1));
    uint64_t two = (uint64_t)_mm_cvtsi128_si64(_mm_add_epi32(four, _mm_srli_si128(four, 8)));
    return (uint32_t)two + (uint32_t)(two >> 32);
}

static AVX2 ALWAYS_INLINE struct recollection recall(const struct memo *memo, const char *at,
                                                     enum memo_stop stop) {
    static const int64_t window[2 * MEMO_BYTES / 8] = {-1, -1, -1, -1, -1, -1, -1, -1};
    __m256i low = load(at);
    __m256i high = load(at + 32);
    __m256i table = table_of(stop);
    uint64_t ends = ends_in(low, table) | ends_in(high, table) << 32;
    if (!ends)
        return (struct recollection){0};

    size_t length = _tzcnt_u64(ends);
    const char *mask = (const char *)window + MEMO_BYTES - length;
    low = _mm256_and_si256(_mm256_xor_si256(low, _mm256_set1_epi8('\n')), load(mask));
    high = _mm256_and_si256(_mm256_xor_si256(high, _mm256_set1_epi8('\n')), load(mask + 32));

    const uint16_t *slot = hy_memo_home(memo, hash_of(low, high));
    for (size_t probe = 0; probe < MEMO_PROBES && slot[probe]; probe++) {
        const unsigned char *key = memo->keys[slot[probe]].bytes;
        __m256i difference = _mm256_or_si256(_mm256_xor_si256(low, load(key)),
                                             _mm256_xor_si256(high, load(key + 32)));
        if (__builtin_expect(_mm256_testz_si256(difference, difference), 1))
            return (struct recollection){memo->meanings + slot[probe] * memo->words, at + length};
    }
    return (struct recollection){0};
}

static AVX2 size_t recall_row(const struct memo *memo, const char *at, size_t most,
                              struct view *texts, uint64_t *meanings) {
    return hy_memo_row(recall, memo, at, most, texts, meanings);
}

const struct memo_scanner *hy_memo_avx2(void) {
    static const struct memo_scanner scanner = {recall, recall_row};
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") ? &scanner : NULL;
}

#else

const struct memo_scanner *hy_memo_avx2(void) {
    return NULL;
}

#endif
