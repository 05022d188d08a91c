#include "render/clouds/shapes/grown_atlas.hpp"

#include <algorithm>
#include <atomic>
#include <glm/packing.hpp>
#include <thread>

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

GrownAtlas::Entry grown_entry(const Recipe& recipe, int side) {
    const GrownField field = grow(recipe, side);
    GrownAtlas::Entry entry{recipe, side, field.depths.box(), std::max(std::ranges::max(field.depths.values()), 0.0F)};
    entry.texels.reserve(field.depths.values().size());
    field.depths.visit_all([&](glm::vec3 at, float depth) {
        entry.texels.push_back(
            glm::packUnorm2x16(0.5F + 0.5F * glm::vec2(depth / recipe.outline.scale_m, field.tearing.at(at))));
    });
    return entry;
}

/// On every core.
std::vector<GrownAtlas::Entry> grown_entries(const std::vector<Recipe>& recipes, int side) {
    std::vector<GrownAtlas::Entry> entries(recipes.size());
    std::atomic<std::size_t> next = 0;
    const auto work = [&] {
        for (std::size_t i = next++; i < recipes.size(); i = next++) entries[i] = grown_entry(recipes[i], side);
    };
    std::vector<std::future<void>> helpers;
    while (helpers.size() + 1 < std::min<std::size_t>(recipes.size(), std::thread::hardware_concurrency()))
        helpers.push_back(std::async(std::launch::async, work));
    work();
    for (std::future<void>& helper : helpers) helper.get();
    return entries;
}

}  // namespace

void GrownAtlas::hold(std::span<const Recipe> recipes, bool drafts) {
    constexpr int draft_side = 56;
    // The fine ones are taken at a set call, and not when they are ready, so that a film is always the same.
    constexpr int calls_to_begin = 4;
    constexpr int calls_to_take = 20;
    if (recipes.empty()) {
        *this = {};
        return;
    }
    make_room_for(recipes);
    give_slots_to(recipes);
    calls_at_rest_ = coarser_than(1).empty() ? std::min(calls_at_rest_ + 1, calls_to_take) : 0;
    if (refined_.valid() && calls_at_rest_ == calls_to_take) store(refined_.get());
    const int side = drafts && calls_at_rest_ < calls_to_take ? std::min(draft_side, side_) : side_;
    store(grown_entries(coarser_than(side), side));
    if (calls_at_rest_ == calls_to_begin)
        refined_ = std::async(std::launch::async, grown_entries, coarser_than(side_), side_);
}

void GrownAtlas::make_room_for(std::span<const Recipe> recipes) {
    const AtlasTier tier = atlas_tier_for(recipes.size());
    if (tier.cubes == cubes_ && tier.side == side_) return;
    cubes_ = tier.cubes;
    side_ = tier.side;
    texture_.resize(cubes_ * side_);
    std::erase_if(entries_, [&](const Entry& entry) {
        return entry.side == 0 || entry.side > side_ || std::ranges::count(recipes, entry.recipe) == 0;
    });
    for (std::size_t slot = 0; slot < entries_.size(); ++slot) upload(slot);
    calls_at_rest_ = 0;
}

void GrownAtlas::give_slots_to(std::span<const Recipe> recipes) {
    slots_.clear();
    for (const Recipe& recipe : recipes) slots_.push_back(slot_of(recipe));
    const std::size_t none = entries_.size();
    std::vector<bool> is_taken(none + recipes.size());
    for (const std::size_t slot : slots_) is_taken[slot] = slot != none;
    for (std::size_t i = 0; i < recipes.size(); ++i) {
        if (slots_[i] != none) continue;
        // A twin may have been given one meanwhile.
        slots_[i] = slot_of(recipes[i]);
        if (slots_[i] < entries_.size()) continue;
        slots_[i] = static_cast<std::size_t>(std::ranges::find(is_taken, false) - is_taken.begin());
        is_taken[slots_[i]] = true;
        entries_.resize(std::max(entries_.size(), slots_[i] + 1));
        entries_[slots_[i]] = {recipes[i]};
    }
}

std::size_t GrownAtlas::slot_of(const Recipe& recipe) const {
    return static_cast<std::size_t>(std::ranges::find(entries_, recipe, &Entry::recipe) - entries_.begin());
}

std::vector<Recipe> GrownAtlas::coarser_than(int side) const {
    std::vector<Recipe> recipes;
    for (std::size_t slot = 0; slot < entries_.size(); ++slot) {
        if (entries_[slot].side < side && std::ranges::count(slots_, slot) > 0)
            recipes.push_back(entries_[slot].recipe);
    }
    return recipes;
}

void GrownAtlas::store(std::vector<Entry> grown) {
    for (Entry& entry : grown) {
        const std::size_t slot = slot_of(entry.recipe);
        if (slot == entries_.size() || entry.side > side_ || entry.side <= entries_[slot].side) continue;
        entries_[slot] = std::move(entry);
        upload(slot);
    }
}

void GrownAtlas::upload(std::size_t slot) {
    Entry& entry = entries_[slot];
    const auto index = static_cast<int>(slot);
    const glm::ivec3 origin =
        side_ * glm::ivec3(index % cubes_.x, index / cubes_.x % cubes_.y, index / (cubes_.x * cubes_.y));
    const std::span bytes = std::as_bytes(std::span(entry.texels));
    texture_.upload_box(origin, glm::ivec3(entry.side), bytes);
    texture_.set_contents(texture_.contents().add(origin).add_bytes(bytes));
    const glm::vec3 whole(texture_.size());
    entry.centre_uv = (glm::vec3(origin) + static_cast<float>(entry.side) / 2) / whole;
    entry.size_uv = static_cast<float>(entry.side - 1) / whole;
}

}  // namespace virga
