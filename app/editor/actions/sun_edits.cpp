#include "app/editor/actions/sun_edits.hpp"

#include <glm/common.hpp>

#include "render/scene/orientation.hpp"

namespace virga {
namespace {

/// The hour of the clock's day, to a few minutes, at which the sun's direction misses least.
float best_hour(Sun clock, const std::function<double(glm::dvec3)>& miss) {
    constexpr int steps = 24 * 12;
    const float midnight = 24 * std::floor(clock.hour / 24);
    std::pair<double, float> best{std::numeric_limits<double>::infinity(), clock.hour};
    for (int step = 0; step < steps; ++step) {
        clock.hour = midnight + 24 * static_cast<float>(step) / steps;
        best = std::min(best, {miss(Ephemeris(clock).sun()), clock.hour});
    }
    return best.second;
}

bool has_keyed_angles(const Editor& editor) {
    return editor.now().sun.mode == SunMode::angles &&
           (editor.is_keyed("sun.elevation") || editor.is_keyed("sun.azimuth"));
}

void set_sun_angles(Editor& editor, glm::dvec3 direction) {
    const SkyAngles angles = SkyAngles::of(direction);
    editor.set("sun.azimuth", glm::mod(angles.azimuth, 360.0F));
    editor.set("sun.elevation", angles.elevation);
}

void put_sun_on_path(Editor& editor) {
    if (editor.now().sun.mode == SunMode::location) return;
    const float hour = time_of_day(editor.now().sun);
    editor.edit([&](Scene& scene) {
        scene.sun.mode = SunMode::location;
        scene.sun.hour = hour;
    });
}

}  // namespace

float time_of_day(const Sun& sun) {
    if (sun.mode == SunMode::location) return sun.hour;
    const glm::dvec3 aimed = direction_from(sun.azimuth, sun.elevation);
    return best_hour(sun, [&](glm::dvec3 way) { return std::abs(way.y - aimed.y) + (way.x * aimed.x < 0 ? 2 : 0); });
}

void set_time_of_day(Editor& editor, float hour) {
    if (has_keyed_angles(editor)) {
        Sun clock = editor.now().sun;
        clock.hour = hour;
        return set_sun_angles(editor, Ephemeris(clock).sun());
    }
    put_sun_on_path(editor);
    editor.set("sun.hour", hour);
}

std::vector<std::string> time_of_day_keys(const Editor& editor) {
    return has_keyed_angles(editor) ? std::vector<std::string>{"sun.elevation", "sun.azimuth"}
                                    : std::vector<std::string>{"sun.hour"};
}

void key_time_of_day(Editor& editor) {
    if (editor.now().sun.mode == SunMode::angles && !has_keyed_angles(editor)) {
        put_sun_on_path(editor);
        editor.notices.announce("The sun now follows its path for the scene's place and date");
    }
    editor.add_keys(time_of_day_keys(editor));
}

void aim_sun(Editor& editor, glm::vec3 direction) {
    if (editor.now().sun.mode == SunMode::location && editor.is_keyed("sun.hour")) {
        editor.set("sun.hour",
                   best_hour(editor.now().sun, [&](glm::dvec3 way) { return -glm::dot(way, glm::dvec3(direction)); }));
        return;
    }
    editor.set("sun.mode", "angles");
    set_sun_angles(editor, direction);
}

void face_sun(Editor& editor) {
    Camera camera = editor.now().camera;
    const SkyAngles sun = SkyAngles::of(lighting_of(editor.now()).sun.direction);
    camera.heading = glm::mod(sun.azimuth, 360.0F);
    // A high sun comes to the upper third.
    camera.pitch = std::max(camera.pitch, sun.elevation - camera.fov / 4);
    editor.set_camera(camera);
}

}  // namespace virga
