// For each expression on standard input: the join points of model.hpp at which its advice really runs.
#include "tests/conformance/runners/model_beans.hpp"

#include <iostream>
#include <string>

namespace {

std::vector<bool> advised_calls(const std::string& expression, const std::vector<corpus::Bean>& beans) {
    std::vector<bool> fired;
    const auto advisor = std::make_shared<weft::DefaultPointcutAdvisor>(
        weft::pointcuts::expression(expression), [&](const weft::JoinPoint&) { fired.back() = true; });
    advisor->set_optional(true);
    for (const auto& bean : beans) {
        const weft::Object proxy = bean.make_proxy(advisor);
        for (const auto& call : bean.calls) {
            fired.push_back(false);
            call(proxy);
        }
    }
    return fired;
}

std::string as_ranges(const std::vector<bool>& fired) {
    std::string text;
    for (std::size_t i = 0; i < fired.size(); ++i) {
        const bool starts = fired[i] && (i == 0 || !fired[i - 1]);
        const bool ends = fired[i] && (i + 1 == fired.size() || !fired[i + 1]);
        if (starts) text += (text.empty() ? "" : ",") + std::to_string(i);
        if (ends && !starts) text += "-" + std::to_string(i);
    }
    return text.empty() ? "-" : text;
}

}  // namespace

int main() {
    const auto beans = corpus::model_beans();
    for (std::string line; std::getline(std::cin, line);) {
        try {
            std::cout << as_ranges(advised_calls(line, beans)) << '\n';
        } catch (const weft::Error& error) {
            std::cerr << error.what() << '\n';
            std::cout << "!\n";
        }
    }
}
