#pragma once

#include <array>
#include <cstddef>
#include <cstring>
#include <glm/mat3x3.hpp>
#include <glsl_members.hpp>
#include <span>
#include <vector>

namespace virga::gl {

/// A struct that shaders/generate_glsl.py has given to GLSL.
template <class Struct>
concept SharedStruct = requires(const Struct& value) {
    glsl_members(value);
};

/// Lays values out by the std140 rules (OpenGL 4.5, section 7.6.2.2), so that a C++ struct needs no padding of its own.
class Std140Writer {
public:
    /// With no destination, it only measures.
    explicit Std140Writer(std::byte* destination = nullptr) : destination_(destination) {}

    template <class Value>
    void add(const Value& value) {
        if constexpr (SharedStruct<Value>) {
            align(vec4_bytes);
            std::apply([&](const auto&... members) { (add(members), ...); }, glsl_members(value));
            align(vec4_bytes);
        } else if constexpr (std::is_same_v<Value, bool> || std::is_enum_v<Value>) {
            add(static_cast<int>(value));
        } else {
            static_assert(sizeof(Value) <= vec4_bytes, "only scalars and vectors are left");
            align(sizeof(Value) == sizeof(glm::vec3) ? vec4_bytes : sizeof(Value));
            if (destination_ != nullptr) std::memcpy(destination_ + size_, &value, sizeof(Value));
            size_ += sizeof(Value);
        }
    }

    void add(const glm::mat3& matrix) { add(std::array{matrix[0], matrix[1], matrix[2]}); }

    template <class Element, std::size_t Count>
    void add(const std::array<Element, Count>& elements) {
        for (const Element& element : elements) {
            align(vec4_bytes);
            add(element);
        }
        align(vec4_bytes);
    }

    [[nodiscard]] std::size_t size() const { return size_; }

    static constexpr std::size_t vec4_bytes = 16;

private:
    void align(std::size_t alignment) { size_ = (size_ + alignment - 1) / alignment * alignment; }

    std::byte* destination_;
    std::size_t size_ = 0;
};

/// At least one struct. The padding is zeros, so equal values give equal bytes.
template <SharedStruct Struct>
std::vector<std::byte> pack_std140(std::span<const Struct> structs) {
    Std140Writer measure;
    measure.add(structs.front());
    std::vector<std::byte> bytes(measure.size() * structs.size());
    Std140Writer writer(bytes.data());
    for (const Struct& one : structs) writer.add(one);
    return bytes;
}

}  // namespace virga::gl
