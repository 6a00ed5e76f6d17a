#include "fuzz/streams.h"

#include "fuzz/passage.h"

#include <stdio.h>
#include <string.h>

/* Small policies, as each input pays for solving their games. */
static const char PLAIN[] = "input i\n"
                            "policy same: forall x y. (o_x <-> o_y) W (i_x ^ i_y)\n"
                            "policy echo: forall x. G (\"p.q\"_x <-> i_x)\n";
#define TYPED                                                                                      \
    "input i\n output o\n output n : u8\n output d : i4\n output z : {rest, burn, \"a b\"}\n"      \
    "policy sane: forall x. G (!o_x & n_x < 128 & d_x >= -4 & (i_x -> z_x != rest))\n"
static const char TEXTUAL[] = TYPED "output s : text\n"
                                    "policy said: forall x y. G (s_x == s_y & s_x != \"no\")\n";

static const hyrail_policy *policy_for(hyrail_format format, bool typed) {
    static const char *const texts[] = {PLAIN, TEXTUAL, TYPED};
    static hyrail_policy *policies[COUNT_OF(texts)];
    size_t index = typed ? 1 + (format == HYRAIL_FORMAT_VCD) : 0;
    if (!policies[index])
        policies[index] = compiled(texts[index], NULL);
    return policies[index];
}

static void require_of(const struct delivery *delivery, bool condition, const char *promise) {
    if (condition)
        return;
    for (size_t i = 0; i < delivery->sinks.count; i++)
        (void)fprintf(stderr, "Output %zu:\n%s\n", i + 1, delivery->sinks.at[i].at);
    fail_with("It should hold that %s. Status %d: %s", promise, delivery->status,
              delivery->message);
}

static bool texts_equal(const struct texts *a, const struct texts *b) {
    bool equal = a->count == b->count;
    for (size_t i = 0; equal && i < a->count; i++)
        equal = bytes_equal(a->at[i], b->at[i]);
    return equal;
}

/* Where an empty line is no event, those at the end of a file are dropped. */
static void drop_empty_ends(struct texts *sources, const struct texts *sinks) {
    static const char blanks[] = " \t\r\n"; /* and the NUL, for UTF-16 */
    for (size_t i = 0; i < sources->count; i++) {
        struct bytes *text = &sources->at[i];
        while (text->length > sinks->at[i].length &&
               memchr(blanks, text->at[text->length - 1], sizeof blanks))
            text->length--;
    }
}

/* A byte-order mark with nothing after it is an empty file. */
static void drop_lone_marks(struct texts *sources) {
    static const struct bytes marks[] = {{"\xef\xbb\xbf", 3}, {"\xff\xfe", 2}, {"\xfe\xff", 2}};
    for (size_t i = 0; i < sources->count; i++)
        for (size_t m = 0; m < COUNT_OF(marks); m++)
            if (bytes_equal(sources->at[i], marks[m]))
                sources->at[i].length = 0;
}

static void require_logged(const struct delivery *delivery) {
    uint64_t lines = 0;
    for (struct bytes rest = delivery->log; rest.length; lines++) {
        struct bytes line = bytes_take(&rest, '\n');
        require_of(delivery, line.length && line.at[0] == '{' && line.at[line.length - 1] == '}',
                   "each line of the log is an object");
    }
    require_of(delivery, lines == delivery->changes, "the log has a line for each change");
}

/* The first run of an input, with what holds for every one. */
static struct delivery deliver(const struct passage *passage, const struct texts *sources) {
    struct delivery delivery = passage_run(passage, sources);
    require_of(&delivery, delivery.status != HYRAIL_IO, "no read or write fails");
    require_of(&delivery, delivery.status != HYRAIL_LOSING, "these policies can always be kept");
    if (delivery.status == HYRAIL_OK && bytes_have(passage->letters, 'l'))
        require_logged(&delivery);
    refused_inputs += delivery.status == HYRAIL_INVALID;
    return delivery;
}

static void require_monitor_agrees(struct passage passage, const struct texts *sources,
                                   const struct delivery *enforced) {
    passage.monitor = true;
    struct delivery watched = passage_run(&passage, sources);
    require_of(&watched, watched.status == (enforced->corrections ? HYRAIL_LOSING : HYRAIL_OK),
               "a monitor objects exactly if an enforcer corrects");
    delivery_free(&watched);
}

static void require_fixed_point(const struct passage *passage, const struct delivery *first) {
    struct delivery second = passage_run(passage, &first->sinks);
    require_of(first, second.status == HYRAIL_OK, second.message);
    require_of(first, second.steps == first->steps, "the output holds the steps released");
    require_of(first, !second.corrections, "the output needs no correction");
    require_of(&second, texts_equal(&first->sinks, &second.sinks), "the output passes unchanged");
    delivery_free(&second);
}

static struct texts split(struct bytes rest) {
    struct texts texts = {0};
    do
        texts.at[texts.count++] = bytes_take(&rest, '\f');
    while (rest.length && texts.count < MAX_TEXTS);
    return texts;
}

void fuzz_stream(hyrail_format format, const uint8_t *data, size_t size) {
    struct bytes rest = {(const char *)data, size};
    struct bytes letters = bytes_take(&rest, '\n');
    struct passage passage = {.policy = policy_for(format, bytes_have(letters, 't')),
                              .format = format,
                              .letters = letters};
    struct texts sources = split(rest);

    struct delivery delivery = deliver(&passage, &sources);
    if (delivery.status == HYRAIL_OK)
        require_monitor_agrees(passage, &sources, &delivery);
    /* Files that are joined change their form. */
    if (delivery.status == HYRAIL_OK && delivery.sinks.count == sources.count) {
        bool may_be_native = format == HYRAIL_FORMAT_NATIVE || bytes_have(letters, 'a');
        if (may_be_native && bytes_have(letters, 't'))
            drop_empty_ends(&sources, &delivery.sinks);
        drop_lone_marks(&sources);
        /* A waveform's output may get an identifier of its own in any case. */
        if (!delivery.corrections && format != HYRAIL_FORMAT_VCD)
            require_of(&delivery, texts_equal(&sources, &delivery.sinks),
                       "allowed steps go out byte for byte");
        require_fixed_point(&passage, &delivery);
    }
    delivery_free(&delivery);
}

void fuzz_responders(const uint8_t *data, size_t size) {
    struct bytes rest = {(const char *)data, size};
    struct bytes letters = bytes_take(&rest, '\n');
    struct texts requests = {1, {bytes_take(&rest, '\f')}};
    struct texts answers = split(rest);
    hyrail_format format = bytes_have(letters, 'J') ? HYRAIL_FORMAT_JSONL : HYRAIL_FORMAT_NATIVE;
    struct passage passage = {.policy = policy_for(format, bytes_have(letters, 't')),
                              .format = format,
                              .letters = letters,
                              .answers = &answers};
    struct delivery delivery = deliver(&passage, &requests);
    passage.answers = NULL;
    if (delivery.status == HYRAIL_OK)
        require_fixed_point(&passage, &delivery);
    delivery_free(&delivery);
}
