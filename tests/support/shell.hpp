// Running programs as a user would.
#pragma once

#include <filesystem>
#include <string>

namespace virga::test {

struct Outcome {
    int status = 0;
    std::string out;
    std::string err;
};

/// A temporary folder, removed with all that it holds.
class Folder {
public:
    Folder();
    Folder(const Folder&) = delete;
    Folder& operator=(const Folder&) = delete;
    Folder(Folder&&) = delete;
    Folder& operator=(Folder&&) = delete;
    ~Folder();

    std::filesystem::path operator/(const std::string& name) const { return path_ / name; }
    [[nodiscard]] const std::filesystem::path& path() const { return path_; }
    [[nodiscard]] std::string read(const std::string& name) const;
    void write(const std::string& name, const std::string& bytes) const;

    /// Runs a shell command here.
    [[nodiscard]] Outcome run(const std::string& command) const;
    /// Runs the built program here, with no display.
    [[nodiscard]] Outcome virga(const std::string& arguments) const;

private:
    std::filesystem::path path_;
};

inline bool contains(const std::string& text, const std::string& part) {
    return text.find(part) != std::string::npos;
}

}  // namespace virga::test
