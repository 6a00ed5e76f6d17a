/* A corrected waveform means the same to GTKWave: it survives the way to FST and back. */
#include "vcd/waves.h"

static const char POLICY[] =
    "input i : u4\noutput \"cpu.o\" : u4\npolicy p: forall x. G (\"cpu.o\"_x == i_x)";

/* The alias `seen` must keep its values, so `o` gets an identifier of its own. */
static const char WAVE[] =
    "$timescale 1ns $end\n" HEADER(VAR(4, "\"", "i [3:0]") VAR(4, "#", "seen [3:0]") SCOPE(
        "cpu",
        VAR(4, "#",
            "o [3:0]"))) "#0\n$dumpvars\n0!\nb1 \"\nb1 #\n$end\n#5\nb110 \"\nb11 "
                         "#\n1!\n#10\n0!\n#15\n1!\nb1001 \"\n#20\n0!\nb0 #\n#25\n1!\n#30\n0!\n";

static void a_correction_survives_conversion(void **state) {
    struct outcome search =
        process_run(*state, SHELL("command -v vcd2fst && command -v fst2vcd"), NULL);
    int absent = search.status;
    outcome_free(&search);
    if (absent)
        skip();
    file_write(*state, "raw.vcd", WAVE);
    expect(*state, HYRAIL("--clock", "clk", "-f", POLICY, "raw.vcd", "-O", "safe.vcd"), NULL, 0, "",
           "3 steps of 1 trace, 2 corrected");
    expect(*state, SHELL("vcd2fst safe.vcd safe.fst > /dev/null && fst2vcd safe.fst > back.vcd"),
           NULL, 0, "", "");
    expect(*state, HYRAIL("monitor", "--clock", "clk", "-f", POLICY, "back.vcd"), NULL, 0, "",
           "3 steps of 1 trace, none losing");
    expect(
        *state,
        HYRAIL(
            "monitor", "--clock", "clk", "-f",
            "input seen : u4\noutput \"cpu.o\" : u4\npolicy p: forall x. G (\"cpu.o\"_x == seen_x)",
            "back.vcd"),
        NULL, 1, "", "step 2 is losing");
}

int main(void) {
    const struct CMUnitTest tests[] = {SCRATCH_TEST(a_correction_survives_conversion)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
