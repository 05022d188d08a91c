#include "render/sprites/bolt.hpp"

#include <algorithm>

namespace virga {

Sprite BoltSprite::update(const std::optional<Bolt>& struck) {
    Sprite sprite{.name = "clouds.bolt", .vertex_shader = "sprites/bolt.vert", .shader = "sprites/bolt.frag"};
    if (!struck) return sprite;
    const Bolt& bolt = *struck;
    constexpr std::size_t most_pieces = 2048;
    constexpr float faintest_share = 2e-4F;
    const Flash& flash = bolt.flash;
    const float height_m = std::max(bolt.height_m, 100.0F);
    std::vector<glm::vec4> texels;
    if (const std::pair wanted(flash.seed, height_m); std::exchange(grown_for_, wanted) != wanted)
        grown_ = bolt_of(flash.seed, height_m);
    for (const BoltPiece& piece : grown_) {
        if (texels.size() == 2 * most_pieces) break;
        const float share = piece.share < 1 ? piece.share * flash.branch_level() / flash.level() : 1;
        if (share < faintest_share) continue;
        texels.emplace_back(piece.from, share);
        texels.emplace_back(piece.to, 0);
    }
    sprite.count = static_cast<int>(texels.size() / 2);
    pieces_.resize(glm::ivec2(2, sprite.count)).upload(GL_RGBA, GL_FLOAT, std::as_bytes(std::span(texels)));
    sprite.most_overlapping = 100;
    sprite.values = {{"pieces", &pieces_}, {"foot", bolt.foot}, {"intensity_per_metre", bolt.intensity / height_m}};
    return sprite;
}

}  // namespace virga
