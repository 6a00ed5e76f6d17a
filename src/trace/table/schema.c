#include "trace/table/schema.h"

#include "trace/enumerators.h"

#include <stdio.h>

static uint32_t add_field(struct schema *schema, struct field field) {
    uint32_t number = hy_strings_add(schema->arena, &schema->names, field.name, strlen(field.name));
    if (number == schema->fields.count)
        PUSH(schema->arena, schema->fields, field);
    return number;
}

static struct field field_of_signal(const struct wiring *wiring, size_t signal) {
    const hyrail_policy *policy = wiring->policy;
    size_t offset = hyrail_signal_offset(policy, signal);
    unsigned width = hyrail_signal_width(policy, signal);
    struct field field = {.name = hyrail_signal_name(policy, signal),
                          .type = hyrail_signal_type(policy, signal),
                          .word = (uint32_t)(offset / 64),
                          .shift = (uint32_t)(offset % 64),
                          .mask = width ? UINT64_MAX >> (64 - width) : 0};
    field.optional = hy_is_reserved(wiring, signal);
    if (field.type == HYRAIL_SIGNED || (field.type == HYRAIL_UNSIGNED && width == 64))
        field.bound = field.mask / 2 + 1;
    else if (field.type == HYRAIL_UNSIGNED || field.type == HYRAIL_BOOLEAN)
        field.bound = field.mask + 1;
    field.digits = field.bound < 10 ? (uint32_t)field.bound : 10;
    field.enumerators = hy_enumerators_of(policy, signal);
    return field;
}

void hy_schema_open(struct schema *schema, const struct wiring *wiring, const char *label) {
    *schema = (struct schema){.wiring = wiring,
                              .arena = wiring->arena,
                              .signals = (uint32_t)hyrail_signal_count(wiring->policy),
                              .key = NONE,
                              .label = NONE};
    for (size_t signal = 0; signal < schema->signals; signal++)
        add_field(schema, field_of_signal(wiring, signal));
    if (wiring->key)
        schema->key = add_field(schema, (struct field){.name = wiring->key});
    if (label)
        schema->label = add_field(schema, (struct field){.name = label, .optional = true});
    if (schema->key < schema->signals && !hyrail_signal_is_input(wiring->policy, schema->key))
        hy_fail(schema->arena, HYRAIL_INVALID,
                "--by names the output '%s', and to correct it would move a row to another trace; "
                "declare it an input",
                wiring->key);
    schema->cells = NEW(schema->arena, struct cell, schema->fields.count + 1);
}

bool hy_schema_fault(struct schema *schema, const char *file, size_t line, uint32_t field,
                     const char *format, ...) {
    char cause[512];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);

    schema->fault.count = 0;
    schema->fault_line = line;
    schema->fault_status = HYRAIL_INVALID;
    hy_text_format(schema->arena, &schema->fault, "%s:%zu: ", file, line);
    if (field != NONE)
        hy_text_format(schema->arena, &schema->fault,
                       "field '%s': ", schema->fields.at[field].name);
    hy_text_append(schema->arena, &schema->fault, cause, strlen(cause));
    return false;
}

/* Whether a name is the other with a path before it or a unit after it. */
static bool elaborates(const char *name, const char *wanted) {
    const char *last = strrchr(name, '.');
    size_t length = strlen(wanted);
    return (last && strcmp(last + 1, wanted) == 0) ||
           (strncmp(name, wanted, length) == 0 && name[length] && strchr(" _([", name[length]));
}

void hy_schema_suggest(struct schema *schema, uint32_t field, const struct strings *at_hand) {
    enum { ELABORATION = 2 };
    const char *wanted = schema->fields.at[field].name;
    struct view nearest = {0};
    size_t least = SIZE_MAX;
    for (uint32_t i = 0; i < at_hand->ends.count; i++) {
        size_t length = 0;
        const char *name = hy_strings_get(at_hand, i, &length);
        size_t distance = elaborates(name, wanted) ? ELABORATION : hy_name_distance(wanted, name);
        if (length && distance < least && hy_strings_find(&schema->names, name, length) == NONE) {
            least = distance;
            nearest = (struct view){name, name + length};
        }
    }
    if (!nearest.start)
        return;
    hy_text_format(schema->arena, &schema->fault, "; did you mean ");
    hy_text_quote(schema->arena, &schema->fault, nearest);
    hy_text_format(schema->arena, &schema->fault, "?");
}

void hy_schema_fail(const struct schema *schema) {
    hyrail_error *error = NULL;
    hy_error_at(&error, schema->fault_status, schema->fault_line, 0, "%s", schema->fault.at);
    hy_fail_with(schema->arena, error);
}
