#include "aop/generator/translation.hpp"

#include "aop/generator/cursors.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

namespace weft::detail::generator {
namespace {

constexpr const char* main_file = "weft_questions.cpp";

/// 0 unless it is in the main file.
unsigned main_line(CXSourceLocation location) {
    CXFile file = nullptr;
    unsigned line = 0;
    clang_getExpansionLocation(location, &file, &line, nullptr, nullptr);
    return file != nullptr && text(clang_getFileName(file)).ends_with(main_file) ? line : 0;
}

}  // namespace

Translation::Translation(std::vector<std::string> headers, std::vector<std::string> flags)
    : headers_(std::move(headers)),
      flags_(std::move(flags)),
      index_(clang_createIndex(0, 0), &clang_disposeIndex),
      unit_(nullptr, &clang_disposeTranslationUnit) {
    parse(CXTranslationUnit_None);
    if (errors_.empty()) return;
    // The compiler carries on after an error with made-up types, so nothing that it found can be trusted.
    errors_.resize(std::min<std::size_t>(errors_.size(), 20));
    throw Error(ErrorKind::definition,
                fmt::format("{}\nthe headers do not compile; their include paths and definitions go after --",
                            fmt::join(errors_, "\n")));
}

void Translation::parse(unsigned options) {
    std::string source;
    for (const auto& header : headers_) source += "#include \"" + header + "\"\n";
    std::map<unsigned, std::optional<CXCursor>*> by_line;
    for (auto& [question, answer] : answers_) {
        const auto line = static_cast<unsigned>(headers_.size() + by_line.size() + 1);
        source += fmt::format("namespace weft_question_{} {{ {} }}\n", line, question);
        answer.reset();
        by_line[line] = &answer;
    }

    std::vector<const char*> arguments(flags_.size());
    std::ranges::transform(flags_, arguments.begin(), &std::string::c_str);
    CXUnsavedFile file{main_file, source.c_str(), source.size()};
    CXTranslationUnit unit = nullptr;
    unit_.reset();
    const auto status = clang_parseTranslationUnit2(index_.get(), main_file, arguments.data(),
                                                    static_cast<int>(arguments.size()), &file, 1, options, &unit);
    unit_.reset(unit);
    if (status != CXError_Success)
        throw Error(ErrorKind::usage,
                    fmt::format("libclang cannot start with these flags: {}", fmt::join(flags_, " ")));

    errors_.clear();
    for (unsigned i = 0; i < clang_getNumDiagnostics(unit); ++i) {
        const std::unique_ptr<void, decltype(&clang_disposeDiagnostic)> diagnostic(clang_getDiagnostic(unit, i),
                                                                                   &clang_disposeDiagnostic);
        if (clang_getDiagnosticSeverity(diagnostic.get()) < CXDiagnostic_Error) continue;
        const auto location = clang_getDiagnosticLocation(diagnostic.get());
        by_line.erase(main_line(location));
        const auto where = main_line(location) == 0 ? place_of(location) : SourceLocation(headers_.back());
        errors_.push_back((where.empty() ? "" : where.to_string() + ": ") +
                          "error: " + text(clang_getDiagnosticSpelling(diagnostic.get())));
    }
    for (const CXCursor space : by_line.empty() ? std::vector<CXCursor>() : children(root())) {
        const auto answer =
            space.kind == CXCursor_Namespace ? by_line.find(main_line(clang_getCursorLocation(space))) : by_line.end();
        if (answer == by_line.end()) continue;
        const auto declared = children(space);
        if (!declared.empty() && clang_isInvalidDeclaration(declared.back()) == 0) *answer->second = declared.back();
    }
}

void Translation::analyse(const std::function<void()>& pass) {
    for (pass(); std::exchange(has_new_question_, false); pass())
        parse(CXTranslationUnit_SkipFunctionBodies | CXTranslationUnit_KeepGoing);
}

bool Translation::is_given(CXCursor cursor) const {
    CXFile file = nullptr;
    clang_getExpansionLocation(clang_getCursorLocation(cursor), &file, nullptr, nullptr, nullptr);
    return file != nullptr && std::ranges::any_of(headers_, [&](const std::string& header) {
               return clang_File_isEqual(file, clang_getFile(unit_.get(), header.c_str())) != 0;
           });
}

std::set<std::string> Translation::files() const {
    std::set<std::string> found;
    clang_getInclusions(
        unit_.get(),
        [](CXFile file, CXSourceLocation*, unsigned depth, CXClientData out) {
            auto path = text(clang_File_tryGetRealPathName(file));
            if (path.empty()) path = text(clang_getFileName(file));
            if (depth > 0) static_cast<std::set<std::string>*>(out)->insert(std::move(path));
        },
        &found);
    return found;
}

std::optional<CXCursor> Translation::ask(const std::string& declaration) {
    const auto [answer, added] = answers_.try_emplace(declaration);
    has_new_question_ |= added;
    return answer->second;
}

std::optional<CXType> Translation::type(const std::string& spelled, const std::string& context) {
    // What has no name is spelt with its place in a file, which would derail the questions after it.
    if (spelled.find("(unnamed ") != std::string::npos || spelled.find("(lambda ") != std::string::npos ||
        spelled.find('\n') != std::string::npos)
        return std::nullopt;
    const auto answer = ask(context + " using weft_answer = " + spelled + ";");
    return answer ? std::optional(clang_getCanonicalType(clang_getTypedefDeclUnderlyingType(*answer))) : std::nullopt;
}

bool Translation::holds(const std::string& condition) {
    const auto array = type("char[(" + condition + ") ? 2 : 1]");
    return array && clang_getArraySize(*array) == 2;
}

std::vector<CXCursor> Translation::members(const std::string& type, const std::string& name) {
    std::vector<CXCursor> found;
    const auto answer = ask(fmt::format("struct weft_answer : {0} {{ using {0}::{1}; }};", type, name));
    for (const CXCursor child : answer ? children(*answer) : std::vector<CXCursor>()) {
        if (child.kind != CXCursor_UsingDeclaration) continue;
        const CXCursor overloads = clang_getCursorReferenced(child);
        for (unsigned i = 0; i < clang_getNumOverloadedDecls(overloads); ++i)
            found.push_back(clang_getOverloadedDecl(overloads, i));
    }
    return found;
}

}  // namespace weft::detail::generator
