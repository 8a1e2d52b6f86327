#include "service.hpp"

namespace bench {
namespace {

struct Target : Service {
    int add(int a, int b) override { return a + b; }
    std::size_t length(std::string text) override { return text.size(); }
};

}  // namespace

ServicePtr target() {
    return std::make_shared<Target>();
}

}  // namespace bench
