#include "trace/binary.h"

/* A '?' stands for any byte. Each is long enough that no text of any format starts so. */
#define MAGIC(bytes) bytes, sizeof(bytes) - 1

#define COMPRESSED(kind, command)                                                                  \
    "the input is compressed with " kind "; unpack it first, as with '" command " FILE'"
#define ZIP "the input is a zip archive; unpack it first, as with 'unzip FILE'"
#define FST                                                                                        \
    "the input is an FST waveform; convert it to VCD first, as with GTKWave's 'fst2vcd FILE'"

static const struct kind {
    const char *magic;
    size_t length;
    const char *objection;
} KINDS[] = {
    {MAGIC("\x1f\x8b\x08"), COMPRESSED("gzip", "gzip -dc")},
    {MAGIC("\3757zXZ\0"), COMPRESSED("xz", "xz -dc")},
    {MAGIC("\x28\xb5\x2f\xfd"), COMPRESSED("zstd", "zstd -dc")},
    {MAGIC("BZh?1AY&SY"), COMPRESSED("bzip2", "bzip2 -dc")},
    {MAGIC("BZh?\x17rE8P\x90"), COMPRESSED("bzip2", "bzip2 -dc")}, /* of an empty file */
    {MAGIC("PK\3\4"), ZIP},
    {MAGIC("PK\5\6"), ZIP},
    {MAGIC("\0\0\0\0\0\0\0\x01\x49"), FST},         /* the header block, and its length */
    {MAGIC("\xfe\0\0??????????????\x1f\x8b"), FST}, /* the block that wraps a file in gzip */
};

static bool starts_as(struct view start, const struct kind *kind) {
    if (hy_view_length(start) < kind->length)
        return false;
    for (size_t i = 0; i < kind->length; i++)
        if (kind->magic[i] != '?' && kind->magic[i] != start.start[i])
            return false;
    return true;
}

const char *hy_binary_objection(struct view start) {
    for (size_t i = 0; i < sizeof KINDS / sizeof *KINDS; i++)
        if (starts_as(start, &KINDS[i]))
            return KINDS[i].objection;
    return NULL;
}
