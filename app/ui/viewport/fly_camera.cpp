#include "app/ui/viewport/fly_camera.hpp"

#include <imgui.h>

#include <algorithm>
#include <glm/common.hpp>

#include "app/editor/actions/travel.hpp"
#include "app/ui/widgets/input.hpp"
#include "render/scene/orientation.hpp"

namespace virga {
namespace {

constexpr float hurry = 5;
constexpr float lowest_m = 1;

float key_axis(int positive, int negative) {
    return (Input::now().held.contains(positive) ? 1.0F : 0.0F) - (Input::now().held.contains(negative) ? 1.0F : 0.0F);
}

void look(Camera& camera, const ImGuiIO& io, const Viewport& viewport) {
    const float degrees_per_unit = camera.fov / std::max(viewport.frame_place().size().y, 1.0F);
    camera.heading = glm::mod(camera.heading + io.MouseDelta.x * degrees_per_unit, 360.0F);
    camera.pitch = std::clamp(camera.pitch - io.MouseDelta.y * degrees_per_unit, -90.0F, 90.0F);
}

bool move(Camera& camera, float distance, bool walks) {
    const glm::vec3 way = direction_from(camera.heading, walks ? 0 : camera.pitch) * key_axis(GLFW_KEY_W, GLFW_KEY_S) +
                          direction_from(camera.heading + 90, 0) * key_axis(GLFW_KEY_D, GLFW_KEY_A) +
                          glm::vec3(0, walks ? 0 : key_axis(GLFW_KEY_E, GLFW_KEY_Q), 0);
    if (way == glm::vec3(0)) return false;
    const ParameterInfo& limits = find_slot(Scene{}, "camera.position").parameter->info;
    camera.position = glm::clamp(camera.position + glm::normalize(way) * distance, {limits.min, lowest_m, limits.min},
                                 glm::vec3(limits.max));
    return true;
}

}  // namespace

bool fly_camera(Editor& editor, Renderer& renderer, const Viewport& viewport, bool has_left_button, float seconds) {
    const ImGuiIO& io = ImGui::GetIO();
    // Not before it is needed, since it waits for the GPU.
    if (!Input::now().held.empty() || io.MouseWheel != 0) suit_flight_speed(editor, renderer);
    Camera camera = editor.now().camera;
    // A click that slips a little is still a click.
    const auto drags = [&](ImGuiMouseButton button) { return !io.WantCaptureMouse && ImGui::IsMouseDragging(button); };
    const bool looks = (drags(ImGuiMouseButton_Right) || (has_left_button && drags(ImGuiMouseButton_Left))) &&
                       (io.MouseDelta.x != 0 || io.MouseDelta.y != 0);
    if (looks) look(camera, io, viewport);
    if (!io.WantCaptureMouse)
        editor.viewing.speed() = std::clamp(editor.viewing.speed() * std::pow(1.25F, io.MouseWheel), 1.0F, 20000.0F);
    const bool flies =
        !io.WantTextInput && !io.KeyCtrl && !ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup) &&
        move(camera, editor.viewing.speed() * (io.KeyShift ? hurry : 1) * seconds, editor.viewing.walking);
    if (looks || flies || editor.viewing.walking || editor.viewing.is_revisiting) travel(editor, renderer, camera);
    return flies;
}

}  // namespace virga
