#include "container/factory/processor_list.hpp"

namespace weft::detail {
namespace {

template <class Kind>
void add_if_is(std::vector<Kind*>& list, BeanPostProcessor* processor) {
    if (auto* typed = dynamic_cast<Kind*>(processor)) list.push_back(typed);
}

}  // namespace

std::shared_ptr<const Processors> ProcessorList::snapshot() const {
    const std::scoped_lock lock(mutex_);
    return current_;
}

void ProcessorList::add(std::shared_ptr<BeanPostProcessor> processor) {
    auto all = snapshot()->all;
    std::erase(all, processor);
    all.push_back(std::move(processor));
    assign(std::move(all));
}

void ProcessorList::remove(const BeanPostProcessor& processor) {
    auto all = snapshot()->all;
    std::erase_if(all, [&](const auto& one) { return one.get() == &processor; });
    assign(std::move(all));
}

void ProcessorList::assign(std::vector<std::shared_ptr<BeanPostProcessor>> all) {
    auto next = std::make_shared<Processors>();
    next->all = std::move(all);
    for (const auto& processor : next->all) {
        add_if_is(next->instantiation, processor.get());
        add_if_is(next->destruction, processor.get());
        add_if_is(next->merged, processor.get());
    }
    std::shared_ptr<const Processors> old = std::move(next);  // released after the lock
    const std::scoped_lock lock(mutex_);
    current_.swap(old);
}

}  // namespace weft::detail
