#pragma once

#include <weft/container/conversion.hpp>
#include <weft/container/resources.hpp>

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace weft {

/// A named set of properties.
struct PropertySource {
    std::string name;
    std::function<std::optional<std::string>(const std::string& key)> find;  ///< must be thread-safe

    static PropertySource from_map(std::string name, Properties properties);

    /// Called `systemEnvironment`. It finds `db.url` as `db.url`, `db_url` or `DB_URL`.
    static PropertySource from_environment();

    /// Called `commandLineArgs`. It takes `--key=value`, and `--key` as `true`, up to a bare `--`.
    static PropertySource from_command_line(int argc, const char* const* argv);
};

/// Properties from an ordered list of sources, of which the first that has a key wins, and the active profiles.
/// It starts with `systemProperties`, which set() fills, and then `systemEnvironment`. Thread-safe.
class Environment {
public:
    Environment();
    ~Environment();

    /// A source of the same name is replaced.
    void add_first(PropertySource source);
    void add_last(PropertySource source);
    void add_before(std::string_view existing, PropertySource source);
    void remove(std::string_view name);
    [[nodiscard]] std::vector<PropertySource> sources() const;

    void set(const std::string& key, std::string value);

    /// Takes on what `parent` has now: its sources, after these, and its profiles.
    void merge(const Environment& parent);

    [[nodiscard]] bool contains(const std::string& key) const { return find_raw(key).has_value(); }

    /// With placeholders in the value expanded; an unknown one throws.
    [[nodiscard]] std::optional<std::string> find(const std::string& key) const;
    [[nodiscard]] std::optional<std::string> find_raw(const std::string& key) const;

    /// Throws an Error if the key is missing.
    template <detail::ObjectType T = std::string>
    [[nodiscard]] T get(const std::string& key) const {
        try {
            return ConversionService().convert<T>(required(key));
        } catch (Error& error) {
            if (error.kind() == ErrorKind::conversion) error.prefix("property '" + key + "'");
            throw;
        }
    }

    template <detail::ObjectType T = std::string>
    [[nodiscard]] T get(const std::string& key, std::type_identity_t<T> fallback) const {
        return contains(key) ? get<T>(key) : std::move(fallback);
    }

    /// Expands `${key}` and `${key:fallback}`. The first leaves unknown keys as they are; the second throws.
    [[nodiscard]] std::string resolve(std::string_view text) const;
    [[nodiscard]] std::string resolve_required(std::string_view text) const;

    /// A refresh fails if these are missing.
    void require(const std::vector<std::string>& keys);
    void check_required() const;

    /// If none is set, `spring.profiles.active` names them.
    void set_active_profiles(std::vector<std::string> profiles);
    void add_active_profile(std::string profile);
    [[nodiscard]] std::vector<std::string> active_profiles() const;

    /// They count while none is active. If not set, `spring.profiles.default` names them, or else it is `default`.
    void set_default_profiles(std::vector<std::string> profiles);
    [[nodiscard]] std::vector<std::string> default_profiles() const;

    /// Tests an expression such as `cloud & !(dev | test)`. Commas and spaces between terms mean "or".
    [[nodiscard]] bool accepts_profiles(std::string_view expression) const;

private:
    [[nodiscard]] std::string required(const std::string& key) const;

    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace weft
