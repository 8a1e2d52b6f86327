#include <weft/advice/transactions.hpp>

#include "aop/advice/observing.hpp"
#include "aop/advice/settings.hpp"

#include <utility>

namespace weft {
namespace {

/// An open transaction of this thread. Unless it is committed, it rolls back as it ends.
class Transaction {
public:
    explicit Transaction(TransactionManager& manager) : manager_(manager), outer_(innermost) {
        manager_.begin();
        innermost = this;
    }
    Transaction(const Transaction&) = delete;
    Transaction& operator=(const Transaction&) = delete;

    ~Transaction() {
        innermost = outer_;
        try {
            if (!committed_) manager_.roll_back();
        } catch (...) {  // the exception that led here matters more
            print_warning({{}, "rolling back a transaction threw " + detail::describe_current_exception()});
        }
    }

    static Transaction* of(const TransactionManager& manager) {
        Transaction* open = innermost;
        while (open != nullptr && &open->manager_ != &manager) open = open->outer_;
        return open;
    }

    void commit() {
        manager_.commit();
        committed_ = true;
    }

    std::string spoilt_by;  ///< the first failure of a call that joined it

private:
    static constinit inline thread_local Transaction* innermost = nullptr;

    TransactionManager& manager_;
    Transaction* outer_;
    bool committed_ = false;
};

}  // namespace

void TransactionInterceptor::check(const Method& /*method*/) const {
    if (!manager_) throw Error(ErrorKind::definition, "its TransactionInterceptor has no manager; set its 'manager'");
}

void TransactionInterceptor::invoke(Invocation& call) {
    if (Transaction* joined = Transaction::of(*manager_)) {
        try {
            return call.proceed_once();
        } catch (...) {
            if (joined->spoilt_by.empty() && std::current_exception() && !detail::is_handling(commit_on_)) {
                joined->spoilt_by = detail::call_name(call) + " threw " + detail::describe_current_exception();
            }
            throw;
        }
    }

    Transaction transaction(*manager_);
    const auto finish = [&] {
        if (transaction.spoilt_by.empty()) return transaction.commit();
        throw UnexpectedRollbackError("the transaction of " + detail::call_name(call) + " was rolled back, because " +
                                      transaction.spoilt_by);
    };
    try {
        call.proceed_once();
    } catch (...) {
        if (detail::is_handling(commit_on_)) finish();
        throw;
    }
    finish();
}

}  // namespace weft
