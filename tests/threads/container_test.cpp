#include "tests/support/support.hpp"

#include <latch>

namespace {

using support::in_parallel;

struct Worker {
    static inline std::function<void(Worker&)> on_new;
    static inline std::function<void(Worker&)> on_init;
    static inline std::atomic<int> made{0};
    static inline std::atomic<int> initialised{0};
    static inline std::atomic<int> destroyed{0};

    explicit Worker(std::string id, std::shared_ptr<Worker> other = nullptr)
        : name(std::move(id)), peer(std::move(other)) {
        ++made;
        on_new(*this);
    }

    std::string name;
    std::shared_ptr<Worker> peer;
    bool ready = false;
};

weft::TypeRegistry types() {
    Worker::on_new = Worker::on_init = [](Worker&) {};
    Worker::made = Worker::initialised = Worker::destroyed = 0;
    weft::TypeRegistry all = weft::standard_types();
    all.add<Worker>()
        .constructor<std::string>("name")
        .constructor<std::string, std::shared_ptr<Worker>>("name", "peer")
        .property("peer", &Worker::peer)
        .init_method("init", [](Worker& self) { Worker::on_init(self), self.ready = true, ++Worker::initialised; })
        .destroy_method("destroy", [](Worker&) { ++Worker::destroyed; });
    return all;
}

std::string lazy(const std::string& name, const std::string& more = {}) {
    return fmt::format("<bean id='{0}' class='Worker' c:name='{0}' lazy-init='true' {1}/>", name, more);
}

}  // namespace

TEST_CASE("eight threads that ask for a lazy singleton get one finished object") {
    const Running context(types(), lazy("a"));
    Worker::on_init = [](Worker&) { std::this_thread::sleep_for(20ms); };
    std::array<const Worker*, 8> seen{};
    in_parallel(8, [&](int i) {
        const auto worker = context.get<Worker>("a");
        seen.at(static_cast<std::size_t>(i)) = worker->ready ? worker.get() : nullptr;
    });
    CHECK(std::ranges::count(seen, context.get<Worker>().get()) == 8);
    CHECK(Worker::made == 1);
}

TEST_CASE("an init method may wait for a thread that fetches another bean") {
    const Running context(types(), lazy("a") + lazy("b"));
    Worker::on_init = [&](Worker& self) {
        if (self.name == "a")
            self.peer = std::async(std::launch::async, [&] { return context.get<Worker>("b"); }).get();
    };
    CHECK(context.get<Worker>("a")->peer->ready);
}

TEST_CASE("two threads may enter a lazy cycle from opposite ends") {
    const std::string second = GENERATE("p:peer-ref='a'", "c:peer-ref='a' depends-on='gate'");
    for (int round = 0; round < 20; ++round) {
        const Running context(types(), lazy("a", "p:peer-ref='b'") + lazy("b", second) + lazy("gate"));
        std::latch both_inside(2);
        Worker::on_new = [&](Worker& self) {
            if (self.name == "a" || self.name == (second[0] == 'p' ? "b" : "gate")) both_inside.arrive_and_wait();
        };
        std::atomic<int> whole = 0;
        in_parallel(2, [&](int i) {
            const auto worker = context.get<Worker>(i == 0 ? "a" : "b");
            whole += worker->ready && worker->peer->ready && worker->peer->peer == worker ? 1 : 0;
        });
        CHECK(whole == 2);
    }
}

TEST_CASE("a cycle that cannot be resolved fails in both threads") {
    const Running context(types(), lazy("a", "c:peer-ref='b' depends-on='x'") +
                                       lazy("b", "c:peer-ref='a' depends-on='y'") + lazy("x") + lazy("y"));
    std::latch both_inside(2);
    Worker::on_new = [&](Worker&) { both_inside.arrive_and_wait(); };
    std::atomic<int> failures = 0;
    in_parallel(2, [&](int i) { failures += KIND_OF(context.get(i == 0 ? "a" : "b")) == ErrorKind::circular ? 1 : 0; });
    CHECK(failures == 2);
}

TEST_CASE("close may race with lookups") {
    std::string body;
    for (int i = 0; i < 40; ++i) body += lazy(fmt::format("w{}", i), fmt::format("p:peer-ref='w{}'", i ^ 1));
    for (int round = 0; round < 20; ++round) {
        Running context(types(), body);
        std::atomic<int> surprises = 0;
        in_parallel(4, [&](int thread) {
            for (int i = 0; i < 40; ++i) {
                if (thread == 0 && i == round) context.close();
                try {
                    surprises += context.get<Worker>(fmt::format("w{}", (i * (thread + 1)) % 40))->peer->ready ? 0 : 1;
                } catch (const weft::Error& error) {
                    surprises += error.kind() == ErrorKind::inactive ? 0 : 1;
                }
            }
        });
        CHECK(surprises == 0);
        CHECK(Worker::destroyed == Worker::initialised);
    }
}
