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

bool may_show_disc(const View& view, glm::vec3 direction) {
    // A disc in a tiny picture is drawn some pixels wide.
    return view.may_show(direction, 2 * glsl::sun_radius + 8 * view.tan_half_fov.y / static_cast<float>(view.size.y));
}

Sprite sun_sprite(const Frame& frame) {
    const glm::vec3 direction = frame.lighting.sun.direction;
    return {.name = "sky.sun",
            .vertex_shader = "sprites/disc.vert",
            .shader = "sprites/sun.frag",
            .count = frame.scene.sun.disc && may_show_disc(frame.view, direction) ? 1 : 0,
            .values = {{"disc_direction", direction}, {"disc_radius", glsl::sun_radius}}};
}

}  // namespace

std::vector<Sprite> CelestialBodies::update(gl::PassRunner& runner, const Frame& frame) {
    return {sun_sprite(frame), moon(runner, frame), stars(runner, frame)};
}

Sprite CelestialBodies::moon(gl::PassRunner& runner, const Frame& frame) {
    Sprite sprite{.name = "sky.moon", .vertex_shader = "sprites/disc.vert", .shader = "sprites/moon.frag"};
    gl::Pass map{.name = "sky.moon_map", .shader = "sprites/moon_map.frag"};
    if (frame.lighting.moon.illuminance.g <= 0 || !may_show_disc(frame.view, frame.lighting.moon.direction)) {
        runner.expect(map);
        return sprite;
    }
    map.writes = {{"map", &moon_map_.resize(glm::ivec2(768))}};
    runner.run(map);
    const MoonFace& face = frame.lighting.moon_face;
    sprite.count = 1;
    sprite.values = {{"disc_direction", frame.lighting.moon.direction},
                     {"disc_radius", face.radius},
                     {"moon_map", &moon_map_},
                     {"face.basis", face.basis},
                     {"face.to_sun", face.to_sun},
                     {"face.sunlit_radiance", face.sunlit_radiance},
                     {"face.earthlit_radiance", face.earthlit_radiance}};
    return sprite;
}

Sprite CelestialBodies::stars(gl::PassRunner& runner, const Frame& frame) {
    constexpr int count = star_grid.x * star_grid.y;
    Sprite sprite{.name = "sky.stars",
                  .vertex_shader = "sprites/star.vert",
                  .shader = "sprites/star.frag",
                  .vertices_each = 3,
                  .most_overlapping = 100};
    gl::Pass map{.name = "sky.galaxy_map", .shader = "sprites/galaxy_map.frag"};
    if (!frame.is_night()) {
        runner.expect(map);
        return sprite;
    }
    if (stars_.id() == 0) {
        const std::vector<Star> all = all_stars(count);
        stars_.resize(star_grid * glm::ivec2(2, 1)).upload(GL_RGBA, GL_FLOAT, std::as_bytes(std::span(all)));
    }
    map.writes = {{"map", &galaxy_map_.resize(glm::ivec2(1536, 256))}};
    runner.run(map);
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
    sprite.count = is_twilight ? twilight_stars : count;
    sprite.values = {
        {"stars", &stars_},
        {"from_catalogue", lighting.from_catalogue},
        {"star_scale", star_emphasis * scale},
        {"moon_disc", glm::vec4(lighting.moon.direction, frame.scene.moon.enabled ? lighting.moon_face.radius : 0)}};
    return sprite;
}

}  // namespace virga
