#include "demos/orders/database.hpp"

#include <sqlite3.h>

#include <stdexcept>

namespace shop {

Database::Database(const std::string& file) : connection_(nullptr, &sqlite3_close) {
    sqlite3* opened = nullptr;
    const int status = sqlite3_open(file.c_str(), &opened);
    connection_.reset(opened);
    if (status != SQLITE_OK) throw std::runtime_error("cannot open " + file + ": " + sqlite3_errstr(status));
    run("CREATE TABLE IF NOT EXISTS products (sku TEXT PRIMARY KEY, cents INTEGER)");
    run("CREATE TABLE IF NOT EXISTS orders (id INTEGER PRIMARY KEY AUTOINCREMENT, customer TEXT, receipt TEXT)");
    run("CREATE TABLE IF NOT EXISTS lines (order_id INTEGER, sku TEXT, quantity INTEGER, cents INTEGER)");
}

std::optional<long> Database::run(const std::string& sql, std::initializer_list<Parameter> parameters) {
    const std::scoped_lock lock(mutex_);
    const auto check = [&](int status) {
        if (status != SQLITE_OK && status != SQLITE_ROW && status != SQLITE_DONE)
            throw std::runtime_error(sqlite3_errmsg(connection_.get()));
        return status;
    };
    sqlite3_stmt* statement = nullptr;
    check(sqlite3_prepare_v2(connection_.get(), sql.c_str(), -1, &statement, nullptr));
    const std::unique_ptr<sqlite3_stmt, int (*)(sqlite3_stmt*)> finalizer(statement, &sqlite3_finalize);
    for (int position = 1; const Parameter& parameter : parameters) {
        const auto* text = std::get_if<std::string>(&parameter);
        check(text != nullptr
                  ? sqlite3_bind_text64(statement, position, text->data(), text->size(), nullptr, SQLITE_UTF8)
                  : sqlite3_bind_int64(statement, position, std::get<long>(parameter)));
        ++position;
    }
    std::optional<long> first;
    while (check(sqlite3_step(statement)) == SQLITE_ROW) first = first.value_or(sqlite3_column_int64(statement, 0));
    return first;
}

void Database::begin() {
    std::unique_lock lock(mutex_);
    run("BEGIN");
    lock.release();
}

void Database::commit() {
    run("COMMIT");
    mutex_.unlock();
}

void Database::roll_back() {
    const std::scoped_lock lock(std::adopt_lock, mutex_);
    if (sqlite3_get_autocommit(connection_.get()) == 0) run("ROLLBACK");  // some errors have rolled back already
}

}  // namespace shop
