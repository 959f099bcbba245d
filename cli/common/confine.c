/* Landlock governs files and, from version 6, signals. A seccomp filter refuses what it leaves. */
#include "common/confine.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/capability.h>
#include <linux/fs.h>
#include <linux/landlock.h>
#include <linux/seccomp.h>
#include <linux/sockios.h>
#include <seccomp.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <unistd.h>

/* Landlock does not stop a change of a file's mode, owner, times or attributes. */
static const char refused_calls[] =
    "chmod fchmod fchmodat chown fchown lchown fchownat chown32 fchown32 lchown32 utime utimes "
    "utimensat utimensat_time64 futimesat setxattr lsetxattr fsetxattr removexattr lremovexattr "
    "fremovexattr truncate truncate64 open_by_handle_at bind listen setpriority ioprio_set keyctl "
    "add_key request_key bpf perf_event_open process_madvise";

/* The filter cannot see what these do. Programs fall back on older calls. */
static const char absent_calls[] = "io_uring_setup openat2";

/* Newer than libseccomp's table: fchmodat2, setxattrat, removexattrat and file_setattr. */
static const int absent_numbers[] = {452, 463, 466, 469};

/* The first argument of each is a process. */
static const char scheduling_calls[] =
    "prlimit64 sched_setaffinity sched_setscheduler sched_setparam sched_setattr";
static const char signalling_calls[] = "kill tkill tgkill rt_sigqueueinfo rt_tgsigqueueinfo";

typedef struct {
    scmp_filter_ctx context;
    int error;
} Filter;

int landlock_version(void)
{
    long version = syscall(SYS_landlock_create_ruleset, NULL, 0, LANDLOCK_CREATE_RULESET_VERSION);
    return version > 0 ? (int)version : 0;
}

bool seccomp_is_available(void)
{
    return prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, NULL) != 0 && errno == EFAULT;
}

static void refuse_when(Filter *filter, const char *calls, int error, unsigned count,
                        const struct scmp_arg_cmp *conditions)
{
    StringList names = {0};
    list_add_words(&names, calls);
    for (size_t i = 0; !filter->error && i < names.count; i++) {
        int number = seccomp_syscall_resolve_name(names.items[i]);
        if (number != __NR_SCMP_ERROR)
            filter->error = -seccomp_rule_add_array(filter->context, SCMP_ACT_ERRNO(error), number,
                                                    count, conditions);
    }
    list_free(&names);
}

/* The kernel reads only the low half of these arguments. */
static void refuse_request(Filter *filter, const char *calls, unsigned request)
{
    refuse_when(filter, calls, EPERM, 1, &SCMP_A1(SCMP_CMP_MASKED_EQ, UINT_MAX, request));
}

static void refuse_signals(Filter *filter)
{
    refuse_when(filter, signalling_calls, EPERM, 1,
                &SCMP_A0(SCMP_CMP_NE, .datum_a = (scmp_datum_t)getpid()));
    refuse_when(filter, "pidfd_send_signal ptrace process_vm_readv process_vm_writev pidfd_getfd",
                EPERM, 0, NULL);
    refuse_request(filter, "fcntl fcntl64", F_SETOWN);
    refuse_request(filter, "fcntl fcntl64", F_SETOWN_EX);
    refuse_request(filter, "ioctl", FIOSETOWN);
    refuse_request(filter, "ioctl", SIOCSPGRP);
}

/* The filter cannot see an address. A datagram goes to any, without a connection. */
static void refuse_connections(Filter *filter)
{
    enum { TYPE_BITS = 0xf };
    refuse_when(filter, "connect", EACCES, 0, NULL);
    refuse_when(filter, "socket socketpair", EACCES, 1,
                &SCMP_A1(SCMP_CMP_MASKED_EQ, TYPE_BITS, SOCK_DGRAM));
    refuse_when(filter, "socket socketpair", EACCES, 1,
                &SCMP_A1(SCMP_CMP_MASKED_EQ, TYPE_BITS, SOCK_RAW));
}

static int load_filter(bool signals_are_scoped, bool may_connect)
{
    Filter filter = {must_have(seccomp_init(SCMP_ACT_ALLOW)), 0};
    refuse_when(&filter, refused_calls, EPERM, 0, NULL);
    refuse_when(&filter, absent_calls, ENOSYS, 0, NULL);
    for (size_t i = 0; !filter.error && i < COUNT_OF(absent_numbers); i++)
        filter.error =
            -seccomp_rule_add(filter.context, SCMP_ACT_ERRNO(ENOSYS), absent_numbers[i], 0);
    /* An X server is reached through a Unix socket. */
    refuse_when(&filter, "socket", EACCES, 1, &SCMP_A0(SCMP_CMP_NE, .datum_a = AF_UNIX));
    refuse_when(&filter, scheduling_calls, EPERM, 1, &SCMP_A0(SCMP_CMP_NE, .datum_a = 0));
    refuse_request(&filter, "ioctl", FS_IOC_SETFLAGS);
    refuse_request(&filter, "ioctl", FS_IOC_FSSETXATTR);
    /* Before version 3, Landlock lets a file that may be read be emptied. */
    refuse_when(&filter, "open", EACCES, 1,
                &SCMP_A1(SCMP_CMP_MASKED_EQ, O_ACCMODE | O_TRUNC, O_TRUNC));
    refuse_when(&filter, "openat", EACCES, 1,
                &SCMP_A2(SCMP_CMP_MASKED_EQ, O_ACCMODE | O_TRUNC, O_TRUNC));
    refuse_when(&filter, "open", EACCES, 1, &SCMP_A1(SCMP_CMP_MASKED_EQ, O_ACCMODE, O_ACCMODE));
    refuse_when(&filter, "openat", EACCES, 1, &SCMP_A2(SCMP_CMP_MASKED_EQ, O_ACCMODE, O_ACCMODE));
    if (!may_connect)
        refuse_connections(&filter);
    if (!signals_are_scoped)
        refuse_signals(&filter);
    if (!filter.error)
        filter.error = -seccomp_load(filter.context);
    seccomp_release(filter.context);
    return filter.error;
}

/* Graders often run as root in a container, where the students' files may have any owner. */
static bool drop_capabilities(void)
{
    struct __user_cap_header_struct header = {_LINUX_CAPABILITY_VERSION_3, 0};
    struct __user_cap_data_struct held[2] = {0}, kept[2] = {0};
    if (syscall(SYS_capget, &header, held) != 0)
        return false;
    kept[0].permitted = kept[0].effective = held[0].permitted & 1U << CAP_DAC_OVERRIDE;
    return !(held[0].permitted | held[1].permitted) || syscall(SYS_capset, &header, kept) == 0;
}

bool confine_self(int ruleset, bool may_connect, Problem *problem)
{
    bool has_rules = ruleset != NO_RULESET;
    int error = 0;
    if (prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) != 0 || !drop_capabilities() ||
        (has_rules && syscall(SYS_landlock_restrict_self, ruleset, 0) != 0))
        error = errno;
    else if (seccomp_is_available())
        error =
            load_filter(has_rules && landlock_version() >= LANDLOCK_WITH_SIGNAL_SCOPE, may_connect);
    if (has_rules)
        close(ruleset);
    return !error || problem_set(problem, "cannot enter the sandbox: %s", strerror(error));
}

/* The key to the private display is one of the runner's open files, which will be out of reach. */
static void keep_display_key(void)
{
    const char *path = getenv("XAUTHORITY");
    int key = path && starts_with(path, "/proc/") ? open(path, O_RDONLY) : -1;
    char own_path[32];
    snprintf(own_path, sizeof own_path, "/proc/self/fd/%d", key);
    if (key >= 0)
        setenv("XAUTHORITY", own_path, true);
}

bool confine_self_if_asked(Problem *problem)
{
    const char *value = getenv(CONFINE_VARIABLE);
    long ruleset;
    if (!value)
        return true;
    if (!parse_integer(value, NO_RULESET, INT_MAX, &ruleset))
        return problem_set(problem, "%s is for 'chalkgl check' to set", CONFINE_VARIABLE);
    unsetenv(CONFINE_VARIABLE);
    keep_display_key();
    return confine_self((int)ruleset, false, problem);
}
