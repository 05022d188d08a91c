#include "render/clouds/shapes/grown_atlas.hpp"

#include <algorithm>
#include <glm/packing.hpp>

namespace virga {
namespace {

struct AtlasTier {
    glm::ivec3 cubes;
    int side;
};

/// The more clouds there are, the coarser each is, so that they take at most 66 MB.
AtlasTier atlas_tier_for(std::size_t clouds) {
    const auto count = static_cast<int>(clouds);
    if (count <= 8) return {{1, 1, count}, 112};
    if (count <= 32) return {{2, 2, (count + 3) / 4}, 80};
    if (count <= 96) return {{4, 4, (count + 15) / 16}, 56};
    return {{8, 8, (count + 63) / 64}, 40};
}

}  // namespace

void GrownAtlas::hold(std::span<const Recipe> recipes, bool drafts) {
    constexpr int calls_to_rest = 6;
    constexpr int draft_side = 56;
    const auto [cubes, side] = atlas_tier_for(recipes.size());
    if (cubes != cubes_ || side != side_) *this = {};
    if (recipes.empty()) return;
    texture_.resize(cubes * side);
    cubes_ = cubes;
    side_ = side;
    entries_.resize(static_cast<std::size_t>(cubes.x) * static_cast<std::size_t>(cubes.y * cubes.z));

    const auto slot_of = [&](const Recipe& recipe) {
        const auto holds = [&](const Entry& entry) { return entry.side > 0 && entry.recipe == recipe; };
        return static_cast<std::size_t>(std::ranges::find_if(entries_, holds) - entries_.begin());
    };
    slots_.clear();
    std::ranges::transform(recipes, std::back_inserter(slots_), slot_of);
    calls_at_rest_ = std::ranges::count(slots_, entries_.size()) > 0 ? 0 : std::min(calls_at_rest_ + 1, calls_to_rest);
    const int wanted_side = drafts && calls_at_rest_ < calls_to_rest ? std::min(draft_side, side) : side;
    for (std::size_t i = 0; i < recipes.size(); ++i) {
        // A twin may have been grown meanwhile.
        std::size_t slot = slots_[i] < entries_.size() ? slots_[i] : slot_of(recipes[i]);
        if (slot == entries_.size()) {
            for (slot = 0; std::ranges::count(slots_, slot) > 0;) ++slot;
            entries_[slot].side = 0;
        }
        if (entries_[slot].side < wanted_side) fill(slot, recipes[i], wanted_side);
        slots_[i] = slot;
    }
}

void GrownAtlas::fill(std::size_t slot, const Recipe& recipe, int side) {
    GrownField field = grow(recipe, side);
    std::vector<std::uint32_t> texels;
    texels.reserve(field.depths.values().size());
    const float per_scale = 1 / recipe.outline.scale_m;
    field.depths.change_all([&](glm::vec3 at, const float& depth) {
        texels.push_back(glm::packUnorm2x16(0.5F + 0.5F * glm::vec2(depth * per_scale, field.tearing.at(at))));
    });
    const auto index = static_cast<int>(slot);
    const glm::ivec3 origin =
        side_ * glm::ivec3(index % cubes_.x, index / cubes_.x % cubes_.y, index / (cubes_.x * cubes_.y));
    texture_.upload_box(origin, glm::ivec3(side), std::as_bytes(std::span(texels)));
    texture_.set_contents(texture_.contents().add(origin).add_bytes(std::as_bytes(std::span(texels))));
    const glm::vec3 whole(texture_.size());
    entries_[slot] = {.recipe = recipe,
                      .box = field.depths.box(),
                      .deepest_m = std::max(std::ranges::max(field.depths.values()), 0.0F),
                      .side = side,
                      .centre_uv = (glm::vec3(origin) + static_cast<float>(side) / 2) / whole,
                      .size_uv = static_cast<float>(side - 1) / whole};
}

}  // namespace virga
