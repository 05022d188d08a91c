#include "app/editor/scene_files.hpp"

#include <fmt/format.h>

#include "app/editor/autosave.hpp"
#include "app/export/still_job.hpp"
#include "render/io/files/file_io.hpp"
#include "render/io/scene/scene_pack.hpp"
#include "render/io/scene/scene_reader.hpp"
#include "render/io/scene/scene_writer.hpp"

namespace virga {
namespace {

/// An animation is saved from its start; a still scene as it stands.
Scene scene_to_save(const Editor& editor) {
    return editor.scene().tracks.empty() ? scene_starting_at(editor.scene(), editor.drift()) : editor.scene();
}

}  // namespace

bool open_scene(Editor& editor, const std::string& source) {
    return editor.notices.attempt([&] {
        editor.adopt(load_scene(source), source);
        editor.notices.announce("Opened " + source);
    });
}

bool recover_scene(Editor& editor, const std::filesystem::path& autosave) {
    return editor.notices.attempt([&] {
        editor.adopt(load_scene(autosave.string()), "");
        editor.document.note_never_saved();
        write_autosave(editor.scene());
        std::filesystem::remove(autosave);
        editor.notices.announce("Recovered the unsaved scene");
    });
}

bool save_document(Editor& editor, const std::filesystem::path& destination) {
    return editor.notices.attempt([&] {
        editor.document.commit();
        save_scene(scene_to_save(editor), destination);
        editor.document.note_saved(destination);
        remove_autosave();
        editor.settings.note_recent(destination.string());
        editor.notices.announce("Saved " + destination.string());
    });
}

bool pack_document(Editor& editor, const std::filesystem::path& destination) {
    return editor.notices.attempt([&] {
        const std::size_t files = pack_scene(scene_to_save(editor), destination);
        editor.notices.announce(
            fmt::format("Saved {}, and beside it the files that it uses ({})", destination.string(), files));
    });
}

void save_screenshot(Editor& editor, Renderer& renderer) {
    editor.notices.attempt([&] {
        const Shot shot = editor.shot(glm::ivec2(renderer.output().display().size()));
        FinishedPicture picture = capture_frame(renderer, shot, PictureFormat::png);
        picture.notes.scene = format_portable_scene(scene_starting_at(editor.scene(), editor.drift()));
        const std::string bytes = encode_picture(picture, PictureFormat::png);
        editor.notices.announce("Saved " +
                                write_numbered_file(std::filesystem::current_path(), "virga", ".png", bytes).string());
    });
}

bool tend_scene_file(Editor& editor) {
    Document& document = editor.document;
    if (document.take_need_to_autosave()) {
        editor.notices.attempt([&] {
            document.is_unsaved() ? write_autosave(scene_starting_at(editor.scene(), editor.drift()))
                                  : remove_autosave();
        });
    }
    if (!document.take_change_on_disk()) return false;
    editor.notices.attempt([&] {
        document.note_reloaded(load_scene(document.path().string()));
        editor.refresh();
        editor.notices.announce("Reloaded " + document.path().string() +
                                (document.is_unsaved() ? ". Undo brings back your own changes." : ""));
    });
    return true;
}

bool tend_volume_files(Editor& editor) {
    editor.volumes.library.look_again();
    editor.refresh();
    return editor.volumes.library.loading().has_value();
}

}  // namespace virga
