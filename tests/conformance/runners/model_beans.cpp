#include "tests/conformance/runners/model_beans.hpp"

#include "tests/conformance/runners/model_interfaces.hpp"

namespace corpus {
namespace {

template <class F, class C>
Call calling(F C::* method) {
    return [method](const weft::Object& proxy) {
        [&]<class... A>(weft::detail::TypeList<A...>) {
            (proxy.get_if<C>()->*method)(std::remove_cvref_t<A>{}...);
        }(typename weft::detail::FunctionTraits<F>::Parameters{});
    };
}

template <class Class, class... Interfaces>
Bean bean(const std::string& name, std::vector<Call> calls) {
    return {[name](const std::shared_ptr<weft::Advisor>& advisor) -> weft::Object {
                return weft::ProxyFactory(std::make_shared<Class>())
                    .name(name)
                    .types(model_types())
                    .add(advisor)
                    .template proxy<Interfaces...>();
            },
            std::move(calls)};
}

weft::TypeRegistry annotate_model() {
    weft::TypeRegistry types;
    types.add<infra::AbstractComponent, infra::Lifecycle, weft::NoClassProxy>()
        .annotate(shop::Audited{})
        .annotate("start", infra::Transactional{});
    types.add<shop::billing::AbstractGateway, shop::billing::PaymentGateway, weft::NoClassProxy>()
        .annotate(shop::billing::Secured{})
        .annotate("refund", shop::Audited{})
        .annotate("refund", infra::Transactional{})
        .annotate("getFee", infra::Cached{});
    types.add<SystemClock, Clock, infra::HealthCheck, weft::NoClassProxy>().annotate("format", infra::Cached{});
    types.add<infra::cache::MemoryCache, infra::Lifecycle, infra::cache::Cache, weft::NoClassProxy>()
        .annotate("removeAll", shop::Audited{})
        .annotate("removeAll", shop::billing::Secured{});
    types.add<shop::CustomerServiceImpl, shop::CustomerService, weft::NoClassProxy>()
        .annotate(shop::Audited{})
        .annotate("findById", infra::Cached{})
        .annotate("create", infra::Transactional{})
        .annotate("update", infra::Transactional{})
        .annotate("update", shop::billing::Secured{})
        .annotate("importRows", infra::Transactional{});
    types.add<shop::orders::OrderServiceImpl, shop::orders::OrderService, weft::NoClassProxy>()
        .annotate(infra::Transactional{})
        .annotate(shop::Audited{})
        .annotate("findAll", infra::Cached{})
        .annotate<long(const shop::Order&)>("place", shop::Audited{})
        .annotate<long(const shop::orders::RushOrder&)>("place", shop::Audited{})
        .annotate<long(const shop::orders::RushOrder&)>("place", shop::billing::Secured{})
        .annotate<void(long, const std::string&)>("cancel", shop::Audited{});
    types
        .add<shop::orders::internal::SqlOrderRepository, shop::orders::internal::OrderRepository, infra::Lifecycle,
             weft::NoClassProxy>()
        .annotate(infra::Transactional{})
        .annotate("findById", infra::Cached{})
        .annotate("saveAll", infra::Transactional{})
        .annotate("remove", shop::Audited{})
        .annotate("remove", infra::Transactional{});
    types.add<shop::orders::internal::ArchiveReader, shop::OrderReader, infra::HealthCheck, weft::NoClassProxy>()
        .annotate("count", infra::Cached{});
    types.add<shop::billing::CardGateway, shop::billing::PaymentGateway, weft::NoClassProxy>()
        .annotate(infra::Transactional{})
        .annotate<bool(const shop::Customer&, double)>("charge", shop::billing::Secured{})
        .annotate<bool(const shop::Customer&, double, const std::string&)>("charge", shop::billing::Secured{});
    types.add<shop::billing::WalletGateway, shop::billing::PaymentGateway, infra::HealthCheck, weft::NoClassProxy>()
        .annotate<bool(const shop::Customer&, double, const std::string&)>("charge", shop::Audited{});
    types.add<shop::billing::InvoiceServiceImpl, shop::billing::InvoiceService, weft::NoClassProxy>()
        .annotate(shop::billing::Secured{})
        .annotate(infra::Transactional{})
        .annotate("create", shop::Audited{})
        .annotate("getTotal", infra::Cached{})
        .annotate("cancel", shop::Audited{})
        .annotate("cancel", infra::Transactional{});
    types.add<shopping::DefaultCartService, shopping::CartService, weft::NoClassProxy>()
        .annotate("getTotal", infra::Cached{})
        .annotate("checkout", infra::Transactional{})
        .annotate("checkout", shop::Audited{});
    return types;
}

}  // namespace

const weft::TypeRegistry& model_types() {
    static const weft::TypeRegistry types = annotate_model();
    return types;
}

std::vector<Bean> model_beans() {
    return {
        bean<SystemClock, Clock, infra::HealthCheck>("clock", {calling(&Clock::now), calling(&Clock::format),
                                                               calling(&infra::HealthCheck::isHealthy),
                                                               calling(&infra::HealthCheck::findProblems)}),
        bean<infra::cache::MemoryCache, infra::Lifecycle, infra::cache::Cache>(
            "orderCache", {calling(&infra::Lifecycle::start), calling(&infra::Lifecycle::stop),
                           calling(&infra::Lifecycle::isRunning), calling(&infra::cache::Cache::get),
                           calling<void(const std::string&, const std::string&)>(&infra::cache::Cache::put),
                           calling<void(const std::string&, const std::string&, long)>(&infra::cache::Cache::put),
                           calling(&infra::cache::Cache::removeAll), calling(&infra::cache::Cache::getHitRate)}),
        bean<shop::CustomerServiceImpl, shop::CustomerService>(
            "customerService", {calling(&shop::CustomerService::findById), calling(&shop::CustomerService::findByName),
                                calling(&shop::CustomerService::create), calling(&shop::CustomerService::update),
                                calling(&shop::CustomerService::setActive), calling(&shop::CustomerService::remove),
                                calling(&shop::CustomerService::count), calling(&shop::CustomerService::getLastOrder),
                                calling(&shop::CustomerService::importRows)}),
        bean<shop::orders::OrderServiceImpl, shop::orders::OrderService>(
            "orderService",
            {calling(&shop::orders::OrderService::findById), calling(&shop::orders::OrderService::findAll),
             calling(&shop::orders::OrderService::count), calling(&shop::orders::OrderService::findByCustomer),
             calling<long(const shop::Order&)>(&shop::orders::OrderService::place),
             calling<long(const shop::orders::RushOrder&)>(&shop::orders::OrderService::place),
             calling<void(long)>(&shop::orders::OrderService::cancel),
             calling<void(long, const std::string&)>(&shop::orders::OrderService::cancel),
             calling(&shop::orders::OrderService::expedite)}),
        bean<shop::orders::internal::SqlOrderRepository, shop::orders::internal::OrderRepository, infra::Lifecycle>(
            "orderRepository",
            {calling(&shop::orders::internal::OrderRepository::findById),
             calling(&shop::orders::internal::OrderRepository::findAll),
             calling(&shop::orders::internal::OrderRepository::count),
             calling(&shop::orders::internal::OrderRepository::save),
             calling(&shop::orders::internal::OrderRepository::saveAll),
             calling(&shop::orders::internal::OrderRepository::remove),
             calling(&shop::orders::internal::OrderRepository::findRushOrders), calling(&infra::Lifecycle::start),
             calling(&infra::Lifecycle::stop), calling(&infra::Lifecycle::isRunning)}),
        bean<shop::orders::internal::ArchiveReader, shop::OrderReader, infra::HealthCheck>(
            "archive2020", {calling(&shop::OrderReader::findById), calling(&shop::OrderReader::findAll),
                            calling(&shop::OrderReader::count), calling(&infra::HealthCheck::isHealthy),
                            calling(&infra::HealthCheck::findProblems)}),
        bean<shop::billing::CardGateway, shop::billing::PaymentGateway>(
            "cardGateway",
            {calling<bool(const shop::Customer&, double)>(&shop::billing::PaymentGateway::charge),
             calling<bool(const shop::Customer&, double, const std::string&)>(&shop::billing::PaymentGateway::charge),
             calling(&shop::billing::PaymentGateway::refund), calling(&shop::billing::PaymentGateway::getFee),
             calling(&shop::billing::PaymentGateway::getName)}),
        bean<shop::billing::WalletGateway, shop::billing::PaymentGateway, infra::HealthCheck>(
            "walletGateway",
            {calling<bool(const shop::Customer&, double)>(&shop::billing::PaymentGateway::charge),
             calling<bool(const shop::Customer&, double, const std::string&)>(&shop::billing::PaymentGateway::charge),
             calling(&shop::billing::PaymentGateway::refund), calling(&shop::billing::PaymentGateway::getFee),
             calling(&shop::billing::PaymentGateway::getName), calling(&infra::HealthCheck::isHealthy),
             calling(&infra::HealthCheck::findProblems)}),
        bean<shop::billing::InvoiceServiceImpl, shop::billing::InvoiceService>(
            "billing",
            {calling(&shop::billing::InvoiceService::create), calling(&shop::billing::InvoiceService::createSurcharge),
             calling(&shop::billing::InvoiceService::findOverdue), calling(&shop::billing::InvoiceService::getTotal),
             calling(&shop::billing::InvoiceService::send), calling(&shop::billing::InvoiceService::cancel)}),
        bean<shopping::DefaultCartService, shopping::CartService>(
            "cartService", {calling<void(const shopping::Item&)>(&shopping::CartService::add),
                            calling<void(const shopping::Item&, int)>(&shopping::CartService::add),
                            calling(&shopping::CartService::remove), calling(&shopping::CartService::findAll),
                            calling(&shopping::CartService::getTotal), calling(&shopping::CartService::saveForLater),
                            calling(&shopping::CartService::checkout)}),
    };
}

}  // namespace corpus
