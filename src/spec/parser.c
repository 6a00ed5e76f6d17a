#include "spec/parser.h"

#include "spec/grammar.h"

static uint32_t add_span(struct parser *parser, struct strings *strings, struct span name) {
    return hy_strings_add(parser->spec->arena, strings, parser->spec->source.text + name.start,
                          name.end - name.start);
}

/* Advances to a name that is not among these yet. */
static struct span parse_new_name(struct parser *parser, const struct strings *taken,
                                  const char *what) {
    const struct source *source = &parser->spec->source;
    hy_lexer_advance_to_name(&parser->lexer);
    struct span name = parser->lexer.token.name;
    if (parser->lexer.token.kind != TOKEN_WORD || name.start == name.end)
        hy_lexer_expected(&parser->lexer, "a name");
    if (hy_find_span(parser, taken, name) != NONE)
        hy_source_fail(source, HYRAIL_INVALID, name, "there is already a %s '%.*s'", what,
                       SPAN_TEXT(source, name));
    return name;
}

static void parse_declaration(struct parser *parser, bool is_input) {
    struct spec *spec = parser->spec;
    uint32_t first = parser->declarations.count;
    do {
        struct span name = parse_new_name(parser, &parser->declared, "signal");
        if (hy_find_span(parser, &spec->names, name) != NONE)
            hy_source_fail(&spec->source, HYRAIL_INVALID, name,
                           "'%.*s' must be declared before its first use",
                           SPAN_TEXT(&spec->source, name));
        if (!is_input && hy_find_span(parser, &parser->inputs, name) != NONE)
            hy_source_fail(&spec->source, HYRAIL_INVALID, name,
                           "'%.*s' is declared as an output, but was also given as an input",
                           SPAN_TEXT(&spec->source, name));
        add_span(parser, &parser->declared, name);
        PUSH(spec->arena, parser->declarations,
             (struct declaration){name, hy_boolean_type, is_input});
        hy_lexer_advance(&parser->lexer);
    } while (hy_lexer_at(&parser->lexer, ","));
    struct span next = parser->lexer.token.span;
    if (next.start == parser->lexer.previous_end && next.start < next.end &&
        strchr("[-/$@", spec->source.text[next.start]))
        hy_source_fail(&spec->source, HYRAIL_INVALID, next, "put a name like this in quotes");
    struct type type =
        hy_lexer_at(&parser->lexer, ":") ? hy_parse_type(&parser->lexer) : hy_boolean_type;
    for (uint32_t i = first; i < parser->declarations.count; i++)
        parser->declarations.at[i].type = type;
    spec->declares_outputs |= !is_input;
}

static void bind_variable(struct parser *parser, const char *expected) {
    const struct source *source = &parser->spec->source;
    struct scope *scope = &parser->scope;
    struct span name = parser->lexer.token.name;
    if (parser->lexer.token.kind != TOKEN_WORD || hy_lexer_at(&parser->lexer, "forall"))
        hy_lexer_expected(&parser->lexer, expected);
    if (hy_scope_find(parser, name) != NONE)
        hy_source_fail(source, HYRAIL_INVALID, name, "the trace variable '%.*s' is bound twice",
                       SPAN_TEXT(source, name));
    if (scope->count == MAX_QUANTIFIERS)
        hy_source_fail(source, HYRAIL_LIMIT, name, "the policy passes the limit of %d quantifiers",
                       MAX_QUANTIFIERS);
    scope->names[scope->count] = name;
    scope->variables[scope->count] = scope->count;
    scope->count++;
}

/* Binds the trace variables after the current token, up to a mark, and advances past that. */
static void parse_variables(struct parser *parser, const char *mark, const char *expected) {
    struct lexer *lexer = &parser->lexer;
    hy_lexer_advance_to_variable(lexer);
    for (const char *what = "a trace variable";; what = expected) {
        bind_variable(parser, what);
        hy_lexer_advance_to_variable(lexer);
        if (hy_lexer_at(lexer, mark))
            break;
        if (hy_lexer_at(lexer, ","))
            hy_lexer_advance_to_variable(lexer);
    }
    hy_lexer_advance(lexer);
}

static void parse_definition(struct parser *parser) {
    struct lexer *lexer = &parser->lexer;
    struct span name = parse_new_name(parser, &parser->defined, "definition");
    const char *text = parser->spec->source.text + name.start;
    if (strspn(text, "XFG") == name.end - name.start ||
        (name.end - name.start == 1 && strchr("UWRVM", *text)))
        hy_source_fail(lexer->source, HYRAIL_INVALID, name, "this name reads as an operator");
    hy_lexer_advance(lexer);
    if (!hy_lexer_at(lexer, "("))
        hy_lexer_expected(lexer, "trace variables in parentheses");
    parser->scope.count = 0;
    parse_variables(parser, ")", "a trace variable or ')'");
    hy_lexer_expect(lexer, "=");
    struct definition definition = {parser->scope, *lexer};
    parser->checking = true;
    hy_parse_formula(parser);
    parser->checking = false;
    add_span(parser, &parser->defined, name);
    PUSH(parser->spec->arena, parser->definitions, definition);
}

static void parse_policy(struct parser *parser, struct policy policy) {
    struct lexer *lexer = &parser->lexer;
    const struct source *source = lexer->source;
    uint32_t start = lexer->token.span.start;
    hy_refuse_exists(parser);
    if (!hy_lexer_at(lexer, "forall"))
        hy_lexer_expected(lexer, "a policy that starts like 'forall x.'");
    parser->scope.count = 0;
    while (hy_lexer_at(lexer, "forall"))
        parse_variables(parser, ".", "a trace variable or '.'");
    for (uint32_t v = 0; v < parser->scope.count; v++) {
        struct span name = parser->scope.names[v];
        PUSH(source->arena, policy.variables,
             hy_text_copy(source->arena, source->text + name.start, name.end - name.start));
    }
    policy.body = hy_parse_formula(parser);
    policy.text = hy_text_copy(source->arena, source->text + start, lexer->previous_end - start);
    PUSH(source->arena, parser->spec->policies, policy);
}

static void parse_named_policy(struct parser *parser, struct strings *names) {
    const struct source *source = &parser->spec->source;
    struct policy policy = {.span = parse_new_name(parser, names, "policy")};
    add_span(parser, names, policy.span);
    policy.name = hy_text_copy(source->arena, source->text + policy.span.start,
                               policy.span.end - policy.span.start);
    hy_lexer_advance(&parser->lexer);
    hy_lexer_expect(&parser->lexer, ":");
    parse_policy(parser, policy);
}

static void warn_of_unused_signals(struct parser *parser) {
    struct source *source = &parser->spec->source;
    for (uint32_t i = 0; i < parser->declarations.count; i++) {
        struct span name = parser->declarations.at[i].name;
        if (hy_find_span(parser, &parser->spec->names, name) == NONE)
            hy_source_warn(source, name, "no policy uses '%.*s', so it passes through unchecked",
                           SPAN_TEXT(source, name));
    }
}

void hy_parse(struct spec *spec, const hyrail_options *options) {
    struct parser parser = {.spec = spec};
    struct lexer *lexer = &parser.lexer;
    struct strings policy_names = {0};
    for (size_t i = 0; i < options->input_count; i++)
        hy_strings_add(spec->arena, &parser.inputs, options->inputs[i], strlen(options->inputs[i]));
    hy_lexer_init(lexer, &spec->source);
    while (lexer->token.kind != TOKEN_END || !spec->policies.count) {
        if (spec->policies.count && !spec->policies.at[0].name)
            hy_lexer_expected(lexer, hy_lexer_at(lexer, "forall")
                                         ? "an operator (several policies need names, as in "
                                           "'policy safe: forall x. ...')"
                                         : "an operator");
        if (hy_lexer_at(lexer, "input") || hy_lexer_at(lexer, "output"))
            parse_declaration(&parser, hy_lexer_at(lexer, "input"));
        else if (hy_lexer_at(lexer, "let"))
            parse_definition(&parser);
        else if (hy_lexer_at(lexer, "policy"))
            parse_named_policy(&parser, &policy_names);
        else if (!spec->policies.count)
            parse_policy(&parser, (struct policy){.span = lexer->token.span});
        else
            hy_lexer_expected(lexer, "an operator, or input, output, let or policy");
    }
    warn_of_unused_signals(&parser);
}
