#include "app/editor/actions/scene_files.hpp"

#include <fmt/format.h>

#include "app/editor/actions/framing.hpp"
#include "app/editor/document/autosave.hpp"
#include "app/editor/document/own_presets.hpp"
#include "app/export/still_job.hpp"
#include "render/io/files/file_io.hpp"
#include "render/io/scene/scene_reader.hpp"
#include "render/io/scene/scene_writer.hpp"
#include "render/loading/scene_pack.hpp"

namespace virga {
namespace {

/// It opens again at the present time.
Scene scene_to_save(const Editor& editor) {
    Scene scene = editor.scene();
    scene.time = static_cast<float>(editor.time());
    return scene;
}

/// Reads a scene, and then its files, so that `use` finds them in the cache.
void read_with_files(Editor& editor, const std::string& file, const ReadScene& read,
                     const std::function<void(const SceneFile&)>& use) {
    editor.files.read(file, [&editor, read, use](const MayReach& may_reach) {
        return [&editor, use, opened = read(may_reach)] {
            editor.files.read_files_of([scene = without_volumes(opened.scene.without_keys())] { return scene; }, 0,
                                       [use, opened](const Supply&) { use(opened); });
        };
    });
}

void read_next_scene(Editor& editor, const std::string& file, const ReadScene& read, const AskToReplace& ask,
                     const std::function<void(const Scene&)>& use) {
    editor.files.cancel();
    editor.files.allow_server_of(file);
    read_with_files(editor, file, read, [&editor, ask, use, before = editor.scene()](const SceneFile& opened) {
        const auto replace = [&editor, use, opened] {
            if (editor.notices.attempt([&] { use(opened.scene); }))
                editor.notices.warn_of_all(migration_notices(editor.scene(), editor.assets(), opened.version));
        };
        same_scene(editor.scene(), before) ? replace() : ask(replace);
    });
}

ReadScene reader_of(const std::string& source) {
    return [source](const MayReach& may_reach) { return read_scene_or_own_preset(source, may_reach); };
}

void reload_scene(Editor& editor) {
    const std::filesystem::path path = editor.document().path();
    const FileStamp written = FileStamp::of(path);
    read_with_files(editor, path.string(), reader_of(path.string()), [&editor, path, written](const SceneFile& opened) {
        // A save has overtaken this reading.
        if (editor.document().path() != path || FileStamp::of(path) != written) return;
        const Scene scene = with_shot_range(opened.scene, editor.files.find(without_volumes(opened.scene), 0).assets);
        editor.change_document([&](Document& document) { document.note_reloaded(scene); });
        editor.notices.announce("Reloaded " + path.string() +
                                (editor.document().is_unsaved() ? ". Undo brings back your own changes." : ""));
    });
}

Scene with_own_shot(const Editor& editor, Scene preset) {
    const Output own = preset.output;
    resize_shot(preset, editor.scene().output.size);
    preset.quality = editor.scene().quality;
    Output& output = preset.output = editor.scene().output;
    output.frames =
        own.has_frames() ? glm::ivec2(output.frame_at(own.start_time()), output.frame_at(own.end_time())) : own.frames;
    return preset;
}

void show_opened(Editor& editor, const Scene& scene, const std::string& source) {
    editor.adopt(names_a_preset(source) ? with_own_shot(editor, scene) : scene, source);
    editor.notices.announce("Opened " + source);
}

}  // namespace

void read_preset(Editor& editor, const std::string& name, const std::function<void(const Scene&)>& use) {
    if (is_preset(name)) return use(with_own_shot(editor, load_scene(name)));
    read_with_files(editor, name, reader_of(name),
                    [&editor, use](const SceneFile& file) { use(with_own_shot(editor, file.scene)); });
}

void new_scene(Editor& editor) {
    Scene scene = load_scene(default_preset);
    scene.quality = editor.scene().quality;
    editor.files.cancel();
    editor.adopt(scene, "");
}

void open_scene(Editor& editor, const std::string& source, const ReadScene& read, const AskToReplace& ask) {
    read_next_scene(editor, source, read, ask,
                    [&editor, source](const Scene& scene) { show_opened(editor, scene, source); });
}

void open_scene(Editor& editor, const std::string& source, const AskToReplace& ask) {
    if (!is_preset(source)) return open_scene(editor, source, reader_of(source), ask);
    editor.files.cancel();
    show_opened(editor, load_scene(source), source);
}

void recover_scene(Editor& editor, const Autosave& autosave, const AskToReplace& ask) {
    const std::string file = autosave.path.string();
    read_next_scene(editor, file, reader_of(file), ask, [&editor, autosave](const Scene& scene) {
        editor.adopt(scene, "");
        editor.change_document([&](Document& document) { document.note_never_saved(autosave.name); });
        autosave_document(editor);
        std::filesystem::remove(autosave.path);
        editor.notices.announce("Recovered the unsaved scene");
    });
}

void autosave_document(const Editor& editor) {
    write_autosave(scene_to_save(editor), editor.document().name());
}

bool save_document(Editor& editor, const std::filesystem::path& destination) {
    return editor.notices.attempt([&] {
        editor.commit();
        save_scene(scene_to_save(editor), destination);
        editor.change_document([&](Document& document) { document.note_saved(destination); });
        remove_autosave();
        editor.settings.note_recent(destination.string());
        editor.notices.announce("Saved " + destination.string() +
                                (editor.unkeyed().empty() ? "" : ", without the changes that are not keyed"));
    });
}

void pack_document(Editor& editor, const std::filesystem::path& destination) {
    const Scene scene = scene_to_save(editor);
    editor.files.read_files_of(
        [own = editor.now()] { return own; }, editor.time(),
        [&editor, scene, destination](const Supply& supply) {
            for (const AssetFault& fault : supply.faults) {
                if (!fault.server.empty()) throw InputError(fault.message());
            }
            editor.files.read(
                destination.string(), [&editor, scene, destination, assets = supply.assets](const MayReach&) {
                    return [&editor, destination, packed = pack_scene(scene, assets, destination)]() mutable {
                        editor.notices.announce(fmt::format("Saved {}, and beside it the files that it uses ({})",
                                                            destination.string(), packed.count));
                        std::ranges::transform(packed.strays, packed.strays.begin(), stray_notice);
                        editor.notices.warn_of_all(packed.strays);
                    };
                });
        });
}

bool save_as_preset(Editor& editor, const std::string& name, Image<glm::u8vec3> thumbnail) {
    return editor.notices.attempt([&] {
        Scene look = with_weather_inside(editor.scene_on_screen(), editor.assets());
        look.quality = {};
        save_own_preset(name, look, std::move(thumbnail));
        editor.notices.announce(fmt::format("Saved the preset {}", name));
    });
}

void save_screenshot(Editor& editor, Renderer& renderer, glm::ivec2 frame) {
    editor.notices.attempt([&] {
        FinishedPicture picture = capture_frame(renderer, editor.shot(frame));
        picture.display = picture.display.cropped(frame);
        const Scene scene = editor.scene_on_screen();
        const DriftTable drifts(scene);
        picture.notes.scene = CarriedScene(scene, editor.assets(), "virga").text_at(drifts.at(scene.time), drifts);
        const std::string bytes = encode_picture(picture, PictureFormat::png);
        editor.notices.announce(
            "Saved " +
            write_numbered_file(std::filesystem::current_path(), "virga", file_kind::png.ending(), bytes).string());
    });
}

void tend_scene_file(Editor& editor) {
    bool needs_autosave = false;
    bool has_changed = false;
    editor.change_document([&](Document& document) {
        needs_autosave = document.take_need_to_autosave();
        has_changed = document.take_change_on_disk();
    });
    if (needs_autosave)
        editor.notices.attempt([&] { editor.document().is_unsaved() ? autosave_document(editor) : remove_autosave(); });
    if (has_changed) reload_scene(editor);
}

}  // namespace virga
