#include "render/gl/shaders/bindings.hpp"

namespace virga::gl {

void add_to_signature(Signature& signature, const Uniform& uniform) {
    if (const auto* texture = std::get_if<const Texture*>(&uniform)) {
        signature.add((*texture)->contents(), (*texture)->size());
    } else if (const auto* buffer = std::get_if<const Buffer*>(&uniform)) {
        signature.add((*buffer)->contents());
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
    // A sum, since the map has no order.
    std::uint64_t sum = 0;
    for (const auto& [name, uniform] : values) {
        Signature entry = Signature{}.add_bytes(std::as_bytes(std::span(name)));
        add_to_signature(entry, uniform);
        sum += entry.value();
    }
    return Signature{}.add(sum);
}

}  // namespace virga::gl
