/* Texts that collide under a hash without a key, or under one key, must not under the next. */
#include "base/digest.h"

#include "base/fixture.h"
#include "base/list.h"

enum { WORDS = 10, VARIANTS = 1 << WORDS };

/* Flipping the top bit of a word, and undoing its trace in the next, defeats any hash that only
 * multiplies and shifts, whatever it starts from. */
static void known_differences_do_not_cancel(struct arena *arena) {
    uint64_t digests[VARIANTS];
    for (uint32_t variant = 0; variant < VARIANTS; variant++) {
        uint64_t words[WORDS + 1] = {0};
        for (uint32_t w = 0; w < WORDS; w++)
            if (variant >> w & 1) {
                words[w] ^= hy_pair(1U << 31, 1U << 31);
                words[w + 1] ^= hy_pair(1U << 31 | 1U << 2, 0);
            }
        digests[variant] = hy_digest(hy_digest_key(arena), words, sizeof words);
    }
    hy_sort_words(digests, VARIANTS);
    for (uint32_t i = 1; i < VARIANTS; i++)
        assert_int_not_equal(digests[i - 1], digests[i]);
}

static void key_and_length_count(struct arena *arena) {
    static const char zeros[20];
    uint64_t key = hy_digest_key(arena);
    for (size_t length = 1; length <= sizeof zeros; length++) {
        assert_int_not_equal(hy_digest(key, zeros, length), hy_digest(key, zeros, length - 1));
        assert_int_not_equal(hy_digest(key, zeros, length), hy_digest(~key, zeros, length));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(known_differences_do_not_cancel),
        ARENA_TEST(key_and_length_count),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
