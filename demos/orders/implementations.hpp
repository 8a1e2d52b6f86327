#pragma once

#include "demos/orders/database.hpp"
#include "demos/orders/services.hpp"

#include <atomic>
#include <memory>
#include <utility>

namespace shop {

class SqliteCatalog : public Catalog {
public:
    explicit SqliteCatalog(std::shared_ptr<Database> database) : database_(std::move(database)) {}

    [[nodiscard]] long price(const std::string& sku) const override {
        if (const auto cents = database_->run("SELECT cents FROM products WHERE sku = ?", {sku})) return *cents;
        throw UnknownProduct("no product " + sku);
    }

    void set_price(const std::string& sku, long cents) override {
        database_->run("REPLACE INTO products VALUES (?, ?)", {sku, cents});
    }

private:
    std::shared_ptr<Database> database_;
};

class SqliteOrderRepository : public OrderRepository {
public:
    explicit SqliteOrderRepository(std::shared_ptr<Database> database) : database_(std::move(database)) {}

    long create(const std::string& customer) override {
        return database_->run("INSERT INTO orders (customer) VALUES (?) RETURNING id", {customer}).value_or(0);
    }

    void add_line(long order, const std::string& sku, int quantity, long cents) override {
        database_->run("INSERT INTO lines VALUES (?, ?, ?, ?)", {order, sku, quantity, cents});
    }

    void mark_paid(long order, const std::string& receipt) override {
        database_->run("UPDATE orders SET receipt = ? WHERE id = ?", {receipt, order});
    }

    [[nodiscard]] long count() const override { return database_->run("SELECT count(*) FROM orders").value_or(0); }

private:
    std::shared_ptr<Database> database_;
};

/// Stands in for a payment provider that turns every `busy_every`th request away.
class FlakyGateway : public PaymentGateway {
public:
    std::string charge(long order, const std::string& /*card*/, long /*cents*/) override {
        if (busy_every > 0 && ++requests_ % busy_every == 0) throw GatewayBusy("try again later");
        return "receipt-" + std::to_string(order);
    }

    int busy_every = 0;

private:
    std::atomic<int> requests_{0};
};

class DefaultOrderService : public OrderService {
public:
    DefaultOrderService(std::shared_ptr<Catalog> catalog, std::shared_ptr<OrderRepository> orders,
                        std::shared_ptr<PaymentGateway> payments)
        : catalog_(std::move(catalog)), orders_(std::move(orders)), payments_(std::move(payments)) {}

    long place(const std::string& customer, const std::string& card, const std::vector<Line>& lines) override {
        const long order = orders_->create(customer);
        long total = 0;
        for (const Line& line : lines) {
            const long cents = catalog_->price(line.sku) * line.quantity;
            orders_->add_line(order, line.sku, line.quantity, cents);
            total += cents;
        }
        orders_->mark_paid(order, payments_->charge(order, card, total));
        return order;
    }

private:
    std::shared_ptr<Catalog> catalog_;
    std::shared_ptr<OrderRepository> orders_;
    std::shared_ptr<PaymentGateway> payments_;
};

}  // namespace shop
