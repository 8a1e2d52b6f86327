#include "tests/conformance/runners/probes.hpp"

namespace probe {
namespace {

using weft::Invocation;
using weft::JoinPoint;
using weft::ValueRef;

std::string bare(ValueRef value) {
    const auto* text = value.get_if<std::string>();
    return text != nullptr ? *text : value.to_string();
}

std::string call_of(const JoinPoint& at) {
    std::string text = at.method().name() + "(";
    for (std::size_t i = 0; i < at.arguments().size(); ++i) text += (i > 0 ? ", " : "") + bare(at.arguments()[i]);
    return text + ")";
}

/// What the advice probes and the aspect both do.
struct Actions : Labelled {
    ServicePtr peer;
    std::string mode = "proceed";
    bool reject = false;

    void on_before(const JoinPoint& at) const {
        say("before " + call_of(at) + " on " + describe(at.target()));
        if (peer) peer->touch();
        if (reject) throw Failure(label);
    }

    void on_outcome(const std::string& what, const JoinPoint& at, const std::string& outcome) const {
        say(what + " " + at.method().name() + " -> " + outcome);
        if (reject) throw Failure(label);
    }

    void around(Invocation& call) const {
        say("enter " + call_of(call));
        const bool is_text = call.arguments().size() == 1 && call.arguments()[0].get_if<std::string>() != nullptr;
        try {
            is_text ? act(call) : call.proceed();
        } catch (const Failure& failure) {
            on_outcome("error", call, failure.what());
            if (mode != "recover" || !is_text) throw;
            call.set_result(label);
        }
        on_outcome("exit", call, bare(call.result()));
    }

    void act(Invocation& call) const {
        if (mode == "skip") return call.set_result(label);
        if (mode == "argument") call.argument<std::string>(0) += "+" + label;
        if (mode == "twice") call.proceed();
        try {
            call.proceed();
        } catch (const Failure&) {
            if (mode != "retry") throw;
            call.argument<std::string>(0) = "again";
            call.proceed();
        }
        if (mode == "result") call.result<std::string>() += "+" + label;
    }
};

struct Before : weft::MethodBeforeAdvice, Actions {
    void before(const JoinPoint& at) override { on_before(at); }
};

struct Returning : weft::AfterReturningAdvice, Actions {
    void after_returning(const JoinPoint& at, ValueRef result) override { on_outcome("returned", at, bare(result)); }
};

struct Throwing : weft::ThrowsAdvice<Failure>, Actions {
    void after_throwing(const JoinPoint& at, const Failure& failure) override {
        on_outcome("threw", at, failure.what());
    }
};

struct Around : weft::MethodInterceptor, Actions {
    void invoke(Invocation& call) override { around(call); }
};

struct Aspect : Actions {};

}  // namespace

void add_advice_probes(weft::TypeRegistry& types) {
    types.add<Before>().property("peer", &Actions::peer).property("reject", &Actions::reject);
    types.add<Returning>().property("reject", &Actions::reject);
    types.add<Throwing>().property("translate", &Actions::reject);
    types.add<Around>().property("mode", &Actions::mode);
    types.add<Aspect>()
        .property("peer", &Actions::peer)
        .property("mode", &Actions::mode)
        .method("before", &Actions::on_before)
        .method("around", &Actions::around)
        .method("mark", [](Aspect& self) { self.say("mark"); })
        .method(
            "seen", [](Aspect& self, const std::string& text) { self.say("seen " + text); }, "text")
        .method("after", [](Aspect& self, const JoinPoint& at) { self.say("after " + at.method().name()); })
        .method(
            "returned",
            [](Aspect& self, const JoinPoint& at, ValueRef result) { self.on_outcome("returned", at, bare(result)); },
            "joinPoint", "result")
        .method(
            "threw",
            [](Aspect& self, const JoinPoint& at, const Failure& failure) {
                self.on_outcome("threw", at, failure.what());
            },
            "joinPoint", "failure")
        .method(
            "threwFatal",
            [](Aspect& self, const JoinPoint& at, const Fatal& failure) {
                self.on_outcome("threwFatal", at, failure.what());
            },
            "joinPoint", "failure");
}

}  // namespace probe
