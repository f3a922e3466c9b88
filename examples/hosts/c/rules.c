// A rules engine: it hands each order to a script as a record, and gets a record back.
//
//     cc rules.c $(pkg-config --cflags --libs ppl) -o rules
//     ./rules rules.scr

#include <ppl.h>
#include <string.h>

typedef struct {
    int id;
    const char *content_type, *zip, *tier;
    size_t count;
    double prices[4];
} order_t;

static const order_t orders[] = {
    {1, "retail", "01234", "gold", 3, {40, 25.5, 60}},
    {2, "retail", "90210", "standard", 1, {12}},
    {3, "wholesale", "10001", "silver", 0, {0}},
};

#define TRY(call)                            \
    do {                                     \
        ppl_status_t status_ = (call);       \
        if (status_ != PPL_OK) return status_; \
    } while (0)

// Scripts can call this, but cannot replace it.
static ppl_status_t discount_of(ppl_t *ppl, size_t count, void *user) {
    ppl_handle_t customer;
    ppl_value_t tier;
    ppl_status_t status;
    (void)count, (void)user;
    TRY(ppl_arg_handle(ppl, 0, &customer));
    status = ppl_child(ppl, customer, "tier", &tier, NULL);
    ppl_release(ppl, customer);
    return status != PPL_OK ? status : ppl_return(ppl, ppl_number(strcmp(tier.text, "gold") == 0 ? 0.1 : 0));
}

// The handles of one order. They start as 0, so all of them can be released however far the work got.
typedef struct {
    ppl_handle_t record, customer, prices, verdict, charged;
} held_t;

static ppl_status_t build(ppl_t *ppl, const order_t *order, held_t *held) {
    TRY(ppl_new_node(ppl, NULL, &held->record));
    TRY(ppl_new_node(ppl, NULL, &held->customer));
    TRY(ppl_new_array(ppl, order->prices, order->count, &held->prices));
    TRY(ppl_set_child(ppl, held->customer, "tier", ppl_text(order->tier)));
    TRY(ppl_set_child(ppl, held->customer, "zip", ppl_string(order->zip)));
    TRY(ppl_set_child(ppl, held->record, "id", ppl_number(order->id)));
    TRY(ppl_set_child(ppl, held->record, "content-type", ppl_text(order->content_type)));
    TRY(ppl_set_child(ppl, held->record, "customer", ppl_handle(held->customer)));
    return ppl_set_child(ppl, held->record, "prices", ppl_handle(held->prices));
}

static ppl_status_t judge(ppl_t *ppl, const order_t *order, held_t *held) {
    ppl_value_t argument, json;
    double charged[4], total = 0;
    TRY(build(ppl, order, held));
    argument = ppl_handle(held->record);
    TRY(ppl_call(ppl, "judge", &argument, 1));
    TRY(ppl_result_handle(ppl, &held->verdict));
    TRY(ppl_child(ppl, held->verdict, "charged", NULL, &held->charged));
    TRY(ppl_read_numbers(ppl, held->charged, 0, charged, order->count));
    for (size_t i = 0; i < order->count; i++) total += charged[i];
    TRY(ppl_to_json(ppl, ppl_handle(held->verdict), false, &json));
    printf("order %d pays %.2f: %s\n", order->id, total, json.text);
    return PPL_OK;
}

static ppl_status_t load(ppl_t *ppl, const char *file) {
    TRY(ppl_set_sandbox(ppl, true));
    TRY(ppl_set_max_time(ppl, 10));
    TRY(ppl_register_function(ppl, "discount_of", 1, 1, "A customer's discount.", discount_of, NULL, NULL));
    TRY(ppl_protect_function(ppl, "discount_of", true));
    return ppl_run_file(ppl, file, NULL, 0);
}

int main(int argc, char **argv) {
    ppl_t *ppl = ppl_new();
    if (load(ppl, argc > 1 ? argv[1] : "rules.scr") != PPL_OK) {
        fputs(ppl_error_report(ppl_last_error(ppl), false), stderr);
        ppl_free(ppl);
        return 1;
    }
    for (size_t i = 0; i < sizeof orders / sizeof *orders; i++) {
        held_t held = {0, 0, 0, 0, 0};
        if (judge(ppl, &orders[i], &held) != PPL_OK)
            printf("order %d is refused: %s\n", orders[i].id, ppl_error_message(ppl_last_error(ppl)));
        ppl_handle_t all[] = {held.record, held.customer, held.prices, held.verdict, held.charged};
        for (size_t k = 0; k < sizeof all / sizeof *all; k++) ppl_release(ppl, all[k]);
    }
    return ppl_free(ppl);
}
