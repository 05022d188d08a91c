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

void draw_server_prompt(Editor& editor) {
    const std::string server = editor.files.question();
    const auto question = [&] {
        ImGui::Text("This scene names files on the server \\\\%s.", server.c_str());
        ImGui::TextUnformatted("Opening them logs you in to it, so do that only if you know the server.");
    };
    if (const auto answer = ask("Files on a server", question, {"Leave them out", "Open the server", "Cancel"})) {
        if (answer == 2) editor.files.cancel();
        editor.answer_server(server, answer == 1);
    }
}

void draw_fault(Editor& editor, FileBrowser& browser, const AssetFault& fault) {
    ImGui::PushID(fault.cause.c_str());
    ImGui::TextColored(ImColor(color::error), "%s", fault.cause.c_str());
    const FileKind* const kind = fault.slot.parameter->info.file;
    if (kind != nullptr && ImGui::Button("Find the file...")) {
        const auto relink = [&editor, lost = fault.file](const std::filesystem::path& path) {
            relink_file(editor, lost, path.generic_string());
            return true;
        };
        browser.ask({"Find", "the file", false, *kind, utf8_path(fault.file).filename(), relink});
    }
    if (!fault.server.empty()) ImGui::SameLine();
    if (!fault.server.empty() && ImGui::Button("Open the server")) editor.answer_server(fault.server, true);
    ImGui::PopID();
}

}  // namespace

FileCommands::FileCommands() : abandoned_(abandoned_autosaves()) {}

void FileCommands::unless_unsaved(Editor& editor, std::function<void()> action) {
    editor.commit();
    if (editor.document().is_unsaved()) {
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
        browser_.ask({"Open", "a scene", false, file_kind::openable, editor.document().path(),
                      [this, &editor](const std::filesystem::path& path) {
                          open_scene(editor, path.string(), asker(editor));
                          // A mistyped name keeps the browser open.
                          std::error_code ignored;
                          return std::filesystem::exists(path, ignored);
                      }});
    });
}

void FileCommands::ask_for_volume(Editor& editor) {
    browser_.ask({"Add", "a cloud volume", false, file_kind::volume, "", [&editor](const std::filesystem::path& path) {
                      add_volume(editor, path.string());
                      return true;
                  }});
}

void FileCommands::ask_for_model(Editor& editor, Renderer& renderer) {
    browser_.ask(
        {"Add", "a model", false, file_kind::gltf, "", [&editor, &renderer](const std::filesystem::path& path) {
             add_model(editor, path.string(), renderer);
             return true;
         }});
}

void FileCommands::ask_to_pack(Editor& editor) {
    browser_.ask({"Save", "a copy with its files", true, file_kind::scene, "packed.toml",
                  [&editor](const std::filesystem::path& path) {
                      pack_document(editor, path);
                      return true;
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
    if (under_new_name || editor.document().path().empty()) {
        browser_.ask({"Save", "the scene", true, file_kind::scene,
                      editor.document().path().empty() ? "scene.toml" : editor.document().path(), save_to});
    } else {
        save_to(std::filesystem::path(editor.document().path()));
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
    } else if (!editor.files.question().empty()) {
        draw_server_prompt(editor);
    }
    draw_file_status(editor, top);
    browser_.draw(editor, drafts);
}

void FileCommands::draw_file_status(Editor& editor, glm::vec2 top) {
    // A sequence that plays well is not worth a bar that flickers.
    constexpr float patience_s = 0.3F;
    constexpr std::size_t most_faults_shown = 4;
    const std::optional<Loader::Loading> loading =
        editor.is_reading() ? editor.files.cache().loader().loading() : std::nullopt;
    loading_s_ = loading && loading->file == loading_file_ ? loading_s_ + ImGui::GetIO().DeltaTime : 0;
    loading_file_ = loading ? loading->file : "";
    // Many items may name one file.
    std::map<std::string, AssetFault> faults;
    for (const AssetFault& fault : editor.file_faults()) {
        if (faults.size() < most_faults_shown) faults.emplace(fault.cause, fault);
    }
    if (faults.empty() && loading_s_ < patience_s) return;
    begin_overlay("volumes", top, {0.5F, 0});
    ImGui::PushTextWrapPos(std::min(26 * em(), 2 * (ImGui::GetIO().DisplaySize.x - top.x - em())));
    if (loading) {
        ImGui::Text("Reading %s", utf8_path(loading->file).filename().string().c_str());
        ImGui::ProgressBar(static_cast<float>(loading->share), {20 * em(), 0});
        if (editor.files.is_busy() && ImGui::Button("Cancel")) editor.files.cancel();
    }
    for (const auto& [cause, fault] : faults) draw_fault(editor, browser_, fault);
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
