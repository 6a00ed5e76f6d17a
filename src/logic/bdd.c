#include "logic/bdd.h"

#include "base/bounds.h"

#include <bdd.h>
#include <pthread.h>
#include <string.h>
#include <time.h>

/* Internals of BuDDy 2.4, for faults of its own that are named where they are met. */
extern int *bddrefstack, *bddvar2level, *bddlevel2var;
extern int bdd_noderesize(int rehash);

enum {
    FIRST_NODES = 2000,
    FIRST_VARIABLES = 32,
    MAX_GROWTH = 1 << 22,
    NODES_PER_CACHE_ENTRY = 8,
    BYTES_PER_NODE = 20 + 6 * 24 / NODES_PER_CACHE_ENTRY /* the node, and six caches */
};

enum { NANOSECONDS = 1000000000, WAIT_NANOSECONDS = NANOSECONDS / 50 };

struct bdd_loan {
    struct arena *arena;
    bool locked, running;
};

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct bdd_loan *loan;

static void on_error(int code) {
    hy_fail(loan->arena, HYRAIL_LIMIT, "%s while %s",
            code == BDD_MEMORY ? "out of memory" : "the limit on BDD nodes was reached",
            loan->arena->activity);
}

static void on_collection(int before, bddGbcStat *statistics) {
    (void)statistics;
    if (before)
        hy_check_clock(loan->arena);
}

static void on_resize(int old_nodes, int nodes) {
    hy_charge(loan->arena, loan, (size_t)(nodes - old_nodes) * BYTES_PER_NODE);
}

static void give_back(void *memory) {
    struct bdd_loan *ended = memory;
    if (ended->running) {
        bdd_done();
        /* It leaves these dangling, and would free them again if its next start failed. */
        bddvar2level = bddlevel2var = NULL;
    }
    if (ended->locked) {
        loan = NULL;
        pthread_mutex_unlock(&lock);
    }
}

static void widen(int variables) {
    bdd_setvarnum(variables);
    /* BuDDy claims a slot of this stack before it has the value, and its collector then follows
     * whatever malloc left there. */
    if (!bddrefstack)
        on_error(BDD_MEMORY);
    memset(bddrefstack, 0, (2 * (size_t)variables + 4) * sizeof *bddrefstack);
}

/* Another thread's policy may take for ever, so the wait counts against this one's time. */
static void wait_for_lock(struct arena *arena) {
    for (int busy = pthread_mutex_trylock(&lock); busy;) {
        hy_check_clock(arena);
        struct timespec until = {0};
        (void)clock_gettime(CLOCK_REALTIME, &until);
        until.tv_nsec += WAIT_NANOSECONDS;
        until.tv_sec += until.tv_nsec / NANOSECONDS;
        until.tv_nsec %= NANOSECONDS;
        busy = pthread_mutex_timedlock(&lock, &until);
    }
}

struct bdd_loan *hy_bdd_borrow(struct arena *arena) {
    struct bdd_loan *fresh = hy_alloc_guard(arena, sizeof *fresh, give_back);
    fresh->arena = arena;
    wait_for_lock(arena);
    fresh->locked = true;
    loan = fresh;
    if (bdd_isrunning())
        hy_fail(arena, HYRAIL_INVALID, "another part of this program is using BuDDy");
    if (bdd_init(FIRST_NODES, FIRST_NODES / NODES_PER_CACHE_ENTRY) != 0)
        on_error(BDD_MEMORY);
    fresh->running = true;
    bdd_error_hook(on_error);
    bdd_gbc_hook(on_collection);
    bdd_resize_hook(on_resize);
    bdd_setmaxnodenum(MAX_BDD_NODES);
    bdd_setmaxincrease(MAX_GROWTH);
    bdd_setminfreenodes(40);
    bdd_setcacheratio(NODES_PER_CACHE_ENTRY);
    widen(FIRST_VARIABLES);
    return fresh;
}

static bdd_id keep(BDD f) {
    hy_tick(loan->arena);
    return (bdd_id)bdd_addref(f);
}

bdd_id hy_bdd_variable(uint32_t variable) {
    if (variable >= MAX_DIAGRAM_DEPTH)
        hy_fail(loan->arena, HYRAIL_LIMIT,
                "the policy passes the limit of %d signal bits and temporal operators",
                MAX_DIAGRAM_DEPTH);
    if ((int)variable >= bdd_varnum()) {
        /* Adding a variable claims a slot of the fresh stack too, before widen() can clear it. No
         * collection may fall on the first new node, so one is made free beforehand. */
        if (bdd_getallocnum() == bdd_getnodenum())
            bdd_noderesize(1);
        widen((int)(variable + variable / 2));
    }
    return (bdd_id)bdd_ithvar((int)variable);
}

bdd_id hy_bdd_not(bdd_id f) {
    return keep(bdd_not((BDD)f));
}

bdd_id hy_bdd_and(bdd_id f, bdd_id g) {
    return keep(bdd_and((BDD)f, (BDD)g));
}

bdd_id hy_bdd_or(bdd_id f, bdd_id g) {
    return keep(bdd_or((BDD)f, (BDD)g));
}

bdd_id hy_bdd_xor(bdd_id f, bdd_id g) {
    return keep(bdd_xor((BDD)f, (BDD)g));
}

bdd_id hy_bdd_ite(bdd_id f, bdd_id g, bdd_id h) {
    return keep(bdd_ite((BDD)f, (BDD)g, (BDD)h));
}

bdd_id hy_bdd_restrict(bdd_id f, bdd_id literals) {
    return keep(bdd_restrict((BDD)f, (BDD)literals));
}

uint32_t hy_bdd_top(bdd_id f) {
    return f <= BDD_TRUE ? UINT32_MAX : (uint32_t)bdd_var((BDD)f);
}

bdd_id hy_bdd_low(bdd_id f) {
    return (bdd_id)bdd_low((BDD)f);
}

bdd_id hy_bdd_high(bdd_id f) {
    return (bdd_id)bdd_high((BDD)f);
}
