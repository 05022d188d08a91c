#include "app/ui/timing_panel.hpp"

#include <fmt/format.h>
#include <imgui.h>

namespace virga {

void TimingPanel::draw(Renderer& renderer) {
    constexpr float period_s = 1;
    gl::PassTimer& timer = renderer.runner().timer();
    timer.set_enabled(true);
    seconds_ += ImGui::GetIO().DeltaTime;
    if (seconds_ > period_s && frames_ > 0) {
        means_ = timer.collect();
        for (gl::PassTime& pass : means_) pass.ms /= frames_;
        frames_ = seconds_ = 0;
    }
    ++frames_;

    double total_ms = 0;
    for (const gl::PassTime& pass : means_) total_ms += pass.ms;
    ImGui::Text("%d x %d, %zu MB of textures", renderer.display().size().x, renderer.display().size().y, renderer.gpu_memory_bytes() >> 20U);
    ImGui::Text("All passes: %.2f ms", total_ms);
    ImGui::Separator();
    for (const gl::PassTime& pass : means_) {
        ImGui::ProgressBar(static_cast<float>(pass.ms / (total_ms + 1e-9)), {14 * ImGui::GetFontSize(), 0}, fmt::format("{:.2f} ms", pass.ms).c_str());
        ImGui::SameLine();
        ImGui::TextUnformatted(pass.name.c_str());
    }
}

}  // namespace virga
