#include "app/ui/fly_camera.hpp"

#include <GLFW/glfw3.h>
#include <imgui.h>

#include <algorithm>
#include <glm/common.hpp>

#include "render/scene/orientation.hpp"

namespace virga {
namespace {

constexpr float hurry = 5;
constexpr float lowest_m = 1;

float key_axis(int positive, int negative) {
    return (ImGui::IsKeyDown(positive) ? 1.0F : 0.0F) - (ImGui::IsKeyDown(negative) ? 1.0F : 0.0F);
}

void look(Camera& camera, const ImGuiIO& io) {
    const float degrees_per_unit = camera.fov / std::max(io.DisplaySize.y, 1.0F);
    camera.heading = glm::mod(camera.heading + io.MouseDelta.x * degrees_per_unit, 360.0F);
    camera.pitch = std::clamp(camera.pitch - io.MouseDelta.y * degrees_per_unit, -90.0F, 90.0F);
}

bool move(Camera& camera, float distance) {
    const glm::vec3 way = direction_from(camera.heading, camera.pitch) * key_axis(GLFW_KEY_W, GLFW_KEY_S) +
                          direction_from(camera.heading + 90, 0) * key_axis(GLFW_KEY_D, GLFW_KEY_A) +
                          glm::vec3(0, key_axis(GLFW_KEY_E, GLFW_KEY_Q), 0);
    if (way == glm::vec3(0)) return false;
    const ParameterInfo& limits = find_slot(Scene{}, "camera.position").parameter->info;
    camera.position = glm::clamp(camera.position + glm::normalize(way) * distance, {limits.min, lowest_m, limits.min},
                                 glm::vec3(limits.max));
    return true;
}

}  // namespace

bool fly_camera(Workspace& workspace, bool has_left_button, float seconds) {
    const ImGuiIO& io = ImGui::GetIO();
    Camera camera = workspace.now().camera;
    // The frame of a click also holds the pointer's travel before it.
    const auto drags = [&](ImGuiMouseButton button) {
        return !io.WantCaptureMouse && ImGui::IsMouseDown(button) && !ImGui::IsMouseClicked(button);
    };
    const bool looks = (drags(ImGuiMouseButton_Right) || (has_left_button && drags(ImGuiMouseButton_Left))) &&
                       (io.MouseDelta.x != 0 || io.MouseDelta.y != 0);
    if (looks) look(camera, io);
    if (!io.WantCaptureMouse)
        workspace.flight_speed = std::clamp(workspace.flight_speed * std::pow(1.25F, io.MouseWheel), 1.0F, 20000.0F);
    const bool flies =
        !io.WantTextInput && !io.KeyCtrl && move(camera, workspace.flight_speed * (io.KeyShift ? hurry : 1) * seconds);
    if (looks || flies) workspace.set_camera(camera);
    return flies;
}

}  // namespace virga
