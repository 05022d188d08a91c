#include "app/ui/dialogs/file_commands.hpp"

#include <fmt/chrono.h>
#include <fmt/format.h>
#include <imgui.h>

#include "app/editor/actions/imports.hpp"
#include "app/editor/actions/scene_files.hpp"
#include "app/editor/document/autosave.hpp"
#include "app/ui/widgets/input.hpp"
#include "app/ui/widgets/rows.hpp"
#include "app/ui/widgets/theme.hpp"
#include "render/base/utf8_path.hpp"

namespace virga {
namespace {

/// Shows a question until one of its answers is chosen.
std::optional<std::size_t> ask(const char* title, const std::function<void()>& question,
                               const std::vector<const char*>& answers) {
    if (!ImGui::IsPopupOpen(title)) ImGui::OpenPopup(title);
    if (!begin_dialog(title)) return std::nullopt;
    question();
    ImGui::Spacing();
    const std::optional<std::size_t> chosen = dialog_buttons(answers);
    if (chosen) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
    return chosen;
}

}  // namespace

FileCommands::FileCommands() : abandoned_(abandoned_autosaves()) {}

void FileCommands::unless_unsaved(Editor& editor, std::function<void()> action) {
    editor.document.commit();
    if (editor.document.is_unsaved()) {
        waiting_ = std::move(action);
    } else {
        action();
    }
}

AskToReplace FileCommands::asker(Editor& editor) {
    return [this, &editor](std::function<void()> replace) { unless_unsaved(editor, std::move(replace)); };
}

void FileCommands::start_anew(Editor& editor) {
    unless_unsaved(editor, [&editor] { new_scene(editor); });
}

void FileCommands::ask_to_recover(Editor& editor) {
    if (abandoned_autosaves().empty()) return editor.notices.announce("There is no unsaved scene to recover");
    unless_unsaved(editor, [this] { abandoned_ = abandoned_autosaves(); });
}

void FileCommands::open(Editor& editor, const std::string& source) {
    unless_unsaved(editor, [this, &editor, source] { open_scene(editor, source, asker(editor)); });
}

void FileCommands::ask_to_open(Editor& editor) {
    unless_unsaved(editor, [this, &editor] {
        browser_.ask({"Open",
                      "a scene",
                      false,
                      {".toml", ".png", ".exr"},
                      editor.document.path(),
                      [this, &editor](const std::filesystem::path& path) {
                          open_scene(editor, path.string(), asker(editor));
                          // A mistyped name keeps the browser open.
                          std::error_code ignored;
                          return std::filesystem::exists(path, ignored);
                      }});
    });
}

void FileCommands::ask_for_volume(Editor& editor) {
    browser_.ask({"Add", "a cloud volume", false, {".vdb"}, "", [&editor](const std::filesystem::path& path) {
                      add_volume(editor, path.string());
                      return true;
                  }});
}

void FileCommands::ask_for_model(Editor& editor, Renderer& renderer) {
    browser_.ask(
        {"Add", "a model", false, {".glb", ".gltf"}, "", [&editor, &renderer](const std::filesystem::path& path) {
             add_model(editor, path.string(), renderer);
             return true;
         }});
}

void FileCommands::ask_to_pack(Editor& editor) {
    browser_.ask(
        {"Save", "a copy with its files", true, {".toml"}, "packed.toml", [&editor](const std::filesystem::path& path) {
             return pack_document(editor, path);
         }});
}

void FileCommands::save(Editor& editor, bool under_new_name) {
    save_then(editor, under_new_name, [] {});
}

void FileCommands::save_then(Editor& editor, bool under_new_name, const std::function<void()>& next) {
    const auto save_to = [&editor, next](const std::filesystem::path& path) {
        const bool saved = save_document(editor, path);
        if (saved) next();
        return saved;
    };
    if (under_new_name || editor.document.path().empty()) {
        browser_.ask({"Save",
                      "the scene",
                      true,
                      {".toml"},
                      editor.document.path().empty() ? "scene.toml" : editor.document.path(),
                      save_to});
    } else {
        save_to(std::filesystem::path(editor.document.path()));
    }
}

void FileCommands::quit(Editor& editor) {
    unless_unsaved(editor, [this] {
        remove_autosave();
        has_quit_ = true;
    });
}

void FileCommands::draw(Editor& editor, DraftQueue& drafts, glm::vec2 top) {
    if (!abandoned_.empty()) {
        draw_recovery_prompt(editor);
    } else if (waiting_) {
        draw_unsaved_prompt(editor);
    }
    draw_file_status(editor, top);
    browser_.draw(editor, drafts);
}

void FileCommands::draw_file_status(Editor& editor, glm::vec2 top) {
    // A sequence that plays well is not worth a bar that flickers.
    constexpr float patience_s = 0.3F;
    std::optional<ImportQueue::Loading> loading = editor.imports.loading();
    if (const auto volume = editor.volumes.library.loading(); volume && !loading)
        loading = {volume->file, volume->share};
    loading_s_ = loading && loading->file == loading_file_ ? loading_s_ + ImGui::GetIO().DeltaTime : 0;
    loading_file_ = loading ? loading->file : "";
    const std::vector<VolumeLibrary::Fault> faults = editor.volumes.library.faults();
    const std::vector<Model>& models = editor.scene().models;
    const auto lost_model =
        std::ranges::find_if(models, [](const Model& model) { return model.data && !model.data->fault.empty(); });
    if (faults.empty() && lost_model == models.end() && loading_s_ < patience_s) return;

    begin_overlay("volumes", top, {0.5F, 0});
    ImGui::PushTextWrapPos(std::min(26 * em(), 2 * (ImGui::GetIO().DisplaySize.x - top.x - em())));
    if (loading) {
        ImGui::Text("Reading %s", utf8_path(loading->file).filename().string().c_str());
        ImGui::ProgressBar(static_cast<float>(loading->share), {20 * em(), 0});
        if (editor.imports.loading() && ImGui::Button("Cancel")) editor.imports.cancel();
    }
    for (const VolumeLibrary::Fault& fault : faults) {
        ImGui::PushID(fault.message.c_str());
        ImGui::TextColored(ImColor(color::error), "%s", fault.message.c_str());
        if (ImGui::Button("Find the volume...")) {
            const auto relink = [&editor, lost = fault.file](const std::filesystem::path& path) {
                return relink_volume(editor, lost, path.generic_string());
            };
            browser_.ask({"Find", "the volume", false, {".vdb"}, utf8_path(fault.file).filename(), relink});
        }
        ImGui::PopID();
    }
    if (lost_model != models.end()) {
        ImGui::TextColored(ImColor(color::error), "%s", lost_model->data->fault.c_str());
        if (ImGui::Button("Find the model...")) {
            const auto relink = [&editor, lost = lost_model->file](const std::filesystem::path& path) {
                relink_model(editor, lost, path.generic_string());
                return true;
            };
            browser_.ask(
                {"Find", "the model", false, {".glb", ".gltf"}, utf8_path(lost_model->file).filename(), relink});
        }
    }
    ImGui::PopTextWrapPos();
    ImGui::End();
}

void FileCommands::draw_unsaved_prompt(Editor& editor) {
    const auto answer =
        ask("Unsaved changes", [] { ImGui::TextUnformatted("This scene has changes that are not saved."); },
            {"Save", "Discard", "Cancel"});
    if (!answer) return;
    const std::function<void()> action = std::exchange(waiting_, nullptr);
    if (answer == 0) save_then(editor, false, action);
    if (answer == 1) action();
}

void FileCommands::draw_recovery_prompt(Editor& editor) {
    const auto question = [&] {
        ImGui::TextUnformatted("Virga stopped before this was saved:");
        for (std::size_t i = 0; i < abandoned_.size(); ++i) {
            const Autosave& own = abandoned_[i];
            const std::string title =
                fmt::format("{}, as it was on {:%d %b %Y at %H:%M}", own.name.empty() ? "An untitled scene" : own.name,
                            fmt::localtime(std::chrono::system_clock::to_time_t(own.written)));
            ImGui::PushID(&own);
            if (text_line(title, i == chosen_autosave_, icon::file)) chosen_autosave_ = i;
            ImGui::PopID();
        }
    };
    const auto answer = ask("Recover", question, {"Recover it", "Discard it", "Not now"});
    if (!answer) return;
    const Autosave chosen = std::exchange(abandoned_, {}).at(std::exchange(chosen_autosave_, 0));
    if (answer == 0) recover_scene(editor, chosen, asker(editor));
    if (std::error_code ignored; answer == 1) std::filesystem::remove(chosen.path, ignored);
}

}  // namespace virga
