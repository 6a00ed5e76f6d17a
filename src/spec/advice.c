#include "spec/advice.h"

enum { MAX_GLUED = 16 };

/* The output that an unused input name was probably meant for, or NULL. */
static const char *intended_input(const struct spec *spec, const char *name) {
    const char *underscore = strrchr(name, '_');
    signal_id stem = underscore ? hy_spec_find(spec, name, (size_t)(underscore - name)) : NONE;
    const char *near =
        stem != NONE ? spec->signals.at[stem].name : hy_strings_nearest(&spec->names, name);
    return near && !spec->signals.at[hy_spec_find(spec, near, strlen(near))].is_input ? near : NULL;
}

static void advise_on_input(struct spec *spec, const char *name) {
    if (hy_spec_find(spec, name, strlen(name)) != NONE)
        return;
    const char *intended = intended_input(spec, name);
    if (intended)
        hy_source_advise(&spec->source,
                         "no policy uses the input '%s'; did you mean '%s', which now counts as "
                         "an output?",
                         name, intended);
    else
        hy_source_advise(&spec->source,
                         "no policy uses the input '%s'; check its spelling, or leave it out",
                         name);
}

/* Spot reads Go as G o. Here it is one name. */
static void advise_on_glued_operator(struct spec *spec, const struct signal *signal) {
    const char *name = signal->name;
    size_t operators = strspn(name, "XFG");
    for (size_t split = 1; split <= operators && split <= MAX_GLUED; split++)
        if (hy_spec_find(spec, name + split, strlen(name + split)) != NONE) {
            hy_source_warn(&spec->source, signal->span,
                           "'%s' is read as one signal; for an operator on '%s', write '%.*s %s'",
                           name, name + split, (int)split, name, name + split);
            return;
        }
}

void hy_advise(struct spec *spec, const hyrail_options *options) {
    for (size_t i = 0; i < options->input_count && hy_source_may_warn(&spec->source); i++)
        advise_on_input(spec, options->inputs[i]);
    for (signal_id s = 0; s < spec->signals.count && !spec->declares_outputs; s++)
        advise_on_glued_operator(spec, &spec->signals.at[s]);
}
