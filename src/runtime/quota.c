/* /proc/self/cgroup gives the process's path in each hierarchy of cgroups. /proc/self/mountinfo
 * tells where a hierarchy is mounted, and from which cgroup down: a container often sees only its
 * own subtree. Each folder from the mount point down to the process's own may hold a quota. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): O_PATH */

#include "runtime/quota.h"

#if defined(__linux__)

#include <fcntl.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>
#include <unistd.h>

#include "runtime/lines.h"

typedef enum cgroup_version { NO_CPU_CGROUP, CGROUP_V1, CGROUP_V2 } cgroup_version;

static int tighter(int a, int b) { return a < b ? a : b; }

/* Cuts off the text up to the next separator. Past the end, every field is empty. */
static char *take_field(char **rest, char separator) {
    char *field = *rest, *end = strchr(field, separator);
    *rest = end ? end + 1 : field + strlen(field);
    if (end)
        *end = '\0';
    return field;
}

static bool lists_cpu(char *names) {
    while (*names)
        if (strcmp(take_field(&names, ','), "cpu") == 0)
            return true;
    return false;
}

static int open_folder(int parent, const char *path) {
    return openat(parent, path, O_PATH | O_DIRECTORY | O_CLOEXEC);
}

/* 0 for anything but digits, such as the "max" and "-1" that mean no limit. */
static uint64_t parse_time(const char *text) {
    enum { DIGITS_MAX = 18 }; /* so that two can be added */
    size_t length = strspn(text, "0123456789");
    if (text[length] || length > DIGITS_MAX)
        return 0;
    uint64_t time = 0;
    for (size_t i = 0; i < length; i++)
        time = 10 * time + (uint64_t)(text[i] - '0');
    return time;
}

/* From a file that is one line of `count` times. Leaves them alone if there is none. */
static void read_times(int folder, const char *name, uint64_t *times, int count) {
    tli_lines lines;
    tli_lines_open(&lines, folder, name);
    char *line = tli_lines_next(&lines);
    for (int i = 0; line && i < count; i++)
        times[i] = parse_time(i + 1 < count ? take_field(&line, ' ') : line);
    tli_lines_close(&lines);
}

static int quota_of_folder(int folder, cgroup_version version) {
    enum { QUOTA, PERIOD };
    uint64_t times[2] = {0};
    if (version == CGROUP_V2) {
        read_times(folder, "cpu.max", times, 2);
    } else {
        read_times(folder, "cpu.cfs_quota_us", &times[QUOTA], 1);
        read_times(folder, "cpu.cfs_period_us", &times[PERIOD], 1);
    }
    if (!times[QUOTA] || !times[PERIOD])
        return TL_NO_QUOTA;
    uint64_t cpus = (times[QUOTA] + times[PERIOD] - 1) / times[PERIOD];
    return cpus < TL_NO_QUOTA ? (int)cpus : TL_NO_QUOTA;
}

/* Opens the first folder of `path`, and moves past it. Negative if there is none. */
static int descend(int parent, const char **path) {
    char name[NAME_MAX + 1];
    *path += strspn(*path, "/");
    size_t length = strcspn(*path, "/");
    if (length == 0 || length > NAME_MAX)
        return -1;
    memcpy(name, *path, length);
    name[length] = '\0';
    *path += length;
    return open_folder(parent, name);
}

static int quota_along_path(int root, const char *mount_point, const char *path,
                            cgroup_version version) {
    int quota = TL_NO_QUOTA;
    for (int folder = open_folder(root, mount_point + strspn(mount_point, "/")); folder >= 0;) {
        quota = tighter(quota, quota_of_folder(folder, version));
        int child = descend(folder, &path);
        close(folder);
        folder = child;
    }
    return quota;
}

/* mountinfo writes spaces and backslashes in a path as \040 and \134. */
static const char *unescape(char *path) {
    char *to = path;
    for (const char *from = path; *from;) {
        if (*from == '\\' && strspn(from + 1, "01234567") >= 3) {
            *to++ = (char)((from[1] - '0') << 6 | (from[2] - '0') << 3 | (from[3] - '0'));
            from += 4;
        } else {
            *to++ = *from++;
        }
    }
    *to = '\0';
    return path;
}

typedef struct cgroup_mount {
    cgroup_version version;
    const char *subtree, *point;
} cgroup_mount;

/* "id parent device subtree point options [tag]... - type source controllers"; see proc(5). */
static cgroup_mount parse_mount(char *line) {
    cgroup_mount mount = {NO_CPU_CGROUP, NULL, NULL};
    for (int i = 0; i < 3; i++)
        take_field(&line, ' ');
    mount.subtree = unescape(take_field(&line, ' '));
    mount.point = unescape(take_field(&line, ' '));
    while (*line && strcmp(take_field(&line, ' '), "-") != 0)
        continue;
    const char *type = take_field(&line, ' ');
    take_field(&line, ' ');
    if (strcmp(type, "cgroup2") == 0)
        mount.version = CGROUP_V2;
    else if (strcmp(type, "cgroup") == 0 && lists_cpu(line))
        mount.version = CGROUP_V1;
    return mount;
}

/* What follows `ancestor` in `path`, or NULL if it is none. */
static const char *path_below(const char *ancestor, const char *path) {
    size_t length = strcmp(ancestor, "/") == 0 ? 0 : strlen(ancestor);
    bool within = strncmp(path, ancestor, length) == 0 && (!path[length] || path[length] == '/');
    return within ? path + length : NULL;
}

static int quota_of_cgroup(int root, const char *path, cgroup_version version) {
    int quota = TL_NO_QUOTA;
    tli_lines mounts;
    tli_lines_open(&mounts, root, "proc/self/mountinfo");
    for (char *line; (line = tli_lines_next(&mounts));) {
        cgroup_mount mount = parse_mount(line);
        const char *below = mount.version == version ? path_below(mount.subtree, path) : NULL;
        /* A cgroup outside the process's namespace has a path that climbs out of it. */
        if (below && !path_below("/..", below))
            quota = tighter(quota, quota_along_path(root, mount.point, below, version));
    }
    tli_lines_close(&mounts);
    return quota;
}

int tli_cpu_quota(const char *root) {
    int quota = TL_NO_QUOTA, folder = open_folder(AT_FDCWD, root);
    if (folder < 0)
        return quota;
    tli_lines cgroups;
    tli_lines_open(&cgroups, folder, "proc/self/cgroup");
    /* "id:controllers:path", where version 2 names no controllers; see cgroups(7). */
    for (char *line; (line = tli_lines_next(&cgroups));) {
        take_field(&line, ':');
        char *controllers = take_field(&line, ':');
        cgroup_version version = *controllers ? CGROUP_V1 : CGROUP_V2;
        if (*line == '/' && (version == CGROUP_V2 || lists_cpu(controllers)))
            quota = tighter(quota, quota_of_cgroup(folder, line, version));
    }
    tli_lines_close(&cgroups);
    close(folder);
    return quota;
}

#else

int tli_cpu_quota(const char *root) {
    (void)root;
    return TL_NO_QUOTA;
}

#endif
