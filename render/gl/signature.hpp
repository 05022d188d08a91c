#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <type_traits>

namespace virga::gl {

/// A running FNV-1a hash of everything that a result depends on: equal signatures mean equal results.
class Signature {
public:
    Signature& add_bytes(std::span<const std::byte> bytes) {
        for (const std::byte byte : bytes) hash_ = (hash_ ^ std::to_integer<std::uint64_t>(byte)) * 0x100000001B3U;
        return *this;
    }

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
    std::uint64_t hash_ = 0xCBF29CE484222325U;
};

}  // namespace virga::gl
