#include "export/exhibit.h"

enum { MOST_PRODUCTS = 16 };

/* Readers refuse two propositions of one name, so nothing is dropped: what cannot stand for itself
 * is percent-encoded, as is the character at `special`, which may be NULL. */
static void write_escaped(struct exhibit *exhibit, const char *text, const char *special) {
    for (; *text; text++) {
        unsigned char byte = (unsigned char)*text;
        if (byte < ' ' || byte == 0x7f || byte == '%' || text == special)
            WRITE(exhibit, "%%%02X", byte);
        else
            WRITE(exhibit, byte == '"' || byte == '\\' ? "\\%c" : "%c", byte);
    }
}

/* The bracket by which a name such as n[0] would pass for a bit of the word n, or NULL. */
static const char *misleading_bracket(const struct spec *spec, const char *name) {
    const char *bracket = strrchr(name, '[');
    signal_id word = bracket ? hy_spec_find(spec, name, (size_t)(bracket - name)) : NONE;
    return word != NONE && spec->signals.at[word].type.kind != HYRAIL_BOOLEAN ? bracket : NULL;
}

void hy_write_variable(struct exhibit *exhibit, uint32_t variable) {
    const struct spec *spec = exhibit->shop.spec;
    struct bit bit = spec->alphabet.bits[hy_bit_of(variable)];
    const struct signal *signal = &spec->signals.at[bit.signal];
    write_escaped(exhibit, signal->name, misleading_bracket(spec, signal->name));
    if (signal->type.kind != HYRAIL_BOOLEAN)
        WRITE(exhibit, "[%u]", bit.offset - signal->offset);
    WRITE(exhibit, "_");
    write_escaped(exhibit, exhibit->slot_names[hy_slot_of(variable)], NULL);
}

/* A path from the root, backwards. */
struct path {
    const struct path *before;
    uint32_t variable;
    bool value;
};

struct sum {
    struct exhibit *exhibit;
    void (*write_variable)(struct exhibit *, uint32_t);
    uint32_t products;
};

static void write_product(const struct sum *sum, const struct path *path) {
    if (path->before)
        write_product(sum, path->before);
    WRITE(sum->exhibit, "%s%s", path->before ? "&" : "", path->value ? "" : "!");
    sum->write_variable(sum->exhibit, path->variable);
}

static void write_paths(struct sum *sum, diagram f, const struct path *path) {
    if (f == NEVER || sum->products > MOST_PRODUCTS)
        return;
    if (hy_is_leaf(f)) {
        WRITE(sum->exhibit, "%s", sum->products++ ? " | " : "");
        write_product(sum, path);
        return;
    }
    struct node node = sum->exhibit->shop.store.nodes.at[f];
    write_paths(sum, node.low, &(struct path){path, node.variable, false});
    write_paths(sum, node.high, &(struct path){path, node.variable, true});
}

bool hy_write_sum(struct exhibit *exhibit, diagram f, const char *truth,
                  void (*write_variable)(struct exhibit *, uint32_t)) {
    struct sum sum = {exhibit, write_variable, 0};
    uint32_t start = exhibit->out.count;
    if (hy_is_leaf(f))
        WRITE(exhibit, "%s", truth);
    else
        write_paths(&sum, f, NULL);
    if (sum.products > MOST_PRODUCTS)
        exhibit->out.count = start;
    return sum.products <= MOST_PRODUCTS;
}
