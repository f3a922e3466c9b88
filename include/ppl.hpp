// ppl.hpp: libppl for C++17, as a thin layer over ppl.h, whose comments say what each call does.
//
//     ppl::Interpreter interpreter;
//     interpreter.use_stdio();
//     interpreter.set_code(PPL_CODE_SCR);
//     interpreter.define("twice", 1, 1, [](ppl::Call &call) { return call.number(0) * 2; });
//     interpreter.eval("write(twice(21));");
//
// Every status but `PPL_OK` is thrown as a `ppl::Error`. No exception passes through the library. One that
// leaves a host function fails the script, and is the `cause` of its error. One that leaves another callback
// stops the run, and is thrown again from the call that started it.

#ifndef PPL_HPP
#define PPL_HPP

#include "ppl.h"

#include <cmath>
#include <exception>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

namespace ppl {

struct Frame {
    std::string function, file;
    uint32_t line, column;
};

// A copy of a `ppl_error_t`. `what` is its message.
class Error : public std::runtime_error {
public:
    Error(ppl_status_t why, const std::string &message)
        : std::runtime_error(message), status(why), report("error: " + message + "\n") {}

    explicit Error(const ppl_error_t *error)
        : std::runtime_error(ppl_error_message(error)), status(ppl_error_status(error)),
          report(ppl_error_report(error, false)), file(ppl_error_file(error)), line(ppl_error_line(error)),
          column(ppl_error_column(error)), id_(ppl_error_id(error)) {
        while (const ppl_frame_t *frame = ppl_error_frame(error, frames.size()))
            frames.push_back({frame->function, frame->file, frame->line, frame->column});
    }

    ppl_status_t status;
    std::string report, file;
    uint32_t line = 0, column = 0;
    std::vector<Frame> frames;
    // For `PPL_EXIT`.
    int32_t exit_code = 0;
    // What a host function threw, or null.
    std::exception_ptr cause;

private:
    friend class Context;
    friend class Call;

    uint64_t id_ = 0;
    const ppl_t *owner_ = nullptr;
};

// A value that came from the interpreter. It owns its text.
class Value {
public:
    explicit Value(const ppl_value_t &value)
        : kind_(value.kind), number_(value.number), text_(value.text, value.length) {}

    bool is_none() const { return kind_ == PPL_NONE; }
    // Whether it is a child that has the quote mark.
    bool is_string() const { return kind_ == PPL_STRING; }
    // Whether it spells a number in any way, as `007` does.
    bool is_number() const { return kind_ == PPL_NUMBER || !std::isnan(number_); }
    const std::string &text() const & { return text_; }
    std::string text() && { return std::move(text_); }

    double number() const {
        if (!is_number()) throw Error(PPL_ERROR, "`" + text_ + "` is not a number");
        return number_;
    }

private:
    ppl_kind_t kind_;
    double number_;
    std::string text_;
};

class Argument;
class Context;

namespace detail {
struct State;
}

// An array, storage, node or function, which lives at least as long as a copy of this does. Using it after its
// interpreter has gone is an error.
class Handle {
public:
    struct Child;

    // `PPL_ARRAY`, `PPL_STORAGE`, `PPL_NODE` or `PPL_FUNCTION`.
    ppl_kind_t kind() const;
    std::string label() const;
    size_t size() const;

    // By name or key. A child that is not there `is_none`.
    Child operator[](const std::string &name) const;
    Child at(size_t position) const;
    std::vector<Child> children() const;

    // These give the handle itself, so that calls can be chained.
    const Handle &set(const std::string &name, const Argument &to) const;
    const Handle &set_at(size_t position, const Argument &to) const;
    const Handle &push(const Argument &item) const { return set_at(size(), item); }
    void set_key(size_t position, const std::string &key) const;
    void remove(const std::string &name) const;
    void remove_at(size_t position) const;

    std::vector<double> numbers() const;
    void set_numbers(const std::vector<double> &numbers, size_t start = 0) const;
    std::string json(bool indented = false) const;

    Value call(const std::vector<Argument> &arguments) const;

    // For the C API.
    ppl_handle_t raw() const { return owned_->raw; }

private:
    friend class Context;

    struct Owned {
        std::weak_ptr<detail::State *> state;
        ppl_handle_t raw;
        ~Owned();
    };
    class Access;

    Handle(const std::shared_ptr<detail::State *> &state, ppl_handle_t handle) : owned_(new Owned{state, handle}) {}

    std::shared_ptr<Owned> owned_;
};

// A value that may be an array, storage or node, with the name or key that it has in its parent.
struct Handle::Child : Value {
    std::string name;
    std::optional<Handle> data;

    // The array, storage or node that it must be.
    Handle handle() const {
        if (!data) throw Error(PPL_ERROR, "`" + name + "` is not an array, storage or node");
        return *data;
    }

    Child operator[](const std::string &inner) const { return handle()[inner]; }
};

// A value on its way to the interpreter. Numbers, booleans, texts, `Value`s and `Handle`s convert to it.
class Argument {
public:
    Argument() = default;
    Argument(std::string text) : kind_(PPL_TEXT), text_(std::move(text)) {}
    Argument(std::string_view text) : Argument(std::string(text)) {}
    Argument(const char *text) : kind_(text ? PPL_TEXT : PPL_NONE), text_(text ? text : "") {}
    Argument(const Value &value)
        : kind_(value.is_none() ? PPL_NONE : value.is_string() ? PPL_STRING : PPL_TEXT), text_(value.text()) {}
    Argument(Handle data) : data_(std::move(data)) {}
    Argument(const Handle::Child &child) : Argument(static_cast<const Value &>(child)) { data_ = child.data; }

    template <class Number, std::enable_if_t<std::is_arithmetic_v<Number>, int> = 0>
    Argument(Number number) : kind_(PPL_NUMBER), number_(static_cast<double>(number)) {
        if constexpr (std::is_same_v<Number, bool>) {
            *this = number ? "true" : "false";
        } else if constexpr (std::is_same_v<Number, char>) {
            *this = std::string(1, number);
        } else if constexpr (std::is_integral_v<Number>) {
            // A double holds only 53 bits of an integer, so a larger one travels as its digits.
            if (std::fabs(number_) >= 0x1p53) *this = std::to_string(number);
        }
    }

    // It points into this object.
    ppl_value_t view() const {
        return data_ ? ppl_handle(data_->raw()) : ppl_value_t{kind_, number_, text_.c_str(), text_.size()};
    }

    friend Argument reference(std::string name);
    friend Argument in_quotes(std::string text);

private:
    ppl_kind_t kind_ = PPL_NONE;
    double number_ = 0;
    std::string text_;
    std::optional<Handle> data_;
};

// A text with the quote mark, which JSON writes as a string even if it spells a number.
inline Argument in_quotes(std::string text) {
    Argument argument(std::move(text));
    argument.kind_ = PPL_STRING;
    return argument;
}

// For `call`: the script's own variable, array, storage or node.
inline Argument reference(std::string name) {
    Argument argument(std::move(name));
    argument.kind_ = PPL_REFERENCE;
    return argument;
}

struct Entry {
    ppl_entry_kind_t kind;
    size_t depth, index;
    std::string name;
    Value value;
};

struct Item {
    std::string name, aliases, group, usage, help, example, example_output;
};

// A parsed text, for `run`.
using Program = std::shared_ptr<const ppl_program_t>;

class Call;

namespace detail {

// It stays in place when an `Interpreter` moves, so callbacks can point to it.
struct State {
    ppl_t *handle = nullptr;
    // What a `Handle` watches, to tell whether the interpreter is still there.
    std::shared_ptr<State *> self = std::make_shared<State *>(this);
    // From a callback that is not a host function.
    std::exception_ptr thrown;
    // The latest from host functions, by the id of the error that each became.
    std::map<uint64_t, std::exception_ptr> causes;
    static constexpr size_t causes_kept = 16;

    // Runs host code for the library. If it throws, the run is stopped.
    template <class Result, class Code> Result contain(Result otherwise, Code code) noexcept {
        try {
            return thrown ? otherwise : code();
        } catch (...) {
            thrown = std::current_exception();
            ppl_interrupt(handle);
            return otherwise;
        }
    }
};

template <class Code> struct Callback {
    State *state;
    Code code;

    static Callback &of(void *user) { return *static_cast<Callback *>(user); }
    static void finalize(void *user) noexcept { delete &of(user); }
};

inline const char *c_text(const std::string &text) {
    if (text.find('\0') != std::string::npos) throw Error(PPL_MISUSE, "the text holds a zero byte");
    return text.c_str();
}

inline std::vector<const char *> c_texts(const std::vector<std::string> &texts) {
    std::vector<const char *> pointers;
    for (const std::string &text : texts) pointers.push_back(c_text(text));
    return pointers;
}

}  // namespace detail

// What an `Interpreter` and a host function's `Call` can both do.
class Context {
public:
    using Writer = std::function<void(std::string_view)>;
    // Gives a line, or nothing at the end of input.
    using Reader = std::function<std::optional<std::string>(ppl_input_t)>;

    // For the C API.
    ppl_t *handle() const { return state_ ? state_->handle : nullptr; }

    void check(ppl_status_t status) {
        if (!state_) throw Error(PPL_MISUSE, "the interpreter was moved away");
        if (state_->thrown) std::rethrow_exception(std::exchange(state_->thrown, nullptr));
        if (status == PPL_OK) return;
        Error error(ppl_last_error(handle()));
        if (status == PPL_EXIT) error.exit_code = ppl_exit_code(handle());
        error.owner_ = handle();
        // Another thread may be running host functions.
        if (status == PPL_BUSY) throw error;
        if (auto found = state_->causes.find(error.id_); found != state_->causes.end()) error.cause = found->second;
        throw error;
    }

    // This alone may be called from another thread.
    void interrupt() const noexcept { ppl_interrupt(handle()); }

    // Settings

    void set_code(ppl_code_t code) { check(ppl_set_code(handle(), code)); }
    ppl_code_t code() { return fetch<ppl_code_t>(ppl_get_code); }
    void set_max_steps(uint64_t steps) { check(ppl_set_max_steps(handle(), steps)); }
    void set_max_memory(size_t bytes) { check(ppl_set_max_memory(handle(), bytes)); }
    void set_max_depth(size_t calls) { check(ppl_set_max_depth(handle(), calls)); }
    void set_max_time(double seconds) { check(ppl_set_max_time(handle(), seconds)); }
    void set_strict(bool on) { check(ppl_set_strict(handle(), on)); }
    void set_jit(bool on) { check(ppl_set_jit(handle(), on)); }
    void set_jit_report(bool on) { check(ppl_set_jit_report(handle(), on)); }
    void set_sandbox(bool on) { check(ppl_set_sandbox(handle(), on)); }
    void set_current_dir(const std::string &folder) { invoke(ppl_set_current_dir, folder); }
    void set_home(const std::string &folder) { invoke(ppl_set_home, folder); }
    void set_encoding(const std::string &name) { invoke(ppl_set_encoding, name); }
    void add_plugin_dir(const std::string &folder) { invoke(ppl_add_plugin_dir, folder); }
    void import_library(const std::string &name) { invoke(ppl_import, name); }
    Value property(const std::string &name) { return value(ppl_get_property, detail::c_text(name)); }

    // Output and input. An empty function disconnects.

#ifndef PPL_NO_STDIO
    void use_stdio() { check(ppl_use_stdio(handle())); }
#endif
    void set_output(Writer write) { set_writer(ppl_set_output, std::move(write)); }
    void set_warnings(Writer write) { set_writer(ppl_set_warnings, std::move(write)); }

    void set_input(Reader read) {
        using Own = detail::Callback<std::pair<Reader, std::optional<std::string>>>;
        ppl_read_fn next = [](ppl_input_t purpose, void *user) noexcept {
            return Own::of(user).state->contain<const char *>(nullptr, [&] {
                auto &[reader, line] = Own::of(user).code;
                line = reader ? reader(purpose) : std::nullopt;
                return line ? line->c_str() : nullptr;
            });
        };
        check(ppl_set_input(handle(), next, new Own{state_, {std::move(read), {}}}, Own::finalize));
    }

    void set_terminal(uint32_t flags, uint32_t columns, uint32_t rows) {
        check(ppl_set_terminal(handle(), flags, columns, rows));
    }

    // Running. A run gives its result.

    Value eval(const std::string &text) { return result(ppl_eval(handle(), detail::c_text(text))); }
    Value run(const Program &program) { return result(ppl_run(handle(), program.get())); }

    Value run_file(const std::string &path, const std::vector<std::string> &arguments = {}) {
        auto texts = detail::c_texts(arguments);
        return result(ppl_run_file(handle(), detail::c_text(path), texts.data(), texts.size()));
    }

    Program parse(const std::string &text, const std::string &name = "<text>") {
        return {fetch<ppl_program_t *>(ppl_parse, detail::c_text(text), detail::c_text(name)),
                ppl_program_free};
    }

    Program parse_file(const std::string &path, const std::vector<std::string> &arguments = {}) {
        auto texts = detail::c_texts(arguments);
        return {fetch<ppl_program_t *>(ppl_parse_file, detail::c_text(path), texts.data(), texts.size()),
                ppl_program_free};
    }

    void interact(const std::string &text, const std::string &name = "<text>", uint32_t line = 1) {
        invoke(ppl_interact, text, detail::c_text(name), line);
    }

    std::string translate(const std::string &scr) { return value(ppl_translate, detail::c_text(scr)).text(); }

    // Data

    Value get(const std::string &name) { return value(ppl_get, detail::c_text(name)); }
    void set(const std::string &name, const Argument &to) { invoke(ppl_set, name, to.view()); }
    size_t length(const std::string &name) { return fetch<size_t>(ppl_length, detail::c_text(name)); }
    void make_array(const std::string &name, size_t count) { invoke(ppl_make_array, name, count); }

    Value get_element(const std::string &name, size_t index) {
        return value(ppl_get_element, detail::c_text(name), index);
    }

    void set_element(const std::string &name, size_t index, const Argument &to) {
        invoke(ppl_set_element, name, index, to.view());
    }

    void make_storage(const std::string &name, const std::vector<size_t> &sizes) {
        invoke(ppl_make_storage, name, sizes.data(), sizes.size());
    }

    Value get_cell(const std::string &name, const std::vector<size_t> &indexes) {
        return value(ppl_get_cell, detail::c_text(name), indexes.data(), indexes.size());
    }

    void set_cell(const std::string &name, const std::vector<size_t> &indexes, const Argument &to) {
        invoke(ppl_set_cell, name, indexes.data(), indexes.size(), to.view());
    }

    void clear_variables() { check(ppl_clear_variables(handle())); }

    // Data by handle

    Handle new_node(const std::string &label = "Node") { return hold(ppl_new_node, detail::c_text(label)); }
    Handle new_list() { return new_node("List"); }

    Handle new_array(const std::vector<double> &numbers = {}) {
        return hold(ppl_new_array, numbers.data(), numbers.size());
    }

    Handle get_handle(const std::string &name) { return hold(ppl_get_handle, detail::c_text(name)); }
    Handle get_function(const std::string &name) { return hold(ppl_get_function, detail::c_text(name)); }
    // The array, storage or node that the latest run or call returned.
    Handle result_handle() { return hold(ppl_result_handle); }

    Handle::Child from_json(const std::string &json) { return child("", ppl_from_json, json.c_str(), json.size()); }

    std::string to_json(const Argument &data, bool indented = false) {
        return value(ppl_to_json, data.view(), indented).text();
    }

    // Functions

    void protect_function(const std::string &name, bool on = true) { invoke(ppl_protect_function, name, on); }


    // `function` takes a `Call &`, and gives nothing or something that converts to an `Argument`.
    template <class Function>
    void define(const std::string &name, uint32_t least, uint32_t most, Function function,
                const std::string &help = "");

    Value call(const std::string &name, const std::vector<Argument> &arguments = {}) {
        return call_by(ppl_call, detail::c_text(name), arguments);
    }

    Value result_arg(size_t index) { return value(ppl_result_arg, index); }

    // Looking around. An empty name is all of Global; an empty scope is none.

    void walk(const std::string &name, std::function<ppl_walk_t(const Entry &)> visit) {
        using Own = detail::Callback<decltype(visit)>;
        ppl_entry_fn each = [](const ppl_entry_t *it, void *user) noexcept {
            return Own::of(user).state->contain<ppl_walk_t>(PPL_WALK_STOP, [&] {
                return Own::of(user).code({it->kind, it->depth, it->index, it->name, Value(it->value)});
            });
        };
        Own own{state_, std::move(visit)};
        check(ppl_walk(handle(), name.empty() ? nullptr : detail::c_text(name), each, &own));
    }

    std::vector<Item> list(ppl_list_t what, const std::string &scope = "") {
        using Own = detail::Callback<std::vector<Item>>;
        ppl_item_fn each = [](const ppl_item_t *it, void *user) noexcept {
            Own::of(user).state->contain(false, [&] {
                Own::of(user).code.push_back(
                    {it->name, it->aliases, it->group, it->usage, it->help, it->example, it->example_output});
                return true;
            });
        };
        Own own{state_, {}};
        check(ppl_list(handle(), what, scope.empty() ? nullptr : detail::c_text(scope), each, &own));
        return std::move(own.code);
    }

protected:
    explicit Context(detail::State *state) : state_(state) {}
    ~Context() = default;
    Context(const Context &) = delete;
    Context &operator=(const Context &) = delete;

    // Calls a function whose last parameter is its answer.
    template <class Answer, class Function, class... Given> Answer fetch(Function function, Given... given) {
        Answer answer{};
        check(function(handle(), given..., &answer));
        return answer;
    }

    template <class Function, class... Given> Value value(Function function, Given... given) {
        return Value(fetch<ppl_value_t>(function, given...));
    }

    template <class Function, class... Given> Handle hold(Function function, Given... given) {
        auto raw = fetch<ppl_handle_t>(function, given...);
        return Handle(state_->self, raw);
    }

    // Calls a function whose last two parameters take a value and a handle.
    template <class Function, class... Given> Handle::Child child(std::string name, Function function, Given... given) {
        ppl_value_t found{};
        ppl_handle_t raw = 0;
        check(function(handle(), given..., &found, &raw));
        return {Value(found), std::move(name), raw ? std::optional(Handle(state_->self, raw)) : std::nullopt};
    }

    template <class Function, class Callee>
    Value call_by(Function function, Callee callee, const std::vector<Argument> &arguments) {
        std::vector<ppl_value_t> views;
        for (const Argument &argument : arguments) views.push_back(argument.view());
        return result(function(handle(), callee, views.data(), views.size()));
    }

    detail::State *state_;

private:
    friend class Handle;

    template <class Function, class... Given>
    void invoke(Function function, const std::string &text, Given... given) {
        check(function(handle(), detail::c_text(text), given...));
    }

    Value result(ppl_status_t status) {
        check(status);
        return value(ppl_result);
    }

    void set_writer(decltype(ppl_set_output) *setter, Writer write) {
        if (!write) return check(setter(handle(), nullptr, nullptr, nullptr));
        using Own = detail::Callback<Writer>;
        ppl_write_fn take = [](const char *text, size_t size, void *user) noexcept {
            return Own::of(user).state->contain(false, [&] {
                Own::of(user).code({text, size});
                return true;
            });
        };
        check(setter(handle(), take, new Own{state_, std::move(write)}, Own::finalize));
    }
};

// The interpreter of a handle, for one call.
class Handle::Access : public Context {
public:
    explicit Access(const Handle &of) : Context(nullptr) {
        auto state = of.owned_->state.lock();
        if (!state) throw Error(PPL_MISUSE, "the handle's interpreter has gone");
        state_ = *state;
    }

    template <class Function, class... Given> void ask(Function function, Given... given) {
        check(function(handle(), given...));
    }
};

inline Handle::Owned::~Owned() {
    if (auto alive = state.lock()) ppl_release((*alive)->handle, raw);
}

inline ppl_kind_t Handle::kind() const {
    ppl_value_t what{};
    Access(*this).ask(ppl_describe, raw(), &what, nullptr);
    return what.kind;
}

inline std::string Handle::label() const {
    ppl_value_t what{};
    Access(*this).ask(ppl_describe, raw(), &what, nullptr);
    return Value(what).text();
}

inline size_t Handle::size() const { return Access(*this).fetch<size_t>(ppl_describe, raw(), nullptr); }

inline Handle::Child Handle::operator[](const std::string &name) const {
    return Access(*this).child(name, ppl_child, raw(), detail::c_text(name));
}

inline Handle::Child Handle::at(size_t position) const {
    ppl_value_t name{};
    Child found = Access(*this).child("", ppl_child_at, raw(), position, &name);
    found.name = Value(name).text();
    return found;
}

inline std::vector<Handle::Child> Handle::children() const {
    std::vector<Child> all;
    for (size_t count = size(); all.size() < count;) all.push_back(at(all.size()));
    return all;
}

inline const Handle &Handle::set(const std::string &name, const Argument &to) const {
    Access(*this).ask(ppl_set_child, raw(), detail::c_text(name), to.view());
    return *this;
}

inline const Handle &Handle::set_at(size_t position, const Argument &to) const {
    Access(*this).ask(ppl_set_child_at, raw(), position, to.view());
    return *this;
}

inline void Handle::set_key(size_t position, const std::string &key) const {
    Access(*this).ask(ppl_set_key, raw(), position, detail::c_text(key));
}

inline void Handle::remove(const std::string &name) const {
    Access(*this).ask(ppl_remove_child, raw(), detail::c_text(name));
}

inline void Handle::remove_at(size_t position) const { Access(*this).ask(ppl_remove_child_at, raw(), position); }

inline std::vector<double> Handle::numbers() const {
    std::vector<double> all(size());
    Access(*this).ask(ppl_read_numbers, raw(), size_t{0}, all.data(), all.size());
    return all;
}

inline void Handle::set_numbers(const std::vector<double> &numbers, size_t start) const {
    Access(*this).ask(ppl_write_numbers, raw(), start, numbers.data(), numbers.size());
}

inline std::string Handle::json(bool indented) const { return Access(*this).to_json(*this, indented); }

inline Value Handle::call(const std::vector<Argument> &arguments) const {
    return Access(*this).call_by(ppl_call_handle, raw(), arguments);
}

// A running host function: its arguments, from 0, and its interpreter.
class Call : public Context {
public:
    size_t size() const { return count_; }
    Value operator[](size_t index) { return value(ppl_arg, index); }
    double number(size_t index) { return fetch<double>(ppl_arg_number, index); }
    std::string text(size_t index) { return (*this)[index].text(); }
    // The name of an array, storage or node that was passed.
    std::string name(size_t index) { return value(ppl_arg_name, index).text(); }
    Handle data(size_t index) { return hold(ppl_arg_handle, index); }
    // A function that was passed by its name or as a delegate.
    Handle function(size_t index) { return hold(ppl_arg_function, index); }
    void set_arg(size_t index, const Argument &to) { check(ppl_set_arg(handle(), index, to.view())); }

private:
    friend class Context;

    Call(detail::State *state, size_t count) : Context(state), count_(count) {}

    template <class Function> ppl_status_t answer(Function &code) noexcept {
        try {
            if constexpr (std::is_void_v<std::invoke_result_t<Function &, Call &>>) {
                code(*this);
                return PPL_OK;
            } else {
                return ppl_return(handle(), Argument(code(*this)).view());
            }
        } catch (const Error &error) {
            // The library's own error goes on as it is, with its place and frames.
            bool is_latest = error.owner_ == handle() && error.id_ == latest_error_id();
            return is_latest && error.line > 0 ? error.status : fail(error.what());
        } catch (const std::exception &error) {
            return fail(error.what());
        } catch (...) {
            return fail("an exception that is not a std::exception");
        }
    }

    ppl_status_t fail(const char *message) noexcept {
        ppl_status_t status = ppl_fail(handle(), message);
        auto &causes = state_->causes;
        if (causes.size() == detail::State::causes_kept) causes.erase(causes.begin());
        state_->contain(false, [&] { return causes.emplace(latest_error_id(), std::current_exception()).second; });
        return status;
    }

    uint64_t latest_error_id() const noexcept { return ppl_error_id(ppl_last_error(handle())); }

    size_t count_;
};

template <class Function>
void Context::define(const std::string &name, uint32_t least, uint32_t most, Function function,
                     const std::string &help) {
    using Own = detail::Callback<Function>;
    ppl_host_fn enter = [](ppl_t *, size_t count, void *user) noexcept {
        return Call(Own::of(user).state, count).answer(Own::of(user).code);
    };
    const char *own_name = detail::c_text(name), *own_help = detail::c_text(help);
    Own *own = new Own{state_, std::move(function)};
    check(ppl_register_function(handle(), own_name, least, most, own_help, enter, own, Own::finalize));
}

// Owns an interpreter. It can be moved but not copied.
class Interpreter : public Context {
public:
    Interpreter() : Context(new detail::State) {
        state_->handle = ppl_new();
        if (!state_->handle) {
            delete state_;
            throw Error(PPL_INTERNAL_ERROR, "an interpreter cannot be made");
        }
    }

    Interpreter(Interpreter &&other) noexcept : Context(std::exchange(other.state_, nullptr)) {}

    Interpreter &operator=(Interpreter &&other) noexcept {
        Interpreter old(std::move(other));
        std::swap(state_, old.state_);
        return *this;
    }

    // It must outlive the runs that it starts.
    ~Interpreter() {
        // A host function that is destroyed now may hold handles, which must not be released any more.
        if (state_) state_->self.reset();
        if (ppl_free(handle()) != PPL_BUSY) delete state_;
    }

    void init_root() { check(ppl_init_root(handle())); }
};

}  // namespace ppl

#endif
