/* Which bits a name in a policy means. */
#include "vcd/waves.h"

#include <stdio.h>

static const char WAVE[] = "$scope module top $end\n"
                           "$var wire 1 ! clk $end\n"
                           "$var wire 4 a down [3:0] $end\n"
                           "$var wire 4 a up[0:3] $end\n"
                           "$var wire 4 a fixed [1:-2] $end\n"
                           "$var wire 4 b memory[2] [3:0] $end\n"
                           "$var wire 4 c memory[3] $end\n"
                           "$var wire 1 d apart [0] $end\n"
                           "$var wire 2 e apart [3:2] $end\n"
                           "$var wire 1 f apart[1] $end\n"
                           "$var wire 1 d gaps [0] $end\n"
                           "$var wire 1 d gaps [3] $end\n"
                           "$var wire 100 $end wide [99:0] $end\n"
                           "$var wire 4 b \\odd+name $end\n"
                           "$var real 64 r voltage $end\n"
                           "$scope module left $end\n"
                           "$var wire 4 b state $end\n"
                           "$var wire 4 b shared $end\n"
                           "$scope begin inner $end\n"
                           "$var wire 4 a state $end\n"
                           "$var wire 4 a deep $end\n"
                           "$upscope $end\n"
                           "$upscope $end\n"
                           "$scope module right $end\n"
                           "$var wire 4 c state $end\n"
                           "$var wire 4 b shared $end\n"
                           "$var wire 4 c deep $end\n"
                           "$upscope $end\n"
                           "$upscope $end\n"
                           "$enddefinitions $end\n"
                           "#0 0! b1100 a b10 b b11 c 1d b10 e 0f r0.5 r\n"
                           "b101000000000000000000000000000000000000000000000000000000000000000x "
                           "$end\n"
                           "#5 1!\n";

static void look_up(const char *directory, const char *scope, const char *name, unsigned value,
                    int status, const char *message) {
    char policy[160];
    (void)snprintf(policy, sizeof policy,
                   "output \"%s\" : u4\npolicy p: forall x. G \"%s\"_x == %u", name, name, value);
    expect(directory,
           HYRAIL("monitor", "--clock", "clk", "-f", policy, scope ? "--scope" : NULL, scope), WAVE,
           status, "", message);
}

static void finds(const char *directory, const char *scope, const char *name, unsigned value) {
    look_up(directory, scope, name, value, 0, "1 step");
}

static void refuses(const char *directory, const char *scope, const char *name,
                    const char *message) {
    look_up(directory, scope, name, 0, 2, message);
}

static void a_path_or_its_end_is_a_name(void **state) {
    finds(*state, NULL, "top.left.state", 2);
    finds(*state, NULL, "right.state", 3);
    finds(*state, NULL, "shared", 2);
    finds(*state, NULL, "odd+name", 2);
    refuses(*state, NULL, "state",
            "between top.left.state, top.left.inner.state and top.right.state");
    refuses(*state, NULL, "ight.state", "no signal 'ight.state'; did you mean 'top.right.state'?");
    refuses(*state, NULL, "voltage", "top.voltage is a real");
}

static void a_scope_narrows_the_search(void **state) {
    finds(*state, "top.left", "state", 2);
    finds(*state, "right", "state", 3);
    finds(*state, "left", "deep", 12);
    finds(*state, "left", "top.right.state", 3);
    refuses(*state, "left", "down", "under the scope 'left'; did you mean 'top.down'?");
}

static void indices_follow_the_declaration(void **state) {
    finds(*state, NULL, "down", 12);
    finds(*state, NULL, "up", 12);
    finds(*state, NULL, "down[3]", 1);
    finds(*state, NULL, "up[3]", 0);
    finds(*state, NULL, "down[2:1]", 2);
    finds(*state, NULL, "down[0:3]", 3);
    finds(*state, NULL, "up[0:2]", 6);
    finds(*state, NULL, "fixed[0:-1]", 2);
    finds(*state, NULL, "wide[67:64]", 5);
    finds(*state, NULL, "memory[2]", 2);
    finds(*state, NULL, "memory[3][1]", 1);
    refuses(*state, NULL, "down[4]", "needs bit 4 of top.down");
    refuses(*state, NULL, "wide", "has 100 bits");
}

static void pieces_make_a_vector(void **state) {
    finds(*state, NULL, "apart", 9);
    finds(*state, NULL, "apart[3]", 1);
    finds(*state, NULL, "apart[2:0]", 1);
    refuses(*state, NULL, "gaps", "needs bit 1 of top.gaps");
}

/* Were each alias compared with the others, this would not end. */
static void a_name_may_have_many_aliases(void **state) {
    file_write(*state, "rest", BITS ONE_STEP("1i 0o"));
    expect(*state,
           SHELL(("{ seq -f '$var wire 1 ! m%g.clk [0] $end' 150000; cat rest; } | "
                  "\"$@\" -q --clock clk | tail -n 3")),
           NULL, 0, "1i 1o\n#5\n1!\n", "");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(a_path_or_its_end_is_a_name),    SCRATCH_TEST(a_scope_narrows_the_search),
        SCRATCH_TEST(indices_follow_the_declaration), SCRATCH_TEST(pieces_make_a_vector),
        SCRATCH_TEST(a_name_may_have_many_aliases),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
