/* CPU quotas, read from imitations of /proc and /sys in a temporary folder. */
#include <fcntl.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "runtime/lines.h"
#include "runtime/quota.h"
#include "support/testing.h"

#define CGROUPS "proc/self/cgroup"
#define MOUNTS "proc/self/mountinfo"
#define V1 "sys/fs/cgroup/cpu,cpuacct"
#define V2 "sys/fs/cgroup"
#define V1_MOUNT(subtree) "31 25 0:27 " subtree " /" V1 " ro - cgroup cgroup rw,cpu,cpuacct\n"
#define V2_MOUNT(subtree) "30 25 0:26 " subtree " /" V2 " rw shared:4 master:1 - cgroup2 none rw\n"

static char root[PATH_MAX];

static int create_root(void **state) {
    (void)state;
    const char *temporary = getenv("TMPDIR");
    snprintf(root, sizeof root, "%s/topleft-quota-XXXXXX", temporary ? temporary : "/tmp");
    return mkdtemp(root) ? 0 : -1;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    (void)status, (void)kind, (void)walk;
    return remove(path);
}

static int remove_root(void **state) {
    (void)state;
    return nftw(root, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}

/* Writes a file under the root, and the folders that lead to it. */
static void put(const char *name, const char *text) {
    char path[2 * PATH_MAX];
    snprintf(path, sizeof path, "%s/%s", root, name);
    for (char *slash = path + strlen(root); (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        mkdir(path, 0700);
        *slash = '/';
    }
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    fputs(text, file);
    assert_int_equal(fclose(file), 0);
}

static void put_process(const char *cgroups, const char *mounts) {
    put(CGROUPS, cgroups);
    put(MOUNTS, mounts);
}

static int lowest_free_descriptor(void) {
    int descriptor = open(root, O_RDONLY);
    close(descriptor);
    return descriptor;
}

static int quota(void) {
    int free_before = lowest_free_descriptor(), cpus = tli_cpu_quota(root);
    assert_int_equal(lowest_free_descriptor(), free_before);
    return cpus;
}

static int quota_with(const char *name, const char *text) {
    put(name, text);
    return quota();
}

static void quotas_round_up(void **state) {
    (void)state;
    put_process("0::/\n", V2_MOUNT("/"));
    assert_int_equal(quota_with(V2 "/cpu.max", "1000 100000\n"), 1);
    assert_int_equal(quota_with(V2 "/cpu.max", "200000 100000\n"), 2);
    assert_int_equal(quota_with(V2 "/cpu.max", "200001 100000\n"), 3);
    assert_int_equal(quota_with(V2 "/cpu.max", "200000 25000\n"), 8);
}

static void unlimited_or_malformed_times_set_no_limit(void **state) {
    (void)state;
    static const char *const texts[] = {"max 100000\n",
                                        "",
                                        "\n",
                                        "100000\n",
                                        "100000 0\n",
                                        "0 100000\n",
                                        "-1 100000\n",
                                        "1e5 100000\n",
                                        "100000 100000 7\n",
                                        "200000 10",
                                        "4294967298 1\n",
                                        "18446744073709551618 1\n"};
    put_process("0::/\n", V2_MOUNT("/"));
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        assert_int_equal(quota_with(V2 "/cpu.max", texts[i]), TL_NO_QUOTA);
}

static void the_tightest_ancestor_decides(void **state) {
    (void)state;
    put_process("0::/pods/pod:1/app\n", V2_MOUNT("/"));
    put(V2 "/pods/other/cpu.max", "100000 100000\n");
    put(V2 "/pods/pod:1/app/child/cpu.max", "100000 100000\n");
    assert_int_equal(quota_with(V2 "/pods/pod:1/cpu.max", "broken\n"), TL_NO_QUOTA);
    assert_int_equal(quota_with(V2 "/pods/pod:1/app/cpu.max", "600000 100000\n"), 6);
    assert_int_equal(quota_with(V2 "/pods/cpu.max", "400000 100000\n"), 4);
    assert_int_equal(quota_with(V2 "/cpu.max", "500000 100000\n"), 4);
}

static void version_1_uses_the_cpu_controller(void **state) {
    (void)state;
    put_process("5:cpuset:/other\n4:cpu,cpuacct:/job\n1:name=systemd:/other\n0::/other\n",
                "29 25 0:25 / /cpuset rw - cgroup cgroup rw,cpuset\n" V1_MOUNT("/") V2_MOUNT("/"));
    put("cpuset/cpu.cfs_quota_us", "100000\n");
    put("cpuset/cpu.cfs_period_us", "100000\n");
    put(V1 "/other/cpu.cfs_quota_us", "100000\n");
    put(V1 "/other/cpu.cfs_period_us", "100000\n");
    assert_int_equal(quota_with(V1 "/job/cpu.cfs_quota_us", "250000\n"), TL_NO_QUOTA);
    assert_int_equal(quota_with(V1 "/job/cpu.cfs_period_us", "100000\n"), 3);
    assert_int_equal(quota_with(V1 "/job/cpu.cfs_quota_us", "-1\n"), TL_NO_QUOTA);
}

static void a_container_may_see_only_its_subtree(void **state) {
    (void)state;
    put_process("4:cpu,cpuacct:/docker/abc\n", V1_MOUNT("/docker/abc"));
    put(V1 "/cpu.cfs_quota_us", "400000\n");
    put(V1 "/cpu.cfs_period_us", "100000\n");
    put(V1 "/worker/cpu.cfs_quota_us", "200000\n");
    put(V1 "/worker/cpu.cfs_period_us", "100000\n");
    assert_int_equal(quota(), 4);
    assert_int_equal(quota_with(CGROUPS, "4:cpu,cpuacct:/docker/abc/worker\n"), 2);
    assert_int_equal(quota_with(CGROUPS, "4:cpu,cpuacct:/docker/abc/gone\n"), 4);
    assert_int_equal(quota_with(CGROUPS, "4:cpu,cpuacct:/docker/abcd\n"), TL_NO_QUOTA);
}

static void a_cgroup_outside_the_namespace_is_not_limited_by_it(void **state) {
    (void)state;
    put_process("0::/../other\n", V2_MOUNT("/"));
    assert_int_equal(quota_with(V2 "/cpu.max", "200000 100000\n"), TL_NO_QUOTA);
    assert_int_equal(quota_with(CGROUPS, "0::/..other\n"), 2);
}

static void mount_paths_are_unescaped(void **state) {
    (void)state;
    put_process("0::/a\\x2db\n", "30 25 0:26 /a\\134x2db /my\\040groups rw - cgroup2 none rw\n");
    assert_int_equal(quota_with("my groups/cpu.max", "200000 100000\n"), 2);
}

/* An overlay's options can run to pages. */
static void a_mount_is_found_after_a_line_of_any_length(void **state) {
    (void)state;
    put(CGROUPS, "0::/\n");
    put(V2 "/cpu.max", "200000 100000\n");
    char mounts[4 * TL_LINE_BYTES];
    for (size_t length = 0; length < 3 * TL_LINE_BYTES; length += 31) {
        memset(mounts, 'x', length);
        snprintf(mounts + length, sizeof mounts - length, "\n%s", V2_MOUNT("/"));
        assert_int_equal(quota_with(MOUNTS, mounts), 2);
    }
    /* The tail of a long line is not a line. */
    snprintf(mounts + TL_LINE_BYTES, TL_LINE_BYTES, "%s", V2_MOUNT("/"));
    assert_int_equal(quota_with(MOUNTS, mounts), TL_NO_QUOTA);
}

static void missing_or_malformed_lists_set_no_limit(void **state) {
    (void)state;
    assert_int_equal(tli_cpu_quota(""), TL_NO_QUOTA);
    assert_int_equal(quota_with(V2 "/cpu.max", "200000 100000\n"), TL_NO_QUOTA);
    assert_int_equal(quota_with(CGROUPS, "0::/\n"), TL_NO_QUOTA);
    assert_int_equal(quota_with(MOUNTS, "\n-\n30 25 0:26 / /" V2 " rw\n1 2 3 \\1\n"), TL_NO_QUOTA);
    assert_int_equal(quota_with(MOUNTS, V2_MOUNT("/")), 2);
    assert_int_equal(quota_with(CGROUPS, "\n0\n0:\n0::\n0::job\n"), TL_NO_QUOTA);
}

#define IN_EMPTY_ROOT(test) cmocka_unit_test_setup_teardown(test, create_root, remove_root)

int main(void) {
    const struct CMUnitTest tests[] = {
        IN_EMPTY_ROOT(quotas_round_up),
        IN_EMPTY_ROOT(unlimited_or_malformed_times_set_no_limit),
        IN_EMPTY_ROOT(the_tightest_ancestor_decides),
        IN_EMPTY_ROOT(version_1_uses_the_cpu_controller),
        IN_EMPTY_ROOT(a_container_may_see_only_its_subtree),
        IN_EMPTY_ROOT(a_cgroup_outside_the_namespace_is_not_limited_by_it),
        IN_EMPTY_ROOT(mount_paths_are_unescaped),
        IN_EMPTY_ROOT(a_mount_is_found_after_a_line_of_any_length),
        IN_EMPTY_ROOT(missing_or_malformed_lists_set_no_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
