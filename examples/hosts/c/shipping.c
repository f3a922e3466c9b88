// A shop whose shipping prices come from a script that its owner can edit.
//
//     cc shipping.c $(pkg-config --cflags --libs ppl) -o shipping && ./shipping prices.scr

#include <ppl.h>
#include <string.h>

typedef struct {
    const char *town;
    double kilometres;
} route_t;

static route_t routes[] = {{"Lyon", 465}, {"Zürich", 655}, {"Kraków", 1540}, {NULL, 0}};

// distance(town), for the script.
static ppl_status_t distance(ppl_t *ppl, size_t count, void *user) {
    ppl_value_t town;
    ppl_status_t status = ppl_arg(ppl, 0, &town);
    (void)count;
    if (status != PPL_OK) return status;
    for (const route_t *route = user; route->town; route++)
        if (strcmp(route->town, town.text) == 0) return ppl_return(ppl, ppl_number(route->kilometres));
    return ppl_fail(ppl, "no route goes there");
}

// The script's price(town, kilograms, carrier) names the carrier in its last parameter.
static void quote(ppl_t *ppl, const char *town, double kilograms) {
    ppl_value_t arguments[] = {ppl_text(town), ppl_number(kilograms), ppl_text("")}, carrier;
    double price;
    if (ppl_call(ppl, "price", arguments, 3) == PPL_OK && ppl_result_number(ppl, &price) == PPL_OK &&
        ppl_result_arg(ppl, 2, &carrier) == PPL_OK) {
        printf("%g kg to %s: %.2f by %s\n", kilograms, town, price, carrier.text);
    } else {
        const ppl_error_t *error = ppl_last_error(ppl);
        printf("%g kg to %s: %s (line %u)\n", kilograms, town, ppl_error_message(error),
               (unsigned)ppl_error_line(error));
    }
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fputs("usage: shipping SCRIPT\n", stderr);
        return 2;
    }
    ppl_t *ppl = ppl_new();
    ppl_use_stdio(ppl);
    ppl_set_sandbox(ppl, true);
    ppl_set_max_steps(ppl, 100000);
    ppl_set_max_memory(ppl, 8 << 20);
    ppl_register_function(ppl, "distance", 1, 1, "The kilometres to a town.", distance, routes, NULL);
    ppl_set(ppl, "base_fee", ppl_number(4.5));

    ppl_status_t status = ppl_run_file(ppl, argv[1], NULL, 0);
    if (status == PPL_OK) {
        quote(ppl, "Lyon", 2);
        quote(ppl, "Atlantis", 1);
        quote(ppl, "Kraków", 40);
    } else {
        fputs(ppl_error_report(ppl_last_error(ppl), false), stderr);
    }
    ppl_free(ppl);
    return status != PPL_OK;
}
