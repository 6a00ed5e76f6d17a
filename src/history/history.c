/* The history behind the public handle: it gives an enforcer the stored sessions, and records the
 * new ones. It has an arena of its own, so that the steps before a failure of the enforcer can
 * still be committed and released. A failure of the history is always the enforcer's too. */
#include "enforce/sequential/series.h"
#include "history/chunks.h"
#include "history/schema.h"

struct hyrail_history {
    struct arena *arena;
    hyrail_enforcer *enforcer;
    bool batching;
    struct catalogue catalogue;
    struct chain chain;
    uint64_t session;   /* that is being recorded */
    size_t event_bytes; /* of the event that is being recorded */
};

/* Lets the enforcer answer every later call with this failure, unless it has one of its own. */
static void stop_enforcer(hyrail_enforcer *enforcer, hyrail_status status, const char *message) {
    if (!enforcer->shop.arena->failure)
        hy_doom(enforcer->shop.arena, status, message);
}

/* Runs work on another arena, and fails this one if that fails. */
static void run_on(struct arena *other, void (*work)(void *), void *data, struct arena *arena) {
    hyrail_error *error = NULL;
    if (hy_arena_run(other, work, data, &error) != HYRAIL_OK)
        hy_fail_with(arena, error);
}

static void commit(void *data) {
    hy_chain_commit(&((hyrail_history *)data)->chain);
}

static void extend(void *data) {
    hyrail_history *history = data;
    hy_chain_extend(&history->chain, history->session);
}

static void make_room(void *data) {
    hyrail_history *history = data;
    hy_chain_make_room(&history->chain, history->event_bytes);
}

static void run_for_enforcer(hyrail_history *history, void (*work)(void *)) {
    run_on(history->arena, work, history, history->enforcer->shop.arena);
}

static void record_session(void *self, uint64_t number) {
    hyrail_history *history = self;
    history->session = number;
    run_for_enforcer(history, extend);
    if (!history->batching)
        run_for_enforcer(history, commit);
}

static void record_event(void *self, const uint64_t *event) {
    hyrail_history *history = self;
    history->event_bytes = hy_packed_size(&history->chain.packing, event);
    if (!hy_chain_has_room(&history->chain, history->event_bytes))
        run_for_enforcer(history, make_room);
    hy_chain_append(&history->chain, event, history->event_bytes);
    if (!history->batching)
        run_for_enforcer(history, commit);
}

struct stored_session {
    hyrail_enforcer *enforcer;
    const uint64_t *events;
    size_t steps;
};

static void add_session(void *data) {
    const struct stored_session *session = data;
    hy_series_add(session->enforcer, session->events, session->steps);
}

/* A run for each session, so that the time limit does not cap the length of a history. */
static void take_session(void *user, const uint64_t *events, size_t steps) {
    hyrail_history *history = user;
    struct stored_session session = {history->enforcer, events, steps};
    run_on(history->enforcer->shop.arena, add_session, &session, history->arena);
}

static void create(hyrail_history *history, const struct database *database) {
    hy_schema_create(database);
    hy_catalogue_create(&history->catalogue, database);
    hy_chain_init(&history->chain, database, &history->catalogue, history->enforcer);
    hy_database_commit(database);
}

static void load(hyrail_history *history, const struct database *database) {
    hy_schema_check(database);
    hy_catalogue_read(&history->catalogue, database);
    hy_chain_init(&history->chain, database, &history->catalogue, history->enforcer);
    hy_chain_read(&history->chain, history->enforcer->shop.words, take_session, history);
    if (database->writer)
        hy_schema_try_writing(database);
}

struct opening {
    struct arena *arena;
    hyrail_enforcer *enforcer;
    const char *path;
    hyrail_history *history;
};

static void open_history(void *data) {
    struct opening *job = data;
    struct arena *arena = job->arena;
    hyrail_enforcer *enforcer = job->enforcer;
    struct series *series = enforcer->series;
    if (!series)
        hy_fail(arena, HYRAIL_INVALID, "a history holds sessions, and parallel traces have none");
    if (series->number || series->scribe.self)
        hy_fail(arena, HYRAIL_INVALID, "an enforcer takes one history, before its first session");

    arena->activity = "reading the history";
    hyrail_history *history = NEW(arena, hyrail_history, 1);
    history->arena = arena;
    history->enforcer = enforcer;
    history->catalogue = (struct catalogue){.spec = enforcer->shop.spec, .reserved = series->end};
    struct database *database =
        hy_database_open(arena, job->path, enforcer->mode != HYRAIL_MONITOR);
    if (!database->blank)
        load(history, database);
    else if (database->writer)
        create(history, database);

    if (database->writer)
        series->scribe = (struct scribe){record_session, record_event, history};
    else
        hy_free(arena, database);
    job->history = history;
}

hyrail_status hyrail_history_open(hyrail_enforcer *enforcer, const char *path,
                                  hyrail_history **history, hyrail_error **error) {
    const struct arena *owner = enforcer->shop.arena;
    struct opening job = {.enforcer = enforcer, .path = path};
    hyrail_error *failure = NULL;
    if (!owner->failure &&
        hy_arena_start(&job.arena, &owner->budget, open_history, &job, &failure) != HYRAIL_OK)
        stop_enforcer(enforcer, failure->status, failure->message);
    hyrail_error_free(failure);
    *history = job.history;
    return job.history ? HYRAIL_OK : hy_error_copy(error, owner->failure);
}

void hyrail_history_free(hyrail_history *history) {
    if (!history)
        return;
    if (history->enforcer->series->scribe.self == history)
        stop_enforcer(history->enforcer, HYRAIL_INVALID, "the enforcer's history has been freed");
    hy_arena_free(history->arena);
}

void hyrail_history_set_batching(hyrail_history *history, bool batching) {
    history->batching = batching;
}

hyrail_status hyrail_history_commit(hyrail_history *history, hyrail_error **error) {
    hyrail_status status = hy_arena_run(history->arena, commit, history, error);
    if (status != HYRAIL_OK)
        stop_enforcer(history->enforcer, status, history->arena->failure->message);
    return status;
}
