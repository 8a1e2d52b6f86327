#pragma once

#include <cstdint>
#include <memory>

namespace weft {

class ApplicationContext;

/// While it lives, SIGINT or SIGTERM closes the context, on a thread of its own: the handler only writes to a
/// pipe. A second signal acts as it would have without this. Only one can exist at a time, and the context must
/// outlive it.
class CloseOnSignal {
public:
    enum class Then : std::uint8_t {
        exit,    ///< raise the signal again, for the handler that was there before
        resume,  ///< let wait() return
    };

    explicit CloseOnSignal(ApplicationContext& context, Then then = Then::exit);
    CloseOnSignal(const CloseOnSignal&) = delete;
    CloseOnSignal& operator=(const CloseOnSignal&) = delete;
    ~CloseOnSignal();

    /// Blocks until a signal has closed the context, and returns its number.
    int wait();

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace weft
