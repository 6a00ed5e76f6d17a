/* Every scanner of the memo against a list of texts that is searched from end to end. */
#include "trace/native/memo.h"

#include "support/random.h"
#include "support/test.h"

#include <stdlib.h>

enum { TEXTS = 48, LONGEST = MEMO_BYTES + 4, MOST_WORDS = 3, ROW = 6 };

struct lesson {
    char text[LONGEST + MEMO_BYTES];
    size_t length;
    uint64_t meaning[MOST_WORDS];
    bool taught;
};

struct trial {
    struct random random;
    struct memo memo;
    struct lesson lessons[TEXTS];
    const struct memo_scanner *scanners[2];
    struct arena *arena;
};

/* Among them are bytes that share their low bits with a stop, and those nearest the filling. */
static char draw_byte(struct random *random) {
    static const char bytes[] = "aaaabbbb, \0\1\v|\"'lj}\x8a\xfc";
    return bytes[random_below(random, sizeof bytes - 1)];
}

static const struct lesson *look_up(const struct trial *trial, const char *at, char stop) {
    size_t length = 0;
    while (at[length] != stop && at[length] != '\n' && at[length] != '\r')
        length++;
    for (const struct lesson *lesson = trial->lessons; lesson < trial->lessons + TEXTS; lesson++)
        if (lesson->taught && lesson->length == length && memcmp(lesson->text, at, length) == 0)
            return length < MEMO_BYTES ? lesson : NULL;
    return NULL;
}

/* Each text differs from the one before it in a byte or in its length, and half are taught. */
static void teach(struct trial *trial) {
    struct random *random = &trial->random;
    struct lesson lesson = {0};
    memset(lesson.text, 'a', sizeof lesson.text);
    for (size_t i = 0; i < TEXTS; i++) {
        if (random_one_in(random, 3))
            lesson.length = random_below(random, LONGEST);
        else
            lesson.text[random_below(random, (uint32_t)lesson.length + 1)] = draw_byte(random);
        for (size_t word = 0; word < MOST_WORDS; word++)
            lesson.meaning[word] = random_next(random);
        lesson.taught = random_one_in(random, 2);
        trial->lessons[i] = lesson;
        if (lesson.taught)
            hy_memo_learn(&trial->memo, (struct view){lesson.text, lesson.text + lesson.length},
                          lesson.meaning);
    }
}

static void check_text(const struct trial *trial, const struct memo_scanner *scanner,
                       const char *at, enum memo_stop stop) {
    const struct lesson *lesson = look_up(trial, at, (char)stop);
    struct recollection known = scanner->recall(&trial->memo, at, stop);
    assert_int_equal(known.meaning != NULL, lesson != NULL);
    if (lesson) {
        assert_ptr_equal(known.end, at + lesson->length);
        assert_memory_equal(known.meaning, lesson->meaning, trial->memo.words * sizeof(uint64_t));
    }
}

static void check_row(const struct trial *trial, const struct memo_scanner *scanner, const char *at,
                      size_t most) {
    struct view texts[ROW];
    uint64_t meanings[ROW * MOST_WORDS];
    size_t words = trial->memo.words;
    size_t known = scanner->recall_row(&trial->memo, at, most, texts, meanings);
    size_t count = 0;
    for (const struct lesson *lesson; count < most && (lesson = look_up(trial, at, '|'));) {
        assert_true(count < known);
        assert_ptr_equal(texts[count].start, at);
        at += lesson->length;
        assert_ptr_equal(texts[count].end, at);
        assert_memory_equal(meanings + count++ * words, lesson->meaning, words * sizeof(uint64_t));
        if (*at++ != '|')
            break;
    }
    assert_int_equal(known, count);
}

static void check_line(struct trial *trial, size_t alignment) {
    static const enum memo_stop stops[] = {STOP_BAR, STOP_QUOTE, STOP_APOSTROPHE};
    struct random *random = &trial->random;
    char line[ROW * (LONGEST + 1)];
    size_t length = 0;
    for (size_t i = 0; i < ROW; i++) {
        const struct lesson *lesson = &trial->lessons[random_below(random, TEXTS)];
        memcpy(line + length, lesson->text, lesson->length);
        length += lesson->length;
        line[length++] = "||||||\"'\r\n"[random_below(random, 10)];
    }
    /* No more room than the memo may count on, so that a sanitizer sees a read too far. */
    char *block = must_alloc(alignment + length + MEMO_BYTES, 1);
    char *start = memcpy(block + alignment, line, length);
    start[length] = '\n';
    for (size_t i = 0; i < COUNT_OF(trial->scanners) && trial->scanners[i]; i++) {
        check_row(trial, trial->scanners[i], start, 1 + random_below(random, ROW));
        for (size_t stop = 0; stop < COUNT_OF(stops); stop++) {
            check_text(trial, trial->scanners[i], start, stops[stop]);
            check_text(trial, trial->scanners[i], start + length, stops[stop]);
        }
    }
    free(block);
}

static void recall_lessons(void *data) {
    struct trial *trial = data;
    hy_memo_open(&trial->memo, trial->arena, 1 + random_below(&trial->random, MOST_WORDS));
    teach(trial);
    for (size_t alignment = 0; alignment < MEMO_BYTES; alignment++)
        check_line(trial, alignment);
}

/* So many texts share slots, fill the memo, outlast its patience and fill half of it again. */
static void overflow(void *data) {
    struct trial *trial = data;
    uint64_t all = MEMO_TEXTS + MEMO_PATIENCE + MEMO_TEXTS / 2;
    hy_memo_open(&trial->memo, trial->arena, 1);
    for (size_t pass = 0; pass < 1 + COUNT_OF(trial->scanners); pass++) {
        const struct memo_scanner *scanner = pass ? trial->scanners[pass - 1] : NULL;
        size_t recalled = 0;
        for (uint64_t number = 0; number < all; number++) {
            char text[MEMO_BYTES];
            memset(text, '|', sizeof text);
            memset(text, 'a', 60);
            for (size_t digit = 0; digit < 4; digit++)
                text[19 * digit] = (char)('a' + (number >> 4 * digit & 15));
            if (!pass)
                hy_memo_learn(&trial->memo, (struct view){text, text + 60}, &number);
            const uint64_t *meaning =
                scanner ? scanner->recall(&trial->memo, text, STOP_BAR).meaning : NULL;
            assert_true(!meaning || *meaning == number);
            recalled += meaning != NULL;
        }
        if (scanner)
            assert_in_range(recalled, MEMO_TEXTS / 3, MEMO_TEXTS / 2 + 1);
    }
}

static void run(void (*work)(void *), uint64_t seed) {
    struct trial trial = {.random = random_new(seed),
                          .scanners = {&hy_memo_portable, hy_memo_avx2()},
                          .arena = hy_arena_new(&(struct budget){0})};
    assert_non_null(trial.arena);
    assert_int_equal(hy_arena_run(trial.arena, work, &trial, NULL), HYRAIL_OK);
    hy_arena_free(trial.arena);
}

static void scanners_recall_exactly_what_was_taught(void **state) {
    (void)state;
    for (unsigned seed = 0; seed < random_cases(300); seed++)
        run(recall_lessons, seed);
}

static void a_full_memo_forgets_but_never_errs(void **state) {
    (void)state;
    run(overflow, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(scanners_recall_exactly_what_was_taught),
        cmocka_unit_test(a_full_memo_forgets_but_never_errs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
