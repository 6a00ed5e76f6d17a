/* hyrail: run-time enforcement of universal HyperLTL policies.
 *
 * Compile a policy, make an enforcer, and give it one step at a time. It passes each step from
 * which the policy can still be guaranteed, and corrects the outputs of any other.
 *
 * Ownership. A handle comes from a function that takes its address, and goes back through its
 * _free function, which accepts NULL. Strings and arrays that a handle returns belong to it.
 *
 * Failure. A function that can fail returns a hyrail_status. On anything but HYRAIL_OK, and if
 * `error` is not NULL, *error is set and the caller frees it. The library never prints or exits.
 *
 * Threads. A policy is immutable and may be shared. Any other handle serves one thread at a time.
 *
 * Indices of signals and traces count from 0. Messages count from 1. */
#ifndef HYRAIL_H
#define HYRAIL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

/* The library's version, as "MAJOR.MINOR.PATCH". */
const char *hyrail_version(void);

/* ---- Errors ---------------------------------------------------------------------------------- */

/* The values are the program's exit codes. */
typedef enum hyrail_status {
    HYRAIL_OK = 0,
    HYRAIL_LOSING = 1,  /* the answer is no: nothing can guarantee the policy from here */
    HYRAIL_INVALID = 2, /* bad usage or bad input */
    HYRAIL_LIMIT = 3,   /* a limit of size, memory or time was reached */
    HYRAIL_IO = 4       /* a read or a write failed */
} hyrail_status;

typedef struct hyrail_error hyrail_error;

hyrail_status hyrail_error_status(const hyrail_error *error);
/* The place and the cause. For a policy, further lines show the text with a caret under it. */
const char *hyrail_error_message(const hyrail_error *error);
/* The place counted from 1, or 0 where there is none. */
size_t hyrail_error_line(const hyrail_error *error);
size_t hyrail_error_column(const hyrail_error *error);
void hyrail_error_free(hyrail_error *error);

/* ---- Options --------------------------------------------------------------------------------- */

/* Functions copy what they need from the options, and take NULL for the defaults. */
typedef struct hyrail_options hyrail_options;

typedef enum hyrail_mode {
    HYRAIL_REPAIR = 0,   /* change the fewest output values, then hand control back */
    HYRAIL_TAKEOVER = 1, /* from the first losing step on, a winning strategy plays */
    HYRAIL_MONITOR = 2   /* correct nothing: refuse the step */
} hyrail_mode;

typedef enum hyrail_engine {
    HYRAIL_ENGINE_AUTO = 0,   /* the quickest exact method */
    HYRAIL_ENGINE_PRODUCT = 1 /* always the game on all traces at once */
} hyrail_engine;

/* What it means that a finished session has come to an end. */
typedef enum hyrail_session_end {
    HYRAIL_SESSION_STOP = 0, /* it binds later sessions for as long as it lasted */
    HYRAIL_SESSION_PAD = 1   /* it goes on for ever with `end` true and all else false or zero */
} hyrail_session_end;

hyrail_status hyrail_options_new(hyrail_options **options, hyrail_error **error);
void hyrail_options_free(hyrail_options *options);

/* For compiling. An input belongs to the environment; every other signal is an output. */
hyrail_status hyrail_options_add_input(hyrail_options *options, const char *name,
                                       hyrail_error **error);
/* For compiling: a step's outputs are chosen before its inputs are known. */
void hyrail_options_set_moore(hyrail_options *options, bool moore);

/* For enforcers. */
void hyrail_options_set_mode(hyrail_options *options, hyrail_mode mode);
void hyrail_options_set_engine(hyrail_options *options, hyrail_engine engine);
void hyrail_options_set_session_end(hyrail_options *options, hyrail_session_end session_end);
/* With patience, a winning strategy drives on any obligation that has made no progress for more
 * than so many steps, and so every infinite run satisfies the policy. That may change allowed
 * steps. */
void hyrail_options_set_patience(hyrail_options *options, uint32_t steps);

/* For both. The time is for one call, such as a compilation or the games behind one step; the
 * memory is for one handle. 0, the default, means no time limit and most of the machine's memory.
 */
void hyrail_options_set_timeout(hyrail_options *options, double seconds);
void hyrail_options_set_max_memory(hyrail_options *options, size_t bytes);
/* For both. A call that has run for half a second reports about five times a second: what it is
 * doing, for how long, and with how much memory. `progress` must not call the library. */
typedef void hyrail_progress(void *user, const char *activity, double seconds, size_t bytes);
void hyrail_options_set_progress(hyrail_options *options, hyrail_progress *progress, void *user);

/* ---- Policies -------------------------------------------------------------------------------- */

typedef struct hyrail_policy hyrail_policy;

/* Compiles `length` bytes of text. `origin`, a file name or NULL, starts the place in messages. */
hyrail_status hyrail_policy_compile(const char *text, size_t length, const char *origin,
                                    const hyrail_options *options, hyrail_policy **policy,
                                    hyrail_error **error);
/* Free a policy after everything that was made from it. */
void hyrail_policy_free(hyrail_policy *policy);

/* Likely mistakes that compiling found, each with its likely fix. */
size_t hyrail_policy_warning_count(const hyrail_policy *policy);
const char *hyrail_policy_warning(const hyrail_policy *policy, size_t index);

/* The named policies of a specification. A bare formula is one policy, whose name is NULL. */
size_t hyrail_policy_count(const hyrail_policy *policy);
const char *hyrail_policy_name(const hyrail_policy *policy, size_t index);
const char *hyrail_policy_formula(const hyrail_policy *policy, size_t index);

/* Whether it was compiled with hyrail_options_set_moore(). */
bool hyrail_policy_is_moore(const hyrail_policy *policy);

#define HYRAIL_NO_SIGNAL SIZE_MAX

size_t hyrail_signal_count(const hyrail_policy *policy);
/* The signal of that name, or HYRAIL_NO_SIGNAL. */
size_t hyrail_signal_find(const hyrail_policy *policy, const char *name);
const char *hyrail_signal_name(const hyrail_policy *policy, size_t signal);
bool hyrail_signal_is_input(const hyrail_policy *policy, size_t signal);

typedef enum hyrail_type {
    HYRAIL_BOOLEAN = 0,
    HYRAIL_UNSIGNED = 1,
    HYRAIL_SIGNED = 2,
    HYRAIL_ENUMERATION = 3,
    HYRAIL_TEXT = 4
} hyrail_type;

hyrail_type hyrail_signal_type(const hyrail_policy *policy, size_t signal);
/* As it is declared: "bool", "u16", "i8", "{rest, burn, peak}" or "text". */
const char *hyrail_signal_type_name(const hyrail_policy *policy, size_t signal);
/* The names of an enumeration's values. Other types have none. */
size_t hyrail_enumerator_count(const hyrail_policy *policy, size_t signal);
const char *hyrail_enumerator_name(const hyrail_policy *policy, size_t signal, size_t value);

/* ---- Events ---------------------------------------------------------------------------------- */

/* An event gives each signal a value. It is packed into hyrail_event_words() >= 1 words. A step is
 * one event for each trace, back to back.
 *
 * A value is 0 or 1 for a Boolean, the number for a word (a signed one converted from int64_t), the
 * index for an enumeration, and for a text the number from hyrail_text_number(). So all zeros means
 * false, zero, the first enumerator and the empty text. */
size_t hyrail_event_words(const hyrail_policy *policy);
/* 0 for HYRAIL_NO_SIGNAL. */
uint64_t hyrail_event_get(const hyrail_policy *policy, const uint64_t *event, size_t signal);
/* False, with the event as it was, for HYRAIL_NO_SIGNAL or a value outside the signal's type. */
bool hyrail_event_set(const hyrail_policy *policy, uint64_t *event, size_t signal, uint64_t value);

/* For packing events directly: a signal takes `width` bits of word offset / 64, from bit
 * offset % 64 up. Bits that belong to no signal are ignored. */
size_t hyrail_signal_offset(const hyrail_policy *policy, size_t signal);
unsigned hyrail_signal_width(const hyrail_policy *policy, size_t signal);

/* ---- Reasons --------------------------------------------------------------------------------- */

/* Why a value was changed, a step refused, or a policy found unrealizable. */
typedef struct hyrail_reason hyrail_reason;

typedef enum hyrail_cause {
    HYRAIL_VIOLATED = 0,  /* nothing after the step could satisfy the policies */
    HYRAIL_FORCIBLE = 1,  /* something could, but the environment can force a violation */
    HYRAIL_OVERDUE = 2,   /* patience has run out */
    HYRAIL_TAKEN_OVER = 3 /* a strategy plays since a losing step, which the rest describes */
} hyrail_cause;

hyrail_cause hyrail_reason_cause(const hyrail_reason *reason);
/* All of the reason in words: a sentence, and further lines if there is a play. */
const char *hyrail_reason_message(const hyrail_reason *reason);
/* All of the reason as a JSON object on one line. */
const char *hyrail_reason_json(const hyrail_reason *reason);
/* The policies involved, as indices for hyrail_policy_name(). */
size_t hyrail_reason_policy_count(const hyrail_reason *reason);
size_t hyrail_reason_policy(const hyrail_reason *reason, size_t index);
/* The traces involved. In the sequential model that is trace 0, the current session. */
size_t hyrail_reason_trace_count(const hyrail_reason *reason);
size_t hyrail_reason_trace(const hyrail_reason *reason, size_t index);
/* The numbers of the earlier sessions involved, if they are few. */
size_t hyrail_reason_session_count(const hyrail_reason *reason);
uint64_t hyrail_reason_session(const hyrail_reason *reason, size_t index);

/* For HYRAIL_FORCIBLE, a play that the environment wins: at each step and on each trace involved,
 * its inputs and one reply of the system, written as an event in a trace file. It starts at the
 * next step, or at this one if hyrail_reason_play_is_instead(), which only Moore timing brings
 * about. */
size_t hyrail_reason_play_length(const hyrail_reason *reason);
const char *hyrail_reason_play_inputs(const hyrail_reason *reason, size_t step, size_t index);
const char *hyrail_reason_play_outputs(const hyrail_reason *reason, size_t step, size_t index);
bool hyrail_reason_play_is_instead(const hyrail_reason *reason);

typedef enum hyrail_ending {
    HYRAIL_ENDS_VIOLATED = 0,
    HYRAIL_ENDS_LOOPING = 1, /* it goes on for ever from the step hyrail_reason_play_loop() */
    HYRAIL_ENDS_CUT = 2      /* it is longer than what is shown */
} hyrail_ending;

hyrail_ending hyrail_reason_play_ending(const hyrail_reason *reason);
size_t hyrail_reason_play_loop(const hyrail_reason *reason);

/* ---- Realizability --------------------------------------------------------------------------- */

typedef struct hyrail_answer hyrail_answer;

/* What an answer rests on. k is the most traces that one conjunct of the policy relates. */
typedef enum hyrail_tier {
    HYRAIL_TIER_SUBGAME = 1, /* a game on at most k traces */
    HYRAIL_TIER_LOCAL = 2,   /* a strategy that each trace plays alone, for any number of traces */
    HYRAIL_TIER_PRODUCT = 3  /* the product game on more than k traces */
} hyrail_tier;

#define HYRAIL_ANY_NUMBER SIZE_MAX

/* Decides whether the policy can be enforced on so many parallel traces. For HYRAIL_ANY_NUMBER the
 * answer may leave large numbers open. Either answer comes with HYRAIL_OK. */
hyrail_status hyrail_check(const hyrail_policy *policy, size_t traces,
                           const hyrail_options *options, hyrail_answer **answer,
                           hyrail_error **error);
void hyrail_answer_free(hyrail_answer *answer);

/* The policy is known to be realizable on up to so many traces: 0, a number, or HYRAIL_ANY_NUMBER.
 */
size_t hyrail_answer_realizable_up_to(const hyrail_answer *answer);
/* It is unrealizable on so many traces and on any more, or 0 if no such number is known. */
size_t hyrail_answer_unrealizable_from(const hyrail_answer *answer);
hyrail_tier hyrail_answer_tier(const hyrail_answer *answer);
/* Whether the local strategy wins after every winning prefix, so that no step needs the product. */
bool hyrail_answer_is_certified(const hyrail_answer *answer);
/* Whether a run that never loses always satisfies the policy. If that is not established, a system
 * may put off an obligation for ever, unless the enforcer has patience. */
bool hyrail_answer_staying_suffices(const hyrail_answer *answer);
/* Why the policy is unrealizable. NULL if it is not, or if finding out met a limit. */
const hyrail_reason *hyrail_answer_reason(const hyrail_answer *answer);

/* ---- Exports --------------------------------------------------------------------------------- */

/* The policy as a deterministic parity automaton, or the parity game on that. */
typedef enum hyrail_exhibit {
    HYRAIL_AUTOMATON_HOA = 0,
    HYRAIL_AUTOMATON_DOT = 1,
    HYRAIL_GAME_PGSOLVER = 2,
    HYRAIL_GAME_DOT = 3
} hyrail_exhibit;

/* Takes some more of a text. False stops the export with HYRAIL_IO. */
typedef bool hyrail_writer(void *user, const char *bytes, size_t length);

/* Exports the conjunction over all tuples of so many traces. With 0, an automaton is that of the
 * bodies, over the trace variables, and a game is on as many traces as there are variables. */
hyrail_status hyrail_export(const hyrail_policy *policy, size_t traces, hyrail_exhibit what,
                            const hyrail_options *options, hyrail_writer *write, void *user,
                            hyrail_error **error);

/* ---- Enforcers ------------------------------------------------------------------------------- */

typedef struct hyrail_enforcer hyrail_enforcer;

typedef enum hyrail_verdict {
    HYRAIL_PASSED = 0,    /* release the step as proposed */
    HYRAIL_CORRECTED = 1, /* release hyrail_released() in its place */
    HYRAIL_REFUSED = 2    /* HYRAIL_MONITOR only: the step is losing, and was not taken */
} hyrail_verdict;

/* An enforcer for `traces` >= 1 traces that advance together. HYRAIL_LOSING says that the policy
 * is unrealizable on that many. */
hyrail_status hyrail_enforcer_parallel(const hyrail_policy *policy, size_t traces,
                                       const hyrail_options *options, hyrail_enforcer **enforcer,
                                       hyrail_error **error);
/* An enforcer for sessions that follow each other. A step is one event. HYRAIL_LOSING says that
 * even the first session cannot be won. */
hyrail_status hyrail_enforcer_sequential(const hyrail_policy *policy, const hyrail_options *options,
                                         hyrail_enforcer **enforcer, hyrail_error **error);
void hyrail_enforcer_free(hyrail_enforcer *enforcer);

/* As hyrail_answer_staying_suffices(), and true too if the enforcer has patience. */
bool hyrail_enforcer_ensures_liveness(const hyrail_enforcer *enforcer);
/* From now on, finds the reason for each change and refusal. That takes time. */
void hyrail_enforcer_set_explain(hyrail_enforcer *enforcer, bool explain);

/* Takes one step. After a failure nothing of the step may be released, and the enforcer answers
 * every later call with the same failure. */
hyrail_status hyrail_step(hyrail_enforcer *enforcer, const uint64_t *proposed,
                          hyrail_verdict *verdict, hyrail_error **error);
/* A step with some outputs missing, which the enforcer supplies. `missing` is shaped like a step,
 * and has all bits of those values set. They cost nothing to choose, and are zero where that is
 * allowed. Unless the step is refused it counts as corrected, but the supplied values are not
 * changes. */
hyrail_status hyrail_step_partial(hyrail_enforcer *enforcer, const uint64_t *proposed,
                                  const uint64_t *missing, hyrail_verdict *verdict,
                                  hyrail_error **error);

/* After HYRAIL_CORRECTED, and until the next step: the whole step to release, and the values in
 * which it differs from the proposal, ordered by trace and then by signal. */
const uint64_t *hyrail_released(const hyrail_enforcer *enforcer);
size_t hyrail_change_count(const hyrail_enforcer *enforcer);
size_t hyrail_change_trace(const hyrail_enforcer *enforcer, size_t index);
size_t hyrail_change_signal(const hyrail_enforcer *enforcer, size_t index);
/* Each is NULL unless the enforcer explains. They last until the next step. */
const hyrail_reason *hyrail_change_reason(const hyrail_enforcer *enforcer, size_t index);
const hyrail_reason *hyrail_refusal_reason(const hyrail_enforcer *enforcer);

/* The value that stands for `length` bytes of text. Equal texts, and only they, get equal numbers.
 * Ask anew for each step: a number is good until the first such call after that step. */
hyrail_status hyrail_text_number(hyrail_enforcer *enforcer, const char *text, size_t length,
                                 uint64_t *number, hyrail_error **error);
/* The text of such a number, or of one in a correction, with a NUL after its *length bytes. It
 * lasts until the next call of either function. NULL for any other number. */
const char *hyrail_text_of(hyrail_enforcer *enforcer, uint64_t number, size_t *length);

/* The trace takes no further part. It keeps its place in a step, where its event is ignored. */
hyrail_status hyrail_end_trace(hyrail_enforcer *enforcer, size_t trace, hyrail_error **error);

/* Finishes the current session, if there is one, and begins the next. A first step does this too.
 * HYRAIL_LOSING names the session if it is losing before its first step, and those to blame. */
hyrail_status hyrail_begin_session(hyrail_enforcer *enforcer, hyrail_error **error);
/* The number of the latest session, from 1, or 0 before the first. */
uint64_t hyrail_session_number(const hyrail_enforcer *enforcer);

/* ---- Histories ------------------------------------------------------------------------------- */

/* A history is a file of released sessions, which bind later enforcers whatever ends this one. */
typedef struct hyrail_history hyrail_history;

/* Binds a sequential enforcer, before its first session, by the sessions in the file, and numbers
 * its own after them. From then on hyrail_begin_session() and hyrail_step() have committed to the
 * file when they return. It is created if need be, and locked until the history is freed. Under
 * HYRAIL_MONITOR it must exist, and is only read.
 *
 * After a failure of the history, here or later, the file is as the last commit left it and the
 * enforcer answers every call with that failure. */
hyrail_status hyrail_history_open(hyrail_enforcer *enforcer, const char *path,
                                  hyrail_history **history, hyrail_error **error);
/* Free a history before its enforcer, which can record no more steps and so takes none. What has
 * not been committed is dropped. */
void hyrail_history_free(hyrail_history *history);

/* With batching, nothing is committed until hyrail_history_commit(), and the caller must hold back
 * the steps until that has succeeded. It works after a failure of the enforcer alone, for the steps
 * before it. */
void hyrail_history_set_batching(hyrail_history *history, bool batching);
hyrail_status hyrail_history_commit(hyrail_history *history, hyrail_error **error);

/* ---- Streams --------------------------------------------------------------------------------- */

/* A stream puts an enforcer between file descriptors that carry traces as text. Descriptors stay
 * the caller's to close, and names serve for messages. A caller that writes to pipes should ignore
 * SIGPIPE, so that a closed one comes back as HYRAIL_IO. */
typedef struct hyrail_stream hyrail_stream;

/* A stream with an enforcer of its own, as from hyrail_enforcer_parallel(). */
hyrail_status hyrail_stream_parallel(const hyrail_policy *policy, size_t traces,
                                     const hyrail_options *options, hyrail_stream **stream,
                                     hyrail_error **error);
/* The same, as from hyrail_enforcer_sequential(). */
hyrail_status hyrail_stream_sequential(const hyrail_policy *policy, const hyrail_options *options,
                                       hyrail_stream **stream, hyrail_error **error);
/* A parallel stream that reads ahead in its table to count the traces, as the values of `field`
 * (see hyrail_stream_set_key()). So it finds a policy unrealizable only when it counts them. */
hyrail_status hyrail_stream_parallel_by(const hyrail_policy *policy, const char *field,
                                        const hyrail_options *options, hyrail_stream **stream,
                                        hyrail_error **error);
void hyrail_stream_free(hyrail_stream *stream);

#define HYRAIL_ALL_TRACES SIZE_MAX

/* Add a source for each trace, in order, or any number for HYRAIL_ALL_TRACES, which are read one
 * after another. Add a sink for each trace, in order, or one for HYRAIL_ALL_TRACES, or none. After
 * a failure, these and hyrail_stream_run() answer with the same failure.
 *
 * Sessions are read from one source after another, and each source may hold several. If it is
 * empty, a source that was added with its position as `trace` is one empty session, and one for
 * HYRAIL_ALL_TRACES is none. Numbered sinks take a source each, or a session each if there is only
 * one source. */
hyrail_status hyrail_stream_add_source(hyrail_stream *stream, size_t trace, int descriptor,
                                       const char *name, hyrail_error **error);
hyrail_status hyrail_stream_add_sink(hyrail_stream *stream, size_t trace, int descriptor,
                                     const char *name, hyrail_error **error);
/* The log gets a line of JSON for each value that is changed, with the reason. */
hyrail_status hyrail_stream_set_log(hyrail_stream *stream, int descriptor, const char *name,
                                    hyrail_error **error);
/* The report is one page of HTML: the totals, how the run ended, and waveforms around the first
 * corrections with their reasons. hyrail_stream_run() writes it last, after a failure too. Its
 * memory does not grow with the run, and does not count towards the stream's limit. */
hyrail_status hyrail_stream_set_report(hyrail_stream *stream, int descriptor, const char *name,
                                       hyrail_error **error);
/* Says that the descriptor of a sink, the log or the report is a regular file whose content is to
 * be replaced. The stream empties it once it has something to release, has come to its end, or has
 * found a losing step under HYRAIL_MONITOR. A run that fails sooner writes nothing to it. */
hyrail_status hyrail_stream_replace_file(hyrail_stream *stream, int descriptor, const char *name,
                                         hyrail_error **error);
/* Opens a history for the stream's enforcer. Each step is committed before any byte of it reaches
 * a sink or the log, in batches while input is waiting. No descriptor may refer to its file. */
hyrail_status hyrail_stream_set_history(hyrail_stream *stream, const char *path,
                                        hyrail_error **error);

typedef enum hyrail_format {
    HYRAIL_FORMAT_AUTO = 0, /* by the extensions of the sources' names, else by their content */
    HYRAIL_FORMAT_NATIVE = 1,
    HYRAIL_FORMAT_CSV = 2,
    HYRAIL_FORMAT_TSV = 3,
    HYRAIL_FORMAT_JSONL = 4,
    HYRAIL_FORMAT_VCD = 5
} hyrail_format;

/* All sources are in one format, and the sinks take it too. */
void hyrail_stream_set_format(hyrail_stream *stream, hyrail_format format);
/* For CSV, TSV and JSON Lines: the column or key that tells traces or sessions apart. A parallel
 * stream needs it if, and only if, its sources are for HYRAIL_ALL_TRACES. */
hyrail_status hyrail_stream_set_key(hyrail_stream *stream, const char *field, hyrail_error **error);

typedef enum hyrail_edge {
    HYRAIL_EDGE_RISING = 0,
    HYRAIL_EDGE_FALLING = 1,
    HYRAIL_EDGE_BOTH = 2
} hyrail_edge;

/* How to read an x or a z in a policy's signal. */
typedef enum hyrail_unknown {
    HYRAIL_UNKNOWN_ERROR = 0,
    HYRAIL_UNKNOWN_ZERO = 1,
    HYRAIL_UNKNOWN_ONE = 2,
    HYRAIL_UNKNOWN_HOLD = 3 /* as it was released in the step before */
} hyrail_unknown;

/* For VCD: a step is an edge of the clock, and names are looked up under the scope. */
hyrail_status hyrail_stream_set_clock(hyrail_stream *stream, const char *name,
                                      hyrail_error **error);
hyrail_status hyrail_stream_set_scope(hyrail_stream *stream, const char *name,
                                      hyrail_error **error);
void hyrail_stream_set_edge(hyrail_stream *stream, hyrail_edge edge);
void hyrail_stream_set_unknown(hyrail_stream *stream, hyrail_unknown unknown);

/* Starts the responder of a trace, and returns 0 or an errno value. `number` is that of the trace
 * or session, from 1. The stream writes to *to and reads from *from, two different descriptors that
 * it takes over: it makes them non-blocking, and closes them. */
typedef int hyrail_starter(void *user, size_t trace, uint64_t number, int *to, int *from);
/* Ends a responder, which may first be given `grace` seconds to finish by itself. It is called once
 * for each start, before hyrail_stream_run() returns. Neither function may call the library. */
typedef void hyrail_stopper(void *user, size_t trace, double grace);

/* With responders, the sources hold only inputs, as native lines or JSON Lines. Each trace or
 * session has a responder, which is sent each event as a line and answers with a line of outputs,
 * under Moore timing in the other order. The sinks get both together. Parallel traces must be of a
 * known number, and come from sources for HYRAIL_ALL_TRACES.
 *
 * A responder that ends, answers nonsense or misses the deadline is stopped with a warning, and the
 * enforcer supplies its outputs from then on. */
hyrail_status hyrail_stream_set_responders(hyrail_stream *stream, const char *name,
                                           hyrail_starter *start, hyrail_stopper *stop, void *user,
                                           hyrail_error **error);
/* The time that responders have for each answer. 0, the default, means no limit. */
void hyrail_stream_set_deadline(hyrail_stream *stream, double seconds);

/* A warning is a likely mistake, with its fix. A notice tells of an event such as a trace that
 * ends early. The message lasts for the call, and `listener` must not call the library. */
typedef void hyrail_listener(void *user, const char *message);
void hyrail_stream_on_warning(hyrail_stream *stream, hyrail_listener *listener, void *user);
void hyrail_stream_on_notice(hyrail_stream *stream, hyrail_listener *listener, void *user);

/* Lets a stream from hyrail_stream_parallel_by() count its traces and solve their game ahead of its
 * run, so that a failure comes before any output is touched. It writes nothing, and comes after all
 * settings. Any other stream has nothing to do. */
hyrail_status hyrail_stream_count_traces(hyrail_stream *stream, hyrail_error **error);

/* Runs the stream, once, to the end of its sources. Released steps are written out before any read
 * that could block and before it returns, with a failure too. HYRAIL_LOSING names the step that
 * HYRAIL_MONITOR refused, or the session that was losing from its start. */
hyrail_status hyrail_stream_run(hyrail_stream *stream, hyrail_error **error);

/* The steps released, those of them that were corrected, and the values changed in these. */
uint64_t hyrail_stream_steps(const hyrail_stream *stream);
uint64_t hyrail_stream_corrections(const hyrail_stream *stream);
uint64_t hyrail_stream_changes(const hyrail_stream *stream);
/* The traces of a step: 1 for sessions, and 0 while they have not been counted. */
size_t hyrail_stream_traces(const hyrail_stream *stream);
/* The sessions that this stream has begun. */
uint64_t hyrail_stream_sessions(const hyrail_stream *stream);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif
#endif
