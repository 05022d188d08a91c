// The shot's frame, lens and range, and how the frame sits in the window's larger view.
#pragma once

#include "app/editor/editor.hpp"

namespace virga {

struct Aspect {
    const char* name;
    float ratio;
};

inline constexpr std::array<Aspect, 9> aspects{{{"9:16 portrait", 9.0F / 16},
                                                {"4:5 portrait", 0.8F},
                                                {"1:1 square", 1},
                                                {"4:3", 4.0F / 3},
                                                {"3:2", 1.5F},
                                                {"16:9", 16.0F / 9},
                                                {"1.85:1", 1.85F},
                                                {"2:1", 2},
                                                {"2.39:1", 2.39F}}};

/// With the same longer side, and with even sides, as a video needs.
glm::ivec2 size_with_aspect(glm::ivec2 size, float ratio);
/// Width over height: exactly a preset's, if the size is that preset's in whole pixels.
float frame_ratio(glm::ivec2 size);
/// A preset's name, or the ratio itself.
std::string aspect_name(glm::ivec2 size);

// The longer side of the frame is that of 35 mm film, 36 mm.
float lens_mm(float fov, glm::ivec2 size);
float fov_of_lens(float mm, glm::ivec2 size);

/// The lens stays as it is, in keys and bookmarks too, so that another shape crops the picture.
void resize_shot(Scene& scene, glm::ivec2 size);
bool set_shot_size(Editor& editor, glm::ivec2 size);
/// The shot keeps its times.
bool set_shot_rate(Editor& editor, float fps);
/// The other end gives way.
bool set_shot_start(Editor& editor, int frame);
bool set_shot_end(Editor& editor, int frame);
/// Makes the loop as long as the shot, or ends it. Such a loop then follows the shot's ends and its rate.
bool set_shot_loops(Editor& editor, bool loops);
/// Moves the shot and its keys, so that it begins with the clouds as they are now.
bool start_shot_here(Editor& editor);

/// The pixels that the frame takes in the middle of a view.
glm::ivec2 frame_in_view(glm::ivec2 output, glm::ivec2 view);
/// Of a view, of which the frame takes the share `framed`.
float fov_round_frame(float fov, glm::vec2 framed);
/// Widens a shot whose size is a view's, so that the frame in it shows just what an export would.
Shot seen_round_frame(Shot shot, glm::ivec2 frame);

}  // namespace virga
