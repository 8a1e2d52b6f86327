#pragma once

#include <weft/aop/detail/call_access.hpp>

#include <cstdint>
#include <utility>
#include <vector>

namespace weft::detail {

/// A 64-bit hash of the bean's name, class and method. Proxies that share all three count as one.
inline std::uint64_t site_key(const JoinPoint& at) {
    return CallAccess::binding(at).key ^ CallAccess::link(at).site->key;
}

/// One thread's map from site_key to something that it does not own. Finding allocates nothing.
template <class T>
class SiteTable {
public:
    [[nodiscard]] T* find(std::uint64_t key) const {
        if (slots_.empty()) return nullptr;
        return slots_[place_of(key)].second;
    }

    void insert(std::uint64_t key, T* value) {
        if (2 * (used_ + 1) > slots_.size()) {
            for (const auto& old : std::exchange(slots_, Slots(std::max<std::size_t>(16, 2 * slots_.size())))) {
                if (old.second != nullptr) slots_[place_of(old.first)] = old;
            }
        }
        slots_[place_of(key)] = {key, value};
        ++used_;
    }

private:
    using Slots = std::vector<std::pair<std::uint64_t, T*>>;

    [[nodiscard]] std::size_t place_of(std::uint64_t key) const {
        std::size_t at = key & (slots_.size() - 1);
        while (slots_[at].first != key && slots_[at].second != nullptr) at = (at + 1) & (slots_.size() - 1);
        return at;
    }

    Slots slots_;
    std::size_t used_ = 0;
};

}  // namespace weft::detail
