#pragma once

#include "render/clouds/growth/lobes.hpp"
#include "render/gl/texture.hpp"

namespace virga {

/// The fields of all the placed clouds, on the GPU: a cube for each, with its depth and its tearing.
class GrownAtlas {
public:
    struct Entry {
        Recipe recipe;
        Box box;
        float deepest_m = 0;
        int side = 0;  ///< The corners that it fills, each way.
        glm::vec3 centre_uv{0};
        glm::vec3 size_uv{0};  ///< Of the box.
    };

    /// Grows those that are new. With `drafts`, one that is changing from call to call is grown more coarsely, and
    /// again once it has rested. With no recipes, it frees its memory.
    void hold(std::span<const Recipe> recipes, bool drafts);
    [[nodiscard]] const Entry& entry(std::size_t recipe) const { return entries_.at(slots_.at(recipe)); }
    /// Each channel stands for -1 to 1. Depths are in their outlines' scales.
    [[nodiscard]] const gl::Texture& texture() const { return texture_; }

private:
    void fill(std::size_t slot, const Recipe& recipe, int side);

    gl::Texture texture_{{"grown clouds", GL_RG16}};
    int side_ = 0;
    glm::ivec3 cubes_{0};
    std::vector<Entry> entries_;      ///< For each cube.
    std::vector<std::size_t> slots_;  ///< For each recipe.
    int calls_at_rest_ = 0;
};

}  // namespace virga
