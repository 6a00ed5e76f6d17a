/* The files of one run, of which none may be both read and written, or written twice, under
 * whatever names. Opening empties no file: that is left to the stream. */
#ifndef HY_CLI_FILES_H
#define HY_CLI_FILES_H

#include "hyrail.h"

#include <sys/types.h>

enum access { READ, WRITE };

struct file {
    const char *name; /* for messages */
    int descriptor;
    enum access access;
    bool standard;  /* it is named "-" */
    bool inherited; /* the descriptor is a standard one */
    bool created;
    mode_t mode;
    dev_t device;
    ino_t inode;
};

/* All zeros is the empty set. */
struct files {
    struct file *at;
    size_t count, room;
    bool in_use; /* the run has begun */
};

/* Adds a file to the set, and gives a copy of its entry. "-" is standard input or output. */
hyrail_status hy_files_open(struct files *files, const char *path, enum access access,
                            struct file *file);
/* Refuses a file that is used twice. `history` is the path of one, or NULL. */
hyrail_status hy_files_check(struct files *files, const char *history);
/* Whether it was there before, and what is written takes the place of its content. */
bool hy_file_is_replaced(const struct file *file);
/* Unless they came into use, removes the files that opening created. Returns `status`, unless
 * closing reveals that a write was lost. */
hyrail_status hy_files_close(struct files *files, hyrail_status status);

/* Opens a pipe that no program inherits. Returns 0 or an errno value. */
int hy_pipe_open(int ends[2]);

#endif
