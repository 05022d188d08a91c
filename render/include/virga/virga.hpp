// Virga's sky, clouds and fog, in your own OpenGL 4.5 program.
//
// 1. With your context current, make a Sky, load a scene, and make a SkyView for each picture that you draw:
//        virga::Sky sky(glfwGetProcAddress);
//        sky.load("cumulus");
//        sky.set("sun.elevation", 20);
//        virga::SkyView view(sky);
// 2. In each frame, set the clock and begin the view. That gives you the light:
//        sky.set_time(seconds);
//        const virga::SkyLight light = view.begin({view_matrix, projection_matrix, width, height});
// 3. Draw your opaque geometry in that light, into a linear HDR texture and a depth texture.
// 4. Let Virga put the sky behind it, and the air, the fog and the clouds in front:
//        view.draw({color_texture, depth_texture});
// 5. Expose and tone map the result as you like.
//
// Lengths are in metres and times in seconds. X is east, Y is altitude above sea level, and Z is south. Matrices are
// OpenGL's: column-major and right-handed, with the camera looking along -Z. Colours are linear Rec.709.
//
// Make every call, destructors included, on the thread where that context is current. Each call leaves OpenGL's state
// as it found it, and throws virga::Error if it fails. Nothing here prints, exits or writes a file.
#pragma once

#include <array>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#if !defined(_WIN32)
#define VIRGA_API __attribute__((visibility("default")))
#elif defined(VIRGA_BUILDS_LIBRARY)
#define VIRGA_API __declspec(dllexport)
#else
#define VIRGA_API __declspec(dllimport)
#endif

namespace virga {

using Vec3 = std::array<float, 3>;
using Mat4 = std::array<float, 16>;

/// `what()` names the cause. The Sky and its views are still fit to use.
class VIRGA_API Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// A scene and its clock.
class VIRGA_API Sky {
public:
    using GlFunction = void (*)();
    /// Finds OpenGL's functions by name, as glfwGetProcAddress and eglGetProcAddress do.
    using GlLoader = GlFunction (*)(const char*);

    /// It starts with the preset "cumulus".
    explicit Sky(GlLoader loader);
    Sky(const Sky&) = delete;
    Sky& operator=(const Sky&) = delete;
    Sky(Sky&& other) noexcept;
    Sky& operator=(Sky&& other) noexcept;
    ~Sky();

    /// A preset's name, or the UTF-8 path of a scene or of a picture that carries one. The clock goes to its start.
    void load(std::string_view source);
    /// Any key that `virga params` lists, with a value as `--set` takes it.
    void set(std::string_view key, std::string_view value);
    void set(std::string_view key, double value);
    void set(std::string_view key, const Vec3& value);
    /// "low", "medium", "high" or "ultra".
    void set_quality(std::string_view tier);
    /// The clock of the wind, the clouds' lives and the keyframes.
    void set_time(double seconds);

    /// Messages about files that are not shown just as they are. Each is given once.
    std::vector<std::string> take_notices();

private:
    friend class SkyView;
    struct State;
    std::shared_ptr<State> state_;
};

struct SkyCamera {
    /// From the scene to the camera, with no scale.
    Mat4 view{};
    /// Any perspective: off centre, reversed or with no far plane.
    Mat4 projection{};
    /// Of the textures that you will pass to `draw`.
    int width = 0;
    int height = 0;
    /// Whether the projection's depth runs from 0 to 1, as with glClipControl's GL_ZERO_TO_ONE, and not from -1 to 1.
    bool depth_zero_to_one = false;
    /// The luminance that 1 stands for in your textures. With 0 Virga chooses one that follows the daylight, so that
    /// half floats hold both noon and night.
    float white_cd_m2 = 0;
    /// How much ground round the camera the cloud shadow covers.
    float shadow_width_m = 16000;
};

/// The light at the camera. Radiances are in units of `white_cd_m2`, and illuminances in that times a steradian.
struct SkyLight {
    float white_cd_m2 = 1;
    /// Toward the sun, or at night the moon.
    Vec3 sun_direction{};
    /// On a surface that faces it, after the air and the fog but before any cloud.
    Vec3 sun_illuminance{};
    /// The radiance of sky, clouds and ground, as real spherical harmonics of the first two bands. A surface with
    /// normal n receives the illuminance 0.886 ambient[0] + 1.023 (n.y ambient[1] + n.z ambient[2] + n.x ambient[3]).
    std::array<Vec3, 4> ambient{};
    /// A GL_TEXTURE_2D that the view owns, good until its next `begin`. With p = shadow_matrix * vec4(position, 1) and
    /// s = texture(shadow, p.xy), the share of the sun that reaches a point is s.r under the clouds, and at any height
    /// mix(1, s.r, clamp((s.g - p.z) / (s.g - s.b), 0, 1)).
    unsigned shadow_texture = 0;
    Mat4 shadow_matrix{};
};

/// Names of single-sampled GL_TEXTURE_2D textures of the camera's size. Any may be 0, as long as one is written.
struct SkyTarget {
    /// Floating point. It holds your lit geometry, and afterwards the whole picture.
    unsigned color = 0;
    /// Only read. Where it holds the far plane's depth, you have drawn nothing.
    unsigned depth = 0;
    /// The same picture as two layers, if you would rather composite: your colour * transmittance + light.
    unsigned light = 0;
    unsigned transmittance = 0;
};

/// One camera's pictures of a Sky. Each frame builds on those before it, so keep a view for each eye or viewport.
class VIRGA_API SkyView {
public:
    explicit SkyView(Sky& sky);
    SkyView(const SkyView&) = delete;
    SkyView& operator=(const SkyView&) = delete;
    SkyView(SkyView&& other) noexcept;
    SkyView& operator=(SkyView&& other) noexcept;
    ~SkyView();

    /// Begins a frame of the Sky as it is now.
    SkyLight begin(const SkyCamera& camera);
    /// Ends it.
    void draw(const SkyTarget& target);
    /// For a cut: the next frame owes nothing to those before it.
    void forget_history();

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace virga
