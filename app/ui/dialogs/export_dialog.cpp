#include "app/ui/dialogs/export_dialog.hpp"

#include <fmt/format.h>

#include "app/ui/widgets/pictures.hpp"
#include "app/ui/widgets/rows.hpp"

namespace virga {
namespace {

std::string in_words(double seconds) {
    if (seconds < 90) return fmt::format("{:.0f} s", std::ceil(seconds));
    return seconds < 90 * 60 ? fmt::format("{:.0f} min", seconds / 60) : fmt::format("{:.1f} h", seconds / 3600);
}

}  // namespace

void ExportDialog::start(Order order) {
    order_ = std::move(order);
    started_ = Clock::now();
    waited_ = 0;
    has_picture_ = false;
    pictures_done_ = 0;
}

void ExportDialog::show(const Image<glm::u8vec3>& picture) {
    constexpr int longest_px = 640;
    if (picture.empty()) return;
    upload_picture(picture_, shrunk(picture, longest_px));
    has_picture_ = true;
}

void ExportDialog::step(Editor& editor, Renderer& renderer) {
    if (std::optional<StillJob>& sketch = order_.sketch) {
        sketch->step(renderer);
        if (!sketch->is_drawn()) return;
        show(sketch->finish(renderer).display);
        return sketch.reset();
    }
    if (!order_.feed) order_.feed.emplace(editor.files.cache(), editor.files.may_reach());
    if (const std::optional<std::string> written = order_.job->step(renderer, *order_.feed))
        editor.notices.announce("Exported " + *written);
    const Image<glm::u8vec3> finished = order_.job->take_picture();
    pictures_done_ += finished.empty() ? 0 : 1;
    show(finished);
}

void ExportDialog::advance(Editor& editor, Renderer& renderer) {
    // The dialog takes these frames to lay itself out, and is shown before any slow work.
    constexpr int frames_to_appear = 4;
    constexpr std::chrono::milliseconds between_frames(100);
    if (!is_busy() || ++waited_ <= frames_to_appear) return;
    const Clock::time_point until = Clock::now() + between_frames;
    while (is_busy() && Clock::now() < until) {
        const bool has_stepped = editor.notices.attempt([&] { step(editor, renderer); });
        // Or the GPU would be handed seconds of work in that time.
        glFinish();
        if (!has_stepped || order_.job->is_done()) order_ = {};
    }
    renderer.realtime_mode().forget_history();
}

void ExportDialog::draw(Editor& editor, const gl::Texture& view, glm::vec2 framed) {
    constexpr const char* title = "Exporting";
    if (is_busy() && !ImGui::IsPopupOpen(title)) ImGui::OpenPopup(title);
    if (!begin_dialog(title)) return;
    const glm::vec2 size = glm::min(glm::vec2(36, 21) * em(), 0.6F * to_glm(ImGui::GetIO().DisplaySize));
    ImGui::Dummy(to_imgui(size));
    const gl::Texture& shown = has_picture_ ? picture_ : view;
    const glm::vec2 share = has_picture_ ? glm::vec2(1) : framed;
    draw_picture(*ImGui::GetWindowDrawList(), shown,
                 Rect::of_item().fitting(glm::max(glm::vec2(shown.size()) * share, 1.0F)), share);

    const double progress = is_busy() ? order_.job->progress() : 1;
    const double elapsed = std::chrono::duration<double>(Clock::now() - started_).count();
    ImGui::TextUnformatted(order_.title.c_str());
    ImGui::SameLine();
    if (has_picture_) {
        ImGui::TextDisabled("%s",
                            pictures_done_ > 0 ? fmt::format("{} done", pictures_done_).c_str() : "A sketch of it");
    } else {
        ImGui::TextDisabled("Your view, until a picture is done");
    }
    ImGui::ProgressBar(static_cast<float>(progress), {size.x, 0});
    if (dialog_buttons({"Cancel"}) && is_busy()) {
        editor.notices.announce("Export cancelled");
        order_ = {};
    }
    ImGui::SameLine();
    ImGui::Text("About %s left", in_words(seconds_left(progress, elapsed, order_.expected_s)).c_str());
    if (!is_busy()) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
}

}  // namespace virga
