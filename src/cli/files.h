/* The files of one run. No file is emptied until all are open and it is certain that none is both
 * read and written, or written twice, under whatever names. */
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
    bool committed;
};

/* Adds a file to the set, and gives a copy of its entry. "-" is standard input or output. */
hyrail_status hy_files_open(struct files *files, const char *path, enum access access,
                            struct file *file);
/* Refuses a file that is used twice. `history` is the path of one, or NULL. */
hyrail_status hy_files_check(struct files *files, const char *history);
/* After the check: empties the files to be written. */
hyrail_status hy_files_commit(struct files *files);
/* Without a commit, removes the files that opening created. Returns `status`, unless closing
 * reveals that a write was lost. */
hyrail_status hy_files_close(struct files *files, hyrail_status status);

/* Opens a pipe that no program inherits. Returns 0 or an errno value. */
int hy_pipe_open(int ends[2]);

#endif
