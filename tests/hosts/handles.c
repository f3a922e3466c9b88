// Uses handles as a host would, and as it should not. Prints each check that fails.

#include <math.h>
#include <ppl.h>
#include <string.h>

static int failures;
static ppl_t *ppl;

static void check(bool holds, const char *what) {
    if (!holds) failures += printf("wrong: %s (%s)\n", what, ppl_error_message(ppl_last_error(ppl)));
}

#define CHECK(condition) check(condition, #condition)
#define OK(call) check((call) == PPL_OK, #call)
#define FAILS(call, part) check((call) != PPL_OK && strstr(ppl_error_message(ppl_last_error(ppl)), part), #call)

static bool is_json(ppl_handle_t data, const char *expected) {
    ppl_value_t json;
    return ppl_to_json(ppl, ppl_handle(data), false, &json) == PPL_OK && !strcmp(json.text, expected);
}

static ppl_handle_t parsed(const char *json) {
    ppl_handle_t data = 0;
    OK(ppl_from_json(ppl, json, strlen(json), NULL, &data));
    return data;
}

static bool gives(const char *script, const char *expected) {
    ppl_value_t result;
    return ppl_eval(ppl, script) == PPL_OK && ppl_result(ppl, &result) == PPL_OK && !strcmp(result.text, expected);
}

static double property(const char *name) {
    ppl_value_t value;
    OK(ppl_get_property(ppl, name, &value));
    return value.number;
}

static void json_stays_as_it_is(void) {
    const char *json = "{\"\":[],\"a.b\":{},\"@label\":\"007\",\"n\":[2.50,-0,1e400,null,true,\"true\",\"\"],"
                       "\"0\":[[1],{\"k\":\"\\\"\\n\\u0000é\"}]}";
    ppl_value_t value;
    ppl_handle_t none = 1;
    CHECK(is_json(parsed(json), json));
    CHECK(is_json(parsed("{\"a\":1,\"b\":2,\"a\":3}"), "{\"a\":3,\"b\":2}"));
    CHECK(ppl_from_json(ppl, " \"5\" ", 5, &value, &none) == PPL_OK && value.kind == PPL_STRING && none == 0);
    FAILS(ppl_from_json(ppl, "{\n \"a\" 1}", 9, NULL, NULL), "expected `:`");
    CHECK(ppl_error_line(ppl_last_error(ppl)) == 2 && ppl_error_column(ppl_last_error(ppl)) == 6);
    OK(ppl_to_json(ppl, ppl_handle(parsed("{\"a\":[1,{}],\"b\":[]}")), true, &value));
    CHECK(!strcmp(value.text, "{\n  \"a\": [\n    1,\n    {}\n  ],\n  \"b\": []\n}"));
}

static void data_moves_once_and_never_into_itself(void) {
    ppl_handle_t outer = parsed("{}"), inner = parsed("{}"), list = parsed("[{},{\"x\":1},{\"x\":2}]");
    OK(ppl_set_child(ppl, outer, "a", ppl_handle(inner)));
    OK(ppl_set_child(ppl, outer, "b", ppl_handle(inner)));
    OK(ppl_set_child(ppl, inner, "x", ppl_number(1)));
    CHECK(is_json(outer, "{\"a\":{\"x\":1},\"b\":{}}"));
    OK(ppl_set_child(ppl, inner, "up", ppl_handle(outer)));
    CHECK(is_json(inner, "{\"x\":1,\"up\":{\"a\":{\"x\":1},\"b\":{}}}"));
    OK(ppl_remove_child(ppl, outer, "a"));
    FAILS(ppl_remove_child(ppl, outer, "a"), "no child `a`");

    OK(ppl_remove_child_at(ppl, list, 0));
    OK(ppl_set(ppl, "list", ppl_handle(list)));
    CHECK(gives("return list.1.x;", "2"));
    OK(ppl_set(ppl, "list.self", ppl_handle(list)));
    CHECK(gives("return length(list.self);", "2"));
    FAILS(ppl_set_child_at(ppl, list, 9, ppl_number(1)), "position 9");
    FAILS(ppl_set_child_at(ppl, parsed("[]"), 0, ppl_handle(outer)), "only single values");
}

static void arrays_and_storage(void) {
    double in[] = {1, NAN, 3}, out[3];
    ppl_handle_t array, grid, row;
    ppl_value_t key, value;
    size_t length;
    OK(ppl_new_array(ppl, in, 3, &array));
    OK(ppl_write_numbers(ppl, array, 2, in, 3));
    OK(ppl_set_child(ppl, array, "last", ppl_text("2.50")));
    OK(ppl_read_numbers(ppl, array, 3, out, 3));
    CHECK(isnan(out[0]) && out[1] == 3 && out[2] == 2.5);
    CHECK(ppl_child_at(ppl, array, 5, &key, &value, NULL) == PPL_OK && !strcmp(key.text, "last"));
    FAILS(ppl_set_key(ppl, array, 0, "last"), "already has the key");
    FAILS(ppl_read_numbers(ppl, array, 4, out, 3), "outside");
    FAILS(ppl_write_numbers(ppl, array, 7, in, 1), "outside");
    FAILS(ppl_read_numbers(ppl, parsed("[1,\"x\"]"), 0, out, 2), "element 1, `x`");
    FAILS(ppl_read_numbers(ppl, parsed("{}"), 0, out, 0), "a node");

    OK(ppl_eval(ppl, "storage grid[2, 2] = 0;"));
    OK(ppl_get_handle(ppl, "grid", &grid));
    CHECK(ppl_describe(ppl, grid, &value, &length) == PPL_OK && value.kind == PPL_STORAGE && length == 2);
    OK(ppl_child_at(ppl, grid, 1, NULL, NULL, &row));
    OK(ppl_write_numbers(ppl, row, 1, in, 1));
    CHECK(is_json(grid, "[[0,0],[0,1]]"));
}

static ppl_handle_t remembered;

static ppl_status_t remember(ppl_t *calling, size_t count, void *user) {
    (void)count, (void)user;
    return ppl_arg_function(calling, 0, &remembered);
}

static ppl_status_t refill(ppl_t *calling, size_t count, void *user) {
    (void)count, (void)user;
    return ppl_set_arg(calling, 0, ppl_handle(parsed("[7,8]")));
}

static void functions(void) {
    ppl_value_t argument = ppl_number(2);
    ppl_handle_t data;
    double result;
    OK(ppl_register_function(ppl, "remember", 1, 1, NULL, remember, NULL, NULL));
    OK(ppl_register_function(ppl, "refill", 1, 1, NULL, refill, NULL, NULL));
    OK(ppl_eval(ppl, "definestruct Till { var sum = 0; functionstruct Add(x) { this.sum = this.sum + x; return this.sum; } }"
                     "createstruct till as Till; delegate D(x); dlgtinstance d D; dlgtset d till.Add;"
                     "function pass(p) { remember(p); } pass(d); function use(p) { callback p(10); return getresult; }"));
    OK(ppl_call_handle(ppl, remembered, &argument, 1));
    argument = ppl_handle(remembered);
    OK(ppl_call(ppl, "use", &argument, 1));
    OK(ppl_eval(ppl, "del till;"));
    argument = ppl_number(3);
    CHECK(ppl_call_handle(ppl, remembered, &argument, 1) == PPL_OK && ppl_result_number(ppl, &result) == PPL_OK);
    CHECK(result == 15);
    FAILS(ppl_set_child(ppl, remembered, "x", argument), "a function, not data");
    FAILS(ppl_eval(ppl, "remember(nothing_here);"), "no command or function");
    CHECK(gives("function via(p) { refill(p); } array a; via(a); return a[1];", "8"));

    OK(ppl_eval(ppl, "function made() { createnode p; var p.x = 1; return p; finally { var unused; } }"
                     "function relay(n) { return n > 0 ? made() : 5; }"));
    argument = ppl_number(1);
    CHECK(ppl_call(ppl, "relay", &argument, 1) == PPL_OK && ppl_result_handle(ppl, &data) == PPL_OK);
    CHECK(is_json(data, "{\"x\":1}") && gives("return relay(1);", "p") && gives("return relay(0);", "5"));
    FAILS(ppl_result_handle(ppl, &data), "the result, `5`, is not");
}

static bool refuse_warning(const char *text, size_t length, void *user) {
    (void)user;
    failures += printf("warning: %.*s", (int)length, text);
    return true;
}

static void rounds_and_protection(void) {
    ppl_program_t *program;
    OK(ppl_set_warnings(ppl, refuse_warning, NULL, NULL));
    OK(ppl_parse(ppl, "definestruct P { var x = 1; } function inc(x) { return x + 1; }"
                      "createstruct p as P; var n = inc(p.x + input); return n;", NULL, &program));
    for (int round = 0; round < 3; round++) {
        double result;
        OK(ppl_clear_variables(ppl));
        OK(ppl_set(ppl, "input", ppl_number(round)));
        CHECK(ppl_run(ppl, program) == PPL_OK && ppl_result_number(ppl, &result) == PPL_OK && result == round + 2);
        OK(ppl_protect_function(ppl, "inc", true));
    }
    ppl_program_free(program);
    FAILS(ppl_eval(ppl, "function inc(x) { return 0; }"), "protected");
    FAILS(ppl_eval(ppl, "del Functions.inc;"), "protected");
    FAILS(ppl_protect_function(ppl, "no_such", true), "no_such");
    OK(ppl_register_function(ppl, "Bank.fill", 1, 1, NULL, refill, NULL, NULL));
    OK(ppl_protect_function(ppl, "Bank.fill", true));
    CHECK(gives("definestruct Fake { functionstruct fill(a) {} } createstruct Bank as Fake;"
                "array b; Bank.fill(b); return b[0];", "7"));
    OK(ppl_protect_function(ppl, "inc", false));
    OK(ppl_eval(ppl, "del Functions.inc;"));
}

static void limits(void) {
    ppl_handle_t first, array;
    ppl_status_t status = PPL_OK;
    CHECK(property("max_time") == 0 && property("max_steps") == 0 && property("max_memory") == 1 << 30);
    OK(ppl_set_max_time(ppl, 0.02));
    CHECK(property("max_time") == 0.02);
    CHECK(ppl_eval(ppl, "for() {}") == PPL_TIME_LIMIT && ppl_eval(ppl, "sleep(1e6);") == PPL_TIME_LIMIT);
    CHECK(ppl_eval(ppl, "shell(\"sleep 1000\");") == PPL_TIME_LIMIT);
    OK(ppl_set_max_time(ppl, 0));

    OK(ppl_set_max_memory(ppl, 1 << 20));
    OK(ppl_new_array(ppl, NULL, 20000, &first));
    for (int i = 0; i < 7 && status == PPL_OK; i++) status = ppl_new_array(ppl, NULL, 20000, &array);
    CHECK(status == PPL_MEMORY_LIMIT);
    OK(ppl_release(ppl, first));
    OK(ppl_new_array(ppl, NULL, 20000, &array));
}

int main(void) {
    ppl = ppl_new();
    ppl_set_code(ppl, PPL_CODE_SCR);
    json_stays_as_it_is();
    data_moves_once_and_never_into_itself();
    arrays_and_storage();
    functions();
    rounds_and_protection();
    limits();
    if (!failures) puts("passed");
    return ppl_free(ppl) != PPL_OK || failures;
}
