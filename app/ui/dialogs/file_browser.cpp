#include "app/ui/dialogs/file_browser.hpp"

#include <imgui.h>
#include <imgui_stdlib.h>

#include <algorithm>
#include <utility>

#include "app/platform/system.hpp"
#include "app/ui/widgets/input.hpp"
#include "app/ui/widgets/rows.hpp"
#include "render/base/utf8_path.hpp"
#include "render/io/files/native_files.hpp"
#include "render/io/files/text.hpp"

namespace virga {

namespace fs = std::filesystem;

namespace {

/// By this, 2 comes before 10.
std::string natural_order_key(const std::string& name) {
    constexpr std::size_t widest = 20;
    std::string key;
    for (std::size_t at = 0; at < name.size();) {
        const std::size_t digits = std::min(name.find_first_not_of("0123456789", at), name.size()) - at;
        if (digits > 0) key.append(widest - std::min(digits, widest), '0');
        key += name.substr(at, std::max<std::size_t>(digits, 1));
        at += std::max<std::size_t>(digits, 1);
    }
    return lower_case(key);
}

/// The end of a long path says the most.
std::string tail_that_fits(const std::string& path, float width) {
    std::size_t from = 0;
    while (from != std::string::npos && ImGui::CalcTextSize(path.c_str() + from).x > width - em())
        from = path.find_first_of("/\\", from + 1);
    return from == 0 ? path : "..." + path.substr(std::min(from, path.size()));
}

}  // namespace

std::vector<FileBrowser::Place> FileBrowser::usual_places(const Editor& editor) {
    std::error_code ignored;
    std::vector<Place> places{{"Home", home_folder()}};
    for (const char* name : {"Desktop", "Documents", "Downloads", "Pictures", "Videos"})
        places.push_back({name, home_folder() / name});
    places.push_back({"Where Virga started", fs::current_path(ignored)});
    for (const std::string& recent : editor.settings.recent_files) {
        const fs::path folder = utf8_path(recent).parent_path();
        if (std::ranges::count(places, folder, &Place::folder) == 0)
            places.push_back({folder.filename().string(), folder});
    }
    std::erase_if(places,
                  [&](const Place& place) { return place.title.empty() || !fs::is_directory(place.folder, ignored); });
    for (const fs::path& root : drives()) places.push_back({root.string(), root});
    return places;
}

void FileBrowser::ask(Request request) {
    request_ = std::move(request);
    opening_ = true;
    warned_of_.clear();
    new_folder_.reset();
    places_.clear();
    name_ = request_.suggestion.filename().string();
    std::error_code ignored;
    const fs::path last = folder_.empty() ? fs::current_path(ignored) : folder_;
    enter(request_.suggestion.has_parent_path() ? request_.suggestion.parent_path() : last);
}

void FileBrowser::enter(const fs::path& folder) {
    std::error_code ignored;
    folder_ = fs::weakly_canonical(fs::absolute(folder, ignored), ignored);
    entries_.clear();
    for (const fs::directory_entry& entry : fs::directory_iterator(folder_, ignored)) {
        const std::string name = utf8_name(entry.path()).value_or(".");
        const bool is_file = !entry.is_directory(ignored);
        const bool wanted = !is_file || request_.kind.has(utf8_path(name));
        if (wanted && !name.starts_with('.')) entries_.push_back({is_file, name});
    }
    std::ranges::sort(entries_, {},
                      [](const Entry& entry) { return std::pair(entry.is_file, natural_order_key(entry.name)); });
}

void FileBrowser::draw_folder_row(Notices& notices) {
    if (icon_button(icon::up, "Up one folder")) enter(folder_.parent_path());
    ImGui::SameLine();
    const bool begins = icon_button(icon::add, "Make a folder here", new_folder_.has_value(), "New folder");
    ImGui::SameLine();
    if (begins) {
        new_folder_ = "";
        ImGui::SetKeyboardFocusHere();
    }
    if (!new_folder_)
        return ImGui::TextDisabled("%s", tail_that_fits(folder_.string(), ImGui::GetContentRegionAvail().x).c_str());
    ImGui::SetNextItemWidth(14 * em());
    if (ImGui::InputTextWithHint("##folder", "its name, and then Enter", &*new_folder_,
                                 ImGuiInputTextFlags_EnterReturnsTrue)) {
        const fs::path made = folder_ / utf8_path(*new_folder_);
        if (notices.attempt([&] { fs::create_directories(made); })) enter(made);
        wants_focus_ = true;
    }
    if (ImGui::IsItemDeactivated()) new_folder_.reset();
}

void FileBrowser::draw_places(const Editor& editor, glm::vec2 size) {
    if (places_.empty()) places_ = usual_places(editor);
    ImGui::BeginChild("places", to_imgui(size));
    for (const Place& place : places_) {
        ImGui::PushID(&place);
        if (text_line(place.title, place.folder == folder_)) enter(place.folder);
        tooltip(place.folder.string());
        ImGui::PopID();
    }
    ImGui::EndChild();
}

bool FileBrowser::draw_entries(glm::vec2 size) {
    bool is_chosen = false;
    std::optional<fs::path> entered;
    ImGui::BeginChild("entries", to_imgui(size), true);
    for (const Entry& entry : entries_) {
        const bool is_clicked = text_line(entry.name, entry.name == name_, entry.is_file ? icon::file : icon::folder);
        if (is_clicked && !entry.is_file) entered = folder_ / utf8_path(entry.name);
        if (is_clicked && entry.is_file) name_ = entry.name;
        is_chosen = is_chosen || (entry.name == name_ && ImGui::IsItemHovered() &&
                                  ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left));
    }
    ImGui::EndChild();
    if (entered) enter(*entered);
    return is_chosen;
}

void FileBrowser::draw(Editor& editor, DraftQueue& drafts) {
    const std::string title = request_.verb + ' ' + request_.what + "###files";
    if (std::exchange(opening_, false)) {
        ImGui::OpenPopup(title.c_str());
        wants_focus_ = true;
    }
    if (!begin_dialog(title.c_str())) return preview_.forget();

    const glm::vec2 size =
        glm::min(glm::vec2(50, 17) * em(), to_glm(ImGui::GetIO().DisplaySize) * glm::vec2(0.9F, 0.5F));
    const bool was_naming_folder = new_folder_.has_value();
    draw_folder_row(editor.notices);
    draw_places(editor, size * glm::vec2(0.21F, 1));
    ImGui::SameLine();
    const bool is_chosen = draw_entries(size * glm::vec2(0.47F, 1));
    ImGui::SameLine();
    preview_.draw(folder_ / utf8_path(name_), size * glm::vec2(0.32F, 1), drafts, editor.files.cache().loader());
    if (std::exchange(wants_focus_, false)) ImGui::SetKeyboardFocusHere();
    ImGui::SetNextItemWidth(size.x + 2 * ImGui::GetStyle().ItemSpacing.x);
    ImGui::InputTextWithHint("##name", "a name, or a path", &name_, ImGuiInputTextFlags_AutoSelectAll);

    const bool is_replacing = warned_of_ == folder_ / utf8_path(name_);
    const std::optional<std::size_t> answer =
        dialog_buttons({is_replacing ? "Replace" : request_.verb.c_str(), "Cancel"});
    ImGui::SameLine();
    ImGui::TextUnformatted(is_replacing ? "That file exists." : "");
    // While a new folder is named, Enter and Escape are for that.
    if (!was_naming_folder && (answer == 1 || ((answer == 0 || is_chosen) && confirm()))) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
}

bool FileBrowser::confirm() {
    std::error_code ignored;
    if (fs::is_directory(folder_ / utf8_path(name_), ignored)) {
        enter(folder_ / utf8_path(std::exchange(name_, "")));
        wants_focus_ = true;
        return false;
    }
    if (request_.writes && !utf8_path(name_).has_extension()) name_ += request_.kind.ending();
    const fs::path path = folder_ / utf8_path(name_);
    if (request_.writes && fs::exists(path, ignored) && std::exchange(warned_of_, path) != path) return false;
    // It may ask for another file, which replaces the request.
    const auto on_chosen = request_.on_chosen;
    return on_chosen(path);
}

}  // namespace virga
