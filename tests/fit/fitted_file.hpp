#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

namespace virga::test {

/// The shader file of fitted constants, each on a line that starts `const float NAME = VALUE;`.
class FittedFile {
public:
    struct Constant {
        std::string name;
        double value = 0;
        std::size_t line = 0;
    };

    explicit FittedFile(std::filesystem::path path);

    /// Those whose names start with `prefix`.
    [[nodiscard]] std::vector<Constant> constants(std::string_view prefix = "") const;
    /// The text, with uniforms in place of the constants.
    [[nodiscard]] std::string as_uniforms() const;
    void save(std::span<const Constant> changed);

private:
    std::filesystem::path path_;
    std::vector<std::string> lines_;
};

}  // namespace virga::test
