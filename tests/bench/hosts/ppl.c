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

static const char *const tiers[] = {"standard", "silver", "gold"}, *const countries[] = {"DE", "FR"};

static double apply_rule(ppl_t *ppl, long i) {
    double prices[8];
    size_t lines = (size_t)(1 + i % 8);
    ppl_handle_t order, customer, array;
    for (size_t k = 0; k < lines; k++) prices[k] = (double)(i % 100 + (long)k);
    check(ppl, ppl_new_node(ppl, NULL, &order));
    check(ppl, ppl_set_child(ppl, order, "id", ppl_number((double)i)));
    check(ppl, ppl_set_child(ppl, order, "country", ppl_text(countries[i % 2])));
    check(ppl, ppl_set_child(ppl, order, "weight", ppl_number((double)(i % 30))));
    check(ppl, ppl_new_node(ppl, NULL, &customer));
    check(ppl, ppl_set_child(ppl, customer, "tier", ppl_text(tiers[i % 3])));
    check(ppl, ppl_set_child(ppl, customer, "orders", ppl_number((double)(i % 7))));
    check(ppl, ppl_set_child(ppl, order, "customer", ppl_handle(customer)));
    check(ppl, ppl_new_array(ppl, prices, lines, &array));
    check(ppl, ppl_set_child(ppl, order, "prices", ppl_handle(array)));
    ppl_value_t argument = ppl_handle(order);
    check(ppl, ppl_call(ppl, "rule", &argument, 1));
    check(ppl, ppl_release(ppl, array));
    check(ppl, ppl_release(ppl, customer));
    check(ppl, ppl_release(ppl, order));
    return result(ppl);
}

/* A million numbers go into a new array each round, or come out of one. */
static double move_numbers(ppl_t *ppl, long rounds, bool inward) {
    enum { LENGTH = 1000000 };
    static double numbers[LENGTH];
    double sum = 0;
    ppl_handle_t array = 0;
    for (long i = 0; i < LENGTH; i++) numbers[i] = (double)i;
    for (long round = 0; round < rounds; round++) {
        if (inward || round == 0) {
            check(ppl, ppl_release(ppl, array));
            check(ppl, ppl_new_array(ppl, numbers, LENGTH, &array));
        }
        check(ppl, ppl_read_numbers(ppl, array, 0, numbers, inward ? 1000 : LENGTH));
        sum += numbers[round % 1000];
    }
    return sum;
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
    } else if (strcmp(argv[1], "rule") == 0) {
        check(ppl, ppl_eval(ppl, "function rule(order) { var total = 0;"
                                 "  for(i, 0, length(order.prices)) total = total + order.prices[i];"
                                 "  if (order.customer.tier == \"gold\" && order.customer.orders > 2) total = total - 5;"
                                 "  if (order.country == \"DE\") total = total + order.weight;"
                                 "  return total; }"));
        for (long i = 0; i < count; i++) sum += apply_rule(ppl, i);
    } else if (strcmp(argv[1], "in") == 0 || strcmp(argv[1], "out") == 0) {
        sum = move_numbers(ppl, count / 1000000, strcmp(argv[1], "in") == 0);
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
