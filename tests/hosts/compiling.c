/* The compiling tier in a process of its own: `refused` denies it executable memory, and a count makes and frees that many
   interpreters. */
#define _GNU_SOURCE
#include <errno.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <ppl.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/syscall.h>

static bool print(const char *text, size_t length, void *user) {
    (void)user;
    return fwrite(text, 1, length, stdout) == length;
}

static bool count_compilations(const char *text, size_t length, void *count) {
    *(long *)count += memmem(text, length, "is compiled", 11) != NULL;
    return true;
}

static bool sums(ppl_write_fn report, void *user) {
    ppl_t *ppl = ppl_new();
    ppl_value_t result;
    bool is_right = ppl_set_code(ppl, PPL_CODE_SCR) == PPL_OK && ppl_set_warnings(ppl, report, user, NULL) == PPL_OK &&
                    ppl_set_jit_report(ppl, true) == PPL_OK &&
                    ppl_eval(ppl, "var sum = 0; for(i, 0, 100) sum += i; return sum;") == PPL_OK &&
                    ppl_result(ppl, &result) == PPL_OK && result.number == 4950;
    return ppl_free(ppl) == PPL_OK && is_right;
}

/* As a hardened system does, it fails each `mprotect` that asks for executable pages. */
static bool refuse_executable_memory(void) {
    struct sock_filter rules[] = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_mprotect, 0, 3),
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, args[2])),
        BPF_JUMP(BPF_JMP | BPF_JSET | BPF_K, PROT_EXEC, 0, 1),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | EACCES),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
    };
    struct sock_fprog filter = {sizeof rules / sizeof *rules, rules};
    return prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0 && prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &filter) == 0;
}

static long mapped_pages(void) {
    long pages = -1;
    FILE *file = fopen("/proc/self/statm", "r");
    if (file && fscanf(file, "%ld", &pages) != 1) pages = -1;
    if (file) fclose(file);
    return pages;
}

int main(int count, char **arguments) {
    if (count != 2 || setenv("PPL_JIT", "eager", 1) != 0) return 2;
    if (strcmp(arguments[1], "refused") == 0) return refuse_executable_memory() && sums(print, NULL) ? 0 : 1;

    long interpreters = atol(arguments[1]), compilations = 0, settled = 0;
    for (long made = 0; made < interpreters; made++) {
        if (!sums(count_compilations, &compilations)) return 1;
        if (made == 20) settled = mapped_pages();
    }
    printf("%ld compiled, and memory grew by %s\n", compilations,
           settled > 0 && mapped_pages() - settled < 64 ? "next to nothing" : "too much");
    return 0;
}
