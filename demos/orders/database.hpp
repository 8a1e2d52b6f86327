#pragma once

#include <initializer_list>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <variant>

struct sqlite3;

namespace shop {

/// One SQLite connection that threads take turns with. A transaction has it to itself.
class Database {
public:
    using Parameter = std::variant<long, std::string>;

    explicit Database(const std::string& file);

    /// Runs one statement, and returns the first column of its first row.
    std::optional<long> run(const std::string& sql, std::initializer_list<Parameter> parameters = {});

    void begin();

    /// If it throws, the transaction is still open.
    void commit();
    void roll_back();

private:
    std::unique_ptr<sqlite3, int (*)(sqlite3*)> connection_;
    std::recursive_mutex mutex_;
};

}  // namespace shop
