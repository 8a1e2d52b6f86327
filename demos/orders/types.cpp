#include "demos/orders/types.hpp"

#include "demos/orders/customers.hpp"
#include "demos/orders/implementations.hpp"

#include <weft/weft.hpp>

WEFT_INTERFACE(shop::Catalog, price, set_price);
WEFT_INTERFACE(shop::PaymentGateway, charge);
WEFT_INTERFACE(shop::OrderRepository, create, add_line, mark_paid, count);
WEFT_INTERFACE(shop::OrderService, place);

template <>
struct fmt::formatter<shop::Line> : fmt::formatter<std::string> {
    format_context::iterator format(const shop::Line& line, format_context& context) const {
        return formatter<std::string>::format(fmt::format("{} x {}", line.quantity, line.sku), context);
    }
};

namespace {

class SqliteTransactions : public weft::TransactionManager {
public:
    explicit SqliteTransactions(std::shared_ptr<shop::Database> database) : database_(std::move(database)) {}

    void begin() override { database_->begin(); }
    void commit() override { database_->commit(); }
    void roll_back() override { database_->roll_back(); }

private:
    std::shared_ptr<shop::Database> database_;
};

}  // namespace

namespace shop {
namespace {

/// Before advice.
struct Audit : weft::MethodBeforeAdvice {
    void before(const weft::JoinPoint& at) override {
        fmt::print(stderr, "audit: {}::{}\n", at.target_class().name(), at.method().name());
    }
};

}  // namespace

weft::TypeRegistry types() {
    using std::shared_ptr;
    weft::TypeRegistry types = weft::standard_types();
    types.add<Database>().constructor<std::string>("file");
    types.add<SqliteCatalog, Catalog>().constructor<shared_ptr<Database>>();
    types.add<SqliteOrderRepository, OrderRepository>().constructor<shared_ptr<Database>>();
    types.add<FlakyGateway, PaymentGateway>().property("busyEvery", &FlakyGateway::busy_every);
    types.add<DefaultOrderService, OrderService>()
        .constructor<shared_ptr<Catalog>, shared_ptr<OrderRepository>, shared_ptr<PaymentGateway>>();
    types.add<Customers>()
        .constructor<shared_ptr<Catalog>, shared_ptr<OrderService>>()
        .property("count", &Customers::count)
        .property("ordersEach", &Customers::orders_each);
    types.add<SqliteTransactions>().constructor<shared_ptr<Database>>();
    types.add<GatewayBusy>();
    types.add<Audit>();
    return types;
}

}  // namespace shop
