#include "render/gl/shaders/shader_library.hpp"

#include <algorithm>
#include <fstream>
#include <sstream>

#include "render/base/embedded.hpp"
#include "render/base/utf8_path.hpp"

namespace virga::gl {

std::optional<std::string> read_embedded_shader(const std::string& path) {
    const auto found = embedded_files().find("shaders/" + path);
    if (found == embedded_files().end()) return std::nullopt;
    return std::string(found->second);
}

ShaderReader folder_shader_reader(std::filesystem::path folder) {
    return [folder = std::move(folder)](const std::string& path) -> std::optional<std::string> {
        const std::ifstream file(folder / utf8_path(path), std::ios::binary);
        if (!file) return std::nullopt;
        std::ostringstream text;
        text << file.rdbuf();
        return text.str();
    };
}

namespace {

bool is_being_built(const BuiltProgram& program) {
    return program.wait_for(std::chrono::seconds(0)) == std::future_status::timeout;
}

}  // namespace

const Program* ShaderLibrary::program(const std::vector<std::string>& paths, const Defines& defines, bool waits) {
    const Key key{paths, defines};
    if (const auto found = programs_.find(key); found != programs_.end()) return found->second.get();

    if (!started_.contains(key)) started_.emplace(key, start(read_, key, waits));
    if (!waits && is_being_built(started_.at(key))) return nullptr;
    std::shared_ptr<const Program> built;
    try {
        built = started_.at(key).get();
    } catch (const ShaderError& failure) {
        if (!read_embedded_shader(paths.back())) throw;
        // Should this fail too, it is the failure that is kept.
        if (!fallen_back_.contains(key))
            started_.at(key) = start(read_embedded_shader, *fallen_back_.insert(key).first, true);
        error_ = failure.what();
        built = started_.at(key).get();
    }
    started_.erase(key);
    return programs_.emplace(key, built).first->second.get();
}

std::size_t ShaderLibrary::pending() const {
    return static_cast<std::size_t>(
        std::ranges::count_if(started_, [](const auto& one) { return is_being_built(one.second); }));
}

void ShaderLibrary::reload() {
    error_.clear();
    std::erase_if(started_, [](const auto& one) { return !is_being_built(one.second); });
    fallen_back_.clear();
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

BuiltProgram ShaderLibrary::start(const ShaderReader& read, const Key& key, bool waits) {
    std::promise<std::shared_ptr<const Program>> result;
    try {
        std::vector<ShaderSource> stages;
        for (const std::string& path : key.first) stages.push_back(preprocess(read, path, key.second));
        const auto twin = std::ranges::find_if(programs_, [&](const auto& other) {
            return std::ranges::equal(other.second->stages(), stages, {}, &ShaderSource::text, &ShaderSource::text);
        });
        if (twin == programs_.end() && background_ && !waits) return background_(std::move(stages));
        result.set_value(twin != programs_.end() ? twin->second : std::make_shared<const Program>(std::move(stages)));
    } catch (const ShaderError&) {
        result.set_exception(std::current_exception());
    }
    return result.get_future();
}

}  // namespace virga::gl
