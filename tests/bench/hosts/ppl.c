/* Repeats one use of libppl, and prints a sum that its twin, lua.c, must match. */
#include <ppl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void check(ppl_t *ppl, ppl_status_t status) {
    if (status != PPL_OK) {
        fputs(ppl_error_report(ppl_last_error(ppl), false), stderr);
        exit(1);
    }
}

static double result(ppl_t *ppl) {
    double number;
    check(ppl, ppl_result_number(ppl, &number));
    return number;
}

static ppl_status_t add(ppl_t *ppl, size_t count, void *user) {
    double a, b;
    (void)count, (void)user;
    if (ppl_arg_number(ppl, 0, &a) != PPL_OK || ppl_arg_number(ppl, 1, &b) != PPL_OK) return PPL_ERROR;
    return ppl_return(ppl, ppl_number(a + b));
}

int main(int argc, char **argv) {
    if (argc != 3) return 2;
    long count = atol(argv[2]);
    double sum = 0;
    ppl_t *ppl = ppl_new();
    check(ppl, ppl_set_code(ppl, PPL_CODE_SCR));
    check(ppl, ppl_register_function(ppl, "host_add", 2, 2, NULL, add, NULL, NULL));
    check(ppl, ppl_eval(ppl, "function add(a, b) { return a + b; }"
                             "function drive(n) { var s = 0; for(i, 0, n) s = host_add(s, i); return s; }"));
    if (strcmp(argv[1], "new") == 0) {
        for (long i = 0; i < count; i++) {
            ppl_t *fresh = ppl_new();
            check(fresh, ppl_eval(fresh, "+(1)(2)"));
            sum += result(fresh);
            ppl_free(fresh);
        }
    } else if (strcmp(argv[1], "script") == 0) {
        for (long i = 0; i < count; i++) {
            ppl_value_t arguments[] = {ppl_number(sum), ppl_number((double)i)};
            check(ppl, ppl_call(ppl, "add", arguments, 2));
            sum = result(ppl);
        }
    } else {
        ppl_value_t rounds = ppl_number((double)count);
        check(ppl, ppl_call(ppl, "drive", &rounds, 1));
        sum = result(ppl);
    }
    printf("%.0f\n", sum);
    return ppl_free(ppl);
}
