#include "app/editor/actions/travel.hpp"

#include <algorithm>

namespace virga {
namespace {

constexpr float eye_height_m = 1.7F;

float surface_under(const Editor& editor, Renderer& renderer, glm::vec3 place) {
    const Water& water = editor.now().water;
    const float ground = renderer.probe().ground_altitude(editor.land(), {place.x, place.z});
    return water.enabled ? std::max(ground, water.level) : ground;
}

}  // namespace

void travel(Editor& editor, Renderer& renderer, Camera camera) {
    Viewing& viewing = editor.viewing;
    const bool has_moved = camera.position != editor.now().camera.position;
    viewing.is_revisiting = viewing.is_revisiting && viewing.walking;
    // A keyed camera goes its own way, until the artist takes it over.
    if (viewing.walking && (has_moved || (!viewing.is_revisiting && !editor.is_keyed("camera.position"))))
        camera.position.y = surface_under(editor, renderer, camera.position) + eye_height_m;
    editor.set_camera(camera);
}

void suit_flight_speed(Editor& editor, Renderer& renderer) {
    constexpr float heights_per_s = 2;
    if (editor.is_reading() || !std::exchange(editor.viewing.is_newly_opened, false)) return;
    const Viewing usual;
    const glm::vec3 place = editor.now().camera.position;
    editor.viewing.flight_speed = std::clamp(heights_per_s * (place.y - surface_under(editor, renderer, place)),
                                             usual.walking_speed, usual.flight_speed);
}

}  // namespace virga
