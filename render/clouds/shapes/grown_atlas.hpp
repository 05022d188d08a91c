#pragma once

#include <future>

#include "render/clouds/growth/lobes.hpp"
#include "render/gl/texture.hpp"

namespace virga {

/// The fields of all the placed clouds, on the GPU: a cube for each, with its depth and its tearing.
class GrownAtlas {
public:
    struct Entry {
        Recipe recipe;
        int side = 0;  ///< The corners that it fills, each way; or 0 if it is not yet grown.
        Box box{};
        float deepest_m = 0;
        std::vector<std::uint32_t> texels{};  ///< Kept for when the atlas changes its size.
        glm::vec3 centre_uv{0};
        glm::vec3 size_uv{0};  ///< Of the box.
    };

    /// Grows those that are new. With `drafts` it grows them coarsely, and once they have rested, finely in the
    /// background. With no recipes, it frees its memory.
    void hold(std::span<const Recipe> recipes, bool drafts);
    [[nodiscard]] const Entry& entry(std::size_t recipe) const { return entries_.at(slots_.at(recipe)); }
    /// Each channel stands for -1 to 1. Depths are in their outlines' scales.
    [[nodiscard]] const gl::Texture& texture() const { return texture_; }

private:
    void make_room_for(std::span<const Recipe> recipes);
    void give_slots_to(std::span<const Recipe> recipes);
    /// Its slot, or the number of slots.
    [[nodiscard]] std::size_t slot_of(const Recipe& recipe) const;
    /// Those that are in use, and have fewer corners than that.
    [[nodiscard]] std::vector<Recipe> coarser_than(int side) const;
    /// Leaves out any that is no longer wanted.
    void store(std::vector<Entry> grown);
    void upload(std::size_t slot);

    gl::Texture texture_{{"grown clouds", GL_RG16}};
    int side_ = 0;
    glm::ivec3 cubes_{0};
    std::vector<Entry> entries_;      ///< For each cube.
    std::vector<std::size_t> slots_;  ///< For each recipe.
    int calls_at_rest_ = 0;
    std::future<std::vector<Entry>> refined_;
};

}  // namespace virga
