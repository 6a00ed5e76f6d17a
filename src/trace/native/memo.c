#include "trace/native/memo_scanner.h"

enum { SLOTS = (1 << MEMO_SLOT_BITS) + MEMO_PROBES };

/* Odd, and otherwise drawn at random. */
const int16_t hy_memo_weights[MEMO_BYTES / 2] = {
    -17297, -12891, -26005, 14499, -6811,  -1383,  -22611, -26863, -28407, -31469, -6449,
    3239,   27393,  -13803, 19691, 32115,  17379,  -28911, -18223, 1333,   2405,   -9157,
    -14635, 18335,  -21451, 21423, -25809, -15615, -18717, 29031,  28017,  -31087};

void hy_memo_open(struct memo *memo, struct arena *arena, size_t words) {
    const struct memo_scanner *vector = hy_memo_avx2();
    /* Only the slots are cleared: the pages of keys and meanings are touched as they fill. There
     * is a key to spare, so that each can have a cache line to itself. */
    char *keys = hy_resize(arena, NULL, MEMO_TEXTS + 2, sizeof(struct memo_key));
    *memo =
        (struct memo){.scanner = vector ? vector : &hy_memo_portable,
                      .words = words,
                      .slots = NEW(arena, uint16_t, SLOTS),
                      .keys = (struct memo_key *)(keys + -(uintptr_t)keys % MEMO_BYTES),
                      .meanings = hy_resize(arena, NULL, MEMO_TEXTS + 1, words * sizeof(uint64_t))};
}

/* Fixed lengths and no branches let the compiler use whatever vectors the target has. */
static inline struct memo_key key_of(const char *text, unsigned char length) {
    struct memo_key key;
    for (unsigned char i = 0; i < (unsigned char)MEMO_BYTES; i++)
        key.bytes[i] = (unsigned char)((text[i] ^ '\n') & -(i < length));
    return key;
}

/* The slot that holds the key, or else a free one for it, or else NULL. */
static inline uint16_t *slot_of(const struct memo *memo, const struct memo_key *key) {
    int16_t parts[MEMO_BYTES / 2];
    uint32_t hash = 0;
    memcpy(parts, key, sizeof parts);
    for (size_t i = 0; i < MEMO_BYTES / 2; i++)
        hash += (uint32_t)(parts[i] * hy_memo_weights[i]);
    uint16_t *slot = hy_memo_home(memo, hash);
    for (size_t probe = 0; probe < MEMO_PROBES; probe++, slot++)
        if (!*slot || memcmp(&memo->keys[*slot], key, sizeof *key) == 0)
            return slot;
    return NULL;
}

void hy_memo_learn(struct memo *memo, struct view text, const uint64_t *meaning) {
    if (hy_view_length(text) >= MEMO_BYTES)
        return;
    if (memo->count == MEMO_TEXTS) {
        if (++memo->declined < MEMO_PATIENCE)
            return;
        memset(memo->slots, 0, SLOTS * sizeof *memo->slots);
        memo->count = 0;
        memo->declined = 0;
    }
    struct memo_key key = key_of(text.start, (unsigned char)hy_view_length(text));
    uint16_t *slot = slot_of(memo, &key);
    if (!slot || *slot)
        return;
    *slot = ++memo->count;
    memo->keys[*slot] = key;
    memcpy(memo->meanings + *slot * memo->words, meaning, memo->words * sizeof *meaning);
}

static inline bool holds_byte(uint64_t word, unsigned char byte) {
    const uint64_t ones = 0x0101010101010101U;
    word ^= ones * byte;
    return (word - ones) & ~word & ones << 7;
}

/* MEMO_BYTES if the text is too long. */
static inline unsigned char length_of(const char *text, unsigned char stop) {
    unsigned char length = 0;
    for (uint64_t word = 0;; length += sizeof word) {
        if (length == MEMO_BYTES)
            return length;
        memcpy(&word, text + length, sizeof word);
        if (holds_byte(word, stop) || holds_byte(word, '\n') || holds_byte(word, '\r'))
            break;
    }
    while (text[length] != (char)stop && text[length] != '\n' && text[length] != '\r')
        length++;
    return length;
}

static struct recollection recall(const struct memo *memo, const char *at, enum memo_stop stop) {
    unsigned char length = length_of(at, (unsigned char)stop);
    if (length == MEMO_BYTES)
        return (struct recollection){0};
    struct memo_key key = key_of(at, length);
    const uint16_t *slot = slot_of(memo, &key);
    if (!slot || !*slot)
        return (struct recollection){0};
    return (struct recollection){memo->meanings + *slot * memo->words, at + length};
}

static size_t recall_row(const struct memo *memo, const char *at, size_t most, struct view *texts,
                         uint64_t *meanings) {
    return hy_memo_row(recall, memo, at, most, texts, meanings);
}

const struct memo_scanner hy_memo_portable = {recall, recall_row};
