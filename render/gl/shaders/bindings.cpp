#include "render/gl/shaders/bindings.hpp"

namespace virga::gl {
namespace {

int number_of(const Defines::Entry& define) {
    const auto* toggle = std::get_if<Toggle>(&define.second);
    return toggle != nullptr ? static_cast<int>(toggle->is_on) : std::get<int>(define.second);
}

}  // namespace

void add_to_signature(Signature& signature, const Uniform& uniform) {
    if (const auto* texture = std::get_if<const Texture*>(&uniform)) {
        signature.add((*texture)->contents(), (*texture)->size());

    } else {
        std::visit(
            [&]<class Value>(const Value& value) {
                if constexpr (std::is_same_v<Value, UniformBlock>) {
                    signature.add(value.contents);
                } else {
                    signature.add(value);
                }
            },
            uniform);
    }
}

Signature signature_of(const Bindings& values) {
    Signature signature;
    for (const auto& [name, uniform] : values) add_to_signature(signature.add(name), uniform);
    return signature;
}

std::string text_of(const Defines::Entry& define) {
    if (const auto* text = std::get_if<std::string>(&define.second)) return *text;
    return std::to_string(number_of(define));
}

std::uint64_t checksum_of(const Defines& defines) {
    std::uint64_t sum = 0;
    for (const Defines::Entry& define : defines) {
        Signature entry = Signature{}.add_text(define.first);
        const auto* text = std::get_if<std::string>(&define.second);
        sum += (text != nullptr ? entry.add_text(*text) : entry.add(number_of(define))).value();
    }
    return sum;
}

}  // namespace virga::gl
