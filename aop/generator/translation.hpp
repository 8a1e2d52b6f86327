#pragma once

#include <clang-c/Index.h>

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace weft::detail::generator {

/// Headers as libclang sees them.
///
/// libclang's C interface cannot look up a name, test a trait or list the members of a template's instance. So those
/// are put to the compiler as questions: lines of C++ after the includes. A new question gets no answer until the next
/// parse, and analyse() goes on until there is no new one.
class Translation {
public:
    /// Throws an Error with the compiler's messages unless the headers compile.
    Translation(std::vector<std::string> headers, std::vector<std::string> flags);

    /// Runs `pass` until it has had every answer. Cursors last until the next pass begins.
    void analyse(const std::function<void()>& pass);

    [[nodiscard]] CXCursor root() const { return clang_getTranslationUnitCursor(unit_.get()); }
    /// Whether it stands in one of the given headers, rather than in one that they include.
    [[nodiscard]] bool is_given(CXCursor cursor) const;
    /// Every file that was read, sorted.
    [[nodiscard]] std::set<std::string> files() const;

    /// What `spelled` means after the declarations in `context`; nothing if it does not compile.
    std::optional<CXType> type(const std::string& spelled, const std::string& context = {});
    bool holds(const std::string& condition);
    /// The members that a name leads to in a class, with their template arguments filled in.
    std::vector<CXCursor> members(const std::string& type, const std::string& name);

private:
    void parse(unsigned options);
    std::optional<CXCursor> ask(const std::string& declaration);

    std::vector<std::string> headers_;
    std::vector<std::string> flags_;
    std::unique_ptr<void, decltype(&clang_disposeIndex)> index_;
    std::unique_ptr<CXTranslationUnitImpl, decltype(&clang_disposeTranslationUnit)> unit_;
    std::vector<std::string> errors_;
    std::map<std::string, std::optional<CXCursor>> answers_;
    bool has_new_question_ = false;
};

}  // namespace weft::detail::generator
