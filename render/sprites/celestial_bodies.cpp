#include "render/sprites/celestial_bodies.hpp"

#include <glm/matrix.hpp>

#include "render/sky/sky_luts.hpp"
#include "render/sprites/star_catalogue.hpp"

namespace virga {
namespace {

constexpr glm::ivec2 star_grid{128, 128};
/// An eye picks out stars, and the Milky Way, that a camera's short exposure would lose.
constexpr float star_emphasis = 1.5F;
constexpr float milky_way_cd_m2 = 0.9e-3F;

}  // namespace

std::vector<Sprite> CelestialBodies::update(gl::PassRunner& runner, const Frame& frame) {
    // A disc in a tiny picture is drawn some pixels wide.
    const float margin = 2 * glsl::sun_radius + 8 * frame.view.tan_half_fov.y / static_cast<float>(frame.view.size.y);
    const Lighting& lighting = frame.lighting;
    std::vector<Sprite> sprites;
    if (frame.scene.sun.disc && frame.view.may_show(lighting.sun.direction, margin)) {
        sprites.push_back({.name = "sky.sun",
                           .vertex_shader = "sprites/disc.vert",
                           .shader = "sprites/sun.frag",
                           .values = {{"disc_direction", lighting.sun.direction}, {"disc_radius", glsl::sun_radius}}});
    }
    if (lighting.moon.illuminance.g > 0 && frame.view.may_show(lighting.moon.direction, margin))
        sprites.push_back(moon(runner, frame));
    if (frame.is_night()) sprites.push_back(stars(runner, frame));
    return sprites;
}

Sprite CelestialBodies::moon(gl::PassRunner& runner, const Frame& frame) {
    runner.run({.name = "sky.moon_map",
                .shader = "sprites/moon_map.frag",
                .writes = {{"map", &moon_map_.resize(glm::ivec2(768))}}});
    const MoonFace& face = frame.lighting.moon_face;
    return {.name = "sky.moon",
            .vertex_shader = "sprites/disc.vert",
            .shader = "sprites/moon.frag",
            .values = {{"disc_direction", frame.lighting.moon.direction},
                       {"disc_radius", face.radius},
                       {"moon_map", &moon_map_},
                       {"face.basis", face.basis},
                       {"face.to_sun", face.to_sun},
                       {"face.sunlit_radiance", face.sunlit_radiance},
                       {"face.earthlit_radiance", face.earthlit_radiance}}};
}

Sprite CelestialBodies::stars(gl::PassRunner& runner, const Frame& frame) {
    constexpr int count = star_grid.x * star_grid.y;
    if (stars_.id() == 0) {
        const std::vector<Star> all = all_stars(count);
        stars_.resize(star_grid * glm::ivec2(2, 1)).upload(GL_RGBA, GL_FLOAT, std::as_bytes(std::span(all)));
    }
    runner.run({.name = "sky.galaxy_map",
                .shader = "sprites/galaxy_map.frag",
                .writes = {{"map", &galaxy_map_.resize(glm::ivec2(1536, 256))}}});
    const Lighting& lighting = frame.lighting;
    // The stars are in order of brightness, and the faint ones are lost in a bright twilight.
    constexpr int twilight_stars = 512;
    constexpr float dimmest_twilight_cd_m2 = 1500;
    constexpr double highest_bright_sky_m = 10e3;
    const bool is_twilight = lighting.pre_exposure_cd_m2 > dimmest_twilight_cd_m2 && frame.scene.atmosphere.enabled &&
                             frame.view.position.y < highest_bright_sky_m;
    const float scale = frame.scene.stars.brightness / lighting.pre_exposure_cd_m2;
    inputs_.values = {{"galaxy_map", &galaxy_map_},
                      {"to_galaxy", glm::transpose(lighting.from_catalogue * galactic_axes())},
                      {"galaxy_radiance", milky_way_cd_m2 * scale}};
    return {.name = "sky.stars",
            .vertex_shader = "sprites/star.vert",
            .shader = "sprites/star.frag",
            .quads = is_twilight ? twilight_stars : count,
            .values = {{"stars", &stars_},
                       {"from_catalogue", lighting.from_catalogue},
                       {"star_scale", star_emphasis * scale},
                       {"moon_disc",
                        glm::vec4(lighting.moon.direction, frame.scene.moon.enabled ? lighting.moon_face.radius : 0)}}};
}

}  // namespace virga
