#include "tests/support/support.hpp"

#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <fstream>
#include <latch>

namespace support {

weft::detail::CheckMatcher<std::string> Has(const Lines& parts) {
    return weft::detail::CheckMatcher<std::string>([parts](const std::string& text) {
        std::size_t at = 0;
        for (const auto& part : parts) {
            at = text.find(part, at);
            if (at == std::string::npos) return weft::test::Check{false, "goes on to say: " + part};
        }
        return weft::test::Check{true, "says " + joined(parts)};
    });
}

weft::Error error_of(const std::function<void()>& body) {
    try {
        body();
    } catch (const weft::Error& error) {
        return error;
    }
    throw std::logic_error("expected a weft::Error, and nothing was thrown");
}

std::string joined(const Lines& lines) {
    return fmt::format("{}", fmt::join(lines, "\n"));
}

std::string beans(const std::string& body) {
    return "<beans>" + body + "</beans>";
}

void in_parallel(int threads, const std::function<void(int)>& body) {
    std::latch start(threads);
    std::vector<std::future<void>> running;
    running.reserve(static_cast<std::size_t>(threads));
    for (int i = 0; i < threads; ++i) {
        running.push_back(std::async(std::launch::async, [&, i] {
            start.arrive_and_wait();
            body(i);
        }));
    }
    for (auto& one : running) one.get();
}

std::string in_child_process(const std::function<void()>& body) {
    const TempFolder folder;
    const auto log = folder.path("stderr");
    std::fflush(nullptr);
    const pid_t child = fork();
    if (child == 0) {
        for (const int signal : {SIGABRT, SIGINT, SIGTERM}) std::signal(signal, SIG_DFL);  // Catch2 handles these
        if (std::freopen(log.c_str(), "w", stderr) == nullptr) _exit(2);
        std::setvbuf(stderr, nullptr, _IONBF, 0);
        [&]() noexcept { body(); }();
        _exit(0);
    }
    int status = 0;
    waitpid(child, &status, 0);
    std::ifstream in(log);
    return std::string(std::istreambuf_iterator<char>(in), {}) + (WIFSIGNALED(status)
                                                                      ? fmt::format("signal {}", WTERMSIG(status))
                                                                      : fmt::format("exit {}", WEXITSTATUS(status)));
}

TempFolder::TempFolder() {
    auto pattern = (std::filesystem::temp_directory_path() / "weft-test-XXXXXX").string();
    if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("cannot make a folder like " + pattern);
    path_ = pattern;
}

TempFolder::~TempFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

std::string TempFolder::write(const std::string& name, std::string_view bytes) const {
    std::filesystem::create_directories((path_ / name).parent_path());
    std::ofstream(path_ / name, std::ios::binary) << bytes;
    return path(name);
}

std::string refresh_error(const weft::TypeRegistry& types, const std::string& body) {
    return ERROR_OF(Running(types, body));
}

}  // namespace support
