// Files and paths, with nothing that needs a GPU or a shell. CI runs these on Windows too, under Wine.
#include <gtest/gtest.h>

#include <fstream>
#include <random>

#include "app/platform/system.hpp"
#include "render/base/input_error.hpp"
#include "render/base/utf8_path.hpp"
#include "render/io/files/file_io.hpp"
#include "render/io/files/native_files.hpp"
#include "render/io/files/numbered_name.hpp"
#include "render/io/files/typed_text.hpp"

namespace virga::test {
namespace {

namespace fs = std::filesystem;

class Paths : public testing::Test {
protected:
    void SetUp() override {
        start_in_utf8(0, nullptr);
        folder = fs::temp_directory_path() / utf8_path("Wölkchen 雲 " + std::to_string(std::random_device{}()));
        fs::create_directory(folder);
    }
    void TearDown() override { fs::remove_all(folder); }

    [[nodiscard]] std::vector<std::string> names() const {
        std::vector<std::string> found;
        for (const fs::directory_entry& entry : fs::directory_iterator(folder))
            found.push_back(utf8_name(entry.path()).value_or("?"));
        return found;
    }

    fs::path folder;
};

TEST_F(Paths, ANameOutsideAsciiIsWrittenListedReplacedAndReadWithEveryByte) {
    const std::string bytes("a\r\n\n\x1A\0z", 7);
    write_file(folder / u8"небо-07.vdb", "old");
    write_file(folder / u8"небо-07.vdb", bytes);
    EXPECT_EQ(names(), std::vector<std::string>{"небо-07.vdb"});
    EXPECT_EQ(read_file(utf8_path(numbered_files(path_text(folder / u8"небо-##.vdb")).at(7)), 100), bytes);
}

TEST_F(Paths, ANumberedFileNeverReplacesAnother) {
    const fs::path first = write_numbered_file(folder, "shot", ".png", "first");
    EXPECT_EQ(write_numbered_file(folder, "shot", ".png", "second").filename(), "shot-0002.png");
    EXPECT_EQ(read_file(first, 100), "first");
}

TEST_F(Paths, ABadNameFailsBeforeTheWork) {
    EXPECT_THROW(check_writable(folder / (std::string(300, 'a') + ".png")), InputError);
    EXPECT_THROW(check_writable(folder / "absent" / "a.png"), InputError);
    EXPECT_TRUE(names().empty());
}

TEST_F(Paths, FinishedWorkIsKeptIfTheOldFileCannotBeReplaced) {
    PendingFile file(folder / "sky.png");
    std::ofstream(file.temporary()) << "new";
#ifdef _WIN32
    write_file(folder / "sky.png", "old");
    const std::ifstream viewer(folder / "sky.png");
#else
    fs::create_directory(folder / "sky.png");
#endif
    try {
        file.publish();
        FAIL();
    } catch (const std::runtime_error& error) {
        const std::string message = error.what();
        EXPECT_EQ(read_file(utf8_path(message.substr(message.find("kept as ") + 8)), 100), "new");
    }
}

TEST_F(Paths, AShareKeepsBothOfItsSlashes) {
    const auto mended = [](const char* line) {
        return with_paths_mended(line, std::array<std::string, 2>{"weather_map", "file"});
    };
    EXPECT_EQ(mended(R"(weather_map = "\\nas\share\map.png" # \x)"), R"(weather_map = "//nas/share/map.png" # \x)");
    EXPECT_EQ(mended(R"(file = "\\\\nas\\share\\a.vdb")"), R"(file = "//nas/share/a.vdb")");
    EXPECT_EQ(mended(R"({name = "a file\t", file = "C:\new\tree.glb"})"),
              R"({name = "a file\t", file = "C:/new/tree.glb"})");
    EXPECT_EQ(path_text(resolved_path(R"(\\nas\share\map.png)", folder)), "//nas/share/map.png");
    EXPECT_EQ(path_text(resolved_path("map.png", "//nas/share")), "//nas/share/map.png");
    EXPECT_EQ(resolved_path(R"(a\..\map.png)", folder), folder / "map.png");
}

TEST_F(Paths, AProcessHasAStamp) {
    EXPECT_NE(process_stamp(process_id()), "");
    EXPECT_EQ(process_stamp(0x7FFFFFF0), "");
}

TEST_F(Paths, AServerIsKnownHoweverItIsSpelt) {
    for (const char* path : {R"(\\NAS\share\a.png)", "//nas/share", R"(/\nas/a)", "///nas/a"})
        EXPECT_EQ(server_of(path), "nas") << path;
    for (const char* path : {R"(\\?\UNC\nas\a)", R"(\\.\UNC\nas\a)", R"(\??\UNC\nas\a)"})
        EXPECT_TRUE(server_of(path)) << path;
    for (const char* path : {"/nas/a", "C:/nas", "a//b", ""}) EXPECT_FALSE(server_of(path)) << path;
}

TEST_F(Paths, WorkThatAKilledProgramLeftIsRemovedAndNoOtherIs) {
    const auto leave = [&](const char* name, const std::string& machine) {
        fs::create_directory(folder / name);
        std::ofstream(folder / name / "owner") << machine;
        return folder / name;
    };
    const fs::path killed = leave(".virga-1.partial", machine_name());
    const fs::path running = leave(".virga-2.partial", machine_name());
    const fs::path elsewhere = leave(".virga-3.partial", "another machine");
    std::FILE* const lock = open_locked(running / "owner");
    ASSERT_NE(lock, nullptr);
    write_file(folder / "sky.png", "new");
    std::fclose(lock);
    EXPECT_FALSE(fs::exists(killed));
    EXPECT_TRUE(fs::exists(running) && fs::exists(elsewhere));
}

}  // namespace
}  // namespace virga::test
