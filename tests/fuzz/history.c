/* What is decoded from a history. The file gets right checksums, behind which a search would
 * otherwise never come. A line of the input is a row:
 *
 *   sNAME TYPE     a signal
 *   eNAME          a value of the last signal's enumeration
 *   c12EVENTS      a chunk, 1 session after the last, of 2 steps */
#include "fuzz/fuzz.h"
#include "history/checksum.h"
#include "support/process.h"

#include <sqlite3.h>
#include <stdlib.h>
#include <string.h>

static const char POLICY[] = "input i : u3\n output z : {a, b, c}\n output s : text\n"
                             "policy p: forall x y. (z_x == z_y & s_x == s_y) W (i_x != i_y)\n";

static char *directory, *path;
static hyrail_policy *policy;
static sqlite3 *draft; /* in memory, with the tables of a history */

struct forgery {
    uint64_t signals, values, chunks, session;
    uint64_t sum;
};

static void run(char *sql) {
    assert_int_equal(sqlite3_exec(draft, sql, NULL, NULL, NULL), SQLITE_OK);
    sqlite3_free(sql);
}

static char *sum_text(struct forgery *forgery, struct bytes bytes) {
    char *text = memcpy(must_alloc(bytes.length + 1, 1), bytes.at, bytes.length);
    forgery->sum = hy_checksum_bytes(forgery->sum, text, strlen(text) + 1);
    return text;
}

static void add_signal(struct forgery *forgery, struct bytes row) {
    char *name = sum_text(forgery, bytes_take(&row, ' '));
    char *type = sum_text(forgery, row);
    run(sqlite3_mprintf("INSERT INTO signals VALUES (%lld, %Q, %Q)", forgery->signals++, name,
                        type));
    free(name);
    free(type);
}

static void add_enumerator(struct forgery *forgery, struct bytes row) {
    char *name = sum_text(forgery, row);
    run(sqlite3_mprintf("INSERT INTO enumerators VALUES (%lld, %lld, %Q)", forgery->signals - 1,
                        forgery->values++, name));
    free(name);
}

static void add_chunk(struct forgery *forgery, struct bytes row) {
    uint64_t steps = (uint8_t)(row.at[1] - '0');
    struct bytes events = {row.at + 2, row.length - 2};
    forgery->session += (uint64_t)(row.at[0] - '0');
    forgery->sum = hy_checksum_number(forgery->sum, ++forgery->chunks);
    forgery->sum = hy_checksum_number(forgery->sum, forgery->session);
    forgery->sum = hy_checksum_number(forgery->sum, steps);
    forgery->sum = hy_checksum_bytes(forgery->sum, events.at, events.length);
    sqlite3_str *sql = sqlite3_str_new(draft);
    sqlite3_str_appendf(sql, "INSERT INTO chunks VALUES (%lld, %lld, %lld, x'", forgery->chunks,
                        forgery->session, steps);
    for (size_t i = 0; i < events.length; i++)
        sqlite3_str_appendf(sql, "%02x", (uint8_t)events.at[i]);
    sqlite3_str_appendf(sql, "', %lld)", forgery->sum);
    run(sqlite3_str_finish(sql));
}

/* Returns the number of the last session. */
static uint64_t forge(struct bytes rest) {
    struct forgery forgery = {.sum = CHECKSUM_START};
    uint64_t sum_of_signals = forgery.sum;
    run(sqlite3_mprintf("DELETE FROM signals; DELETE FROM enumerators; DELETE FROM chunks"));
    while (rest.length) {
        struct bytes line = bytes_take(&rest, '\n');
        if (!line.length)
            continue;
        struct bytes row = {line.at + 1, line.length - 1};
        if (line.at[0] == 's')
            add_signal(&forgery, row);
        else if (line.at[0] == 'e')
            add_enumerator(&forgery, row);
        else if (row.length >= 2)
            add_chunk(&forgery, row);
        if (!forgery.chunks)
            sum_of_signals = forgery.sum;
    }
    run(sqlite3_mprintf("UPDATE seal SET signals = %lld, chunks = %lld", sum_of_signals,
                        forgery.sum));
    sqlite3_int64 size = 0;
    unsigned char *image = sqlite3_serialize(draft, "main", &size, 0);
    file_write_bytes(directory, "history", image, (size_t)size);
    sqlite3_free(image);
    return forgery.session;
}

/* Opens the history, and tells whether a first step of zeros is allowed after its sessions. */
static hyrail_status consult(hyrail_mode mode, hyrail_engine engine, uint64_t sessions,
                             hyrail_verdict *verdict) {
    hyrail_options *options = NULL;
    hyrail_enforcer *enforcer = NULL;
    hyrail_history *history = NULL;
    hyrail_error *error = NULL;
    assert_int_equal(hyrail_options_new(&options, NULL), HYRAIL_OK);
    hyrail_options_set_mode(options, mode);
    hyrail_options_set_engine(options, engine);
    assert_int_equal(hyrail_enforcer_sequential(policy, options, &enforcer, NULL), HYRAIL_OK);
    hyrail_status status = settle(hyrail_history_open(enforcer, path, &history, &error), &error);
    if (status == HYRAIL_OK && verdict) {
        require_that(hyrail_session_number(enforcer) == sessions, "every session is counted");
        uint64_t *event = must_alloc(hyrail_event_words(policy), sizeof *event);
        status = settle(hyrail_step(enforcer, event, verdict, &error), &error);
        free(event);
    }
    hyrail_history_free(history);
    hyrail_enforcer_free(enforcer);
    hyrail_options_free(options);
    return status;
}

static void finish(void) {
    sqlite3_close(draft);
    hyrail_policy_free(policy);
    free(path);
    scratch_free(directory);
}

static void start(void) {
    directory = scratch_new();
    path = path_join(directory, "history");
    policy = compiled(POLICY, NULL);
    assert_int_equal(consult(HYRAIL_REPAIR, HYRAIL_ENGINE_AUTO, 0, NULL), HYRAIL_OK);
    sqlite3_int64 size = 0;
    assert_int_equal(sqlite3_open(path, &draft), SQLITE_OK);
    unsigned char *image = sqlite3_serialize(draft, "main", &size, 0);
    assert_int_equal(
        sqlite3_deserialize(draft, "main", image, size, size,
                            SQLITE_DESERIALIZE_FREEONCLOSE | SQLITE_DESERIALIZE_RESIZEABLE),
        SQLITE_OK);
    assert_int_equal(atexit(finish), 0);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (!directory)
        start();
    uint64_t sessions = forge((struct bytes){(const char *)data, size});
    hyrail_verdict verdicts[2] = {HYRAIL_PASSED, HYRAIL_PASSED};
    hyrail_status status = consult(HYRAIL_MONITOR, HYRAIL_ENGINE_AUTO, sessions, &verdicts[0]);
    require_that(status != HYRAIL_IO, "a bad history is bad input");
    refused_inputs += status == HYRAIL_INVALID;
    if (status == HYRAIL_OK || status == HYRAIL_LOSING)
        require_that(consult(HYRAIL_MONITOR, HYRAIL_ENGINE_PRODUCT, sessions, &verdicts[1]) ==
                             status &&
                         verdicts[0] == verdicts[1],
                     "a history binds both engines alike");
    return 0;
}
