#pragma once

#include <weft/container/processors.hpp>

#include <memory>
#include <mutex>
#include <vector>

namespace weft::detail {

/// The bean processors at one moment, sorted by the hooks that they have.
struct Processors {
    std::vector<std::shared_ptr<BeanPostProcessor>> all;
    std::vector<InstantiationAwareBeanPostProcessor*> instantiation;
    std::vector<DestructionAwareBeanPostProcessor*> destruction;
    std::vector<MergedBeanDefinitionPostProcessor*> merged;
};

class ProcessorList {
public:
    [[nodiscard]] std::shared_ptr<const Processors> snapshot() const;

    /// One that is already there moves to the end.
    void add(std::shared_ptr<BeanPostProcessor> processor);
    void remove(const BeanPostProcessor& processor);

private:
    void assign(std::vector<std::shared_ptr<BeanPostProcessor>> all);

    mutable std::mutex mutex_;
    std::shared_ptr<const Processors> current_ = std::make_shared<Processors>();
};

}  // namespace weft::detail
