#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <string_view>
#include <type_traits>

namespace virga::gl {

/// A running hash of everything that a result depends on: equal signatures mean equal results.
class Signature {
public:
    Signature& add_bytes(std::span<const std::byte> bytes) {
        std::uint64_t word = 0;
        for (; bytes.size() >= sizeof word; bytes = bytes.subspan(sizeof word)) {
            std::memcpy(&word, bytes.data(), sizeof word);
            mix(word);
        }
        if (bytes.empty()) return *this;
        word = bytes.size();
        for (const std::byte byte : bytes) word = word << 8U | std::to_integer<std::uint64_t>(byte);
        mix(word);
        return *this;
    }

    Signature& add_text(std::string_view text) { return add_bytes(std::as_bytes(std::span(text))); }

    /// The values must have no padding.
    template <class... Values>
    Signature& add(const Values&... values) {
        static_assert((std::is_trivially_copyable_v<Values> && ...));
        (add_bytes(std::as_bytes(std::span(&values, 1))), ...);
        return *this;
    }

    [[nodiscard]] std::uint64_t value() const { return hash_; }
    bool operator==(const Signature&) const = default;

private:
    /// The finaliser of SplitMix64 (Steele, Lea and Flood 2014). With only one round, two sign bits could cancel.
    void mix(std::uint64_t word) {
        hash_ = (hash_ ^ word) + 0x9E3779B97F4A7C15U;
        hash_ = (hash_ ^ hash_ >> 30U) * 0xBF58476D1CE4E5B9U;
        hash_ = (hash_ ^ hash_ >> 27U) * 0x94D049BB133111EBU;
        hash_ ^= hash_ >> 31U;
    }

    std::uint64_t hash_ = 0;
};

}  // namespace virga::gl
