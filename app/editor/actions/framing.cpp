#include "app/editor/actions/framing.hpp"

#include <fmt/format.h>

#include <glm/common.hpp>
#include <glm/trigonometric.hpp>

#include "render/base/input_error.hpp"

namespace virga {
namespace {

float half_film_height_mm(glm::ivec2 size) {
    constexpr float half_longer_side_mm = 18;
    return half_longer_side_mm * static_cast<float>(size.y) / static_cast<float>(std::max(size.x, size.y));
}

float shot_length_s(const Output& output) {
    return static_cast<float>(output.time_of(output.frames.y - output.frames.x + 1));
}

/// A loop that was as long as the shot stays so.
bool retime_shot(Editor& editor, const std::function<void(Scene&)>& change) {
    return editor.edit([&](Scene& scene) {
        const bool is_one_loop = scene.loop == shot_length_s(scene.output);
        change(scene);
        if (is_one_loop) find_slot(scene, "loop").set(scene, shot_length_s(scene.output));
    });
}

bool set_shot_frames(Editor& editor, glm::ivec2 frames) {
    return retime_shot(editor, [&](Scene& scene) { scene.output.frames = glm::clamp(frames, 0, Output::last_frame); });
}

}  // namespace

glm::ivec2 size_with_aspect(glm::ivec2 size, float ratio) {
    const auto longer = static_cast<float>(std::max(size.x, size.y));
    const glm::vec2 sides = longer * glm::min(glm::vec2(ratio, 1 / ratio), 1.0F);
    return 2 * glm::max(glm::ivec2(glm::round(sides / 2.0F)), 1);
}

float frame_ratio(glm::ivec2 size) {
    const auto preset =
        std::ranges::find(aspects, size, [&](const Aspect& aspect) { return size_with_aspect(size, aspect.ratio); });
    return preset != aspects.end() ? preset->ratio : static_cast<float>(size.x) / static_cast<float>(size.y);
}

std::string aspect_name(glm::ivec2 size) {
    const auto preset = std::ranges::find(aspects, frame_ratio(size), &Aspect::ratio);
    return preset != aspects.end() ? preset->name : fmt::format("{:.3g}:1", frame_ratio(size));
}

float lens_mm(float fov, glm::ivec2 size) {
    return half_film_height_mm(size) / std::tan(glm::radians(fov) / 2);
}

float fov_of_lens(float mm, glm::ivec2 size) {
    const ParameterInfo& range = find_slot(Scene{}, "camera.fov").parameter->info;
    return std::clamp(2 * glm::degrees(std::atan(half_film_height_mm(size) / mm)), range.min, range.max);
}

void resize_shot(Scene& scene, glm::ivec2 size) {
    const glm::ivec2 before = scene.output.size;
    find_slot(scene, "output.size").set(scene, size);
    if (half_film_height_mm(before) == half_film_height_mm(size)) return;
    const auto keep_lens = [&](float& fov) { fov = fov_of_lens(lens_mm(fov, before), size); };
    keep_lens(scene.camera.fov);
    for (Bookmark& bookmark : scene.bookmarks) keep_lens(bookmark.fov);
    const auto zoom = std::ranges::find(scene.tracks, "camera.fov", &Track::key);
    if (zoom == scene.tracks.end()) return;
    for (Track::Key& key : zoom->keys) keep_lens(std::get<float>(key.value));
}

bool set_shot_size(Editor& editor, glm::ivec2 size) {
    return editor.edit([&](Scene& scene) { resize_shot(scene, size); });
}

bool set_shot_rate(Editor& editor, float fps) {
    return retime_shot(editor, [&](Scene& scene) {
        const Output before = scene.output;
        find_slot(scene, "output.fps").set(scene, fps);
        scene.output.frames = {scene.output.frame_at(before.start_time()), scene.output.frame_at(before.end_time())};
    });
}

bool set_shot_start(Editor& editor, int frame) {
    return set_shot_frames(editor, {frame, std::max(frame, editor.scene().output.frames.y)});
}

bool set_shot_end(Editor& editor, int frame) {
    return set_shot_frames(editor, {std::min(frame, editor.scene().output.frames.x), frame});
}

bool set_shot_loops(Editor& editor, bool loops) {
    return editor.set("loop", loops ? shot_length_s(editor.scene().output) : 0.0F);
}

bool start_shot_here(Editor& editor) {
    editor.go_to_frame(editor.frame());
    return editor.edit([&](Scene& scene) {
        Output& output = scene.output;
        const int shift = editor.frame() - output.frames.x;
        for (Track& track : scene.tracks) {
            if (output.frame_at(track.keys.front().time) + shift < 0)
                throw InputError("that would move a key to before frame 0");
            for (Track::Key& key : track.keys) key.time = std::max(key.time + output.time_of(shift), 0.0);
        }
        output.frames = glm::min(output.frames + shift, Output::last_frame);
        // Keyed wind now blows at other times.
        scene = scene_starting_at(scene, editor.drift());
    });
}

glm::ivec2 frame_in_view(glm::ivec2 output, glm::ivec2 view) {
    constexpr float largest_share = 0.96F;
    const glm::vec2 fits = glm::vec2(view) / glm::vec2(output);
    const glm::vec2 size = glm::vec2(output) * largest_share * std::min(fits.x, fits.y);
    // Equal margins of whole pixels keep its middle on the view's.
    return glm::max(view - 2 * glm::ivec2(glm::round((glm::vec2(view) - size) / 2.0F)), 1);
}

float fov_round_frame(float fov, glm::vec2 framed) {
    return 2 * glm::degrees(std::atan(std::tan(glm::radians(fov) / 2) / framed.y));
}

Shot seen_round_frame(Shot shot, glm::ivec2 frame) {
    shot.framed = glm::vec2(frame) / glm::vec2(shot.size);
    shot.scene.camera.fov = fov_round_frame(shot.scene.camera.fov, shot.framed);
    shot.scene.post.sun_rays.range *= shot.framed.y;
    return shot;
}

}  // namespace virga
