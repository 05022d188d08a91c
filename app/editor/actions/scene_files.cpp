#include "app/editor/actions/scene_files.hpp"

#include <fmt/format.h>

#include "app/editor/document/autosave.hpp"
#include "app/editor/document/own_presets.hpp"
#include "app/export/still_job.hpp"
#include "render/io/files/file_io.hpp"
#include "render/io/scene/named_files.hpp"
#include "render/io/scene/scene_pack.hpp"
#include "render/io/scene/scene_reader.hpp"
#include "render/io/scene/scene_writer.hpp"

namespace virga {
namespace {

/// It opens again at the present time.
Scene scene_to_save(const Editor& editor) {
    Scene scene = editor.scene();
    scene.time = static_cast<float>(editor.time());
    return scene;
}

void read_next_scene(Editor& editor, const std::string& file, const AskToReplace& ask,
                     const std::function<void(const Scene&)>& use) {
    editor.imports.cancel();
    const auto finish = [&editor, ask, use, before = editor.scene()](const Scene& scene) {
        const auto replace = [&editor, use, scene] { editor.notices.attempt([&] { use(scene); }); };
        same_scene(editor.scene(), before) ? replace() : ask(replace);
    };
    editor.imports.add(file, [file, finish](const OnProgress& on_progress) {
        return [finish, scene = load_scene(file, {}, on_progress)] { finish(scene); };
    });
}

void reload_scene(Editor& editor) {
    const std::filesystem::path path = editor.document.path();
    editor.imports.add(path.string(), [&editor, path](const OnProgress& on_progress) {
        const auto written = std::filesystem::last_write_time(path);
        return [&editor, path, written, scene = load_scene(path.string(), {}, on_progress)] {
            Document& document = editor.document;
            // A save has overtaken this reading.
            if (document.path() != path || std::filesystem::last_write_time(path) != written) return;
            document.note_reloaded(with_shot_range(scene));
            editor.refresh();
            editor.notices.announce("Reloaded " + path.string() +
                                    (document.is_unsaved() ? ". Undo brings back your own changes." : ""));
        };
    });
}

}  // namespace

Scene preset_for(const Editor& editor, const std::string& name) {
    Scene scene = load_scene_or_own_preset(name);
    const Output own = scene.output;
    scene.quality = editor.scene().quality;
    scene.output = editor.scene().output;
    scene.output.frames =
        own.has_frames() ? glm::ivec2(scene.output.frame_at(own.start_time()), scene.output.frame_at(own.end_time()))
                         : own.frames;
    return scene;
}

void new_scene(Editor& editor) {
    Scene scene = load_scene(default_preset);
    scene.quality = editor.scene().quality;
    editor.imports.cancel();
    editor.adopt(scene, "");
}

void open_scene(Editor& editor, const std::string& source, const AskToReplace& ask) {
    const auto use = [&editor, source](const Scene& scene) {
        editor.adopt(scene, source);
        editor.notices.announce("Opened " + source);
        editor.notices.warn_of_all(file_warnings(editor.scene()));
    };
    if (!names_a_preset(source)) return read_next_scene(editor, source, ask, use);
    editor.imports.cancel();
    editor.notices.attempt([&] { use(preset_for(editor, source)); });
}

void recover_scene(Editor& editor, const Autosave& autosave, const AskToReplace& ask) {
    read_next_scene(editor, autosave.path.string(), ask, [&editor, autosave](const Scene& scene) {
        editor.adopt(scene, "");
        editor.document.note_never_saved(autosave.name);
        autosave_document(editor);
        std::filesystem::remove(autosave.path);
        editor.notices.announce("Recovered the unsaved scene");
    });
}

void autosave_document(const Editor& editor) {
    write_autosave(scene_to_save(editor), editor.document.name());
}

bool save_document(Editor& editor, const std::filesystem::path& destination) {
    return editor.notices.attempt([&] {
        editor.document.commit();
        save_scene(scene_to_save(editor), destination);
        editor.document.note_saved(destination);
        remove_autosave();
        editor.settings.note_recent(destination.string());
        editor.notices.announce("Saved " + destination.string() +
                                (editor.unkeyed().empty() ? "" : ", without the changes that are not keyed"));
    });
}

bool pack_document(Editor& editor, const std::filesystem::path& destination) {
    return editor.notices.attempt([&] {
        const std::size_t files = pack_scene(scene_to_save(editor), destination);
        editor.notices.announce(
            fmt::format("Saved {}, and beside it the files that it uses ({})", destination.string(), files));
    });
}

bool save_as_preset(Editor& editor, const std::string& name, Image<glm::u8vec3> thumbnail) {
    return editor.notices.attempt([&] {
        Scene look = editor.scene_on_screen();
        look.quality = {};
        save_own_preset(name, look, std::move(thumbnail));
        editor.notices.announce(fmt::format("Saved the preset {}", name));
    });
}

void save_screenshot(Editor& editor, Renderer& renderer, glm::ivec2 frame) {
    editor.notices.attempt([&] {
        FinishedPicture picture = capture_frame(renderer, editor.shot(frame));
        picture.display = picture.display.cropped(frame);
        picture.notes.scene = format_portable_scene(editor.scene_on_screen());
        const std::string bytes = encode_picture(picture, PictureFormat::png);
        editor.notices.announce("Saved " +
                                write_numbered_file(std::filesystem::current_path(), "virga", ".png", bytes).string());
    });
}

void tend_scene_file(Editor& editor) {
    Document& document = editor.document;
    if (document.take_need_to_autosave()) {
        editor.notices.attempt([&] { document.is_unsaved() ? autosave_document(editor) : remove_autosave(); });
    }
    if (document.take_change_on_disk()) reload_scene(editor);
}

bool tend_volume_files(Editor& editor) {
    editor.volumes.library.look_again();
    editor.refresh();
    return editor.volumes.library.loading().has_value();
}

}  // namespace virga
