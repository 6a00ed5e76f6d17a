#include "files.h"

#include "console.h"
#include "standard.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

static bool raise_descriptor_limit(void) {
    struct rlimit limit;
    if (getrlimit(RLIMIT_NOFILE, &limit) != 0 || limit.rlim_cur == limit.rlim_max)
        return false;
    limit.rlim_cur = limit.rlim_cur < limit.rlim_max / 2 ? 2 * limit.rlim_cur : limit.rlim_max;
    return setrlimit(RLIMIT_NOFILE, &limit) == 0;
}

static int open_path(const char *path, int flags) {
    for (;;) {
        int descriptor = open(path, flags | O_CLOEXEC, 0666);
        if (descriptor >= 0 || errno != EMFILE)
            return descriptor;
        if (!raise_descriptor_limit()) {
            errno = EMFILE;
            return -1;
        }
    }
}

int hy_pipe_open(int ends[2]) {
    while (pipe(ends) != 0) {
        int cause = errno;
        if (cause != EMFILE || !raise_descriptor_limit())
            return cause;
    }
    (void)fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    (void)fcntl(ends[1], F_SETFD, FD_CLOEXEC);
    return 0;
}

/* The standard descriptor that serves for the file, or -1. One that writes to a named output does,
 * since a second descriptor would write over its text. */
static int inherited_descriptor(const struct file *file) {
    struct stat facts;
    if (file->standard)
        return file->access == READ ? STDIN_FILENO : STDOUT_FILENO;
    return file->access == WRITE && stat(file->name, &facts) == 0 ? hy_standard_writer_of(&facts)
                                                                  : -1;
}

static void open_file(struct file *file) {
    file->descriptor = inherited_descriptor(file);
    file->inherited = file->descriptor >= 0;
    if (file->standard)
        file->name = file->access == READ ? "<stdin>" : "<stdout>";
    if (file->inherited)
        return;
    if (file->access == READ) {
        file->descriptor = open_path(file->name, O_RDONLY);
    } else {
        file->descriptor = open_path(file->name, O_WRONLY | O_CREAT | O_EXCL);
        file->created = file->descriptor >= 0;
        if (!file->created && errno == EEXIST)
            file->descriptor = open_path(file->name, O_WRONLY | O_CREAT);
    }
}

static hyrail_status reject(const struct file *file, int cause) {
    if (cause == EMFILE || cause == ENFILE)
        return FAIL(HYRAIL_LIMIT,
                    "cannot open %s: the limit on open files was reached; raise it (ulimit -n), "
                    "or put the traces into one file, as for -X or with ';;' between sessions",
                    file->name);
    /* To name an input that is no file is bad usage. All else is the system's refusal. */
    bool misnamed =
        file->access == READ && (cause == ENOENT || cause == ENOTDIR || cause == EISDIR);
    return FAIL(misnamed ? HYRAIL_INVALID : HYRAIL_IO, "cannot %s %s: %s",
                file->access == READ ? "read" : "write", file->name, strerror(cause));
}

static bool make_room(struct files *files) {
    if (files->count < files->room)
        return true;
    size_t room = 2 * files->room + 8;
    struct file *grown = realloc(files->at, room * sizeof *grown);
    if (!grown)
        return false;
    files->at = grown;
    files->room = room;
    return true;
}

static bool has_standard(const struct files *files, enum access access) {
    for (size_t i = 0; i < files->count; i++)
        if (files->at[i].standard && files->at[i].access == access)
            return true;
    return false;
}

hyrail_status hy_files_open(struct files *files, const char *path, enum access access,
                            struct file *file) {
    *file = (struct file){.name = path, .access = access, .standard = strcmp(path, "-") == 0};
    if (file->standard && has_standard(files, access))
        return BAD_USAGE("standard %s can serve only once; name a file for the other use",
                         access == READ ? "input" : "output");
    if (!make_room(files))
        return OUT_OF_MEMORY();
    open_file(file);
    if (file->descriptor < 0)
        return reject(file, errno);

    struct stat facts = {0};
    int cause = fstat(file->descriptor, &facts) == 0 ? 0 : errno;
    file->mode = facts.st_mode;
    file->device = facts.st_dev;
    file->inode = facts.st_ino;
    files->at[files->count++] = *file;
    if (S_ISDIR(facts.st_mode))
        cause = EISDIR;
    return cause ? reject(file, cause) : HYRAIL_OK;
}

/* Brings the names of one file together, with those that read it first. */
static int compare_files(const void *left, const void *right) {
    const struct file *a = left;
    const struct file *b = right;
    if (a->device != b->device)
        return a->device < b->device ? -1 : 1;
    if (a->inode != b->inode)
        return a->inode < b->inode ? -1 : 1;
    return (int)a->access - (int)b->access;
}

/* A terminal or a socket carries each way apart, and a pipe may have several writers. */
static bool clash(const struct file *other, const struct file *file) {
    if (file->access == READ || file->device != other->device || file->inode != other->inode)
        return false;
    return S_ISREG(file->mode) || S_ISBLK(file->mode) ||
           (S_ISFIFO(file->mode) && other->access == READ);
}

static hyrail_status refuse_clashes(struct files *files) {
    qsort(files->at, files->count, sizeof *files->at, compare_files);
    for (size_t i = 1; i < files->count; i++) {
        const struct file *other = &files->at[i - 1];
        const struct file *file = &files->at[i];
        if (clash(other, file))
            return BAD_USAGE("cannot write %s: it is also the %s %s", file->name,
                             other->access == READ ? "input" : "output", other->name);
    }
    return HYRAIL_OK;
}

/* The file of the set that a path leads to, or NULL. */
static const struct file *find(const struct files *files, const char *path) {
    struct stat facts;
    if (stat(path, &facts) != 0)
        return NULL;
    for (size_t i = 0; i < files->count; i++)
        if (files->at[i].device == facts.st_dev && files->at[i].inode == facts.st_ino)
            return &files->at[i];
    return NULL;
}

/* Replaces a symbolic link by the path that it leads to, whether or not a file is there. */
static void follow_links(char path[PATH_MAX]) {
    enum { MOST_LINKS = 40 };
    char target[PATH_MAX];
    for (int links = 0; links < MOST_LINKS; links++) {
        ssize_t length = readlink(path, target, sizeof target);
        if (length <= 0)
            return;
        const char *slash = *target == '/' ? NULL : strrchr(path, '/');
        size_t kept = slash ? (size_t)(slash + 1 - path) : 0;
        (void)snprintf(path + kept, PATH_MAX - kept, "%.*s", (int)length, target);
    }
}

/* SQLite takes files of these names beside a database for its own, and may delete them. */
static const struct file *find_journal(const struct files *files, const char *history) {
    static const char *const suffixes[] = {"-journal", "-wal"};
    char database[PATH_MAX];
    const struct file *file = NULL;
    (void)snprintf(database, sizeof database, "%s", history);
    follow_links(database);
    for (size_t i = 0; i < sizeof suffixes / sizeof *suffixes && !file; i++) {
        char path[PATH_MAX + sizeof "-journal"];
        (void)snprintf(path, sizeof path, "%s%s", database, suffixes[i]);
        file = find(files, path);
    }
    return file;
}

static hyrail_status refuse_as_history(const struct files *files, const char *history) {
    const struct file *journal = find_journal(files, history);
    const struct file *file = journal ? journal : find(files, history);
    if (!file)
        return HYRAIL_OK;
    return BAD_USAGE("cannot use the history %s: %s is also the %s %s", history,
                     journal ? "its journal" : "it", file->access == READ ? "input" : "output",
                     file->name);
}

hyrail_status hy_files_check(struct files *files, const char *history) {
    hyrail_status status = refuse_clashes(files);
    return status == HYRAIL_OK && history ? refuse_as_history(files, history) : status;
}

bool hy_file_is_replaced(const struct file *file) {
    /* Whether a standard descriptor is appended to is the shell's decision. */
    return file->access == WRITE && S_ISREG(file->mode) && !file->inherited && !file->created;
}

hyrail_status hy_files_close(struct files *files, hyrail_status status) {
    for (size_t i = 0; i < files->count; i++) {
        const struct file *file = &files->at[i];
        if (!file->inherited && close(file->descriptor) != 0 && file->access == WRITE)
            status = reject(file, errno);
        if (file->created && !files->in_use)
            (void)unlink(file->name);
    }
    free(files->at);
    *files = (struct files){0};
    return status;
}
