#include <weft/container/close_on_signal.hpp>

#include <weft/container/application_context.hpp>

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <future>

namespace weft {
namespace {

constexpr std::array signals{SIGINT, SIGTERM};

// Signals belong to the process. The pipe is never closed, so a handler that runs late cannot write elsewhere.
std::array<int, 2> ends{-1, -1};
std::atomic<bool> in_use{false};

void notify(int signal) {
    const int saved = errno;
    const auto byte = static_cast<char>(signal);
    while (write(ends[1], &byte, 1) < 0 && errno == EINTR) continue;
    errno = saved;
}

char next_byte() {
    char byte = 0;
    while (read(ends[0], &byte, 1) < 0 && errno == EINTR) continue;
    return byte;
}

}  // namespace

struct CloseOnSignal::State {
    std::array<struct sigaction, signals.size()> previous{};
    std::atomic<bool> installed{true};
    std::shared_future<int> outcome;

    void restore() {
        if (!installed.exchange(false)) return;
        for (std::size_t i = 0; i < signals.size(); ++i) sigaction(signals.at(i), &previous.at(i), nullptr);
    }
};

CloseOnSignal::CloseOnSignal(ApplicationContext& context, Then then) : state_(std::make_unique<State>()) {
    if (in_use.exchange(true))
        throw Error(ErrorKind::usage, "there is a CloseOnSignal already; keep one, for the outermost context");
    if (ends[0] < 0 && pipe2(ends.data(), O_CLOEXEC) != 0) {
        in_use = false;
        throw Error(ErrorKind::limit, "cannot watch for signals: " + std::generic_category().message(errno));
    }
    struct sigaction action{};
    action.sa_handler = notify;
    action.sa_flags = SA_RESTART;
    for (std::size_t i = 0; i < signals.size(); ++i) sigaction(signals.at(i), &action, &state_->previous.at(i));
    state_->outcome = std::async(std::launch::async, [&context, then, &state = *state_] {
        const int signal = static_cast<unsigned char>(next_byte());
        state.restore();
        if (signal != 0) context.close();
        if (signal != 0 && then == Then::exit) kill(getpid(), signal);
        return signal;
    });
}

CloseOnSignal::~CloseOnSignal() {
    state_->restore();
    notify(0);
    // Whatever the thread left in the pipe must not reach the next one.
    for (bool drained = state_->outcome.get() == 0; !drained;) drained = next_byte() == 0;
    in_use = false;
}

int CloseOnSignal::wait() {
    return state_->outcome.get();
}

}  // namespace weft
