/* Names the line of the user's source at which a program crashed. The heap may be corrupt and the
 * stack smashed, so a forked copy does the work without allocating. Whatever becomes of that copy,
 * the program then dies of its own signal.
 *
 * libGL's threads read the program's arrays while its call waits. Their stacks show nothing of the
 * program, so such a crash is handed over to the main thread. */
#include <errno.h>
#include <fcntl.h>
#include <link.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>
#include <unwind.h>

enum { MOST_FRAMES = 64, PATIENCE_SECONDS = 5, PATH_ROOM = 1024, FIRST_PAGES = 1 << 16 };
enum { EXIT_HAND_OVER = 2 }; /* of the copy */

typedef struct {
    uintptr_t address, base;
    const char *path; /* NULL if the address is in no module */
} Place;

static struct {
    const char *cause;
    char executable[PATH_ROOM];
    const char *library; /* the one that the program had called */
    int frames;
    bool lacks_lines, is_in_gl, is_handed_over;
} crash;

static const char *_Atomic handed_cause;

static pid_t fork_without_hooks(void)
{
    return (pid_t)syscall(SYS_clone, SIGCHLD, 0, 0, 0, 0);
}

static int find_module(struct dl_phdr_info *module, size_t size, void *data)
{
    (void)size;
    Place *place = data;
    uintptr_t offset = place->address - module->dlpi_addr;
    for (const ElfW(Phdr) *part = module->dlpi_phdr; part < module->dlpi_phdr + module->dlpi_phnum;
         part++)
        if (part->p_type == PT_LOAD && (part->p_flags & PF_X) &&
            offset - part->p_vaddr < part->p_memsz)
            *place = (Place){place->address, module->dlpi_addr,
                             *module->dlpi_name ? module->dlpi_name : crash.executable};
    return place->path != NULL;
}

static Place place_of(uintptr_t address)
{
    Place place = {.address = address};
    dl_iterate_phdr(find_module, &place);
    return place;
}

static bool has_prefix(const char *text, const char *const *prefixes)
{
    while (*prefixes && strncmp(text, *prefixes, strlen(*prefixes)) != 0)
        prefixes++;
    return *prefixes != NULL;
}

static bool is_systems(const char *path)
{
    return has_prefix(path, (const char *[]){"/lib", "/usr/lib", "/usr/bin/", "/usr/include/",
                                             "linux-vdso", NULL}) ||
           has_prefix(basename(path), (const char *[]){"libGL", "libglut.", "libOpenGL.", "libEGL.",
                                                       "libOSMesa.", "libchalkgl-", NULL});
}

/* A function's name and "file:line" in turn, from the innermost inlined call outwards. */
static void ask_addr2line(Place place, char *answer, size_t room)
{
    char offset[24];
    snprintf(offset, sizeof offset, "%jx", (uintmax_t)(place.address - place.base));
    int ends[2];
    size_t length = 0;
    if (pipe(ends) == 0) {
        if (fork_without_hooks() == 0) {
            dup2(ends[1], STDOUT_FILENO);
            dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);
            execvpe("addr2line", (char *[]){"addr2line", "-ifCe", (char *)place.path, offset, NULL},
                    (char *[]){NULL});
            _exit(EXIT_FAILURE);
        }
        close(ends[1]);
        for (ssize_t more; (more = read(ends[0], answer + length, room - 1 - length)) > 0;)
            length += more;
        close(ends[0]);
        wait(NULL);
    }
    answer[length] = '\0';
}

static const char *without_working_folder(const char *path)
{
    char folder[PATH_ROOM];
    size_t length = getcwd(folder, sizeof folder) ? strlen(folder) : 0;
    path += length && strncmp(path, folder, length) == 0 && path[length] == '/' ? length + 1 : 0;
    return path + (strncmp(path, "./", 2) == 0 ? 2 : 0);
}

static _Noreturn void say(const char *text)
{
    _exit(write(STDERR_FILENO, text, strlen(text)) < 0);
}

/* Does not return if the address has a line in the user's source. */
static void examine(uintptr_t address)
{
    static char answer[8192], text[2 * PATH_ROOM];
    Place place = place_of(address);
    if (!place.path)
        return;
    if (is_systems(place.path)) {
        if (!crash.library || !strstr(place.path, "libchalkgl-")) /* ours only pass calls on */
            crash.library = basename(place.path);
        crash.is_in_gl |= has_prefix(basename(place.path), (const char *[]){"libGL.", NULL});
        return;
    }
    if (crash.is_handed_over && !crash.is_in_gl)
        return; /* the call was another thread's */
    ask_addr2line(place, answer, sizeof answer);
    crash.lacks_lines = true;
    for (char *rest = answer, *function; (function = strsep(&rest, "\n")) && rest;) {
        char *file = strsep(&rest, "\n"), *colon = strrchr(file, ':');
        long line = colon ? strtol(colon + 1, NULL, 10) : 0;
        if (line <= 0 || is_systems(file))
            continue;
        *colon = '\0';
        snprintf(text, sizeof text, "chalkgl: crash: %.1000s:%ld: %.200s %s%s%.100s.\n",
                 without_working_folder(file), line, function, crash.cause,
                 crash.library ? ", in a call to " : "", crash.library ? crash.library : "");
        say(text);
    }
}

static _Unwind_Reason_Code examine_frame(struct _Unwind_Context *frame, void *has_reached_fault)
{
    int was_interrupted = 0;
    uintptr_t address = _Unwind_GetIPInfo(frame, &was_interrupted);
    /* A return address is just past its call. */
    if (*(bool *)has_reached_fault)
        examine(address - !was_interrupted);
    *(bool *)has_reached_fault |= was_interrupted;
    return ++crash.frames < MOST_FRAMES ? _URC_NO_REASON : _URC_END_OF_STACK;
}

typedef struct {
    uintptr_t instruction, stack;
} Registers;

#if defined(__x86_64__)
static Registers registers_of(const mcontext_t *saved)
{
    return (Registers){saved->gregs[REG_RIP], saved->gregs[REG_RSP]};
}

static void undo_call(mcontext_t *saved)
{
    /* NOLINTNEXTLINE(performance-no-int-to-ptr) */
    saved->gregs[REG_RIP] = *(const greg_t *)saved->gregs[REG_RSP] - 1;
    saved->gregs[REG_RSP] += sizeof(greg_t);
}
#elif defined(__aarch64__)
static Registers registers_of(const mcontext_t *saved)
{
    return (Registers){saved->pc, saved->sp};
}

static void undo_call(mcontext_t *saved)
{
    saved->pc = saved->regs[30] - 4;
}
#else
#define registers_of(saved) ((Registers){0})
#define undo_call(saved) ((void)(saved))
#endif

static const char *cause_of(const siginfo_t *signal, Registers registers)
{
    uintptr_t address = (uintptr_t)signal->si_addr;
    switch (signal->si_signo) {
    case SIGABRT: return "aborted";
    case SIGFPE:
        return signal->si_code == FPE_INTDIV ? "divided by zero" : "raised an arithmetic fault";
    case SIGILL: return "ran an illegal instruction";
    default: break;
    }
    if (address < FIRST_PAGES && signal->si_code != SI_KERNEL)
        return registers.instruction == address ? "called a null function pointer"
                                                : "used a null pointer";
    return address - (registers.stack - FIRST_PAGES) < 2 * (uintptr_t)FIRST_PAGES
               ? "ran out of stack"
               : "used a bad address";
}

static _Noreturn void describe_crash(mcontext_t *saved, bool is_main_thread)
{
    sigset_t none;
    sigemptyset(&none);
    for (int number = 1; number < NSIG; number++)
        signal(number, SIG_DFL);
    sigprocmask(SIG_SETMASK, &none, NULL);
    alarm(PATIENCE_SECONDS);
    if (readlink("/proc/self/exe", crash.executable, sizeof crash.executable - 1) < 0)
        _exit(EXIT_FAILURE);

    /* No unwinder gets past a call to nowhere. */
    if (!place_of(registers_of(saved).instruction).path)
        undo_call(saved);
    examine(registers_of(saved).instruction);
    bool has_reached_fault = false;
    _Unwind_Backtrace(examine_frame, &has_reached_fault);
    if (crash.lacks_lines)
        say("chalkgl: crash: compile with -g, and install binutils, to see the line.\n");
    if (crash.is_handed_over) {
        char text[128];
        snprintf(text, sizeof text, "chalkgl: crash: a thread in libGL %s.\n", crash.cause);
        say(text);
    }
    _exit(crash.is_in_gl && !is_main_thread ? EXIT_HAND_OVER : EXIT_SUCCESS);
}

/* The main thread ends the process meanwhile, unless it blocks the signal. */
static void hand_over(int number, const char *cause)
{
    handed_cause = cause;
    if (tgkill(getpid(), getpid(), number) == 0)
        syscall(SYS_ppoll, NULL, 0, &(struct timespec){.tv_sec = PATIENCE_SECONDS}, NULL, 0);
}

static void on_crash(int number, siginfo_t *fault, void *context)
{
    mcontext_t *saved = &((ucontext_t *)context)->uc_mcontext;
    bool is_own_doing = fault->si_code > 0 || fault->si_pid == getpid();
    bool is_main_thread = gettid() == getpid();
    const char *handed = is_main_thread && fault->si_code == SI_TKILL ? handed_cause : NULL;
    const char *cause = handed ? handed : cause_of(fault, registers_of(saved));
    pid_t copy = is_own_doing ? fork_without_hooks() : -1;
    if (copy == 0) {
        crash.cause = cause;
        crash.is_handed_over = handed != NULL;
        describe_crash(saved, is_main_thread);
    }
    int status;
    if (copy > 0 && waitpid(copy, &status, 0) == copy && status == W_EXITCODE(EXIT_HAND_OVER, 0))
        hand_over(number, cause);
    signal(number, SIG_DFL);
    raise(number);
}

/* A sanitizer has its own handlers by now, and keeps them. */
__attribute__((constructor)) static void watch_for_crashes(void)
{
    static char spare_stack[1 << 17];
    static const int numbers[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT};
    const char *level = getenv("CHALKGL_EXPLAIN");
    struct sigaction action = {.sa_sigaction = on_crash, .sa_flags = SA_SIGINFO | SA_ONSTACK}, old;
    stack_t stack;
    if (level && strcmp(level, "0") == 0)
        return;
    if (sigaltstack(NULL, &stack) == 0 && (stack.ss_flags & SS_DISABLE))
        sigaltstack(&(stack_t){.ss_sp = spare_stack, .ss_size = sizeof spare_stack}, NULL);
    sigfillset(&action.sa_mask);
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++)
        if (sigaction(numbers[i], NULL, &old) == 0 && old.sa_handler == SIG_DFL)
            sigaction(numbers[i], &action, NULL);
}
