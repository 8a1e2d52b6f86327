#include <weft/meta/type_registry.hpp>

#include <weft/diagnostics/error.hpp>

#include "meta/registry_access.hpp"
#include "meta/rtti.hpp"
#include "meta/type_spelling.hpp"
#include "text/spelling.hpp"
#include "text/strings.hpp"

#include <typeindex>
#include <unordered_map>

namespace weft {
namespace {

std::string cpp_name(std::string_view name) {
    name = detail::trim(name);
    if (name.find("springframework.") != std::string_view::npos) {
        return "weft::" + std::string(name.substr(name.rfind('.') + 1));
    }
    if (name.starts_with("::")) name.remove_prefix(2);
    auto spelled = detail::replace_all(name, ".", "::");
    constexpr std::size_t longest = 4096;  // bounds the nesting that the parser can meet
    return spelled.find('<') == std::string::npos || spelled.size() > longest ? spelled
                                                                              : detail::parse_type_name(spelled).text;
}

}  // namespace

struct TypeRegistry::State {
    std::deque<detail::ClassRecord> records;
    std::unordered_map<std::string, std::size_t, detail::TextHash, std::equal_to<>> by_name;
    std::unordered_map<std::type_index, std::size_t> by_type;
    std::unordered_map<const std::type_info*, std::size_t> by_address;  // a short cut, as hashing a type reads its name
    std::vector<std::vector<Type>> bases;                               // of each record
};

TypeRegistry::TypeRegistry() : state_(std::make_unique<State>()) {}
TypeRegistry::TypeRegistry(const TypeRegistry& other) : state_(std::make_unique<State>(*other.state_)) {}
TypeRegistry::~TypeRegistry() = default;

TypeRegistry& TypeRegistry::operator=(const TypeRegistry& other) {
    if (this != &other) *state_ = *other.state_;
    return *this;
}

bool TypeRegistry::contains(std::string_view name) const {
    return detail::RegistryAccess::find(*this, name) != nullptr;
}

Type TypeRegistry::type_named(std::string_view name) const {
    return detail::RegistryAccess::require(*this, name).type;
}

detail::ClassRecord& TypeRegistry::declare(Type type) {
    if (const auto known = state_->by_type.find(type.info()); known != state_->by_type.end()) {
        return state_->records[known->second];
    }
    auto name = type.name();
    if (!state_->by_name.emplace(name, state_->records.size()).second) {
        throw Error(ErrorKind::usage, fmt::format("two different classes are both called {}, so config could not tell "
                                                  "them apart; move one into a named namespace",
                                                  name));
    }
    state_->by_name.emplace(detail::replace_all(name, "::", "."), state_->records.size());
    state_->by_type.emplace(type.info(), state_->records.size());
    state_->by_address.emplace(&type.info(), state_->records.size());
    state_->bases.push_back(detail::bases_of(type));
    auto& record = state_->records.emplace_back();
    record.type = type;
    record.name = std::move(name);
    return record;
}

using detail::RegistryAccess;

const std::deque<detail::ClassRecord>& RegistryAccess::all(const TypeRegistry& types) {
    return types.state_->records;
}

const detail::ClassRecord* RegistryAccess::find(const TypeRegistry& types, Type type) {
    if (const auto same = types.state_->by_address.find(&type.info()); same != types.state_->by_address.end())
        return &types.state_->records[same->second];
    const auto found = types.state_->by_type.find(type.info());
    return found == types.state_->by_type.end() ? nullptr : &types.state_->records[found->second];
}

const detail::ClassRecord* RegistryAccess::find(const TypeRegistry& types, std::string_view name) {
    auto found = types.state_->by_name.find(name);
    if (found == types.state_->by_name.end()) found = types.state_->by_name.find(cpp_name(name));
    return found == types.state_->by_name.end() ? nullptr : &types.state_->records[found->second];
}

const detail::ClassRecord& RegistryAccess::require(const TypeRegistry& types, std::string_view name) {
    if (const Record* record = find(types, name)) return *record;
    std::vector<std::string> known;
    for (const auto& record : all(types)) known.push_back(record.name);
    const auto wanted = cpp_name(name);
    auto hint = detail::did_you_mean(wanted, known);
    if (hint.empty()) {
        hint = wanted.starts_with("weft::")
                   ? "; weft's own classes come from weft::standard_types(), and docs/spring.md lists what it lacks"
                   : fmt::format("; register it with types.add<{}>() before creating the context", wanted);
    }
    throw Error(ErrorKind::definition, fmt::format("unknown class '{}'{}", name, hint));
}

std::vector<const detail::ClassRecord*> RegistryAccess::lineage(const TypeRegistry& types, Type type) {
    std::vector<const Record*> records;
    const auto own = types.state_->by_address.find(&type.info());
    const bool is_known = own != types.state_->by_address.end();
    const auto found = is_known ? std::vector<Type>() : detail::bases_of(type);
    const auto& bases = is_known ? types.state_->bases[own->second] : found;
    records.reserve(bases.size() + 1);
    if (const Record* record = find(types, type)) records.push_back(record);
    for (const Type base : bases) {
        if (const Record* record = find(types, base)) records.push_back(record);
    }
    return records;
}

}  // namespace weft
