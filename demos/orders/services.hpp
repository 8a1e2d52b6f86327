#pragma once

#include <stdexcept>
#include <string>
#include <vector>

// The shop's interfaces. Like their implementations, they know nothing of weft.
namespace shop {

struct Line {
    std::string sku;
    int quantity = 0;
};

struct UnknownProduct : std::runtime_error {
    using runtime_error::runtime_error;
};

struct GatewayBusy : std::runtime_error {
    using runtime_error::runtime_error;
};

class Catalog {
public:
    virtual ~Catalog() = default;
    [[nodiscard]] virtual long price(const std::string& sku) const = 0;
    virtual void set_price(const std::string& sku, long cents) = 0;
};

class PaymentGateway {
public:
    virtual ~PaymentGateway() = default;

    /// Returns a receipt. Charging the same order again gives the same one.
    virtual std::string charge(long order, const std::string& card, long cents) = 0;
};

class OrderRepository {
public:
    virtual ~OrderRepository() = default;
    virtual long create(const std::string& customer) = 0;
    virtual void add_line(long order, const std::string& sku, int quantity, long cents) = 0;
    virtual void mark_paid(long order, const std::string& receipt) = 0;
    [[nodiscard]] virtual long count() const = 0;
};

class OrderService {
public:
    virtual ~OrderService() = default;
    virtual long place(const std::string& customer, const std::string& card, const std::vector<Line>& lines) = 0;
};

}  // namespace shop
