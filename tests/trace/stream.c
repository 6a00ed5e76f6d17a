#include "support/test.h"
#include "trace/rig.h"

static void a_trace_that_ends_binds_no_more(void **state) {
    (void)state;
    struct rig rig = {.policy = "forall x. forall y. G (o_x <-> o_y)",
                      .sources = {"o\n", "o\no\no\n", "o\no\no"}};
    struct result result = rig_run(rig);
    assert_string_equal(result.sinks[0], "o|o|o\n|o|o\n|o|o\n");
    assert_string_equal(result.notices,
                        "in1: trace 1 ends after 1 step and takes no further part\n");
    result_free(&result);

    rig.split = true;
    assert_released(rig, "o\n");
}

static void monitoring_stops_at_the_losing_step(void **state) {
    (void)state;
    struct result result = rig_run(
        (struct rig){.mode = HYRAIL_MONITOR, .traces = 2, .sources = {"|\n|\n", "|o\n=\n"}});
    assert_int_equal(result.status, HYRAIL_LOSING);
    assert_contains(result.error, "in2:1: step 3 is losing");
    assert_int_equal(result.steps, 2);
    assert_string_equal(result.sinks[0], "|\n|\n");
    result_free(&result);
}

static void an_unrealizable_policy_gives_no_stream(void **state) {
    (void)state;
    hyrail_policy *policy = rig_compile("forall x. G i_x");
    hyrail_stream *stream = NULL;
    assert_int_equal(hyrail_stream_parallel(policy, 1, NULL, &stream, NULL), HYRAIL_LOSING);
    assert_null(stream);
    hyrail_policy_free(policy);
}

static void wiring_must_cover_each_trace_once(void **state) {
    (void)state;
    static const struct {
        size_t sources[3], source_count, sinks[3], sink_count;
        const char *cause;
    } cases[] = {
        {{0}, 0, {0}, 0, "trace 1 has no source"},
        {{0}, 1, {0}, 0, "trace 2 has no source"},
        {{1, 0}, 2, {0}, 0, "in order"},
        {{0, 1, 2}, 3, {0}, 0, "in order"},
        {{0, HYRAIL_ALL_TRACES}, 2, {0}, 0, "either all traces"},
        {{0, 1}, 2, {0}, 1, "trace 2 has no sink"},
        {{0, 1}, 2, {HYRAIL_ALL_TRACES, HYRAIL_ALL_TRACES}, 2, "already have a sink"},
    };
    hyrail_policy *policy = rig_compile(ECHO);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        hyrail_stream *stream = NULL;
        hyrail_error *error = NULL;
        assert_int_equal(hyrail_stream_parallel(policy, 2, NULL, &stream, NULL), HYRAIL_OK);
        for (size_t k = 0; k < cases[i].source_count; k++)
            hyrail_stream_add_source(stream, cases[i].sources[k], -1, "in", NULL);
        for (size_t k = 0; k < cases[i].sink_count; k++)
            hyrail_stream_add_sink(stream, cases[i].sinks[k], -1, "out", NULL);
        assert_int_equal(hyrail_stream_run(stream, &error), HYRAIL_INVALID);
        assert_contains(hyrail_error_message(error), cases[i].cause);
        hyrail_error_free(error);
        hyrail_stream_free(stream);
    }
    hyrail_policy_free(policy);
}

static void only_a_regular_file_can_be_replaced(void **state) {
    (void)state;
    hyrail_policy *policy = rig_compile(ECHO);
    hyrail_stream *stream = NULL;
    hyrail_error *error = NULL;
    assert_int_equal(hyrail_stream_parallel(policy, 1, NULL, &stream, NULL), HYRAIL_OK);
    assert_int_equal(hyrail_stream_replace_file(stream, -1, "out", &error), HYRAIL_INVALID);
    assert_string_equal(hyrail_error_message(error), "out: only a regular file can be replaced");
    hyrail_error_free(error);
    hyrail_stream_free(stream);
    hyrail_policy_free(policy);
}

static void a_failed_read_is_not_the_end_of_the_input(void **state) {
    (void)state;
    hyrail_policy *policy = rig_compile(ECHO);
    hyrail_stream *stream = NULL;
    hyrail_error *error = NULL;
    assert_int_equal(hyrail_stream_parallel(policy, 1, NULL, &stream, NULL), HYRAIL_OK);
    assert_int_equal(hyrail_stream_add_source(stream, 0, -1, "closed", NULL), HYRAIL_OK);
    assert_int_equal(hyrail_stream_run(stream, &error), HYRAIL_IO);
    assert_contains(hyrail_error_message(error), "cannot read closed");
    hyrail_error_free(error);
    hyrail_stream_free(stream);
    hyrail_policy_free(policy);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_trace_that_ends_binds_no_more),
        cmocka_unit_test(monitoring_stops_at_the_losing_step),
        cmocka_unit_test(an_unrealizable_policy_gives_no_stream),
        cmocka_unit_test(wiring_must_cover_each_trace_once),
        cmocka_unit_test(only_a_regular_file_can_be_replaced),
        cmocka_unit_test(a_failed_read_is_not_the_end_of_the_input),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
