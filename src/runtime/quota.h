/* The CPU time that Linux's control groups allow, as `docker run --cpus` sets it. */
#ifndef TL_RUNTIME_QUOTA_H
#define TL_RUNTIME_QUOTA_H

#include <limits.h>

#define TL_NO_QUOTA INT_MAX

/* The tightest quota of this process's cgroup and its visible ancestors, in CPUs, rounded up.
 * Whatever is unreadable or malformed sets no limit. `root` is "/", except in tests. */
int tli_cpu_quota(const char *root);

#endif
