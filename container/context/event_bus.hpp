#pragma once

#include <weft/container/events.hpp>

#include "container/factory/core.hpp"

#include <cstdint>
#include <mutex>
#include <vector>

namespace weft::detail {

/// A context's listeners. Until open(), events wait.
class EventBus {
public:
    explicit EventBus(FactoryCore& core) : core_(core) {}

    /// One that is `transient` goes with the context's beans.
    std::uint64_t add(std::shared_ptr<EventHandlers> listener, int order, bool transient);
    void remove(std::uint64_t id);

    void publish(const Object& event);

    /// Returns the events that waited.
    std::vector<Object> open(std::shared_ptr<EventMulticaster> multicaster);
    void reset();

private:
    struct Entry {
        std::shared_ptr<EventHandlers> listener;
        int order;
        std::uint64_t id = 0;
        bool transient = false;
    };

    void add_beans(std::vector<Entry>& entries);

    FactoryCore& core_;
    std::mutex mutex_;
    std::vector<Entry> added_;
    std::vector<Object> waiting_;
    std::shared_ptr<EventMulticaster> multicaster_;
    std::uint64_t next_id_ = 1;
    bool open_ = false;
};

/// Its order if it is Ordered, else that of its class's annotation, else the last.
int order_of(const TypeRegistry& types, const Object& bean);

}  // namespace weft::detail
