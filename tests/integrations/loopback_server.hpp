#pragma once

#include <functional>
#include <string>
#include <thread>

namespace support {

/// An HTTP server on 127.0.0.1 that answers one request at a time.
class LoopbackServer {
public:
    /// Gives the whole response for a path; an empty one leaves the client waiting.
    using Handler = std::function<std::string(const std::string& path)>;

    /// With `certificate_file`, it speaks TLS and writes its new, self-signed certificate there.
    explicit LoopbackServer(Handler handler, const std::string& certificate_file = {});
    LoopbackServer(const LoopbackServer&) = delete;
    LoopbackServer& operator=(const LoopbackServer&) = delete;
    ~LoopbackServer();

    [[nodiscard]] std::string url(const std::string& path) const { return origin_ + path; }

private:
    int listener_;
    std::string origin_;
    std::thread thread_;
};

}  // namespace support
