#include <weft/meta/value_ref.hpp>

#include "meta/rtti.hpp"

namespace weft {

std::string ValueRef::to_string(std::size_t limit) const {
    if (ops_ == nullptr) return "void";
    detail::Printer out(limit);
    try {
        if (ops_->print != nullptr) {
            ops_->print(address_, out);
        } else {
            out.type_name(*ops_->node->pointer);
        }
    } catch (...) {
        out.plain("<printing threw " + detail::describe_current_exception() + ">");
    }
    return std::move(out).finish();
}

std::any ValueRef::keep() const {
    return ops_ != nullptr && ops_->keep != nullptr ? ops_->keep(address_) : std::any();
}

}  // namespace weft
