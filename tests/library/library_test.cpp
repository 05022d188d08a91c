// The public library, through its header and its shared object.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <numbers>

#include "tests/library/host.hpp"
#include "tests/library/hostile_state.hpp"
#include "tests/support/shell.hpp"

namespace virga::test {
namespace {

constexpr glm::ivec2 host_size{96, 64};
constexpr int host_frames = 6;
constexpr std::array<DepthConvention, 3> depth_conventions{{{false, false}, {true, true}, {true, false}}};

/// From 0 to 1, as a display would show it.
Picture tone_mapped(Picture picture) {
    for (glm::vec4& pixel : picture.pixels) pixel = glm::sqrt(pixel / (pixel + 1.0F));
    return picture;
}

Picture applications_picture(const Scene& scene, std::optional<Lens> lens = std::nullopt) {
    renderer().realtime_mode().forget_history();
    for (int frame = 0; frame < host_frames; ++frame) {
        Shot shot = Shot::of(scene, frame / 60.0, host_size);
        shot.is_jittered = false;
        shot.lens = lens;
        renderer().realtime_mode().draw(shot, 1.0F / 60);
    }
    return Picture::of(renderer().output().linear());
}

/// `between` runs before each frame.
Picture hosts_picture(
    Sky& sky, const SkyCamera& camera, float wall_m = 0, glm::vec3 wall_color = {},
    const std::function<void()>& between = [] {}) {
    SkyView view(sky);
    Picture picture;
    for (int i = 0; i < host_frames; ++i) {
        const HostFrame frame(camera, wall_m, wall_color);
        sky.set_time(i / 60.0);
        between();
        {
            const HostileState hostile;
            const auto before = HostileState::read();
            view.begin(camera);
            EXPECT_EQ(HostileState::read(), before);
            view.draw(frame.target());
            EXPECT_EQ(HostileState::read(), before);
        }
        picture = Picture::of(frame.color);
    }
    return picture;
}

TEST(Library, DrawsTheApplicationsPictureWhateverTheHostsState) {
    const std::vector<std::string> changes{"camera.roll=12", "camera.heading=200"};
    const Scene scene = scene_with("cumulus", changes);
    const Picture centred = tone_mapped(applications_picture(scene));
    for (const DepthConvention depth : depth_conventions) {
        const Picture hosts = hosts_picture(host_sky("cumulus", changes), host_camera(scene.camera, host_size, depth));
        EXPECT_GT(psnr(tone_mapped(hosts), centred), 45) << depth.is_reversed << depth.is_zero_to_one;
        fmt::print("a host's picture: {:.0f} dB\n", psnr(tone_mapped(hosts), centred));
    }
    const glm::vec2 half = View::of(scene.camera, host_size).tan_half_fov;
    const Picture shifted = hosts_picture(host_sky("cumulus", changes),
                                          host_camera(scene.camera, host_size, {}, {-0.5F, -0.75F, 1.5F, 1.25F}));
    EXPECT_GT(
        psnr(tone_mapped(shifted), tone_mapped(applications_picture(scene, Lens{half, half * glm::vec2(0.5F, 0.25F)}))),
        45);
}

TEST(Library, AnOffCentreProjectionShowsItsPartOfThePicture) {
    const std::vector<std::string> changes{"clouds.enabled=false", "terrain.enabled=false", "camera.roll=20"};
    const Scene scene = scene_with("cumulus", changes);
    const Picture whole = applications_picture(scene);
    const Picture part =
        hosts_picture(host_sky("cumulus", changes), host_camera(scene.camera, host_size, {}, {0, -1, 1, 0.5F}));
    Picture cropped{part.size, {}};
    for (int i = 0; i < part.size.x * part.size.y; ++i)
        cropped.pixels.emplace_back(whole.at(host_size.x / 2 + i % part.size.x, i / part.size.x), 1);
    EXPECT_GT(psnr(tone_mapped(part), tone_mapped(cropped)), 45);
}

TEST(Library, FogDimsTheHostsGeometryByItsDistance) {
    const Camera camera{.position = {0, 300, 0}, .pitch = 0, .fov = 10};
    Sky& sky =
        host_sky("cumulus", {"clouds.enabled=false", "terrain.enabled=false", "atmosphere.enabled=false",
                             "fog={base_height=2000, max_height=2100, mean_free_path=400, noise=0, albedo=[0,0,0]}"});
    for (const DepthConvention depth : depth_conventions) {
        for (const float wall_m : {100.0F, 600.0F}) {
            const Picture picture = hosts_picture(sky, host_camera(camera, host_size, depth), wall_m, glm::vec3(1));
            EXPECT_NEAR(picture.at(40, 32).g, std::exp(-wall_m / 400), 0.03) << wall_m;
            EXPECT_LT(picture.at(70, 32).g, 0.01) << "what the host left in its empty pixels shows";
        }
    }
}

TEST(Library, ACloudStandsBehindNearGeometryAndBeforeFar) {
    const Camera camera{.position = {0, 500, 0}, .pitch = 80, .fov = 10};
    Sky& sky = host_sky("cumulus", {"terrain.enabled=false", "fog.enabled=false",
                                    "clouds.layers.0={type='uniform', base=1500, thickness=400, extinction=0.1}"});
    const glm::vec3 red(1, 0, 0);
    const Picture near = hosts_picture(sky, host_camera(camera, host_size), 300, red);
    EXPECT_LT(glm::distance(near.at(20, 32), red), 0.08);
    const Picture far = hosts_picture(sky, host_camera(camera, host_size, {true, true}), 3000, red);
    EXPECT_LT(glm::distance(far.at(20, 32), near.at(75, 32)), 0.05 * glm::length(near.at(75, 32)));
}

TEST(Library, TheLayersMakeThePicture) {
    Sky& sky = host_sky("cumulus", {});
    SkyCamera camera = host_camera(scene_with("cumulus").camera, host_size);
    camera.white_cd_m2 = 500;
    const glm::vec3 wall(3, 20, 7);
    const HostFrame frame(camera, 9000, wall);
    HostFrame light(camera);
    HostFrame transmittance(camera);
    SkyView view(sky);
    EXPECT_EQ(view.begin(camera).white_cd_m2, 500);
    view.draw({frame.color.id(), frame.depth.id(), light.color.id(), transmittance.color.id()});
    const Picture picture = Picture::of(frame.color);
    const Picture added = Picture::of(light.color);
    const Picture kept = Picture::of(transmittance.color);
    for (std::size_t i = 0; i < picture.pixels.size(); ++i)
        ASSERT_LT(
            glm::distance(glm::vec3(picture.pixels[i]), wall * glm::vec3(kept.pixels[i]) + glm::vec3(added.pixels[i])),
            0.01);
    EXPECT_GT(kept.mean().r, 0.05);
    EXPECT_EQ(kept.at(5, 0), glm::vec3(0)) << "Virga's land is nearer than the wall";
}

TEST(Library, EachViewKeepsItsOwnHistory) {
    const Camera left = scene_with("cumulus").camera;
    const SkyCamera right = host_camera({.position = {9000, 3000, 0}, .heading = 70}, host_size / 2);
    const Picture alone = hosts_picture(host_sky("cumulus", {}), host_camera(left, host_size));
    Sky& sky = host_sky("cumulus", {});
    SkyView other(sky);
    const Picture in_turn = hosts_picture(sky, host_camera(left, host_size), 0, {}, [&] {
        other.begin(right);
        other.draw(HostFrame(right).target());
    });
    EXPECT_TRUE(in_turn.pixels == alone.pixels);
}

TEST(Library, ItsLightIsTheOneOnVirgasOwnGround) {
    constexpr double optical_depth = 1.5;
    Sky& sky = host_sky(
        "cumulus", {"terrain.enabled=false", "fog.enabled=false", "sun.elevation=30", "ground.albedo=[0.2,0.2,0.2]",
                    "clouds.layers.0={type='uniform', base=1500, thickness=500, extinction=0.003}"});
    const SkyCamera camera = host_camera({.position = {3000, 20, -800}, .pitch = -90}, host_size);
    SkyView view(sky);
    const SkyLight light = view.begin(camera);
    const HostFrame frame(camera);
    view.draw(frame.target());

    const auto shadow_at = [&](glm::vec3 place) {
        const glm::vec4 p = glm::make_mat4(light.shadow_matrix.data()) * glm::vec4(place, 1);
        const int side = scene_with("cumulus").quality.shadow_size;
        const glm::vec4 s = gl::Texture::borrowing(light.shadow_texture, glm::ivec2(side), {}).download_at(p);
        return glm::vec2(std::lerp(1.0F, s.r, std::clamp((s.g - p.z) / (s.g - s.b), 0.0F, 1.0F)), s.a);
    };
    const glm::vec2 on_ground = shadow_at({3000, 0, -800});
    EXPECT_NEAR(on_ground.y, std::exp(-optical_depth / 0.5), 0.03);
    EXPECT_EQ(shadow_at({3000, 1400, -800}).x, shadow_at({3000, 1300, -800}).x);
    EXPECT_EQ(shadow_at({3000, 2100, -800}).x, 1);
    EXPECT_NEAR(light.sun_direction[1], 0.5, 0.01);
    const float illuminance = light.sun_illuminance[1] * light.sun_direction[1] * on_ground.x +
                              0.886F * light.ambient[0][1] + 1.023F * light.ambient[1][1];
    EXPECT_NEAR(Picture::of(frame.color).centre().g / (0.2 * illuminance / std::numbers::pi), 1, 0.05);
}

TEST(Library, AFaultIsAnErrorThatNamesItsCauseAndChangesNothing) {
    Sky& sky = host_sky("cumulus", {});
    const SkyCamera camera = host_camera(scene_with("cumulus").camera, host_size);
    const Picture before = hosts_picture(host_sky("cumulus", {}), camera);
    host_sky("cumulus", {});
    SkyView view(sky);
    const HostFrame frame(camera);
    const HostFrame small(host_camera({}, {8, 8}));
    const auto begin_with = [&](Mat4 SkyCamera::*matrix, const glm::mat4& value) {
        SkyCamera changed = camera;
        changed.*matrix = as_numbers(value);
        view.begin(changed);
    };
    const std::vector<std::pair<std::string, std::function<void()>>> faults{
        {"null", [] { Sky{nullptr}; }},
        {"did you mean 'cumulus'", [&] { sky.load("cumulsu"); }},
        {"sun.elevation", [&] { sky.set("sun.elevaton", 3); }},
        {"from -90 to 90", [&] { sky.set("sun.elevation", 300); }},
        {"absent.vdb", [&] { sky.set("clouds.volumes.0.file", "absent.vdb"); }},
        {"low, medium", [&] { sky.set_quality("best"); }},
        {"nan", [&] { sky.set_time(std::nan("")); }},
        {"begin", [&] { view.draw(frame.target()); }},
        {"not a perspective",
         [&] { begin_with(&SkyCamera::projection, glm::ortho(0.0F, 1.0F, 0.0F, 1.0F, 1.0F, 2.0F)); }},
        {"left-handed", [&] { begin_with(&SkyCamera::projection, glm::perspectiveLH(1.0F, 1.0F, 1.0F, 9.0F)); }},
        {"no scale", [&] { begin_with(&SkyCamera::view, glm::scale(glm::mat4(1), glm::vec3(2))); }},
        {"column-major", [&] { begin_with(&SkyCamera::view, glm::transpose(glm::make_mat4(camera.view.data()))); }},
        {"is 8x8, but the camera is 96x64", [&] { view.begin(camera), view.draw({small.color.id()}); }},
        {"has no depth format",
         [&] {
             view.draw({0, frame.color.id(), small.color.id()});
         }},
        {"not a texture", [&] { view.draw({987654}); }},
        {"no color", [&] { view.draw({}); }}};
    for (const auto& [cause, fault] : faults) {
        try {
            fault();
            ADD_FAILURE() << "no error for " << cause;
        } catch (const Error& error) {
            EXPECT_TRUE(contains(error.what(), cause)) << error.what();
        }
    }
    EXPECT_TRUE(hosts_picture(sky, camera).pixels == before.pixels);
}

}  // namespace
}  // namespace virga::test
