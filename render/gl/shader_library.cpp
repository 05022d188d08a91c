#include "render/gl/shader_library.hpp"

#include <algorithm>
#include <fstream>
#include <sstream>

#include "render/embedded.hpp"

namespace virga::gl {

std::optional<std::string> read_embedded_shader(const std::string& path) {
    const auto found = embedded_files().find("shaders/" + path);
    if (found == embedded_files().end()) return std::nullopt;
    return std::string(found->second);
}

ShaderReader folder_shader_reader(std::filesystem::path folder) {
    return [folder = std::move(folder)](const std::string& path) -> std::optional<std::string> {
        const std::ifstream file(folder / path, std::ios::binary);
        if (!file) return std::nullopt;
        std::ostringstream text;
        text << file.rdbuf();
        return text.str();
    };
}

const Program& ShaderLibrary::program(const std::vector<std::string>& paths, const Defines& defines) {
    const Key key{paths, defines};
    if (const auto found = programs_.find(key); found != programs_.end()) return *found->second;

    std::shared_ptr<const Program> built;
    try {
        built = build(read_, key);
    } catch (const ShaderError& failure) {
        if (!read_embedded_shader(paths.back())) throw;
        error_ = failure.what();
        built = build(read_embedded_shader, key);
    }
    return *programs_.emplace(key, built).first->second;
}

void ShaderLibrary::reload() {
    error_.clear();
    for (auto& [key, program] : programs_) {
        try {
            const std::shared_ptr<const Program> built = build(read_, key);
            if (built != program) ++revision_;
            program = built;
        } catch (const ShaderError& failure) {
            error_ = failure.what();
        }
    }
}

std::vector<ShaderSource> ShaderLibrary::compiled_sources() const {
    std::vector<ShaderSource> sources;
    for (const auto& [key, program] : programs_) {
        sources.insert(sources.end(), program->stages().begin(), program->stages().end());
    }
    return sources;
}

std::shared_ptr<const Program> ShaderLibrary::build(const ShaderReader& read, const Key& key) {
    std::vector<ShaderSource> stages;
    for (const std::string& path : key.first) stages.push_back(preprocess(read, path, key.second));

    for (const auto& [other_key, other] : programs_) {
        if (std::ranges::equal(other->stages(), stages, {}, &ShaderSource::text, &ShaderSource::text)) return other;
    }
    return std::make_shared<const Program>(std::move(stages));
}

}  // namespace virga::gl
