#include "enforce/policy.h"
#include "export/exhibit.h"

struct exportation {
    struct arena *arena;
    const hyrail_policy *policy;
    size_t traces;
    hyrail_exhibit what;
    hyrail_writer *write;
    void *user;
};

/* All bodies at once, with each policy's first variable in slot 0, and so on. */
static state_id bodies(struct exhibit *exhibit) {
    const struct parts *parts = exhibit->shop.threads.parts;
    id_vector threads = {0};
    for (uint32_t p = 0; p < parts->count; p++) {
        struct thread thread = {&parts->at[p], parts->at[p].start, {0}};
        memcpy(thread.slots, parts->at[p].variables, sizeof thread.slots);
        PUSH(exhibit->arena, threads, hy_thread_add(&exhibit->shop.threads, thread));
    }
    return hy_product_state(&exhibit->product, LIST(threads));
}

static state_id all_tuples(struct exhibit *exhibit) {
    id_vector parts = {0};
    hy_singletons(exhibit->arena, &parts, exhibit->shop.threads.parts->count);
    for (uint32_t s = 0; s < exhibit->slots; s++) {
        text_buffer name = {0};
        hy_text_format(exhibit->arena, &name, "%u", s + 1);
        exhibit->slot_names[s] = name.at;
    }
    return hy_product_start(&exhibit->product, LIST(parts), exhibit->slots);
}

static void build(struct exhibit *exhibit, const struct exportation *job, bool is_game) {
    const struct spec *spec = &job->policy->spec;
    const struct policy *widest = spec->policies.at;
    for (uint32_t p = 0; p < spec->policies.count; p++)
        widest = spec->policies.at[p].variables.count > widest->variables.count
                     ? &spec->policies.at[p]
                     : widest;
    hy_workshop_init(&exhibit->shop, job->arena, &job->policy->parts,
                     job->traces ? job->traces : widest->variables.count);
    job->arena->activity = "building what is exported";
    exhibit->slots = exhibit->shop.traces;
    hy_limit_slots(&exhibit->shop.store, exhibit->slots);
    memcpy(exhibit->slot_names, widest->variables.at,
           widest->variables.count * sizeof *exhibit->slot_names);
    hy_product_init(&exhibit->product, &exhibit->shop.threads, false);
    hy_make_parity(exhibit, job->traces || is_game ? all_tuples(exhibit) : bodies(exhibit));
    hy_game_init(&exhibit->game, &exhibit->automaton, BOTH_PLAYERS);
    if (is_game)
        exhibit->start_vertex = exhibit->start <= SATISFIED
                                    ? exhibit->start
                                    : hy_game_state_vertex(&exhibit->game, exhibit->start);
}

static void export(void *data) {
    static void (*const writers[])(struct exhibit *) = {
        [HYRAIL_AUTOMATON_HOA] = hy_write_hoa,
        [HYRAIL_AUTOMATON_DOT] = hy_write_automaton_dot,
        [HYRAIL_GAME_PGSOLVER] = hy_write_pgsolver,
        [HYRAIL_GAME_DOT] = hy_write_game_dot,
    };
    const struct exportation *job = data;
    if ((size_t)job->what >= sizeof writers / sizeof *writers)
        hy_fail(job->arena, HYRAIL_INVALID, "there is no export of the kind %d", job->what);
    struct exhibit *exhibit = NEW(job->arena, struct exhibit, 1);
    exhibit->arena = job->arena;
    build(exhibit, job, job->what == HYRAIL_GAME_PGSOLVER || job->what == HYRAIL_GAME_DOT);
    writers[job->what](exhibit);
    if (!job->write(job->user, exhibit->out.at, exhibit->out.count))
        hy_fail(job->arena, HYRAIL_IO, "the export could not be written");
}

hyrail_status hyrail_export(const hyrail_policy *policy, size_t traces, hyrail_exhibit what,
                            const hyrail_options *options, hyrail_writer *write, void *user,
                            hyrail_error **error) {
    struct exportation job = {NULL, policy, traces, what, write, user};
    hyrail_status status =
        hy_arena_start(&job.arena, &hy_options_or_defaults(options)->budget, export, &job, error);
    hy_arena_free(job.arena);
    return status;
}
