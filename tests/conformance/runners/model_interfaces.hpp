#pragma once

#include <weft/aop/interface.hpp>

#include "tests/conformance/pointcuts/model.hpp"

WEFT_INTERFACE(Clock, now, format);
WEFT_INTERFACE(infra::Lifecycle, start, stop, isRunning);
WEFT_INTERFACE(infra::HealthCheck, isHealthy, findProblems);
WEFT_INTERFACE(infra::cache::Cache, get, (put, void(const std::string&, const std::string&)),
               (put, void(const std::string&, const std::string&, long)), removeAll, getHitRate);
WEFT_INTERFACE(shop::OrderReader, findById, findAll, count);
WEFT_INTERFACE(shop::CustomerService, findById, findByName, create, update, setActive, remove, count, getLastOrder,
               importRows);
WEFT_INTERFACE(shop::orders::OrderService, findById, findByCustomer, (place, long(const shop::Order&)),
               (place, long(const shop::orders::RushOrder&)), (cancel, void(long)),
               (cancel, void(long, const std::string&)), expedite, findAll, count);
WEFT_INTERFACE(shop::orders::internal::OrderRepository, save, saveAll, remove, findRushOrders, findById, findAll,
               count);
WEFT_INTERFACE(shop::billing::PaymentGateway, (charge, bool(const shop::Customer&, double)),
               (charge, bool(const shop::Customer&, double, const std::string&)), refund, getFee, getName);
WEFT_INTERFACE(shop::billing::InvoiceService, create, createSurcharge, findOverdue, getTotal, send, cancel);
WEFT_INTERFACE(shopping::CartService, (add, void(const shopping::Item&)), (add, void(const shopping::Item&, int)),
               remove, findAll, getTotal, saveForLater, checkout);
