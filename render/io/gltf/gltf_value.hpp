#pragma once

#include <glm/vec4.hpp>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

namespace virga {

/// A part of a glTF's JSON. What is absent, or of another type than the one asked for, reads as the default.
class GltfValue {
public:
    GltfValue() = default;
    explicit GltfValue(const nlohmann::json& json) : json_(&json) {}

    /// By their places in memory, for a map.
    friend bool operator<(GltfValue a, GltfValue b) { return std::less()(a.json_, b.json_); }
    explicit operator bool() const { return json_ != nullptr; }
    GltfValue operator[](const std::string& name) const {
        return json_ != nullptr && json_->contains(name) ? GltfValue(json_->at(name)) : GltfValue();
    }
    [[nodiscard]] GltfValue extension(const std::string& name) const { return (*this)["extensions"][name]; }

    /// Of an array.
    [[nodiscard]] std::size_t size() const { return json_ != nullptr && json_->is_array() ? json_->size() : 0; }
    [[nodiscard]] GltfValue at(std::size_t i) const { return i < size() ? GltfValue((*json_)[i]) : GltfValue(); }
    [[nodiscard]] std::vector<GltfValue> items() const {
        return size() == 0 ? std::vector<GltfValue>() : std::vector<GltfValue>(json_->begin(), json_->end());
    }

    [[nodiscard]] bool flag(bool otherwise = false) const {
        return json_ != nullptr && json_->is_boolean() ? json_->get<bool>() : otherwise;
    }
    [[nodiscard]] std::string_view text() const {
        return json_ != nullptr && json_->is_string() ? json_->get_ref<const std::string&>() : std::string_view();
    }
    template <class Number>
    [[nodiscard]] Number number(Number otherwise) const {
        // Within what the type holds, and what can be multiplied by a stride.
        constexpr double most =
            std::is_unsigned_v<Number> ? 1e15 : static_cast<double>(std::numeric_limits<Number>::max());
        if (json_ == nullptr || !json_->is_number()) return otherwise;
        const double value = json_->get<double>();
        return static_cast<Number>(std::is_unsigned_v<Number> && value < 0 ? most : std::clamp(value, -most, most));
    }
    /// Negative for none.
    [[nodiscard]] int index() const { return number(-1); }
    /// Of bytes or elements.
    [[nodiscard]] std::size_t count() const { return number(std::size_t{0}); }
    /// The first few of an array, over `defaults`.
    template <class Number>
    [[nodiscard]] glm::vec<4, Number> numbers(glm::vec<4, Number> defaults) const {
        for (int i = 0; i < 4; ++i) defaults[i] = at(static_cast<std::size_t>(i)).number(defaults[i]);
        return defaults;
    }
    [[nodiscard]] std::vector<double> list() const {
        std::vector<double> all(size());
        for (std::size_t i = 0; i < all.size(); ++i) all[i] = at(i).number(0.0);
        return all;
    }

private:
    const nlohmann::json* json_ = nullptr;
};

}  // namespace virga
