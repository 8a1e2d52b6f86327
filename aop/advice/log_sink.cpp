#include <weft/advice/log_sink.hpp>

#include <cstdio>
#include <string>

namespace weft {
namespace {

class StreamSink final : public LogSink {
public:
    explicit StreamSink(std::FILE* stream) : stream_(stream) {}

    void write(LogLevel /*level*/, std::string_view line) override {
        const auto text = std::string(line) + '\n';
        std::fwrite(text.data(), 1, text.size(), stream_);
        std::fflush(stream_);
    }

private:
    std::FILE* stream_;
};

}  // namespace

std::shared_ptr<LogSink> LogSink::standard_error() {
    return std::make_shared<StreamSink>(stderr);
}

std::shared_ptr<LogSink> LogSink::standard_output() {
    return std::make_shared<StreamSink>(stdout);
}

}  // namespace weft
