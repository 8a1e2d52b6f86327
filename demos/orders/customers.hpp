#pragma once

#include "demos/orders/services.hpp"

#include <atomic>
#include <memory>
#include <thread>
#include <vector>

namespace shop {

/// People who shop at the same time, each on a thread.
class Customers {
public:
    Customers(std::shared_ptr<Catalog> catalog, std::shared_ptr<OrderService> orders)
        : catalog_(std::move(catalog)), orders_(std::move(orders)) {}

    /// Returns how many orders went through. Each has two lines.
    int shop() {
        catalog_->set_price("bolt", 40);
        catalog_->set_price("nut", 15);
        std::atomic<int> placed{0};
        std::vector<std::thread> threads;
        threads.reserve(count);
        for (std::size_t i = 1; i <= count; ++i)
            threads.emplace_back([&, i] { placed += order_as("customer " + std::to_string(i)); });
        for (auto& thread : threads) thread.join();
        return placed;
    }

    std::size_t count = 1;
    int orders_each = 1;

private:
    int order_as(const std::string& name) {
        int placed = 0;
        for (int order = 1; order <= orders_each; ++order) {
            try {
                orders_->place(name, "4111-1111", {{"bolt", order}, {"nut", order}});
                ++placed;
            } catch (const std::exception&) {
                continue;  // the logging advice has said why
            }
        }
        return placed;
    }

    std::shared_ptr<Catalog> catalog_;
    std::shared_ptr<OrderService> orders_;
};

}  // namespace shop
