#pragma once

#include <weft/diagnostics/error.hpp>

#include <cstddef>
#include <cstdint>
#include <string>

/// Any input may be refused with a weft::Error. Anything else that goes wrong is a finding.
void fuzz(const std::string& input);

// NOLINTNEXTLINE(readability-identifier-naming,misc-definitions-in-headers): libFuzzer's entry point
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    try {
        fuzz(std::string(data, data + size));
    } catch (const weft::Error&) {
        return 0;
    }
    return 0;
}
