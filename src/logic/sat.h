/* Satisfiability, by CaDiCaL. A solver belongs to an arena, and keeps to its time limit. */
#ifndef HY_LOGIC_SAT_H
#define HY_LOGIC_SAT_H

#include "logic/diagram.h"

/* A variable, or its negation. */
typedef int literal;
enum { SAT_TRUE = 1, SAT_FALSE = -1 };

typedef VECTOR(literal) literal_vector;

struct sat;

struct sat *hy_sat_new(struct arena *arena);
void hy_sat_free(struct sat *sat);

literal hy_sat_variable(struct sat *sat);
void hy_sat_clause(struct sat *sat, const literal *literals, size_t count);
#define CLAUSE(sat, ...)                                                                           \
    hy_sat_clause(sat, (literal[]){__VA_ARGS__}, sizeof((literal[]){__VA_ARGS__}) / sizeof(literal))

/* From now on, a question that takes more conflicts than this is answered no. */
void hy_sat_limit(struct sat *sat, int conflicts);
/* Holds for the next question only. */
void hy_sat_assume(struct sat *sat, literal assumption);
bool hy_sat_solve(struct sat *sat);
/* In the last model that was found. A variable made since is false there. */
bool hy_sat_value(const struct sat *sat, literal asked);
/* Makes a literal hold from now on, if it can. */
bool hy_sat_try(struct sat *sat, literal wanted);

/* Makes as few of the literals true as can be, from now on. There must be a model. */
void hy_sat_minimise(struct sat *sat, const literal *literals, uint32_t count);

/* How to read a diagram's variables and leaves. */
struct encoder {
    struct sat *sat;
    const struct store *store;
    literal (*variable)(void *context, uint32_t variable);
    literal (*leaf)(void *context, uint32_t value); /* NULL: all but NEVER are true */
    void *context;
    struct map *memo;
};

/* A literal that implies the diagram. */
literal hy_sat_encode(const struct encoder *encoder, diagram f);

#endif
