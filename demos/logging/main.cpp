// Logging from config alone: nesting, failures and redaction.
#include <weft/weft.hpp>

#include <cstdio>
#include <stdexcept>

namespace bank {

struct Accounts {
    virtual ~Accounts() = default;
    virtual int balance(const std::string& owner) = 0;
};

struct Teller {
    virtual ~Teller() = default;
    virtual bool withdraw(const std::string& owner, int pin, int amount) = 0;
};

struct Ledger : Accounts {
    int balance(const std::string& owner) override {
        return owner == "Ada" ? 120 : throw std::out_of_range("no account");
    }
};

struct CashMachine : Teller {
    bool withdraw(const std::string& owner, int pin, int amount) override {
        return accounts->balance(owner) >= amount && pin == 1815;
    }

    std::shared_ptr<Accounts> accounts;
};

}  // namespace bank

WEFT_INTERFACE(bank::Accounts, balance);
WEFT_INTERFACE(bank::Teller, withdraw);

int main(int argc, char** argv) try {
    weft::TypeRegistry types = weft::standard_types();
    types.add<bank::Ledger, bank::Accounts>();
    types.add<bank::CashMachine, bank::Teller>().property("accounts", &bank::CashMachine::accounts);

    weft::ApplicationContext context(types);
    context.load(argc > 1 ? argv[1] : "beans.xml");
    context.refresh();

    const auto teller = context.get<bank::Teller>();
    teller->withdraw("Ada", 1815, 50);
    try {
        teller->withdraw("Mallory\nroot logged in", 0, 50);
    } catch (const std::out_of_range& error) {
        fmt::print("refused: {}\n", error.what());
    }
} catch (const weft::Error& error) {
    fmt::print(stderr, "{}\n", error.what());
    return 1;
}
