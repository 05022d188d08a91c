// Elevation models, as surveys publish them.
#include <gtest/gtest.h>

#include <bit>

#include "app/editor/actions/imports.hpp"
#include "render/assets/height_map.hpp"
#include "render/assets/height_map_report.hpp"
#include "render/base/input_error.hpp"
#include "render/io/image/png.hpp"
#include "render/io/scene/scene_reader.hpp"
#include "render/io/scene/scene_writer.hpp"
#include "render/loading/scene_pack.hpp"
#include "tests/support/gpu.hpp"
#include "tests/support/image_maker.hpp"
#include "tests/support/shell.hpp"

namespace virga::test {
namespace {

class Elevations : public testing::Test {
public:
    static constexpr glm::ivec2 size{48, 32};
    // GeoTIFF's keys.
    static constexpr int model_type = 1024;
    static constexpr int geographic_crs = 2048;
    static constexpr int projected_crs = 3072;
    static constexpr int vertical_crs = 4096;
    static constexpr int vertical_units = 4099;

    /// From 600 m in the south-east corner to 1225 m in the north-west.
    static float ramp(glm::ivec2 pixel) { return static_cast<float>(1225 - 10 * pixel.x - 5 * pixel.y); }

    /// With what its file held then, since the next case writes over that.
    struct Opened : Scene {
        explicit Opened(const Scene& scene) : Scene(scene), assets(assets_of(scene)) {}
        [[nodiscard]] Land land() const { return assets.land_of(terrain); }
        [[nodiscard]] std::vector<std::string> warnings() const { return file_warnings(*this, assets); }
        Assets assets;
    };

    [[nodiscard]] Opened opened(const std::string& name, const std::string& more = "") const {
        return Opened(parse_scene(fmt::format("{}\nterrain.heightmap = '{}'", more, name), "scene", folder.path()));
    }

    [[nodiscard]] Opened tiff(const Painter& paint, const TiffKind& kind, const std::string& more = "") const {
        make_tiff(folder / "a.tif", size, paint, kind);
        return opened("a.tif", more);
    }

    void pack(const Scene& scene) const { pack_scene(scene, assets_of(scene), folder / "out/scene.toml"); }

    static glm::vec2 size_of(const Opened& scene) { return scene.land().placed().size_m; }

    /// At the middle of a pixel, counted from the north-west.
    static float altitude_of(const Opened& scene, glm::vec2 pixel) {
        const glm::vec2 share = (pixel + 0.5F) / glm::vec2(scene.assets.heights->size) - 0.5F;
        return scene.land().altitude(share * size_of(scene), 0);
    }

    static bool is_the_ramp(const Opened& scene) {
        return std::ranges::all_of(
            std::array{glm::ivec2(2, 3), glm::ivec2(44, 3), glm::ivec2(20, 28), glm::ivec2(24, 20)},
            [&](glm::ivec2 pixel) { return std::abs(altitude_of(scene, pixel) - ramp(pixel)) < 3; });
    }

    static bool warns_of(const Opened& scene, const std::string& cause) {
        return std::ranges::any_of(scene.warnings(), [&](const std::string& text) { return contains(text, cause); });
    }

    Folder folder;
};

TEST_F(Elevations, TheSizeIsThatOnTheGroundInAnyCoordinates) {
    const Opened utm = tiff(ramp, {.geo = GeoTags{.down_column = {0, -30}}});
    EXPECT_EQ(size_of(utm), glm::vec2(960, 960));
    EXPECT_LT(glm::distance(utm.assets.heights->survey.place.value_or(glm::vec2(0)), {46.5F, 9.006F}), 0.002F);
    EXPECT_NEAR(ground_altitude(utm, {-430, -375}), ramp({2, 3}), 0.5);

    // At 60 degrees on WGS 84, a degree is 55.800 km of longitude and 111.412 km of latitude.
    const Opened degrees =
        tiff(ramp, {.geo = GeoTags{{10, 60.016}, {0.001, 0}, {0, -0.001}, {{model_type, 2}, {geographic_crs, 4326}}}});
    EXPECT_LT(glm::distance(size_of(degrees), glm::vec2(size) * glm::vec2(55.8F, 111.412F)), 2);
    // Web Mercator's metres are half as long there.
    const Opened mercator =
        tiff(ramp, {.geo = GeoTags{.corner = {0, 8400058}, .keys = {{model_type, 1}, {projected_crs, 3857}}}});
    EXPECT_LT(glm::distance(size_of(mercator), glm::vec2(size) * 10.0F), 3);
    EXPECT_EQ(size_of(tiff(ramp, {.geo = GeoTags{.down_column = {0, -30}}}, "terrain.heightmap_width = 100")),
              glm::vec2(100));
}

TEST_F(Elevations, NorthComesToTheTopHoweverItIsStored) {
    EXPECT_TRUE(is_the_ramp(tiff(
        [](glm::ivec2 pixel) {
            return ramp({pixel.x, size.y - 1 - pixel.y});
        },
        {.geo = GeoTags{.down_column = {0, 20}}})));
    make_tiff(folder / "turned.tif", {size.y, size.x},
              [](glm::ivec2 pixel) {
                  return ramp({pixel.y, pixel.x});
              },
              {.geo = GeoTags{.along_row = {0, -30}, .down_column = {20, 0}}});
    EXPECT_TRUE(is_the_ramp(opened("turned.tif")));
    EXPECT_EQ(size_of(opened("turned.tif")), glm::vec2(960, 960));
    EXPECT_TRUE(warns_of(tiff(ramp, {.geo = GeoTags{.along_row = {17.32, -10}, .down_column = {-10, -17.32}}}),
                         "30 degrees east"));
}

TEST_F(Elevations, HeightsAreInTheFilesUnit) {
    const auto in_units_of = [](float metres, float offset = 0) {
        return [=](glm::ivec2 pixel) { return (ramp(pixel) - offset) / metres; };
    };
    const auto item = [](const char* role, const char* value) {
        return fmt::format(R"(<Item name="N" sample="0" role="{}">{}</Item>)", role, value);
    };
    const auto with_key = [](int key, int code) {
        return GeoTags{.keys = {{model_type, 1}, {projected_crs, 32632}, {key, code}}};
    };
    const Opened whole_metres = tiff(ramp, {.bits = 16, .sample_format = 1, .geo = GeoTags{}});
    EXPECT_TRUE(is_the_ramp(whole_metres));
    EXPECT_PRED2(contains, describe_height_map(whole_metres.land()), "assumed that its heights are in metres");
    EXPECT_TRUE(
        is_the_ramp(tiff(in_units_of(0.1F, 500), {.bits = 16,
                                                  .sample_format = 2,
                                                  .geo = GeoTags{},
                                                  .gdal_metadata = item("scale", "0.1") + item("offset", "500")})));
    EXPECT_TRUE(is_the_ramp(tiff(in_units_of(0.01F), {.sample_format = 2, .gdal_metadata = item("unittype", "cm")})));
    EXPECT_TRUE(is_the_ramp(tiff(in_units_of(0.3048F), {.geo = with_key(vertical_units, 9002)})));
    EXPECT_TRUE(is_the_ramp(tiff(in_units_of(0.3048F), {.geo = with_key(vertical_crs, 6360)})));
    EXPECT_NEAR(altitude_of(tiff(in_units_of(1000), {.geo = GeoTags{}}), {0, 0}), 1.225, 0.01);

    const TiffKind unitless{.sample_format = 2, .geo = GeoTags{}};
    EXPECT_TRUE(warns_of(tiff(in_units_of(0.01F), unitless), "no unit of height"));
    const Opened told = tiff(in_units_of(0.01F), unitless, "terrain.heightmap_range = [0, 0.01]");
    EXPECT_TRUE(is_the_ramp(told) && told.warnings().empty());
}

TEST_F(Elevations, WhatAMaskHidesOrASparseFileLacksIsFilled) {
    const auto is_known = [](glm::ivec2 pixel) { return pixel / 16 == glm::ivec2(1, 1) ? 0.0F : 1.0F; };
    const auto holed = [&](glm::ivec2 pixel) { return is_known(pixel) * ramp(pixel); };
    for (const TiffKind& kind :
         {TiffKind{.mask = is_known}, TiffKind{.is_tiled = true, .no_data = "-9999", .is_sparse = true}})
        EXPECT_NEAR(altitude_of(tiff(holed, kind), {24, 20}), ramp({24, 20}), 20);
    make_exr(folder / "a.exr", size, {0, 0, size - 1}, {{"Y", ramp}, {"A", [](glm::ivec2) { return 0.0F; }}});
    EXPECT_TRUE(is_the_ramp(opened("a.exr")));
}

TEST_F(Elevations, PlainGridsAreRead) {
    std::string hgt;
    std::string r32;
    std::string asc =
        "\xEF\xBB\xBFNCOLS 48\r\nnrows 48\r\nxllcorner 0\r\nyllcorner 0\r\ncellsize 2,5\r\nNODATA_value 7\r\n";
    for (int i = 0; i < size.x * size.x; ++i) {
        const float height = ramp({i % size.x, i / size.x});
        hgt += {static_cast<char>(std::lround(height) >> 8), static_cast<char>(std::lround(height))};
        r32.append(std::bit_cast<std::array<char, 4>>(height).data(), 4);
        asc += fmt::format("{} ", i == 3 * size.x + 2 ? 7 : height);
    }
    for (const auto& [name, bytes] :
         {std::pair{"S61W070.hgt", hgt}, {"tile.hgt", hgt}, {"a.r32", r32}, {"a.asc", asc}}) {
        folder.write(name, bytes);
        EXPECT_TRUE(is_the_ramp(opened(name))) << name;
        folder.write(fmt::format("short_{}", name), bytes.substr(0, bytes.size() - 20));
        EXPECT_THROW((void)opened(fmt::format("short_{}", name)), InputError) << name;
    }
    EXPECT_EQ(opened("S61W070.hgt").assets.heights->survey.place, glm::vec2(-60.5, -69.5));
    EXPECT_NEAR(size_of(opened("S61W070.hgt")).y, 111420 * 48.0 / 47, 50);
    EXPECT_TRUE(warns_of(opened("tile.hgt"), "N46W123"));
    EXPECT_EQ(size_of(opened("a.asc")), glm::vec2(120));

    folder.write("a.prj", R"(LOCAL_CS["site",UNIT["Foot",0.3048]])");
    pack(opened("a.asc"));
    EXPECT_NEAR(size_of(Opened(load_scene((folder / "out/scene.toml").string()))).x, 120 * 0.3048, 0.01);
}

TEST_F(Elevations, ALargeOneIsAveragedDown) {
    make_tiff(folder / "long.tif", {10812, 4},
              [](glm::ivec2 pixel) { return 500.5F + static_cast<float>(pixel.x % 2 * 100); }, {.geo = GeoTags{}});
    const Opened scene = opened("long.tif");
    EXPECT_EQ(scene.assets.heights->size, glm::ivec2(5406, 2));
    EXPECT_EQ(scene.assets.heights->values, glm::vec2(550.5F));
    EXPECT_NEAR(size_of(scene).x, 216240, 100);
    EXPECT_TRUE(warns_of(scene, "10812x4 pixels are averaged down"));
}

TEST_F(Elevations, ASceneOfAnEarlierVersionKeepsItsLandAndIsToldWhatTheFileSays) {
    const auto upside_down = [](glm::ivec2 pixel) { return ramp({pixel.x, size.y - 1 - pixel.y}); };
    Opened scene =
        tiff(upside_down, {.bits = 16, .sample_format = 1, .geo = GeoTags{.down_column = {0, 30}}}, "version = 2");
    scene = Opened(parse_scene(format_scene(scene), "saved again"));
    EXPECT_LT(glm::distance(size_of(scene), glm::vec2(10000, 10000 / 1.5)), 0.01);
    EXPECT_NEAR(altitude_of(scene, {2, 3}), upside_down({2, 3}) / 65535 * scene.terrain.height, 0.05);
    EXPECT_TRUE(warns_of(scene, "960 m east to west") && warns_of(scene, "600 to 1225 m") && warns_of(scene, "north"));
    for (const char* assignment : {"terrain.georeferenced=true", "terrain.heightmap_width=0"})
        apply_assignment(scene, assignment);
    scene = Opened(static_cast<const Scene&>(scene));
    EXPECT_TRUE(is_the_ramp(scene) && scene.warnings().empty());

    scene = Opened(parse_scene("version = 2\nterrain.heightmap_width = 10000", "with no map"));
    apply_assignment(scene, "terrain.heightmap=" + (folder / "a.tif").string());
    EXPECT_EQ(size_of(Opened(static_cast<const Scene&>(scene))), glm::vec2(960));
}

constexpr const char* esri_mercator =
    R"(PROJCS["WGS_1984_Web_Mercator_Auxiliary_Sphere",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",)"
    R"(SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],)"
    R"(PROJECTION["Mercator_Auxiliary_Sphere"],PARAMETER["False_Easting",0.0],PARAMETER["False_Northing",0.0],)"
    R"(PARAMETER["Central_Meridian",0.0],PARAMETER["Standard_Parallel_1",0.0],)"
    R"(PARAMETER["Auxiliary_Sphere_Type",0.0],UNIT["Meter",1.0]])";

TEST_F(Elevations, EsrisWebMercatorIsUnderstoodAndAnUnknownSystemIsToldOf) {
    constexpr int user_defined = 32767;
    // At 70.529 degrees south, where the cosine is a third.
    GeoTags geo{.corner = {0, -11242740},
                .keys = {{model_type, user_defined}, {projected_crs, user_defined}},
                .citation = fmt::format("ESRI PE String = {}", esri_mercator)};
    const Opened scene = tiff(ramp, {.geo = geo});
    EXPECT_LT(glm::distance(size_of(scene), glm::vec2(size) * 20.0F / 3.0F), 2);
    EXPECT_TRUE(scene.warnings().empty());
    const Opened old = tiff(ramp, {.geo = geo}, "version = 3");
    EXPECT_EQ(size_of(old), glm::vec2(size) * 20.0F);
    EXPECT_TRUE(warns_of(old, "heightmap_rules"));

    geo.citation = "Mine grid 7";
    EXPECT_TRUE(warns_of(tiff(ramp, {.geo = geo}), "not understood"));
    EXPECT_TRUE(
        warns_of(tiff(ramp, {.geo = GeoTags{.keys = {{model_type, 1}, {projected_crs, 31000}}}}), "not understood"));
}

TEST_F(Elevations, AWorldFileGivesTheSizeAndTravelsWithItsMap) {
    folder.write("a.TFW",
                 "\xEF\xBB\xBF"
                 "25,0\r\n0\r\n0\r\n-50\r\n500000\r\n8400058\r\n");
    const Opened scene = tiff(ramp, {.bits = 16, .sample_format = 1});
    EXPECT_EQ(size_of(scene), glm::vec2(1200, 1600));
    EXPECT_TRUE(is_the_ramp(scene));
    const Opened old = opened("a.tif", "version = 3");
    EXPECT_EQ(size_of(old).x, HeightMap::assumed_width_m);
    EXPECT_TRUE(warns_of(Opened(parse_scene(format_scene(old), "saved again")), "heightmap_rules"));

    folder.write("a.prj", esri_mercator);
    pack(opened("a.tif"));
    EXPECT_NEAR(size_of(Opened(load_scene((folder / "out/scene.toml").string()))).x, 600, 3);
    folder.write("a.TFW", "25\n0\n0\n");
    EXPECT_THROW((void)opened("a.tif"), InputError);
}

TEST_F(Elevations, HeightsThatArePackedIntoColoursAreUnpacked) {
    for (const auto& [offset_m, step_m] : {std::pair(-10000.0, 0.1), {-32768.0, 1.0 / 256}}) {
        Image<glm::u8vec3> image(size);
        for (int i = 0; i < size.x * size.y; ++i) {
            const glm::ivec2 pixel(i % size.x, i / size.x);
            const auto code = std::lround((ramp(pixel) - offset_m) / step_m);
            image.at(pixel.x, pixel.y) = {code >> 16, code >> 8, code};
        }
        folder.write("tile.png", encode_png(image));
        EXPECT_TRUE(is_the_ramp(opened("tile.png"))) << offset_m;
    }
}

TEST_F(Elevations, LandBelowSeaLevelIsDrawnThere) {
    const auto rift = [](glm::ivec2 pixel) { return ramp(pixel) - 1300; };
    Opened scene = tiff(rift, {.geo = GeoTags{}});
    EXPECT_NEAR(ground_altitude(scene, {10, 90}), rift({24, 20}), 0.5);
    scene.clouds.enabled = false;
    for (const float altitude : {500.0F, -300.0F}) {
        scene.camera = {.position = {10, altitude, 90}, .pitch = -90, .fov = 2};
        EXPECT_NEAR(render_final(scene, {3, 3}, DebugView::depth).centre().r, altitude - rift({24, 20}), 1);
    }
    scene.camera = {.position = {10, -300, 90}, .heading = 135};
    const Picture from_below = render_final(scene, {16, 16});
    EXPECT_TRUE(from_below.finite());
    EXPECT_GT(from_below.mean().g, 1000);

    const Opened old = tiff(rift, {.geo = GeoTags{}}, "version = 3\nbase = 'cumulus'");
    EXPECT_EQ(ground_altitude(old, {10, 90}), 0);
    EXPECT_TRUE(warns_of(old, "heightmap_rules"));
}

TEST_F(Elevations, OneThatIsDroppedStandsAtItsTrueSizeAndOffersItsPlace) {
    Editor editor(tiff(ramp, {}, "version = 2\nterrain.heightmap_range = [5, 50]"), "", 0);
    make_tiff(folder / "b.tif", size, ramp, {.geo = GeoTags{}});
    import_file(editor, renderer(), (folder / "b.tif").string(), {});
    settle(editor);
    EXPECT_TRUE(is_the_ramp(Opened(editor.scene())));
    EXPECT_PRED2(contains, editor.notices.text(), "960 m east to west and 640 north to south, and from 600 to 1225 m");
    use_height_maps_place(editor);
    const Sun& sun = editor.scene().sun;
    EXPECT_TRUE(sun.mode == SunMode::location && sun.utc_offset == 1 && std::abs(sun.latitude - 46.5F) < 0.01F);
}

}  // namespace
}  // namespace virga::test
