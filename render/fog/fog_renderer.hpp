#pragma once

#include "render/fog/shafts.hpp"
#include "render/fog/volume_outlines.hpp"
#include "render/frame/frame.hpp"
#include "render/gl/passes/pass_runner.hpp"

namespace virga::glsl {

inline constexpr double banks_per_tile = 4;
/// The noise's swell, its banks and the puffs on them: how often each repeats in the swell's tile.
inline constexpr glm::vec3 fog_octave_repeats{1, 4, 15};

/// The fog's response to lamplight is stored for this length of ray, so that thin fog stays within a half float.
inline constexpr float response_length_m = 1000;

struct FogVolume {
    glm::vec3 centre{0};
    Shape shape = Shape::box;
    glm::vec3 right{1, 0, 0};  ///< Each axis is as long as half the volume.
    float extinction = 0;
    glm::vec3 up{0, 1, 0};
    FogBlend blend = FogBlend::overwrite;
    glm::vec3 back{0, 0, 1};
    float edge_fade = 0;
    glm::vec3 albedo{0};
    float fade_start = 0;
    glm::vec3 emission{0};
    float fade_end = 0;
    glm::vec3 mask_scale{0};  ///< From the volume's unit space to the mask's.
    float mask_strength = 0;
    glm::vec3 mask_offset{0};
    int mask_image = -1;  ///< Its place in the stack, or negative for noise.
    glm::vec3 mask_lap{0};
    bool is_outlined = false;  ///< See VolumeOutlines.
};

}  // namespace virga::glsl

namespace virga {

/// Fills each column of froxels with fog and volumes, lights it, and integrates along it. A final picture's fog is then
/// marched again for each pixel, if it has detail to show, and a reference's is path traced.
class FogRenderer {
public:
    void render(gl::PassRunner& runner, const Frame& frame, const AirReads& air, const LightReads& lights,
                const gl::Texture& noise);

    [[nodiscard]] const FogInputs& inputs() const { return inputs_; }

private:
    enum class Method;

    static Method method_for(const Frame& frame);
    gl::Inputs medium_inputs(const Frame& frame, const gl::Texture& noise, const std::vector<bool>& outlined);
    void find_opaque_tiles(gl::PassRunner& runner, const Frame& frame, const DistanceInputs& distance);
    void march(gl::PassRunner& runner, const Frame& frame, gl::Pass pass);
    void trace(gl::PassRunner& runner, const Frame& frame, gl::Pass pass);
    void upload_masks(const Frame& frame);

    std::vector<std::shared_ptr<const MaskImage>> masks_;
    gl::Texture mask_stack_{{"fog mask images", GL_R16F}};
    gl::Table<glsl::FogVolume> volumes_{"fog volumes"};
    gl::Texture integrated_{{"fog integrated"}};
    gl::Texture response_{{"fog response"}};
    gl::Texture opaque_tiles_{{"tiles of opaque fog", GL_R8}};
    gl::Texture marched_{{"fog marched", GL_RGBA32F}};
    gl::Texture traced_{{"fog traced", GL_RGBA32F}};
    Shafts shafts_;
    VolumeOutlines outlines_;
    FogInputs inputs_;
};

}  // namespace virga
