// `shell` in a host that ignores SIGCHLD, and whose timer keeps interrupting system calls.
#define _XOPEN_SOURCE 700
#include <ppl.h>
#include <signal.h>
#include <sys/time.h>

static void tick(int signal) { (void)signal; }

int main(void) {
    struct sigaction action = {0};
    struct itimerval often = {{0, 2000}, {0, 2000}};
    sigset_t alarms;
    ppl_t *ppl = ppl_new();
    action.sa_handler = tick;
    sigaction(SIGALRM, &action, NULL);
    signal(SIGCHLD, SIG_IGN);
    sigemptyset(&alarms);
    sigaddset(&alarms, SIGALRM);
    ppl_use_stdio(ppl);
    setitimer(ITIMER_REAL, &often, NULL);
    // The command also signals each of our threads, the one that reads its output among them.
    if (ppl_eval(ppl, "write(shell(\"echo a; sleep 0.1; for t in /proc/$PPID/task/*; do kill -ALRM ${t##*/}; done; "
                      "sleep 0.1; echo b\"));") != PPL_OK)
        fputs(ppl_error_report(ppl_last_error(ppl), false), stderr);
    sigprocmask(SIG_BLOCK, &alarms, NULL);
    return ppl_free(ppl);
}
