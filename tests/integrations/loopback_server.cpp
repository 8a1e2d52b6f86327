#include "tests/integrations/loopback_server.hpp"

#include <arpa/inet.h>
#include <openssl/pem.h>
#include <openssl/ssl.h>
#include <openssl/x509v3.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <memory>
#include <stdexcept>

namespace support {
namespace {

template <class T, class Free>
std::shared_ptr<T> owning(T* pointer, Free free) {
    if (pointer == nullptr) throw std::runtime_error("OpenSSL failed");
    return {pointer, free};
}

std::shared_ptr<SSL_CTX> self_signed(const std::string& certificate_file) {
    const auto key = owning(EVP_PKEY_Q_keygen(nullptr, nullptr, "EC", "P-256"), EVP_PKEY_free);
    const auto certificate = owning(X509_new(), X509_free);
    X509* x = certificate.get();
    X509_set_version(x, 2);
    X509_gmtime_adj(X509_getm_notBefore(x), -60);
    X509_gmtime_adj(X509_getm_notAfter(x), 3600);
    X509_NAME_add_entry_by_txt(X509_get_subject_name(x), "CN", MBSTRING_ASC,
                               reinterpret_cast<const unsigned char*>("test"), -1, -1, 0);
    X509_set_issuer_name(x, X509_get_subject_name(x));
    X509_set_pubkey(x, key.get());
    X509_add_ext(
        x,
        owning(X509V3_EXT_conf_nid(nullptr, nullptr, NID_subject_alt_name, "IP:127.0.0.1"), X509_EXTENSION_free).get(),
        -1);
    X509_sign(x, key.get(), EVP_sha256());
    PEM_write_bio_X509(owning(BIO_new_file(certificate_file.c_str(), "w"), BIO_free).get(), x);
    auto context = owning(SSL_CTX_new(TLS_server_method()), SSL_CTX_free);
    SSL_CTX_use_certificate(context.get(), x);
    SSL_CTX_use_PrivateKey(context.get(), key.get());
    return context;
}

void serve(int client, SSL_CTX* tls, const LoopbackServer::Handler& handler) {
    BIO* stream = BIO_new_socket(client, BIO_CLOSE);
    const auto chain = owning(tls != nullptr ? BIO_push(BIO_new_ssl(tls, 0), stream) : stream, BIO_free_all);
    std::string request;
    std::array<char, 1024> buffer{};
    for (int size = 0; !request.ends_with("\r\n\r\n"); request.append(buffer.data(), static_cast<std::size_t>(size))) {
        size = BIO_read(chain.get(), buffer.data(), buffer.size());
        if (size <= 0) return;
    }
    const auto response = handler(request.substr(4, request.find(' ', 4) - 4));
    response.empty() ? BIO_read(chain.get(), buffer.data(), 1)
                     : BIO_write(chain.get(), response.data(), static_cast<int>(response.size()));
}

}  // namespace

LoopbackServer::LoopbackServer(Handler handler, const std::string& certificate_file)
    : listener_(socket(AF_INET, SOCK_STREAM, 0)) {
    std::signal(SIGPIPE, SIG_IGN);
    sockaddr_in address{};
    address.sin_family = AF_INET;
    address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
    socklen_t size = sizeof address;
    auto* generic = reinterpret_cast<sockaddr*>(&address);
    if (bind(listener_, generic, size) != 0 || listen(listener_, 4) != 0 ||
        getsockname(listener_, generic, &size) != 0) {
        throw std::runtime_error("cannot listen on 127.0.0.1");
    }
    const auto tls = certificate_file.empty() ? nullptr : self_signed(certificate_file);
    origin_ = (tls ? "https://127.0.0.1:" : "http://127.0.0.1:") + std::to_string(ntohs(address.sin_port));
    thread_ = std::thread([this, tls, handler = std::move(handler)] {
        for (int client = accept(listener_, nullptr, nullptr); client >= 0;
             client = accept(listener_, nullptr, nullptr))
            serve(client, tls.get(), handler);
    });
}

LoopbackServer::~LoopbackServer() {
    shutdown(listener_, SHUT_RDWR);
    thread_.join();
    close(listener_);
}

}  // namespace support
