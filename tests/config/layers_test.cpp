// The check that the build runs on every layer.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include "tests/support/shell.hpp"

namespace virga::test {
namespace {

TEST(Layers, AnIncludeAgainstTheirDirectionFailsTheBuild) {
    const Folder folder;
    for (const char* name : {"render/sky", "render/fog", "shaders/sky"})
        std::filesystem::create_directories(folder / name);
    folder.write("render/fog/fog.hpp", "#include \"render/sky/sky.hpp\"\n");
    folder.write("render/sky/sky.hpp", "#include \"render/fog/fog.hpp\"\n");
    folder.write("shaders/sky/air.glsl", "#include \"fog/fog.glsl\"\n");
    const auto check = [&](const char* file) {
        return folder.run(
            fmt::format("'{}' -DROOT=\"$PWD\" -DFILES=\"$PWD/{}\" '-DORDER=render/sky;render/fog' -P '{}'", VIRGA_CMAKE,
                        file, VIRGA_SOURCE "/config/check_includes.cmake"));
    };
    EXPECT_EQ(check("render/fog/fog.hpp").status, 0);
    EXPECT_NE(check("shaders/sky/air.glsl").status, 0);
    EXPECT_PRED2(contains, check("render/sky/sky.hpp").err, "includes render/fog/fog.hpp");
}

}  // namespace
}  // namespace virga::test
