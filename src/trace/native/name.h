/* From the text of a name to its signal's bit, for the reader and the writer alike.
 *
 * Quoted names are often long, and must be checked byte by byte, so they are remembered. Only
 * those that passed the check are, and so whatever is recalled between two quotes is a name. */
#ifndef HY_TRACE_NATIVE_NAME_H
#define HY_TRACE_NATIVE_NAME_H

#include "trace/native/native.h"
#include "trace/native/syntax.h"

/* The words of a name's meaning in the memo. */
enum { NAME_WORD, NAME_BIT, NAME_WORDS };

struct mention {
    const char *end; /* past the name and its quotes; NULL if the text is no name */
    size_t word;
    uint64_t bit; /* 0 for a name that is no signal's */
};

/* `feed` places a message, and may be NULL for a name that has been met before. */
static inline struct mention hy_native_mention(struct native *native, const struct feed *feed,
                                               const char *at) {
    struct memo *memo = &native->known_names;
    bool quoted = *at == '"' || *at == '\'';
    if (quoted) {
        struct recollection known = memo->scanner->recall(memo, at + 1, (enum memo_stop)at[0]);
        if (known.meaning && *known.end == *at)
            return (struct mention){known.end + 1, known.meaning[NAME_WORD],
                                    known.meaning[NAME_BIT]};
    }
    struct name_token token = hy_native_name(at);
    if (!token.name.start)
        return (struct mention){0};
    if (native->wide_names && feed)
        hy_native_check_encoding(feed, token.name);
    const struct lexeme *lexeme = hy_lexicon_find(&native->lexicon, token.name, feed);
    if (quoted)
        hy_memo_learn(memo, token.name,
                      (uint64_t[]){[NAME_WORD] = lexeme->word, [NAME_BIT] = lexeme->bit});
    return (struct mention){token.end, lexeme->word, lexeme->bit};
}

#endif
