#include "arguments.h"

#include "commands.h"
#include "console.h"
#include "options.h"
#include "suggest.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

struct parser {
    struct arguments *arguments;
    char **next;    /* the words that are left, up to a NULL */
    uint64_t given; /* a bit for each option in the table */
};

static bool is_option(const char *word) {
    return word[0] == '-' && word[1] != '\0';
}

static uint64_t bit_of(const struct option *option) {
    return (uint64_t)1 << (option - hy_cli_options);
}

static const struct option *find_name(const char *name, size_t length) {
    for (const struct option *option = hy_cli_options; option->name; option++)
        if (strncmp(option->name, name, length) == 0 && !option->name[length])
            return option;
    return NULL;
}

static const struct option *find_letter(char letter) {
    for (const struct option *option = hy_cli_options; option->name; option++)
        if (strchr(option->letters, letter))
            return option;
    return NULL;
}

static hyrail_status reject_option(const char *word) {
    const char *name = word + strspn(word, "-");
    int shown = (int)strcspn(word, "=");
    struct suggestion suggestion = {.typed = name, .length = strcspn(name, "=")};
    for (const struct option *option = hy_cli_options; option->name; option++)
        hy_suggest(&suggestion, option->name);
    if (suggestion.best)
        return BAD_USAGE("unknown option '%.*s'; did you mean '--%s'?", shown, word,
                         suggestion.best);
    return BAD_USAGE("unknown option '%.*s'; 'hyrail --help' lists the options", shown, word);
}

/* `attached` is the value within the option's own word, if there is one. */
static hyrail_status apply(struct parser *parser, const struct option *option,
                           const char *attached) {
    if (option->arity == ONCE && (parser->given & bit_of(option)))
        return BAD_USAGE("--%s is given twice", option->name);
    parser->given |= bit_of(option);
    if (attached && !option->value)
        return BAD_USAGE("--%s takes no value", option->name);
    if (attached || !option->value)
        return option->set(parser->arguments, attached);
    if (!*parser->next || is_option(*parser->next))
        return BAD_USAGE("--%s needs a value: --%s %s", option->name, option->name, option->value);

    hyrail_status status = HYRAIL_OK;
    do
        status = option->set(parser->arguments, *parser->next++);
    while (status == HYRAIL_OK && option->arity == SEVERAL && *parser->next &&
           !is_option(*parser->next));
    return status;
}

static hyrail_status parse_long(struct parser *parser, const char *word) {
    const char *name = word + 2;
    size_t length = strcspn(name, "=");
    const struct option *option = find_name(name, length);
    if (!option)
        return reject_option(word);
    return apply(parser, option, name[length] ? name + length + 1 : NULL);
}

static hyrail_status parse_short(struct parser *parser, const char *word) {
    /* Read as letters, "-input a" would quietly declare an input "nput". */
    if (find_name(word + 1, strcspn(word + 1, "=")))
        return reject_option(word);
    hyrail_status status = HYRAIL_OK;
    for (const char *letter = word + 1; *letter && status == HYRAIL_OK; letter++) {
        const struct option *option = find_letter(*letter);
        if (!option)
            return reject_option(word);
        if (option->value && letter[1])
            return apply(parser, option, letter + (letter[1] == '=' ? 2 : 1));
        status = apply(parser, option, NULL);
    }
    return status;
}

/* The first word that belongs to no option may be the subcommand. */
static hyrail_status parse_operand(struct arguments *arguments, const char *word) {
    if (!arguments->command && !arguments->files.count) {
        struct suggestion suggestion = {.typed = word, .length = strlen(word)};
        for (const struct command *const *command = hy_commands; *command; command++) {
            if (strcmp(word, (*command)->name) == 0) {
                arguments->command = *command;
                return HYRAIL_OK;
            }
            hy_suggest(&suggestion, (*command)->name);
        }
        if (suggestion.best && access(word, F_OK) != 0)
            return BAD_USAGE("'%s' is neither a subcommand nor a file; did you mean '%s'?", word,
                             suggestion.best);
    }
    arguments->files.at[arguments->files.count++] = word;
    return HYRAIL_OK;
}

static hyrail_status parse_words(struct parser *parser) {
    struct arguments *arguments = parser->arguments;
    hyrail_status status = HYRAIL_OK;
    bool only_files = false;
    while (*parser->next && status == HYRAIL_OK && !arguments->help && !arguments->version) {
        const char *word = *parser->next++;
        if (strcmp(word, "--") == 0 && arguments->command == &hy_run_command) {
            arguments->program = *parser->next ? (const char *const *)parser->next : NULL;
            break;
        }
        if (only_files)
            arguments->files.at[arguments->files.count++] = word;
        else if (strcmp(word, "--") == 0)
            only_files = true;
        else if (!is_option(word))
            status = parse_operand(arguments, word);
        else
            status = word[1] == '-' ? parse_long(parser, word) : parse_short(parser, word);
    }
    return status;
}

/* Traces need a policy, so without one "help" is no file's name. */
static bool asks_for_help(const struct arguments *arguments) {
    return arguments->files.count && strcmp(arguments->files.at[0], "help") == 0 &&
           !arguments->formula && !arguments->spec;
}

static hyrail_status settle_command(const struct parser *parser) {
    struct arguments *arguments = parser->arguments;
    if (!arguments->command)
        arguments->command = hy_commands[0];
    for (const struct option *option = hy_cli_options; option->name; option++)
        if ((parser->given & bit_of(option)) && (option->not_for & arguments->command->bit))
            return BAD_USAGE("--%s does not apply to %s", option->name, arguments->command->name);
    return HYRAIL_OK;
}

hyrail_status hy_arguments_parse(struct arguments *arguments, int argc, char **argv) {
    size_t most = (size_t)argc + 1;
    *arguments = (struct arguments){.files.at = (const char **)calloc(most, sizeof(char *)),
                                    .outputs.at = (const char **)calloc(most, sizeof(char *))};
    if (!arguments->files.at || !arguments->outputs.at ||
        hyrail_options_new(&arguments->options, NULL) != HYRAIL_OK)
        return OUT_OF_MEMORY();
    struct parser parser = {.arguments = arguments, .next = argc ? argv + 1 : argv};
    hyrail_status status = parse_words(&parser);
    arguments->help |= asks_for_help(arguments);
    return status == HYRAIL_OK ? settle_command(&parser) : status;
}

void hy_arguments_release(struct arguments *arguments) {
    free((void *)arguments->files.at);
    free((void *)arguments->outputs.at);
    hyrail_options_free(arguments->options);
}
