#include "container/config/xml_parser.hpp"

#include "container/config/xml_text.hpp"
#include "text/strings.hpp"

#include <libxml/SAX2.h>
#include <libxml/parser.h>

#include <exception>
#include <memory>
#include <mutex>
#include <span>

namespace weft::detail {
namespace {

constexpr std::size_t max_depth = 128;

std::string_view view(const xmlChar* text) {
    return text != nullptr ? reinterpret_cast<const char*>(text) : "";
}

std::string_view view(const xmlChar* begin, const xmlChar* end) {
    return {reinterpret_cast<const char*>(begin), static_cast<std::size_t>(end - begin)};
}

/// Spring's namespaces end in their usual prefixes. An undeclared prefix is taken at its word.
std::string usual_name(std::string_view local, std::string_view prefix, std::string_view uri) {
    if (prefix.empty() && uri.empty()) return std::string(local);
    while (uri.ends_with('/')) uri.remove_suffix(1);
    if (uri.find("/schema/") != std::string_view::npos) prefix = uri.substr(uri.rfind('/') + 1);
    if (uri.ends_with("XMLSchema-instance")) prefix = "xsi";
    return prefix.empty() || prefix == "beans" ? std::string(local) : std::string(prefix).append(":").append(local);
}

struct Builder {
    const SourceLocation& file;
    std::size_t& nodes;
    xmlParserCtxt* parser;
    std::vector<XmlElement> open{1};
    std::exception_ptr failure{};

    [[nodiscard]] SourceLocation here() const { return file.at_line(xmlSAX2GetLineNumber(parser)); }

    /// The parser stands at the end of the start tag, in which there is no other `<`.
    [[nodiscard]] SourceLocation tag_start() const {
        int line = xmlSAX2GetLineNumber(parser);
        for (const xmlChar* at = parser->input->cur; at > parser->input->base && at[-1] != '<'; --at)
            line -= at[-1] == '\n' ? 1 : 0;
        return file.at_line(line);
    }

    void start(std::string name, std::span<const xmlChar*> attributes) {
        nodes += 1 + (attributes.size() / 5);
        if (open.size() > max_depth) throw Error(ErrorKind::limit, "elements are nested more than 128 deep", here());
        if (nodes > max_xml_nodes)
            throw Error(ErrorKind::limit, "there are more than 1,000,000 elements and attributes", here());
        XmlElement& element = open.emplace_back();
        element.name = std::move(name);
        element.where = tag_start();
        element.attributes.reserve(attributes.size() / 5);
        for (; !attributes.empty(); attributes = attributes.subspan(5)) {
            auto full = usual_name(view(attributes[0]), view(attributes[1]), view(attributes[2]));
            if (full.starts_with("xsi:") || full.starts_with("xml:")) continue;
            // With entity substitution off, libxml2 hands over each '&' as this reference.
            element.attributes.push_back(
                {std::move(full), replace_all(view(attributes[3], attributes[4]), "&#38;", "&")});
        }
    }

    void end() {
        XmlElement done = std::move(open.back());
        open.pop_back();
        open.back().children.push_back(std::move(done));
    }

    void add_text(std::string_view text) {
        XmlElement& element = open.back();
        if (element.children.empty() || !trim(text).empty()) element.text += text;
    }

    void complain(const xmlError& error) const {
        const bool harmless = error.code == XML_NS_ERR_UNDEFINED_NAMESPACE || error.code == XML_WAR_NS_URI ||
                              (error.level == XML_ERR_WARNING && error.code != XML_WAR_UNDECLARED_ENTITY);
        if (harmless) return;
        throw Error(ErrorKind::definition,
                    "malformed XML: " + std::string(trim(error.message != nullptr ? error.message : "")),
                    file.at_line(error.line));
    }

    [[noreturn]] void refuse_declaration() const {
        throw Error(ErrorKind::definition,
                    "entity and attribute declarations are refused; use ${placeholders} or <import>", here());
    }
};

/// No exception may pass through libxml2.
template <class Step>
void guarded(void* context, const Step& step) noexcept {
    auto* parser = static_cast<xmlParserCtxt*>(context);
    auto& builder = *static_cast<Builder*>(parser->_private);
    if (builder.failure) return;
    try {
        step(builder);
    } catch (...) {
        builder.failure = std::current_exception();
    }
}

/// Stopping frees the input, which the parser may still read after an error callback but not after the others.
template <class Step>
void stopping(void* context, const Step& step) noexcept {
    guarded(context, step);
    auto* parser = static_cast<xmlParserCtxt*>(context);
    if (static_cast<Builder*>(parser->_private)->failure) xmlStopParser(parser);
}

xmlSAXHandler make_handler() {
    xmlSAXHandler sax{};
    sax.initialized = XML_SAX2_MAGIC;
    sax.startElementNs = [](void* c, const xmlChar* local, const xmlChar* prefix, const xmlChar* uri, int,
                            const xmlChar**, int count, int, const xmlChar** attributes) {
        stopping(c, [&](Builder& b) {
            b.start(usual_name(view(local), view(prefix), view(uri)),
                    {attributes, 5 * static_cast<std::size_t>(count)});
        });
    };
    sax.endElementNs = [](void* c, const xmlChar*, const xmlChar*, const xmlChar*) {
        guarded(c, [](Builder& b) { b.end(); });
    };
    sax.characters = [](void* c, const xmlChar* text, int size) {
        guarded(c, [&](Builder& b) { b.add_text(view(text, text + size)); });
    };
    sax.cdataBlock = sax.ignorableWhitespace = sax.characters;
    sax.entityDecl = [](void* c, auto...) { stopping(c, [](Builder& b) { b.refuse_declaration(); }); };
    sax.unparsedEntityDecl = [](void* c, auto...) { stopping(c, [](Builder& b) { b.refuse_declaration(); }); };
    sax.attributeDecl = [](void* c, const xmlChar*, const xmlChar*, int, int, const xmlChar*, xmlEnumeration* values) {
        xmlFreeEnumeration(values);
        stopping(c, [](Builder& b) { b.refuse_declaration(); });
    };
    sax.serror = [](void* c, auto* error) { guarded(c, [&](Builder& b) { b.complain(*error); }); };
    return sax;
}

}  // namespace

XmlElement parse_xml(std::string_view bytes, const SourceLocation& file, std::size_t& nodes) {
    static std::once_flag initialised;
    std::call_once(initialised, xmlInitParser);
    const auto text = prepare_xml(bytes, file);
    check_tags(text, file);

    const std::unique_ptr<xmlParserCtxt, void (*)(xmlParserCtxt*)> parser(xmlNewParserCtxt(), &xmlFreeParserCtxt);
    if (!parser) throw std::bad_alloc();
    Builder builder{file, nodes, parser.get()};
    *parser->sax = make_handler();
    parser->_private = &builder;
    xmlFreeDoc(
        xmlCtxtReadMemory(parser.get(), text.data(), static_cast<int>(text.size()), nullptr, nullptr, XML_PARSE_NONET));
    if (builder.failure) std::rethrow_exception(builder.failure);
    if (builder.open.size() != 1 || builder.open[0].children.size() != 1)
        throw Error(ErrorKind::definition, "malformed XML", file);
    return std::move(builder.open[0].children[0]);
}

}  // namespace weft::detail
