#include "spec/lexer.h"

struct spelling {
    const char *text;
    enum op op;
};

/* Longer spellings come before their prefixes. */
static const struct spelling symbols[] = {
    {"<-->", OP_IFF},    {"-->", OP_IMPLIES}, {"/\\", OP_AND}, {"\\/", OP_OR},
    {"[]", OP_GLOBALLY}, {"<>", OP_FINALLY},  {"<->", OP_IFF}, {"<=>", OP_IFF},
    {"->", OP_IMPLIES},  {"=>", OP_IMPLIES},  {"&&", OP_AND},  {"||", OP_OR},
    {"&", OP_AND},       {"|", OP_OR},        {"^", OP_XOR},   {"!", OP_NOT},
    {"~", OP_NOT},       {NULL, OP_FALSE},
};

static const struct spelling keywords[] = {
    {"X", OP_NEXT},       {"F", OP_FINALLY},   {"G", OP_GLOBALLY},  {"U", OP_UNTIL},
    {"W", OP_WEAK_UNTIL}, {"R", OP_RELEASE},   {"V", OP_RELEASE},   {"M", OP_STRONG_RELEASE},
    {"TRUE", OP_TRUE},    {"FALSE", OP_FALSE}, {"xor", OP_XOR},     {"true", OP_TRUE},
    {"True", OP_TRUE},    {"false", OP_FALSE}, {"False", OP_FALSE}, {NULL, OP_FALSE},
};

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static bool is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
}

static bool is_quote(char c) {
    return c == '"' || c == '\'';
}

static uint32_t skip_blanks(const char *text, uint32_t at) {
    for (;;) {
        at += (uint32_t)strspn(text + at, " \t\r\n\f\v");
        if (text[at] != '#')
            return at;
        at += (uint32_t)strcspn(text + at, "\r\n");
    }
}

static uint32_t skip_identifier(const char *text, uint32_t at) {
    while (is_letter(text[at]) || is_digit(text[at]))
        at++;
    return at;
}

/* A name may go on through dots and numeric indices, as in cpu.bus[3]. */
static uint32_t skip_name(const char *text, uint32_t at) {
    for (;;) {
        at = skip_identifier(text, at);
        uint32_t digits = text[at] == '[' ? (uint32_t)strspn(text + at + 1, "0123456789") : 0;
        if (digits && text[at + 1 + digits] == ']')
            at += digits + 2;
        else if (text[at] == '.' && is_letter(text[at + 1]))
            at++;
        else
            return at;
    }
}

/* Reads an identifier or quoted text into `name`, and returns where it ends. */
static uint32_t read_name(const struct source *source, uint32_t start, struct span *name) {
    const char *text = source->text;
    if (!is_quote(text[start])) {
        *name = (struct span){start, skip_identifier(text, start)};
        return name->end;
    }
    const char stops[] = {text[start], '\r', '\n', '\0'};
    *name = (struct span){start + 1, start + 1 + (uint32_t)strcspn(text + start + 1, stops)};
    if (text[name->end] != text[start])
        hy_source_fail(source, HYRAIL_INVALID, (struct span){start, name->end},
                       "this quote is not closed on its line");
    return name->end + 1;
}

/* Reads _x or [x] after a name, if one is there. */
static bool read_variable(const struct source *source, struct token *token) {
    const char *text = source->text;
    uint32_t at = token->span.end;
    if (text[at] == '_') {
        token->span.end = read_name(source, at + 1, &token->variable);
    } else if (text[at] == '[' && text[at + 1] != ']') {
        at = skip_blanks(text, read_name(source, skip_blanks(text, at + 1), &token->variable));
        if (text[at] != ']')
            hy_source_fail(source, HYRAIL_INVALID, (struct span){at, at},
                           "expected a trace variable and ']'%s",
                           text[at] == ':' ? "; put the name of a slice in quotes" : "");
        token->span.end = at + 1;
    } else {
        return false;
    }
    token->kind = TOKEN_SIGNAL;
    return true;
}

static void read_word(const struct source *source, struct token *token) {
    const char *text = source->text;
    uint32_t start = token->span.start;
    uint32_t end = skip_name(text, start);
    token->kind = TOKEN_WORD;
    token->name = token->span = (struct span){start, end};
    if (read_variable(source, token))
        return;
    for (uint32_t split = end - 1; split > start; split--)
        if (text[split] == '_') {
            token->kind = TOKEN_SIGNAL;
            token->name.end = split;
            token->variable = (struct span){split + 1, end};
            if (split + 1 == end && is_quote(text[end]))
                token->span.end = read_name(source, end, &token->variable);
            return;
        }
    if (strspn(text + start, "XFG") == end - start)
        token->span.end = start + 1;
    for (const struct spelling *keyword = keywords; keyword->text; keyword++)
        if (hy_span_is(source, token->span, keyword->text)) {
            token->kind = TOKEN_OPERATOR;
            token->op = keyword->op;
        }
}

static void read_symbol(const struct source *source, struct token *token) {
    const char *text = source->text + token->span.start;
    for (const struct spelling *symbol = symbols; symbol->text; symbol++)
        if (strncmp(text, symbol->text, strlen(symbol->text)) == 0 && strncmp(text, "!=", 2) != 0) {
            token->kind = TOKEN_OPERATOR;
            token->op = symbol->op;
            token->span.end += (uint32_t)strlen(symbol->text);
            return;
        }
    bool equals = text[1] == '=';
    if (text[0] == '<' || text[0] == '>' || (equals && strchr("=!", text[0]))) {
        token->kind = TOKEN_COMPARISON;
        token->span.end += 1 + (uint32_t)equals;
        return;
    }
    token->kind = TOKEN_MARK;
    do
        token->span.end++;
    while (((unsigned char)source->text[token->span.end] & 0xc0) == 0x80);
}

enum expecting { ANYTHING, A_VARIABLE, A_NAME };

static void read_token(struct lexer *lexer, enum expecting expecting) {
    const struct source *source = lexer->source;
    struct token *token = &lexer->token;
    lexer->previous_end = token->span.end;
    uint32_t start = skip_blanks(source->text, token->span.end);
    char first = source->text[start];
    *token = (struct token){.span = {start, start}};
    if (first == '\0') {
        token->span = (struct span){lexer->previous_end, lexer->previous_end};
    } else if (expecting == A_NAME && (is_letter(first) || is_digit(first))) {
        token->kind = TOKEN_WORD;
        token->name = token->span = (struct span){start, skip_name(source->text, start)};
    } else if (expecting != ANYTHING && (is_letter(first) || is_quote(first))) {
        token->kind = TOKEN_WORD;
        token->span.end = read_name(source, start, &token->name);
    } else if (is_letter(first)) {
        read_word(source, token);
    } else if (is_quote(first)) {
        token->kind = TOKEN_QUOTED;
        token->span.end = read_name(source, start, &token->name);
        read_variable(source, token);
    } else if (is_digit(first)) {
        token->kind = TOKEN_NUMBER;
        token->name = token->span = (struct span){start, skip_identifier(source->text, start)};
    } else {
        read_symbol(source, token);
    }
}

void hy_lexer_init(struct lexer *lexer, const struct source *source) {
    *lexer = (struct lexer){.source = source};
    hy_lexer_advance(lexer);
}

void hy_lexer_advance(struct lexer *lexer) {
    read_token(lexer, ANYTHING);
}

void hy_lexer_advance_to_variable(struct lexer *lexer) {
    read_token(lexer, A_VARIABLE);
}

void hy_lexer_advance_to_name(struct lexer *lexer) {
    read_token(lexer, A_NAME);
}

bool hy_span_is(const struct source *source, struct span span, const char *text) {
    return strlen(text) == span.end - span.start &&
           memcmp(source->text + span.start, text, span.end - span.start) == 0;
}

bool hy_lexer_at(const struct lexer *lexer, const char *text) {
    return hy_span_is(lexer->source, lexer->token.span, text);
}

void hy_lexer_expect(struct lexer *lexer, const char *text) {
    if (!hy_lexer_at(lexer, text)) {
        text_buffer quoted = {0};
        hy_text_format(lexer->source->arena, &quoted, "'%s'", text);
        hy_lexer_expected(lexer, quoted.at);
    }
    hy_lexer_advance(lexer);
}

void hy_lexer_expected(const struct lexer *lexer, const char *what) {
    const struct token *token = &lexer->token;
    if (token->kind == TOKEN_END)
        hy_source_fail(lexer->source, HYRAIL_INVALID, token->span,
                       "expected %s, but the text ends here", what);
    hy_source_fail(lexer->source, HYRAIL_INVALID, token->span, "expected %s, but found '%.*s'",
                   what, SPAN_TEXT(lexer->source, token->span));
}
