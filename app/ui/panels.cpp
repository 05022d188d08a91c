#include "app/ui/panels.hpp"

#include <fmt/format.h>

#include "app/editor/actions/imports.hpp"
#include "app/export/camera_check.hpp"
#include "app/ui/menus.hpp"
#include "app/ui/pages/simple_page.hpp"
#include "app/ui/toolbar.hpp"
#include "app/ui/viewport/frame_guides.hpp"
#include "app/ui/widgets/rows.hpp"

namespace virga {
namespace {

constexpr std::array page_names{"Simple", "Scene", "Weather", "Export", "Inspect"};
constexpr float splitter_em = 0.27F;
/// In a small window, a panel takes at most this share.
constexpr float largest_panel_share = 0.45F;

std::string describe(Comparison comparison, float paths) {
    const char* legend = "";
    if (comparison == Comparison::split) legend = " Left: real time. Right: path traced.";
    if (comparison == Comparison::error_map) legend = " Red: real time is 50% too bright. Blue: 50% too dark.";
    return fmt::format("Path tracing: {:.0f} paths a pixel.{}", paths, legend);
}

/// Returns whether it is being dragged.
bool splitter(const char* name, const Rect& place, ImGuiMouseCursor cursor) {
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {0, 0});
    ImGui::PushStyleColor(ImGuiCol_WindowBg, color::well);
    begin_panel(name, place);
    ImGui::PopStyleColor();
    ImGui::PopStyleVar();
    ImGui::InvisibleButton(name, to_imgui(glm::max(place.size(), 1.0F)));
    const bool is_active = ImGui::IsItemActive();
    if (is_active || ImGui::IsItemHovered()) ImGui::SetMouseCursor(cursor);
    ImGui::End();
    return is_active;
}

}  // namespace

Panels::Layout Panels::lay_out() const {
    const Settings& settings = work.editor.settings;
    const glm::vec2 screen = to_glm(ImGui::GetIO().DisplaySize);
    if (!state_.shows_panels) return {{}, {}, {}, {{0, 0}, screen}};
    const float gap = std::round(splitter_em * em());
    const float menus = std::round(ImGui::GetFrameHeight());
    const float tools = menus + std::round(1.45F * ImGui::GetFrameHeight());
    const float side = std::round(std::min(settings.panel_width_em * em(), largest_panel_share * screen.x));
    const float bottom =
        screen.y - (settings.timeline
                        ? std::round(std::min(settings.timeline_height_em * em(), largest_panel_share * screen.y))
                        : -gap);
    const glm::vec2 corner(side + gap, tools);
    return {.side = {{0, menus}, {side, screen.y}},
            .toolbar = {{corner.x, menus}, {screen.x, tools}},
            .timeline = {{corner.x, bottom}, screen},
            .room = {corner, glm::max(glm::vec2(screen.x, bottom - gap), corner + 1.0F)}};
}

void Panels::draw(const gl::Texture& picture) {
    Editor& editor = work.editor;
    work.drafts.tidy();
    if (!work.variations.is_open()) run_shortcuts(all_commands(work, exports_, state_));
    const std::vector<Command> commands = all_commands(work, exports_, state_);
    // A screenshot is taken whatever else is going on.
    state_.wants_screenshot = state_.wants_screenshot || is_pressed(GLFW_KEY_F12);
    work.renderer.runner().timer().set_enabled(false);

    const Layout layout = lay_out();
    viewport_ = Viewport::of(layout.room, editor.scene().output);
    if (work.variations.is_open()) {
        work.variations.draw(editor, work.drafts);
    } else {
        work.wipe.draw(editor, viewport_, work.drafts);
        if (state_.shows_panels) draw_round_picture(layout, commands);
        draw_unkeyed_banner(editor, viewport_);
    }
    if (state_.shows_help) draw_help(commands, state_.shows_help);
    work.exporting.draw(editor, picture, viewport_.framed());
    if (work.new_preset.draw(editor, picture, viewport_.framed())) presets_.look_again();
    work.files.draw(editor, work.drafts, {layout.room.centre().x, layout.room.low.y + em() / 2});
    draw_messages();
    // The frame's shape may have changed.
    viewport_ = Viewport::of(layout.room, editor.scene().output);
}

void Panels::draw_round_picture(const Layout& layout, const std::vector<Command>& commands) {
    Editor& editor = work.editor;
    Settings& settings = editor.settings;
    draw_frame_guides(editor, viewport_);
    const bool has_picked =
        tools_.draw(editor, work.renderer, viewport_, settings.page == "Export" ? exports_.box() : nullptr);
    // These two pages have a layer's main values themselves.
    const bool is_shown_here =
        editor.selection.object.is_layer() && (settings.page == "Simple" || settings.page == "Weather");
    const bool is_new = std::exchange(selection_, editor.selection) != editor.selection;
    if ((has_picked || is_new) && !editor.selection.empty() && !is_shown_here) settings.page = "Scene";

    draw_menu_bar(work, commands);
    draw_toolbar(work, commands, layout.toolbar);
    draw_pages(layout.side);
    if (splitter("side's edge", {{layout.side.high.x, layout.side.low.y}, {layout.room.low.x, layout.side.high.y}},
                 ImGuiMouseCursor_ResizeEW))
        settings.panel_width_em =
            std::clamp(mouse().x / em(), Settings::panel_widths_em.x, Settings::panel_widths_em.y);
    if (!settings.timeline) return;
    timeline_.draw(editor, layout.timeline);
    if (splitter("timeline's edge",
                 {{layout.room.low.x, layout.room.high.y}, {layout.room.high.x, layout.timeline.low.y}},
                 ImGuiMouseCursor_ResizeNS))
        settings.timeline_height_em = std::clamp((layout.timeline.high.y - mouse().y) / em(),
                                                 Settings::timeline_heights_em.x, Settings::timeline_heights_em.y);
}

void Panels::draw_pages(const Rect& place) {
    std::string& page = work.editor.settings.page;
    if (std::ranges::count(page_names, page) == 0) page = page_names.front();
    begin_panel("pages", place);
    const float gap = em() / 8;
    const float width = std::floor((ImGui::GetContentRegionAvail().x + gap) / page_names.size() - gap);
    ImGui::SetCursorPosY(0.225F * ImGui::GetFrameHeight());
    for (const char* name : page_names) {
        if (name != page_names.front()) ImGui::SameLine(0, gap);
        if (text_button(name, width, page == name)) page = name;
    }
    ImGui::Spacing();
    // A bar that came and went would move the rows. The Scene page scrolls its parts.
    ImGui::BeginChild(page.c_str(), {0, 0}, false,
                      page == "Scene" ? ImGuiWindowFlags_NoScrollbar : ImGuiWindowFlags_AlwaysVerticalScrollbar);
    draw_page(std::string(page));
    ImGui::EndChild();
    ImGui::End();
}

void Panels::draw_page(const std::string& page) {
    if (page == "Simple") {
        draw_simple_page(work);
        presets_.draw(work);
    }
    if (page == "Scene") {
        outliner_.draw(work);
        properties_.draw(work);
    }
    if (page == "Weather") weather_.draw(work);
    if (page == "Export") exports_.draw(work);
    if (page == "Inspect") inspect_.draw(work.editor, work.renderer, work.pacer);
}

void Panels::draw_messages() {
    Editor& editor = work.editor;
    Renderer& renderer = work.renderer;
    std::vector<std::pair<std::string, bool>> lines;
    if (const std::string& error = renderer.runner().shaders().error(); !error.empty()) lines.emplace_back(error, true);
    if (state_.shows_panels && editor.viewing.comparison != Comparison::realtime_only)
        lines.emplace_back(describe(editor.viewing.comparison, renderer.realtime_mode().traced_paths_per_pixel()),
                           false);
    const std::size_t compiling = renderer.runner().shaders().pending();
    if (compiling > 0 || !work.pacer.is_current())
        lines.emplace_back(compiling > 0 ? fmt::format("Compiling shaders: {} to go", compiling) : "Preparing the sky",
                           false);
    const bool checks_camera = state_.shows_panels && work.pacer.has_drawn_last(renderer) && !work.exporting.is_busy();
    if (const auto warning = checks_camera ? buried_camera(renderer, editor.shot({})) : std::nullopt)
        lines.emplace_back(fmt::format("T{}. G stands it there.", warning->substr(1)), true);
    if (editor.notices.is_showing()) lines.emplace_back(editor.notices.text(), editor.notices.is_error());

    // Over everything, so that a dialog does not hide why it has refused.
    ImDrawList& canvas = *ImGui::GetForegroundDrawList();
    const float widest = std::max(0.7F * viewport_.room.size().x, 12 * em());
    glm::vec2 corner = viewport_.room.high - em() / 2;
    std::ranges::reverse(lines);
    for (const auto& [text, is_error] : lines) {
        const glm::vec2 padding = glm::round(glm::vec2(0.6F, 0.35F) * em());
        const Rect box{
            glm::round(corner - to_glm(ImGui::CalcTextSize(text.c_str(), nullptr, false, widest)) - 2.0F * padding),
            corner};
        box.fill(canvas, color::panel, em() / 3);
        canvas.AddText(nullptr, 0, to_imgui(box.low + padding), is_error ? color::error : color::text, text.c_str(),
                       nullptr, widest);
        corner.y = box.low.y - em() / 4;
    }
}

void Panels::drop(const std::string& path) {
    import_file(work.editor, work.renderer, path, [this, path] { work.files.open(work.editor, path); });
}

}  // namespace virga
