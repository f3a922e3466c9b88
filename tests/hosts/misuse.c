// Gives every function null pointers and text that is not UTF-8. Prints each call that answers wrongly.

#include <ppl.h>
#include <string.h>

static int failures, finalized;

static void check(bool holds, const char *what) {
    if (!holds) failures += printf("wrong: %s\n", what);
}

#define CHECK(condition) check(condition, #condition)
#define REFUSED(call) check((call) == PPL_MISUSE, #call)

static void finalize(void *user) { finalized += user == &finalized; }
static ppl_walk_t visit_entry(const ppl_entry_t *entry, void *user) { return entry == user; }
static void visit_item(const ppl_item_t *item, void *user) { CHECK(item != user); }

static ppl_value_t out, one;
static ppl_program_t *program;
static size_t size = 1, zero;
static double number;
static ppl_handle_t node, array, made;

static ppl_status_t host_function(ppl_t *ppl, size_t count, void *user) {
    (void)count, (void)user;
    REFUSED(ppl_arg(ppl, 0, NULL));
    REFUSED(ppl_arg_number(ppl, 0, NULL));
    REFUSED(ppl_arg_name(ppl, 0, NULL));
    REFUSED(ppl_arg_handle(ppl, 0, NULL));
    REFUSED(ppl_arg_function(ppl, 0, NULL));
    REFUSED(ppl_return(ppl, ppl_handle(12345)));
    REFUSED(ppl_set_arg(ppl, 0, ppl_text(NULL)));
    REFUSED(ppl_return(ppl, ppl_text("\xff")));
    REFUSED(ppl_return(ppl, ppl_reference("v")));
    return ppl_return(ppl, ppl_text("called"));
}

// With no interpreter, or with one and a bad text in each place that takes a text.
static void texts(ppl_t *ppl, const char *bad) {
    ppl_value_t value = ppl_text(bad), reference = ppl_reference(bad);
    REFUSED(ppl_set_current_dir(ppl, bad));
    REFUSED(ppl_add_plugin_dir(ppl, bad));
    REFUSED(ppl_import(ppl, bad));
    REFUSED(ppl_get_property(ppl, bad, &out));
    REFUSED(ppl_eval(ppl, bad));
    REFUSED(ppl_run_file(ppl, bad, NULL, 0));
    REFUSED(ppl_run_file(ppl, "a.scr", &bad, 1));
    REFUSED(ppl_parse(ppl, bad, NULL, &program));
    REFUSED(ppl_parse_file(ppl, bad, NULL, 0, &program));
    REFUSED(ppl_interact(ppl, bad, NULL, 1));
    REFUSED(ppl_translate(ppl, bad, &out));
    REFUSED(ppl_get(ppl, bad, &out));
    REFUSED(ppl_set(ppl, bad, one));
    REFUSED(ppl_set(ppl, "v", value));
    REFUSED(ppl_get_element(ppl, bad, 0, &out));
    REFUSED(ppl_set_element(ppl, bad, 0, one));
    REFUSED(ppl_set_element(ppl, "a", 0, value));
    REFUSED(ppl_get_cell(ppl, bad, &zero, 1, &out));
    REFUSED(ppl_set_cell(ppl, bad, &zero, 1, one));
    REFUSED(ppl_set_cell(ppl, "a", &zero, 1, value));
    REFUSED(ppl_length(ppl, bad, &size));
    REFUSED(ppl_make_array(ppl, bad, 1));
    REFUSED(ppl_make_storage(ppl, bad, &size, 1));
    REFUSED(ppl_register_function(ppl, bad, 0, 0, NULL, host_function, NULL, NULL));
    REFUSED(ppl_get_handle(ppl, bad, &made));
    REFUSED(ppl_get_function(ppl, bad, &made));
    REFUSED(ppl_protect_function(ppl, bad, true));
    REFUSED(ppl_child(ppl, node, bad, &out, NULL));
    REFUSED(ppl_set_child(ppl, node, bad, one));
    REFUSED(ppl_set_child(ppl, node, "x", ppl_string(bad)));
    char digits[4] = "old";
    CHECK(ppl_print_number(-0.25, NULL, 9) == 5 && ppl_print_number(1234, digits, 4) == 4 && digits[0] == 'o');
    REFUSED(ppl_set_child_at(ppl, array, 0, value));
    REFUSED(ppl_set_key(ppl, array, 0, bad));
    REFUSED(ppl_remove_child(ppl, node, bad));
    REFUSED(ppl_from_json(ppl, bad, value.length, &out, NULL));
    REFUSED(ppl_to_json(ppl, value, false, &out));
    REFUSED(ppl_fail(ppl, bad));
    REFUSED(ppl_call(ppl, bad, NULL, 0));
    REFUSED(ppl_call(ppl, "f", &value, 1));
    REFUSED(ppl_call(ppl, "f", &reference, 1));
}

// The same where null has a meaning.
static void optional_texts(ppl_t *ppl, const char *bad) {
    REFUSED(ppl_set_home(ppl, bad));
    REFUSED(ppl_new_node(ppl, bad, &made));
    REFUSED(ppl_parse(ppl, "", bad, &program));
    REFUSED(ppl_interact(ppl, "", bad, 1));
    REFUSED(ppl_register_function(ppl, "g", 0, 0, bad, host_function, NULL, NULL));
    REFUSED(ppl_walk(ppl, bad, visit_entry, NULL));
    REFUSED(ppl_list(ppl, PPL_LIST_FUNCTIONS, bad, visit_item, NULL));
}

static void other_arguments(ppl_t *ppl) {
    ppl_value_t strange = {99, 0, NULL, 0};
    REFUSED(ppl_set_code(ppl, 99));
    REFUSED(ppl_get_code(ppl, NULL));
    REFUSED(ppl_link_plugin(ppl, "Name", NULL));
    REFUSED(ppl_get_property(ppl, "home", NULL));
    REFUSED(ppl_run_file(ppl, "a.scr", NULL, 1));
    REFUSED(ppl_parse(ppl, "", NULL, NULL));
    REFUSED(ppl_parse_file(ppl, "a.scr", NULL, 0, NULL));
    REFUSED(ppl_run(ppl, NULL));
    REFUSED(ppl_translate(ppl, "", NULL));
    REFUSED(ppl_get(ppl, "v", NULL));
    REFUSED(ppl_set(ppl, "v", strange));
    REFUSED(ppl_get_element(ppl, "a", 0, NULL));
    REFUSED(ppl_get_cell(ppl, "a", NULL, 1, &out));
    REFUSED(ppl_get_cell(ppl, "a", &zero, SIZE_MAX, &out));
    REFUSED(ppl_set_cell(ppl, "a", NULL, 1, one));
    REFUSED(ppl_length(ppl, "a", NULL));
    REFUSED(ppl_make_storage(ppl, "s", NULL, 1));
    REFUSED(ppl_register_function(ppl, "g", 0, 0, NULL, NULL, &finalized, finalize));
    REFUSED(ppl_register_function(ppl, "g", 2, 1, NULL, host_function, &finalized, finalize));
    REFUSED(ppl_call(ppl, "f", NULL, 1));
    REFUSED(ppl_walk(ppl, NULL, NULL, NULL));
    REFUSED(ppl_list(ppl, PPL_LIST_COMMANDS, NULL, NULL, NULL));
    REFUSED(ppl_list(ppl, 99, NULL, visit_item, NULL));

    REFUSED(ppl_set_max_time(ppl, -1));
    REFUSED(ppl_new_node(ppl, NULL, NULL));
    REFUSED(ppl_new_array(ppl, NULL, 0, NULL));
    REFUSED(ppl_new_array(ppl, &number, SIZE_MAX, &made));
    REFUSED(ppl_get_handle(ppl, "a", NULL));
    REFUSED(ppl_result_handle(ppl, NULL));
    REFUSED(ppl_read_numbers(ppl, array, 0, NULL, 1));
    REFUSED(ppl_write_numbers(ppl, array, 0, NULL, 1));
    REFUSED(ppl_to_json(ppl, one, false, NULL));
    REFUSED(ppl_call_handle(ppl, node, NULL, 0));

    // No host function is running.
    REFUSED(ppl_arg(ppl, 0, &out));
    REFUSED(ppl_arg_number(ppl, 0, &number));
    REFUSED(ppl_arg_name(ppl, 0, &out));
    REFUSED(ppl_set_arg(ppl, 0, one));
    REFUSED(ppl_return(ppl, one));

    CHECK(!ppl || ppl_call(ppl, "f", &one, 1) == PPL_OK);
    REFUSED(ppl_result(ppl, NULL));
    REFUSED(ppl_result_number(ppl, NULL));
    REFUSED(ppl_result_arg(ppl, 0, NULL));
}

static void wrong_handle(ppl_t *ppl, ppl_handle_t wrong) {
    ppl_value_t value = ppl_handle(wrong);
    REFUSED(ppl_describe(ppl, wrong, &out, &size));
    REFUSED(ppl_child(ppl, wrong, "x", &out, &made));
    REFUSED(ppl_child_at(ppl, wrong, 0, &out, &out, &made));
    REFUSED(ppl_set_child(ppl, wrong, "x", one));
    REFUSED(ppl_set_child(ppl, node, "x", value));
    REFUSED(ppl_set_child_at(ppl, wrong, 0, one));
    REFUSED(ppl_set_key(ppl, wrong, 0, "x"));
    REFUSED(ppl_remove_child(ppl, wrong, "x"));
    REFUSED(ppl_remove_child_at(ppl, wrong, 0));
    REFUSED(ppl_read_numbers(ppl, wrong, 0, &number, 1));
    REFUSED(ppl_write_numbers(ppl, wrong, 0, &number, 1));
    REFUSED(ppl_to_json(ppl, value, false, &out));
    REFUSED(ppl_set(ppl, "v", value));
    REFUSED(ppl_call(ppl, "f", &value, 1));
    REFUSED(ppl_call_handle(ppl, wrong, NULL, 0));
    CHECK(ppl_release(ppl, wrong) == (wrong ? PPL_MISUSE : PPL_OK));
}

static void wrong_handles(ppl_t *ppl) {
    ppl_t *other = ppl_new();
    ppl_handle_t stale, foreign, successor;
    CHECK(ppl_new_node(other, NULL, &foreign) == PPL_OK && ppl_new_node(ppl, NULL, &stale) == PPL_OK);
    CHECK(ppl_release(ppl, stale) == PPL_OK && ppl_new_node(ppl, NULL, &successor) == PPL_OK);
    wrong_handle(ppl, stale);
    wrong_handle(ppl, foreign);
    wrong_handle(ppl, 0);
    wrong_handle(ppl, UINT64_MAX);
    ppl_free(other);
}

static void nothing_at_all(void) {
    REFUSED(ppl_clear_variables(NULL));
    REFUSED(ppl_init_root(NULL));
    REFUSED(ppl_set_max_steps(NULL, 1));
    REFUSED(ppl_set_max_memory(NULL, 1));
    REFUSED(ppl_set_max_depth(NULL, 1));
    REFUSED(ppl_set_sandbox(NULL, true));
    REFUSED(ppl_set_strict(NULL, true));
    REFUSED(ppl_set_jit(NULL, true));
    REFUSED(ppl_set_jit_report(NULL, true));
    REFUSED(ppl_set_output(NULL, ppl_stdio_write, &finalized, finalize));
    REFUSED(ppl_set_warnings(NULL, ppl_stdio_write, &finalized, finalize));
    REFUSED(ppl_set_input(NULL, NULL, &finalized, finalize));
    REFUSED(ppl_set_terminal(NULL, 0, 80, 24));
    REFUSED(ppl_use_stdio(NULL));
    ppl_interrupt(NULL);
    ppl_program_free(NULL);
    CHECK(ppl_free(NULL) == PPL_OK && ppl_exit_code(NULL) == 0 && !ppl_last_error(NULL));
    CHECK(ppl_error_status(NULL) == PPL_OK && !ppl_error_line(NULL) && !ppl_error_column(NULL));
    CHECK(!*ppl_error_message(NULL) && !*ppl_error_report(NULL, true) && !*ppl_error_file(NULL));
    CHECK(ppl_set_encoding(NULL, "utf-8") == PPL_MISUSE);
    CHECK(!ppl_error_frame(NULL, 0) && !ppl_error_id(NULL) && ppl_version() && ppl_version_number());
}

int main(void) {
    ppl_t *ppl = ppl_new();
    one = ppl_number(1);
    CHECK(!ppl_last_error(ppl));
    CHECK(ppl_set(ppl, "v", one) == PPL_OK && ppl_make_array(ppl, "a", 1) == PPL_OK);
    CHECK(ppl_register_function(ppl, "f", 1, PPL_ANY_COUNT, NULL, host_function, &finalized, finalize) == PPL_OK);

    CHECK(ppl_new_node(ppl, NULL, &node) == PPL_OK && ppl_get_handle(ppl, "a", &array) == PPL_OK);
    wrong_handles(ppl);
    nothing_at_all();
    texts(NULL, "v");
    optional_texts(NULL, "v");
    other_arguments(NULL);
    texts(ppl, NULL);
    texts(ppl, "caf\xe9");
    optional_texts(ppl, "\xed\xa0\x80");
    CHECK(strcmp(ppl_error_message(ppl_last_error(ppl)), "`scope` is not UTF-8, from byte 0") == 0);
    other_arguments(ppl);

    CHECK(ppl_eval(ppl, "f(v);") == PPL_OK && ppl_result(ppl, &out) == PPL_OK && !strcmp(out.text, "called"));
    CHECK(finalized == 7 && ppl_free(ppl) == PPL_OK && finalized == 8);
    if (!failures) puts("passed");
    return failures != 0;
}
