// A monitor that checks each reading against rules that an operator wrote. A rule is parsed once.
//
//     c++ -std=c++17 alarms.cpp $(pkg-config --cflags --libs ppl) -o alarms && ./alarms

#include <iostream>
#include <map>
#include <ppl.hpp>

int main() {
    const std::map<std::string, double> limits = {{"boiler", 90}, {"freezer", -15}};
    const std::vector<std::pair<std::string, double>> readings = {
        {"boiler", 71.5}, {"freezer", -9}, {"attic", 30}, {"boiler", 96}};
    const std::vector<std::string> rules = {
        R"(if (degrees > limit(sensor)) { alarm(String.Concat(sensor)(" is too warm")); })",
        R"(if (Math.Abs(degrees) > 95) { alarm("check the sensor"); })",
        R"(if (degrees > ) { alarm("never"); })",
    };

    ppl::Interpreter monitor;
    monitor.set_code(PPL_CODE_SCR);
    monitor.set_sandbox(true);
    monitor.set_max_steps(10'000);
    monitor.define("alarm", 1, 1, [](ppl::Call &call) { std::cout << "  alarm: " << call.text(0) << '\n'; });
    monitor.define("limit", 1, 1, [&](ppl::Call &call) {
        auto found = limits.find(call.text(0));
        if (found == limits.end()) throw std::out_of_range("no limit is set for " + call.text(0));
        return found->second;
    });

    std::vector<ppl::Program> programs;
    for (size_t index = 0; index < rules.size(); index++) {
        try {
            programs.push_back(monitor.parse(rules[index], "rule " + std::to_string(index + 1)));
        } catch (const ppl::Error &error) {
            std::cout << error.file << " is left out: see column " << error.column << '\n';
        }
    }

    for (const auto &[sensor, degrees] : readings) {
        std::cout << sensor << ": " << degrees << '\n';
        monitor.set("sensor", sensor);
        monitor.set("degrees", degrees);
        for (const ppl::Program &program : programs) {
            try {
                monitor.run(program);
            } catch (const ppl::Error &error) {
                std::cout << "  " << error.file << " failed: " << error.what() << '\n';
            }
        }
    }
}
