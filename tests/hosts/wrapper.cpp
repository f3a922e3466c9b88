// Uses all of ppl.hpp. Prints each check that fails.

#include <fstream>
#include <iostream>
#include <ppl.hpp>
#include <thread>

namespace {

int failures;

void check(bool holds, const char *what) {
    if (!holds) failures++, std::cout << "wrong: " << what << '\n';
}

#define CHECK(...) check(__VA_ARGS__, #__VA_ARGS__)

template <class Thrown = ppl::Error, class Code> Thrown thrown_by(Code code) {
    try {
        code();
    } catch (const Thrown &thrown) {
        return thrown;
    }
    throw std::logic_error("nothing was thrown");
}

ppl::Interpreter scr() {
    ppl::Interpreter interpreter;
    interpreter.set_code(PPL_CODE_SCR);
    return interpreter;
}

void data() {
    auto it = scr();
    it.set("n", 20);
    it.set("flag", true);
    it.set("agent", "007");
    it.set("copy", it.get("agent"));
    it.set("zero", std::string("a\0б", 4));
    CHECK(it.eval("return n + 1;").number() == 21 && it.eval("var x;").is_none());
    CHECK(it.get("flag").text() == "true" && it.get("copy").text() == "007" && it.get("copy").number() == 7);
    CHECK(it.get("zero").text().size() == 4 && !it.get("zero").is_number());
    CHECK(thrown_by([&] { it.get("flag").number(); }).status == PPL_ERROR);
    CHECK(thrown_by([&] { it.eval(std::string("n++;\0n++;", 9)); }).status == PPL_MISUSE);

    it.make_array("list", 2);
    it.set_element("list", 1, 2.5);
    it.make_storage("grid", {2, 2});
    it.set_cell("grid", {1, 0}, it.get_element("list", 1));
    CHECK(it.length("list") == 2 && it.get_cell("grid", {1, 0}).number() == 2.5);
    std::string seen;
    it.walk("list", [&](const ppl::Entry &entry) {
        seen += std::to_string(entry.index) + "=" + entry.value.text() + ";";
        return PPL_WALK_INTO;
    });
    CHECK(seen == "0=;1=2.5;");
    it.init_root();
    CHECK(it.eval("return isexist(n);").text() == "false");
}

void running() {
    auto it = scr();
    std::string printed, warned;
    it.set_output([&](std::string_view text) { printed += text; });
    it.set_warnings([&](std::string_view text) { warned += text; });
    it.set_input([](ppl_input_t) { return "typed"; });
    it.set_terminal(0, 80, 24);
    it.set_current_dir(".");
    it.set_home(".");
    it.add_plugin_dir(".");
    it.import_library("String");
    std::ofstream("job.scr") << "write(%1%);\nfunction f() { return 1 * text; }";
    it.run_file("job.scr", {"a"});
    it.run(it.parse_file("job.scr", {"b"}));
    it.interact("readline();");
    CHECK(printed == "a\nb\nresult = typed\n" && !warned.empty());
    CHECK(it.code() == PPL_CODE_SCR && it.translate("var n = 1 + 2;").find("(1)(2)") != std::string::npos);
    CHECK(it.property("sandbox").text() == "false" && it.list(PPL_LIST_FUNCTIONS).at(0).name == "f");

    auto error = thrown_by([&] { it.run(it.parse("\nf();", "rule")); });
    CHECK(error.file == "job.scr" && error.line == 2 && error.column > 1 && !error.cause);
    CHECK(error.frames.size() == 2 && error.frames[0].function == "f" && error.frames[1].file == "rule");
    std::ofstream("job.lpp") << "return 3;";
    CHECK(thrown_by([&] { it.run_file("job.lpp"); }).exit_code == 3);
    it.set_output(nullptr);
    it.eval("write(nowhere);");
    CHECK(printed.find("nowhere") == std::string::npos);
}

void functions() {
    auto owned = std::make_shared<int>(5);
    {
        auto it = scr();
        it.define("add", 2, 2, [owned](ppl::Call &call) { call.set_arg(1, call.number(0) + *owned); }, "Adds.");
        it.define("size", 0, PPL_ANY_COUNT, std::function<size_t(ppl::Call &)>([](ppl::Call &call) {
                      return call.length(call.name(0)) + call.size();
                  }));
        it.define("relay", 1, 1, [](ppl::Call &call) { return call.call(call.text(0)); });
        it.eval("array a[3]; function f(x, array: all) { call add(size(all), x); } function g() { return 1 * z; }");
        ppl::Interpreter moved = std::move(it);
        moved.call("f", {0, ppl::reference("a")});
        CHECK(moved.result_arg(0).number() == 9 && owned.use_count() == 2);
        CHECK(thrown_by([&] { moved.eval("relay(\"g\");"); }).frames.at(0).function == "g");
        CHECK(thrown_by([&] { it.eval("1;"); }).status == PPL_MISUSE);
        it = std::move(moved);
        CHECK(it.call("size", {"a", 0}).number() == 5);
    }
    CHECK(owned.use_count() == 1);
}

void exceptions() {
    auto it = scr();
    it.define("range", 0, 0, [](ppl::Call &) { throw std::range_error("too far"); });
    it.define("odd", 0, 0, [](ppl::Call &) { throw 42; });
    it.define("relay", 1, 1, [](ppl::Call &call) { call.eval(call.text(0)); });
    auto error = thrown_by([&] { it.eval("relay(\"range();\");"); });
    CHECK(error.what() == std::string("range: too far") && error.cause);
    CHECK(thrown_by<std::range_error>([&] { std::rethrow_exception(error.cause); }).what()[0] == 't');
    CHECK(thrown_by<int>([&] { std::rethrow_exception(thrown_by([&] { it.eval("odd();"); }).cause); }) == 42);
    CHECK(!thrown_by([&] { it.eval("return 1 * text;"); }).cause);
    it.define("wordy", 0, 0, [](ppl::Call &) { throw std::length_error(std::string(5000, 'x')); });
    auto wordy = thrown_by([&] { it.eval("function w() { wordy(); failure { range(); } } w();"); });
    CHECK(thrown_by<std::length_error>([&] { std::rethrow_exception(wordy.cause); }).what()[4999] == 'x');
    CHECK(it.call("String.Concat", {'a', 9007199254740993LL, UINT64_MAX}).text() ==
          "a900719925474099318446744073709551615");
    CHECK(thrown_by([&] { it.eval("relay(\"exit;\");"); }).status == PPL_EXIT);

    it.set("visited", 1);
    it.set_output([](std::string_view) { throw 1; });
    it.set_warnings([](std::string_view) { throw 2; });
    it.set_input([](ppl_input_t) -> std::string { throw 3; });
    CHECK(thrown_by<int>([&] { it.eval("for () { write(x); }"); }) == 1);
    CHECK(thrown_by<int>([&] { it.eval("for () { function f() {} }"); }) == 2);
    CHECK(thrown_by<int>([&] { it.eval("for () { readline(); }"); }) == 3);
    CHECK(thrown_by<int>([&] { it.walk("", [](const ppl::Entry &) -> ppl_walk_t { throw 4; }); }) == 4);
    CHECK(it.eval("return 6 * 7;").number() == 42);
}

void limits() {
    auto it = scr();
    auto status = [&](const char *script) { return thrown_by([&] { it.eval(script); }).status; };
    it.set_sandbox(true);
    it.set_max_steps(100);
    it.set_max_memory(1 << 20);
    it.set_max_depth(10);
    CHECK(status("shell(true);") == PPL_ERROR && status("for () {}") == PPL_STEP_LIMIT);
    CHECK(status("array a[1000000];") == PPL_MEMORY_LIMIT);
    CHECK(status("function f() { f(); } f();") == PPL_DEPTH_LIMIT);
    std::thread other;
    it.define("begin", 0, 0, [&](ppl::Call &) { other = std::thread([&] { it.interrupt(); }); });
    CHECK(status("begin(); sleep(60000);") == PPL_INTERRUPTED);
    other.join();
}

void handles() {
    auto it = scr();
    auto order = it.new_node(), customer = it.new_node();
    order.set("content-type", "order").set("zip", ppl::in_quotes("01234")).set("customer", customer);
    order.set("prices", it.new_array({1.5, 2}));
    customer.set("tier", "gold");
    CHECK(order.json() == R"({"content-type":"order","zip":"01234","customer":{"tier":"gold"},"prices":[1.5,2]})");
    CHECK(order.kind() == PPL_NODE && order.label() == "Node" && order.size() == 4 && order["none"].is_none());
    CHECK(order["customer"]["tier"].text() == "gold" && order["zip"].is_string() && order.at(3).name == "prices");
    CHECK(thrown_by([&] { order["zip"].handle(); }).status == PPL_ERROR);

    auto prices = order["prices"].handle();
    prices.set_numbers({3, 4}, 1);
    prices.set_key(0, "first");
    CHECK(prices.numbers() == std::vector<double>{1.5, 3, 4} && prices["first"].number() == 1.5);
    prices.remove_at(0);
    order.remove("zip");
    it.eval("function doubled(o) { array out; for(i, 0, length(o.prices)) array.push(out, 2 * o.prices[i]); return out; }");
    CHECK(it.call("doubled", {order}).text() == "Array 2" && it.result_handle().json() == "[6,8]");

    auto list = it.new_list();
    for (const auto &child : it.from_json(R"({"a": "1", "b": {"c": null}})").handle().children()) list.push(child);
    CHECK(it.to_json(list) == R"(["1",{"c":null}])");
    it.set("kept", list);
    it.eval("kept.1.c = 5;");
    CHECK(list.at(1)["c"].number() == 5 && it.get_handle("kept").size() == 2);

    std::optional<ppl::Handle> later;
    it.define("on", 1, 1, [&, order](ppl::Call &call) { later = call.function(0); });
    it.define("wrap", 1, 1, [](ppl::Call &call) { return ppl::Handle(call.new_list().push(call.data(0))); });
    it.eval("function twice(x) { return 2 * x; } delegate D(x); dlgtinstance d D; dlgtset d twice; on(d);");
    it.eval("array a[] = {1}; return wrap(a);");
    CHECK(it.result_handle().json() == "[[1]]");
    it.protect_function("twice");
    it.clear_variables();
    CHECK(later->call({21}).number() == 42 && it.get_function("twice").kind() == PPL_FUNCTION);
    CHECK(thrown_by([&] { it.eval("function twice(x) {}"); }).status == PPL_ERROR);
    it.set_max_time(0.01);
    CHECK(thrown_by([&] { it.eval("sleep(60000);"); }).status == PPL_TIME_LIMIT);

    it = scr();
    CHECK(thrown_by([&] { order.size(); }).status == PPL_MISUSE);
}

}  // namespace

int main() {
    for (auto test : {handles, data, running, functions, exceptions, limits}) test();
    if (!failures) std::cout << "passed\n";
    return failures != 0;
}
