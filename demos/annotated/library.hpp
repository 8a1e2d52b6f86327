#pragma once

#include <weft/annotations.hpp>
#include <weft/aop/advice.hpp>
#include <weft/container/events.hpp>

#include <fmt/format.h>

#include <memory>
#include <set>
#include <string>

namespace library {

/// An annotation of our own.
struct Audited {
    std::string topic;
};

struct Lent {
    std::string title;
};

struct Shelf {
    std::set<std::string> titles;
};

class Loans {
public:
    virtual ~Loans() = default;
    virtual int lend(const std::string& title, int pin) = 0;
};

class WEFT_CONFIGURATION() Stock {
public:
    WEFT_BEAN() static std::shared_ptr<Shelf> shelf() { return std::make_shared<Shelf>(Shelf{{"Emma", "Ulysses"}}); }
};

class WEFT_COMPONENT() Desk : public Loans {
public:
    Desk(std::shared_ptr<Shelf> shelf, weft::EventPublisher& events) : shelf_(std::move(shelf)), events_(events) {}

    WEFT_VALUE("${loan.days:21}") void set_days(int days) { days_ = days; }

    WEFT_POST_CONSTRUCT() void open() { fmt::print(stderr, "open, with {} books\n", shelf_->titles.size()); }

    WEFT_ANNOTATE(Audited{"loans"}) int lend(const std::string& title, int pin) override {
        if (pin != 1815 || shelf_->titles.erase(title) == 0) return 0;
        events_.publish(Lent{title});
        return days_;
    }

private:
    std::shared_ptr<Shelf> shelf_;
    weft::EventPublisher& events_;
    int days_ = 0;
};

class WEFT_COMPONENT() Reminders {
public:
    WEFT_EVENT_LISTENER() void on_lent(const Lent& event) { fmt::print(stderr, "reminder set for {}\n", event.title); }
};

class WEFT_COMPONENT() WEFT_ASPECT() Auditor {
public:
    WEFT_BEFORE("@annotation(library::Audited) && args(title, ..)")
    void record(const weft::JoinPoint& at, const std::string& title) {
        fmt::print(stderr, "audit [{}]: {}\n", at.method().annotations().find<Audited>()->topic, title);
    }
};

}  // namespace library
