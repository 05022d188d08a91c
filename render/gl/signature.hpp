#pragma once

#include <xxhash.h>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <type_traits>

namespace virga::gl {

/// A running hash of everything that a result depends on: equal signatures mean equal results.
class Signature {
public:
    Signature& add_bytes(std::span<const std::byte> bytes) {
        hash_ = XXH3_64bits_withSeed(bytes.data(), bytes.size(), hash_);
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
    std::uint64_t hash_ = 0;
};

}  // namespace virga::gl
