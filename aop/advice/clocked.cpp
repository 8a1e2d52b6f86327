#include <weft/advice/clocked.hpp>

#include <thread>

namespace weft {

void ClockedInterceptor::sleep(std::chrono::nanoseconds duration) const {
    if (duration.count() <= 0) return;
    clock_ ? clock_->sleep(duration) : std::this_thread::sleep_for(duration);
}

}  // namespace weft
