#pragma once

#include <weft/aop/proxy_factory.hpp>

#include <functional>
#include <memory>
#include <vector>

namespace corpus {

using Call = std::function<void(const weft::Object& proxy)>;

/// A bean of model.hpp.
struct Bean {
    std::function<weft::Object(const std::shared_ptr<weft::Advisor>&)> make_proxy;
    std::vector<Call> calls;
};

/// The classes of model.hpp, with the annotations that its comments give.
const weft::TypeRegistry& model_types();

/// Beans and calls are in the order of joinpoints.tsv.
std::vector<Bean> model_beans();

}  // namespace corpus
