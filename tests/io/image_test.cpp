// Images as programs really save them.
#include <gtest/gtest.h>
#include <stb_image_write.h>

#include <glm/geometric.hpp>

#include "render/base/input_error.hpp"
#include "render/io/image/data_image.hpp"
#include "render/io/image/png.hpp"
#include "tests/support/image_maker.hpp"
#include "tests/support/shell.hpp"

namespace virga::test {
namespace {

using namespace std::string_literals;

class Images : public testing::Test {
public:
    [[nodiscard]] DataImage read(const std::string& name) const { return {folder.read(name), name}; }
    [[nodiscard]] glm::vec3 value(const std::string& name, glm::ivec2 pixel = {0, 0}) const {
        return read(name).mean(pixel, pixel);
    }
    static Painter flat(float value) {
        return [value](glm::ivec2) { return value; };
    }

    static std::string fault_of(const std::string& bytes, const std::string& name = "map.png") {
        try {
            return DataImage(bytes, name).size().x > 0 ? "" : "no pixels";
        } catch (const InputError& error) {
            return error.what();
        }
    }

    Folder folder;
};

TEST_F(Images, AnExrGivesItsPictureWhateverItsLayersAndWindows) {
    make_exr(folder / "layers.exr", {2, 2}, {0, 0, 1, 1},
             {{"View.AO.R", flat(1)},
              {"View.Combined.A", flat(1)},
              {"View.Combined.B", flat(0.75F)},
              {"View.Combined.G", flat(0.5F)},
              {"View.Combined.R", flat(0.25F)}});
    EXPECT_EQ(value("layers.exr"), glm::vec3(0.25F, 0.5F, 0.75F));
    make_exr(folder / "passes.exr", {2, 2}, {0, 0, 1, 1}, {{"a.R", flat(1)}, {"b.R", flat(0)}});
    EXPECT_TRUE(contains(fault_of(folder.read("passes.exr")), "a.R, b.R"));

    make_exr(folder / "cropped.exr", {8, 8}, {4, -3, 20, 1},
             {{"Y", [](glm::ivec2 at) { return static_cast<float>(at.x) / 8; }}});
    EXPECT_EQ(read("cropped.exr").size(), glm::ivec2(8));
    EXPECT_EQ(value("cropped.exr", {6, 1}).r, 0.75F);
    EXPECT_EQ(value("cropped.exr", {3, 1}).r + value("cropped.exr", {6, 2}).r, 0);

    make_chroma_exr(folder / "chroma.exr", {0.8F, 0.4F, 0.2F, 1});
    EXPECT_LT(glm::distance(value("chroma.exr", {4, 4}), {0.8F, 0.4F, 0.2F}), 0.03);
}

TEST_F(Images, AShapeInAlphaIsTheMap) {
    const auto middle_of = [&](std::vector<glm::u8vec4> row) {
        stbi_write_png((folder / "a.png").string().c_str(), 3, 1, 4, row.data(), 0);
        return value("a.png", {1, 0});
    };
    EXPECT_EQ(middle_of({{255, 255, 255, 0}, {255, 255, 255, 102}, {255, 255, 255, 255}}), glm::vec3(0.4F));
    EXPECT_EQ(middle_of({{0, 0, 0, 0}, {0, 0, 0, 102}, {0, 0, 0, 255}}), glm::vec3(0.4F));
    EXPECT_EQ(middle_of({{9, 9, 9, 255}, {255, 255, 255, 0}, {200, 200, 200, 255}}), glm::vec3(0));
    // Four maps in one image.
    EXPECT_EQ(middle_of({{0, 255, 0, 255}, {255, 0, 51, 102}, {0, 0, 255, 200}}), glm::vec3(1, 0, 0.2F));
}

TEST_F(Images, OrientationAndSixteenBitsHoldInEveryFormat) {
    constexpr float fine = 0x1234;
    // Each is stored two pixels wide, and turned a quarter clockwise when shown.
    Image<glm::u16vec3> stored({2, 1});
    stored.at(1, 0) = glm::u16vec3(static_cast<std::uint16_t>(fine));
    const std::string exif = "MM\0*\0\0\0\10\0\1\1\22\0\3\0\0\0\1\0\6\0\0\0\0\0\0"s;
    folder.write("a.png", encode_png(stored).insert(33, "\0\0\0\32eXIf"s + exif + "crc!"));
    make_tiff(folder / "a.tif", {2, 1}, [&](glm::ivec2 at) { return fine * static_cast<float>(at.x); },
              {.bits = 16, .sample_format = 1, .orientation = 6});
    folder.write("a.pgm", "P5\n# a comment\n1 2\n65535\n\0\0\x12\x34"s);
    for (const char* name : {"a.png", "a.tif", "a.pgm"}) {
        EXPECT_EQ(read(name).size(), glm::ivec2(1, 2)) << name;
        EXPECT_EQ(value(name, {0, 1}).g, fine / 0xFFFF) << name;
    }
}

TEST_F(Images, ARawFileIsReadInEitherByteOrder) {
    for (const bool most_first : {false, true}) {
        std::string bytes;
        for (unsigned i = 0; i < 1024; ++i) {
            const unsigned value = 20000 + 37 * (i % 32) + 91 * (i / 32);
            bytes += {static_cast<char>(most_first ? value >> 8U : value),
                      static_cast<char>(most_first ? value : value >> 8U)};
        }
        EXPECT_EQ(DataImage(bytes, "land.R16").at({2, 1}).r, 20165.0F / 0xFFFF);
    }
    EXPECT_TRUE(contains(fault_of("abcdef", "land.r16"), "not a square"));
}

TEST_F(Images, WhatIsNotReadIsNamedAndNoDamageGoesUnseen) {
    EXPECT_TRUE(
        contains(fault_of("....ftypavif"), "an AVIF or HEIC image, which Virga does not read. Save it as a PNG"));
    EXPECT_TRUE(contains(fault_of("RIFF....WEBPVP8 "), "as a WebP image: it is damaged"));
    EXPECT_TRUE(contains(fault_of("BM" + std::string(28, '\0') + "\1\0\0\0"s), "run-length encoded BMP"));
    make_tiff(folder / "a.tif", {20, 20}, flat(3));
    const std::string tiff = folder.read("a.tif");
    for (std::size_t length = 0; length < tiff.size() / 2; length += 7)
        EXPECT_TRUE(contains(fault_of(tiff.substr(0, length)), "map.png"));
}

}  // namespace
}  // namespace virga::test
