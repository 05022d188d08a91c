#include "app/ui/pages/preset_gallery.hpp"

#include "app/editor/document/own_presets.hpp"
#include "app/editor/labels.hpp"
#include "app/ui/widgets/pictures.hpp"
#include "app/ui/widgets/rows.hpp"
#include "render/base/embedded.hpp"
#include "render/io/files/file_io.hpp"
#include "render/io/scene/scene_reader.hpp"

namespace virga {

namespace {

constexpr int longest_thumbnail_px = 400;

Image<glm::u8vec3> own_thumbnail(const std::string& name) {
    constexpr std::size_t most_bytes = std::size_t{8} << 20U;
    try {
        const std::filesystem::path file = thumbnail_beside(find_own_preset(name).value_or(""));
        return decode_thumbnail(read_file(file, most_bytes), file.string(), longest_thumbnail_px);
    } catch (const std::exception&) {
        // A preset with no thumbnail still opens.
        return {};
    }
}

}  // namespace

void PresetGallery::draw(Workspace& work) {
    if (std::exchange(is_stale_, false)) {
        for (const std::string& name : own_names_) thumbnails_.erase(name);
        own_names_ = own_preset_names();
    }
    heading("Your presets");
    if (icon_button(icon::add, "Keep this scene under a name, for this page and for the command line.", false,
                    "Save as a preset..."))
        work.new_preset.open();
    draw_grid(work, own_names_, true);
    heading("Presets");
    draw_grid(work, preset_names(), false);
}

void PresetGallery::draw_grid(Workspace& work, const std::vector<std::string>& names, bool are_own) {
    const float gap = ImGui::GetStyle().ItemSpacing.x;
    const float room = ImGui::GetContentRegionAvail().x + gap;
    const float columns = std::max(std::floor(room / (6.8F * em())), 1.0F);
    const float width = std::floor(room / columns - gap);
    for (std::size_t i = 0; i < names.size(); ++i) {
        if (i % static_cast<std::size_t>(columns) > 0) ImGui::SameLine();
        ImGui::PushID(names[i].c_str());
        ImGui::BeginGroup();
        if (picture_button("open", thumbnail(names[i], are_own, work.editor.files.cache().loader()),
                           {width, std::round(width * 9 / 16)}, true))
            work.files.open(work.editor, names[i]);
        tooltip(names[i], "Click to open it. Right-click to compare it with your scene.");
        const Rect picture = Rect::of_item();
        draw_menu(work, names[i], are_own);
        ImGui::Dummy({width, em()});
        const ImVec4 clip(picture.low.x, picture.high.y, picture.high.x, picture.high.y + 2 * em());
        ImGui::GetWindowDrawList()->AddText(nullptr, 0, {picture.low.x, picture.high.y + 1}, color::text,
                                            (are_own ? names[i] : title_of(names[i])).c_str(), nullptr, 0, &clip);
        ImGui::EndGroup();
        ImGui::PopID();
    }
}

void PresetGallery::draw_menu(Workspace& work, const std::string& name, bool is_own) {
    if (!ImGui::BeginPopupContextItem("menu")) return;
    if (ImGui::MenuItem("Open")) work.files.open(work.editor, name);
    if (ImGui::MenuItem("Compare with my scene")) work.wipe.compare_with_preset(work.editor, name);
    if (is_own && ImGui::BeginMenu("Delete")) {
        if (ImGui::MenuItem("For good")) is_stale_ = work.editor.notices.attempt([&] { remove_own_preset(name); });
        ImGui::EndMenu();
    }
    ImGui::EndPopup();
}

const gl::Texture& PresetGallery::thumbnail(const std::string& name, bool is_own, Loader& loader) {
    const auto [entry, is_new] = thumbnails_.try_emplace(name);
    Thumbnail& thumbnail = entry->second;
    if (is_new && is_own)
        thumbnail.reading = loader.add(name, [name](const OnProgress&) { return own_thumbnail(name); });
    if (is_new && !is_own) {
        const std::string file = "assets/thumbnails/" + name + file_kind::jpeg.ending();
        upload_picture(thumbnail.texture, decode_thumbnail(embedded_files().at(file), file, longest_thumbnail_px));
    }
    if (thumbnail.reading && thumbnail.reading->is_done()) {
        if (!thumbnail.reading->get().empty()) upload_picture(thumbnail.texture, thumbnail.reading->get());
        thumbnail.reading.reset();
    }
    return thumbnail.texture;
}

}  // namespace virga
