#include "app/ui/dialogs/file_commands.hpp"

#include <fmt/format.h>
#include <imgui.h>

#include "app/editor/autosave.hpp"
#include "app/editor/imports.hpp"
#include "app/editor/scene_files.hpp"
#include "app/ui/widgets/keyboard.hpp"
#include "render/base/utf8_path.hpp"

namespace virga {
namespace {

/// Shows a question until one of its answers is chosen. Enter picks the first, and Escape the last.
std::optional<std::size_t> ask(const char* title, const char* question, const std::vector<const char*>& answers) {
    if (!ImGui::IsPopupOpen(title)) ImGui::OpenPopup(title);
    ImGui::SetNextWindowPos(ImGui::GetMainViewport()->GetCenter(), ImGuiCond_Always, {0.5F, 0.5F});
    if (!ImGui::BeginPopupModal(title, nullptr, ImGuiWindowFlags_AlwaysAutoResize)) return std::nullopt;
    ImGui::TextUnformatted(question);
    std::optional<std::size_t> chosen;
    for (std::size_t i = 0; i < answers.size(); ++i) {
        if (i > 0) ImGui::SameLine();
        if (ImGui::Button(answers[i])) chosen = i;
    }
    if (!ImGui::IsWindowAppearing() && is_pressed(GLFW_KEY_ENTER)) chosen = 0;
    if (is_pressed(GLFW_KEY_ESCAPE)) chosen = answers.size() - 1;
    if (chosen) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
    return chosen;
}

}  // namespace

FileCommands::FileCommands() : abandoned_(find_abandoned_autosave()) {}

void FileCommands::unless_unsaved(Editor& editor, std::function<void()> action) {
    editor.document.commit();
    if (editor.document.is_unsaved()) {
        waiting_ = std::move(action);
    } else {
        action();
    }
}

void FileCommands::open(Editor& editor, const std::string& source) {
    unless_unsaved(editor, [&editor, source] { open_scene(editor, source); });
}

void FileCommands::ask_to_open(Editor& editor) {
    unless_unsaved(editor, [this, &editor] {
        browser_.ask({"Open",
                      "a scene",
                      false,
                      {".toml", ".png", ".exr"},
                      editor.document.path(),
                      [&editor](const std::filesystem::path& path) { return open_scene(editor, path.string()); }});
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
             return add_model(editor, path.string(), renderer);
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

void FileCommands::draw(Editor& editor) {
    if (abandoned_) {
        draw_recovery_prompt(editor);
    } else if (waiting_) {
        draw_unsaved_prompt(editor);
    }
    draw_file_status(editor);
    browser_.draw();
}

void FileCommands::draw_file_status(Editor& editor) {
    // A sequence that plays well is not worth a bar that flickers.
    constexpr float patience_s = 0.3F;
    const std::optional<VolumeLibrary::Loading> loading = editor.volumes.library.loading();
    loading_s_ = loading && loading->file == loading_file_ ? loading_s_ + ImGui::GetIO().DeltaTime : 0;
    loading_file_ = loading ? loading->file : "";
    const std::vector<VolumeLibrary::Fault> faults = editor.volumes.library.faults();
    const std::vector<Model>& models = editor.scene().models;
    const auto lost_model =
        std::ranges::find_if(models, [](const Model& model) { return model.data && !model.data->fault.empty(); });
    if (faults.empty() && lost_model == models.end() && loading_s_ < patience_s) return;

    const float em = ImGui::GetFontSize();
    ImGui::SetNextWindowPos({ImGui::GetMainViewport()->GetCenter().x, 2 * em}, ImGuiCond_Always, {0.5F, 0});
    ImGui::Begin(
        "volumes", nullptr,
        ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoFocusOnAppearing);
    ImGui::PushTextWrapPos(26 * em);
    if (loading) {
        ImGui::Text("Reading %s", utf8_path(loading->file).filename().string().c_str());
        ImGui::ProgressBar(static_cast<float>(loading->share), {25 * em, 0});
    }
    for (const VolumeLibrary::Fault& fault : faults) {
        ImGui::PushID(fault.message.c_str());
        ImGui::TextColored({1, 0.55F, 0.45F, 1}, "%s", fault.message.c_str());
        if (ImGui::Button("Find the volume...")) {
            const auto relink = [&editor, lost = fault.file](const std::filesystem::path& path) {
                return relink_volume(editor, lost, path.generic_string());
            };
            browser_.ask({"Find", "the volume", false, {".vdb"}, utf8_path(fault.file).filename(), relink});
        }
        ImGui::PopID();
    }
    if (lost_model != models.end()) {
        ImGui::TextColored({1, 0.55F, 0.45F, 1}, "%s", lost_model->data->fault.c_str());
        if (ImGui::Button("Find the model...")) {
            const auto relink = [&editor, lost = lost_model->file](const std::filesystem::path& path) {
                return relink_model(editor, lost, path.generic_string());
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
        ask("Unsaved changes", "This scene has changes that are not saved.", {"Save", "Discard", "Cancel"});
    if (!answer) return;
    const std::function<void()> action = std::exchange(waiting_, nullptr);
    if (answer == 0) save_then(editor, false, action);
    if (answer == 1) action();
}

void FileCommands::draw_recovery_prompt(Editor& editor) {
    const auto answer =
        ask("Recover", "Virga stopped with a scene unsaved.", {"Recover it", "Discard it", "Ask next time"});
    if (!answer) return;
    if (answer == 0) recover_scene(editor, *abandoned_);
    if (std::error_code ignored; answer == 1) std::filesystem::remove(*abandoned_, ignored);
    abandoned_.reset();
}

}  // namespace virga
