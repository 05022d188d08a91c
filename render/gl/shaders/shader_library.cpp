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

bool ShaderLibrary::Build::is_under_way() const {
    return result.wait_for(std::chrono::seconds(0)) == std::future_status::timeout;
}

void ShaderLibrary::Build::hurry() const {
    if (job) job->is_needed = true;
}

const Program* ShaderLibrary::program(const Variant& variant, bool waits) {
    Entry& entry = entry_for(variant, !waits);
    if (entry.program) return entry.program.get();
    entry.build.hurry();
    if (!waits && entry.build.is_under_way()) return nullptr;
    try {
        entry.program = entry.build.result.get();
    } catch (const ShaderError& failure) {
        if (!read_embedded_shader(variant.paths.back())) throw;
        error_ = failure.what();
        // Should this fail too, it is the failure that is kept.
        if (!std::exchange(entry.has_fallen_back, true)) entry.build = start(read_embedded_shader, variant, false);
        entry.build.hurry();
        entry.program = entry.build.result.get();
    }
    return entry.program.get();
}

void ShaderLibrary::expect(const Variant& variant) {
    if (compiles_ahead()) entry_for(variant, true);
}

std::size_t ShaderLibrary::pending() const {
    return static_cast<std::size_t>(std::ranges::count_if(builds_, [](const auto& one) {
        return one.second.job && one.second.job->is_needed && one.second.is_under_way();
    }));
}

void ShaderLibrary::reload() {
    error_.clear();
    std::erase_if(entries_, [](const auto& one) { return !one.second.program; });
    for (auto& [key, entry] : entries_) {
        try {
            entry.build = start(read_, entry.variant, false);
            entry.build.hurry();
            if (entry.build.result.get() != entry.program) ++revision_;
            entry.program = entry.build.result.get();
        } catch (const ShaderError& failure) {
            error_ = failure.what();
        }
    }
}

std::vector<ShaderSource> ShaderLibrary::compiled_sources() const {
    std::vector<ShaderSource> sources;
    for (const auto& [key, entry] : entries_) {
        if (entry.program) std::ranges::copy(entry.program->stages(), std::back_inserter(sources));
    }
    return sources;
}

ShaderLibrary::Entry& ShaderLibrary::entry_for(const Variant& variant, bool in_background) {
    Signature key = Signature{}.add(checksum_of(variant.defines));
    for (const std::string& path : variant.paths) key.add_text(path);
    if (const auto found = entries_.find(key.value()); found != entries_.end()) return found->second;
    return entries_.emplace(key.value(), Entry{variant, start(read_, variant, in_background)}).first->second;
}

ShaderLibrary::Build ShaderLibrary::start(const ShaderReader& read, const Variant& variant, bool in_background) {
    std::vector<ShaderSource> stages;
    try {
        for (const std::string& path : variant.paths) stages.push_back(preprocess(read, path, variant.defines));
    } catch (const ShaderError&) {
        std::promise<std::shared_ptr<const Program>> failed;
        failed.set_exception(std::current_exception());
        return {failed.get_future()};
    }
    const auto [found, is_new] = builds_.try_emplace(signature_of(stages).value());
    Build& build = found->second;
    if (!is_new) return build;

    const bool is_shared = in_background && background_;
    const auto job = std::make_shared<CompileJob>();
    job->build = decltype(job->build)([sources = std::move(stages), binaries = binaries_, is_shared]() mutable {
        auto program = std::make_shared<const Program>(std::move(sources), binaries);
        // Only then may another context use it.
        if (is_shared) glFinish();
        return program;
    });
    build = {job->build.get_future(), is_shared ? job : nullptr};
    is_shared ? background_(job) : job->build();
    return build;
}

}  // namespace virga::gl
