#include "app/ui/pages/export_page.hpp"

#include <fmt/format.h>

#include <glm/common.hpp>

#include "app/editor/actions/voxel_box.hpp"
#include "app/ui/timeline/transport.hpp"
#include "app/ui/widgets/parameter_widgets.hpp"
#include "render/base/utf8_path.hpp"

namespace virga {
namespace {

/// How many real-time frames come before the first that is kept.
constexpr int warmup_frames = 32;

void draw_shot_size(Editor& editor) {
    label_row("Frame");
    draw_aspect_choice(editor);
    const glm::ivec2 before = editor.scene().output.size;
    const auto style_of = [](const char* name) {
        return NumberStyle{.unit = "px", .limits = {1, Output::longest_side}, .per_em = 32, .name = name};
    };
    // A side that is typed alone would change the frame's shape by accident.
    int longer = std::max(before.x, before.y);
    if (number_row(editor.notices, "Size", longer, style_of("Longer side"), "Scales the picture, and keeps its shape."))
        set_shot_size(editor, size_with_aspect(glm::ivec2(longer), frame_ratio(before)));
    glm::ivec2 size = editor.scene().output.size;
    const bool widens = number_row(editor.notices, "", size.x, style_of("Width"),
                                   "This alone changes the frame's shape. The scene's key is output.size.");
    if (number_row(editor.notices, "", size.y, style_of("Height"),
                   "This alone changes the frame's shape. The scene's key is output.size.") ||
        widens)
        set_shot_size(editor, size);
}

void draw_loop(Editor& editor) {
    bool loops = editor.scene().loop > 0;
    if (check_row("Seamless loop", loops,
                  "The last frame passes into the first, in clouds, fog and water. Keys do not loop. The scene's key "
                  "is loop."))
        set_shot_loops(editor, loops);
    const Scene& scene = editor.scene();
    for (const std::string& warning : loop_warnings(scene, editor.assets(), scene.output.frames, scene.output.rate()))
        ImGui::TextWrapped("But %s.", warning.c_str());
}

}  // namespace

void draw_aspect_choice(Editor& editor) {
    const glm::ivec2 size = editor.scene().output.size;
    std::vector<std::string> names;
    std::ranges::transform(aspects, std::back_inserter(names), &Aspect::name);
    if (const auto chosen = choice_box("aspect", aspect_name(size), names))
        set_shot_size(editor, size_with_aspect(size, aspects.at(*chosen).ratio));
    tooltip(fmt::format("The frame's shape. It is now {} by {} pixels; the Export page sets its size.", size.x, size.y),
            "output.size");
}

glm::ivec2 ExportPage::size(const Output& output) const {
    if (kind_ == Kind::shadow) return glm::ivec2(map_width_);
    if (kind_ == Kind::panorama) return {map_width_, std::max(map_width_ / 2, 1)};
    return kind_ == Kind::cubemap ? glm::ivec2(6, 1) * std::max(map_width_ / 6, 1) : output.size;
}

void ExportPage::draw_kind(const Editor& editor) {
    if (!choice_row("Kind", kind_,
                    {"Picture", "Video", "Sky panorama", "Sky cubemap", "Cloud shadow", "Clouds as OpenVDB"},
                    "Game engines and Blender take a panorama as their sky, a shadow as a mask on their sun, and "
                    "OpenVDB as a volume."))
        return;
    if (kind_ == Kind::volume) place_voxel_box(voxels_, editor);
    map_width_ = kind_ == Kind::cubemap ? 6144 : kind_ == Kind::shadow ? 1024 : 4096;
    format_ = is_sky() ? PictureFormat::hdr : PictureFormat::png;
    drawing_ = Drawing::final;
}

void ExportPage::draw_size(Editor& editor) {
    if (!is_map()) return draw_shot_size(editor);
    number_row(editor.notices, "Size", map_width_,
               {.unit = "px", .limits = {6, Output::longest_side}, .per_em = 64, .name = "Width"},
               "Its height follows.");
    if (kind_ == Kind::shadow)
        number_row(editor.notices, "Ground", shadow_extent_m_,
                   {.bar = {500, 2e5F}, .unit = "m", .is_logarithmic = true, .limits = {1, 2e6F}},
                   "The width of the square that it covers, under the camera. North is up.");
}

void ExportPage::draw_volume(Editor& editor) {
    const auto vector_rows = [&](const char* label, glm::dvec3& vector, std::array<const char*, 3> axes, float least,
                                 const char* help) {
        ImGui::PushID(label);
        for (int i = 0; i < 3; ++i)
            number_row(
                editor.notices, i == 0 ? label : "", vector[i],
                {.unit = "m", .limits = {least, 1e6F}, .per_em = 100, .name = axes.at(static_cast<std::size_t>(i))},
                help);
        ImGui::PopID();
    };
    vector_rows("Centre", voxels_.centre, {"East", "Up", "South"}, -1e6F,
                "With nothing selected, the Move handles drag it.");
    vector_rows("Size", voxels_.extent, {"Width", "Height", "Depth"}, 1, "The Resize handles drag it.");
    number_row(editor.notices, "Voxel", voxels_.voxel_m,
               {.bar = {1, 200}, .unit = "m", .is_logarithmic = true, .limits = {0.01F, 1e4F}},
               "Half the width takes eight times the time and the memory.");
    check_row("Half floats", voxels_.as_half, "Makes a smaller file.");
    const glm::dvec3 size = glm::ceil(voxels_.extent / voxels_.voxel_m);
    ImGui::TextDisabled("%.0f x %.0f x %.0f voxels", size.x, size.y, size.z);
    if (ImGui::Button("Bring the box into view", {-1, 0})) place_voxel_box(voxels_, editor);
    tooltip("If a placed cloud is selected, the box goes round that.");
}

void ExportPage::draw_picture(Editor& editor) {
    std::vector<std::string> formats{"PNG", "JPEG", "OpenEXR", "Radiance HDR"};
    if (is_map()) formats.emplace_back("MP4 video");
    if (kind_ != Kind::video)
        choice_row("Format", format_, formats,
                   "PNG and OpenEXR carry the scene. OpenEXR and HDR hold linear light, with all the sun's energy.");
    draw_size(editor);
    draw_quality(editor);
    if (kind_ == Kind::video || kind_ == Kind::shadow) return;
    ImGui::BeginDisabled(format_ != PictureFormat::exr);
    choice_row("Colours", color_space_, {"Rec.709", "ACEScg"}, "The primaries of an OpenEXR file, which it states.");
    ImGui::BeginDisabled(drawing_ == Drawing::realtime);
    check_row("Layers", layers_, "Adds clouds with alpha, fog and depth to an OpenEXR file.");
    ImGui::EndDisabled();
    ImGui::EndDisabled();
}

void ExportPage::draw_quality(Editor& editor) {
    heading("Quality");
    std::vector<std::string> ways{"Final"};
    if (kind_ != Kind::shadow) ways.emplace_back("Path traced");
    if (!is_map()) ways.emplace_back("Quick preview");
    choice_row("Drawn as", drawing_, ways,
               "A quick preview is what the window shows in motion. It is many times faster than Final, but blurs "
               "clouds in a small picture or at a low frame rate. Path tracing is slow, and noisy below a few hundred "
               "samples.");
    ImGui::BeginDisabled(drawing_ == Drawing::realtime);
    int samples = editor.scene().output.samples_for(drawing_ == Drawing::path_traced);
    if (number_row(editor.notices, "Samples", samples,
                   {.bar = {1, 256}, .is_logarithmic = true, .limits = {1, 1 << 22}},
                   "For each pixel: more are smoother and slower. The scene's key is output.samples."))
        editor.set("output.samples", samples);
    ImGui::EndDisabled();
    if (is_sky()) {
        check_row("Sun disc", sun_disc_, "Leave it out if the engine's own light will stand for the sun.");
        check_row("Ground", ground_, "Without it, haze fills the lower half.");
    }
}

void ExportPage::draw_frames(Editor& editor) {
    heading("Time");
    if (!is_video())
        check_row("Every frame", every_frame_,
                  "A numbered file for each frame of the shot, and not the present one alone.");
    ImGui::BeginDisabled(!has_frames());
    label_row("Frames");
    draw_range_end(editor, true, "Start");
    label_row("");
    draw_range_end(editor, false, "End");
    label_row("Frame rate");
    draw_frame_rate(editor);
    ImGui::BeginDisabled(kind_ == Kind::volume || drawing_ != Drawing::final);
    number_row(editor.notices, "Motion blur", shutter_, {.bar = {0, 1}},
               "The share of each frame's time that the shutter is open. Film uses 0.5.");
    ImGui::EndDisabled();
    if (!is_video()) check_row("Skip finished", skips_finished_, "Leaves frames that are already there.");
    draw_loop(editor);
    ImGui::EndDisabled();
}

void ExportPage::draw(Workspace& work) {
    draw_kind(work.editor);
    kind_ == Kind::volume ? draw_volume(work.editor) : draw_picture(work.editor);
    draw_frames(work.editor);
    ImGui::Spacing();
    if (text_button(is_video()     ? "Export the video..."
                    : has_frames() ? "Export the frames..."
                                   : "Export...",
                    ImGui::GetContentRegionAvail().x, true))
        ask_where(work);
}

void ExportPage::ask_where(Workspace& work) {
    work.editor.play(false);
    const PictureFormat format = is_video() ? PictureFormat::mp4 : format_;
    const FileKind& file = kind_ == Kind::volume ? file_kind::volume : kind_of(format);
    const bool is_numbered = has_frames() && !is_video();
    const std::string& scene_name = work.editor.document().name();
    const std::string name =
        last_name_.empty() ? utf8_path(scene_name.empty() ? "sky" : scene_name).stem().string() : last_name_;
    const auto start = [this, &work](const std::filesystem::path& path) {
        last_name_ = path.stem().string();
        last_name_.erase(last_name_.find_last_not_of("-_.#") + 1);
        return work.editor.notices.attempt([&] {
            work.exporting.start(kind_ == Kind::volume ? volume_order(work.editor, path) : picture_order(work, path));
        });
    };
    work.files.browser().ask(
        {"Export",
         is_video()              ? "a video"
         : is_numbered           ? "frames"
         : kind_ == Kind::volume ? "a volume"
                                 : "a picture",
         true, file, utf8_path(fmt::format("{}{}{}", name, is_numbered ? "-####" : "", file.ending())), start});
}

ExportDialog::Order ExportPage::volume_order(const Editor& editor, const std::filesystem::path& path) const {
    constexpr double seconds_per_voxel = 1e-7;
    const Output& output = editor.scene().output;
    VoxelSettings settings = voxels_;
    settings.path = path.string();
    settings.fps = output.rate();
    settings.skip_existing = skips_finished_ && every_frame_;
    if (every_frame_) settings.frames = output.frames;
    const glm::dvec3 voxels = voxels_.extent / voxels_.voxel_m;
    return {std::make_unique<VoxelJob>(every_frame_ ? editor.scene() : editor.scene_on_screen(),
                                       every_frame_ ? Drift{} : editor.drift(), settings),
            path.filename().string(),
            seconds_per_voxel * voxels.x * voxels.y * voxels.z *
                (every_frame_ ? output.frames.y - output.frames.x + 1 : 1)};
}

StillSettings ExportPage::still_settings(const Output& output, PictureFormat format) const {
    const bool is_shadow = kind_ == Kind::shadow;
    return {.projection = kind_ == Kind::panorama  ? Projection::equirect
                          : kind_ == Kind::cubemap ? Projection::cubemap
                          : is_shadow              ? Projection::ground_shadow
                                                   : Projection::perspective,
            .samples = output.samples_for(drawing_ == Drawing::path_traced),
            .path_traced = drawing_ == Drawing::path_traced,
            .layers = layers_ && format == PictureFormat::exr && drawing_ != Drawing::realtime && !is_shadow,
            .keeps_display = true,
            .extent_m = is_shadow ? shadow_extent_m_ : 0,
            .color_space = format == PictureFormat::exr ? color_space_ : ColorSpace::rec709};
}

ExportDialog::Order ExportPage::picture_order(const Workspace& work, const std::filesystem::path& path) const {
    const Editor& editor = work.editor;
    const Output& output = editor.scene().output;
    const PictureFormat format = picture_format(path);
    const bool is_moving = every_frame_ || format == PictureFormat::mp4;
    Scene scene = is_moving ? editor.scene() : editor.scene_on_screen();
    scene.sun.disc = scene.sun.disc && (sun_disc_ || !is_sky());
    scene.ground.visible = scene.ground.visible && (ground_ || !is_sky());

    const ExportSettings settings{.path = path.string(),
                                  .size = size(output),
                                  .view = kind_ == Kind::shadow ? DebugView::beauty : editor.viewing.view,
                                  .still = still_settings(output, format),
                                  .frames = is_moving ? std::optional(output.frames) : std::nullopt,
                                  .fps = output.rate(),
                                  .shutter = is_moving && drawing_ == Drawing::final ? shutter_ : 0,
                                  .white_cd_m2 = std::nullopt,
                                  .skip_existing = skips_finished_ && is_moving && format != PictureFormat::mp4,
                                  .realtime_warmup = drawing_ == Drawing::realtime ? warmup_frames : 0};

    const int frames = is_moving ? output.frames.y - output.frames.x + 1 : 1;
    ExportDialog::Order order{
        std::make_unique<ExportJob>(scene, editor.assets(), is_moving ? Drift{} : editor.drift(), settings),
        fmt::format("{}, {} x {}{}", path.filename().string(), settings.size.x, settings.size.y,
                    is_moving ? fmt::format(", {} frames", frames) : ""),
        drawing_ == Drawing::realtime ? work.pacer.seconds_per_frame(settings.size) * (frames + warmup_frames)
                                      : work.pacer.seconds_per_frame(settings.size) * FramePacer::frames_per_sample *
                                            frames * settings.still.samples};
    constexpr int sketch_side = 64;
    const glm::ivec2 sketch_shape =
        kind_ == Kind::cubemap ? glm::ivec2(6, 1) : glm::ivec2(kind_ == Kind::shadow ? 2 : 4, 2);
    if (is_map())
        order.sketch.emplace(
            editor.shot(sketch_side * sketch_shape),
            StillSettings{.projection = settings.still.projection, .samples = 1, .extent_m = settings.still.extent_m});
    return order;
}

}  // namespace virga
