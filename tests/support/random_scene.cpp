#include "tests/support/random_scene.hpp"

#include <algorithm>
#include <cstdlib>
#include <glm/common.hpp>

#include "render/scene/parameter.hpp"

namespace virga::test {
namespace {

struct Randomiser {
    std::mt19937& random;
    const ParameterInfo& info;

    [[nodiscard]] float number() const {
        const float share = std::clamp(std::uniform_real_distribution<float>(-0.15F, 1.15F)(random), 0.0F, 1.0F);
        return std::lerp(info.min, info.max, info.style == Style::logarithmic ? std::pow(share, 4.0F) : share);
    }

    Value operator()(bool /*old*/) const { return random() % 4 != 0; }
    Value operator()(int /*old*/) const { return static_cast<int>(number()); }
    Value operator()(float /*old*/) const { return number(); }
    Value operator()(glm::ivec2 /*old*/) const { return glm::ivec2{number(), number()}; }
    Value operator()(glm::vec2 /*old*/) const { return glm::vec2{number(), number()}; }
    Value operator()(glm::vec3 /*old*/) const { return glm::vec3{number(), number(), number()}; }
    Value operator()(const std::string& old) const {
        return info.choices.empty() ? old : std::string(info.choices[random() % info.choices.size()]);
    }
};

}  // namespace

int rounds() {
    const char* const asked = std::getenv("VIRGA_ROUNDS");
    return asked == nullptr ? 8 : std::stoi(asked);
}

Scene random_scene(std::mt19937& random) {
    Scene scene;
    for (const ParameterList& list : parameter_table().lists) list.resize(scene, random() % 3);
    for (const Slot& slot : all_slots(scene))
        slot.set(scene, std::visit(Randomiser{random, slot.parameter->info}, slot.get(scene)));
    scene.output.frames =
        glm::max(glm::ivec2(scene.output.frames.x, std::max(scene.output.frames.x, scene.output.frames.y)), 0);
    for (PlacedCloud& placed : scene.clouds.placed) {
        if (static_cast<std::size_t>(placed.layer) >= scene.clouds.layers.size()) placed.layer = 0;
        if (placed.shape > PlacedShape::ellipsoid) placed.mode = PlacedMode::add;
        placed.count = 1 + placed.count % 3;
    }
    return scene;
}

}  // namespace virga::test
