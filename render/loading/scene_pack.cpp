#include "render/loading/scene_pack.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "render/base/input_error.hpp"
#include "render/base/utf8_path.hpp"
#include "render/io/files/file_io.hpp"
#include "render/io/files/numbered_name.hpp"
#include "render/io/files/text.hpp"
#include "render/io/files/typed_text.hpp"
#include "render/io/scene/scene_writer.hpp"
#include "render/io/vdb/vdb_file.hpp"
#include "render/scene/parameter.hpp"

namespace virga {
namespace {

namespace fs = std::filesystem;

/// The files behind one path of a scene. They keep their places under `root`.
struct Bundle {
    fs::path root;
    std::map<fs::path, fs::path> sources;  ///< By their places.
};

bool is_within(const fs::path& path, const fs::path& folder) {
    return std::ranges::mismatch(folder, path).in1 == folder.end();
}

/// As paths from the folder of the one that the scene names.
std::set<std::string> companions_of(const Scene& scene, const Assets& assets, const Slot& slot) {
    const std::string& section = slot.parameter->section;
    const auto name = std::get<std::string>(slot.get(scene));
    if (section != "clouds.volumes" && !assets.fingerprints.contains(name))
        throw InputError(fmt::format("{}: cannot copy {}: it is not there, or cannot be read", slot.key(), name));
    const bool is_model = section == "models" || section == "clouds.placed";
    if (const auto model = is_model ? assets.data_of(Model{.file = name}) : nullptr) return model->files;
    if (section == "camera" && assets.camera) return assets.camera->files;
    if (slot.key() != "terrain.heightmap") return {};
    return {assets.heights->survey.sidecars.begin(), assets.heights->survey.sidecars.end()};
}

Bundle bundle_of(const fs::path& named, const std::set<std::string>& companions, const Slot& slot) {
    std::vector<fs::path> files;
    for (const auto& [number, file] : files_named(path_text(named))) {
        files.push_back(utf8_path(file));
        // Volumes alone have not been read, and a scene could give any file that name.
        if (slot.parameter->section == "clouds.volumes" && !file_kind::volume.has(files.back()) &&
            !is_vdb(read_start_of_file(files.back(), 4)))
            throw InputError(fmt::format("{}: cannot copy {}: it is not an OpenVDB file", slot.key(), file));
    }
    std::vector<fs::path> strays;
    for (const std::string& used : companions) {
        const fs::path file = utf8_path(used);
        (file.is_absolute() ? strays : files).push_back((named.parent_path() / file).lexically_normal());
    }
    Bundle bundle{named.parent_path(), {}};
    for (const fs::path& file : files) {
        if (!fs::is_regular_file(file))
            throw InputError(fmt::format("{}: cannot copy {}: there is no such file", slot.key(), file.string()));
        while (!is_within(file, bundle.root)) bundle.root = bundle.root.parent_path();
    }
    for (const fs::path& file : files) bundle.sources[file.lexically_relative(bundle.root)] = file;
    // Once their own paths lead nowhere, a model looks for these under its folder by the whole path, and then by name.
    files.insert(files.end(), strays.begin(), strays.end());
    for (const fs::path& file : strays) {
        const auto is_namesake = [&](const fs::path& other) {
            return other != file && lower_case(other.filename().string()) == lower_case(file.filename().string());
        };
        const fs::path place = std::ranges::any_of(files, is_namesake) ? file.relative_path() : file.filename();
        const auto entry =
            bundle.sources.emplace((named.parent_path() / place).lexically_relative(bundle.root), file).first;
        if (entry->second != file) {
            throw InputError(fmt::format("{}: {} and {} would be copied to one place. Rename one of them", slot.key(),
                                         file.string(), entry->second.string()));
        }
    }
    return bundle;
}

void copy_whole(const fs::path& from, const fs::path& to) {
    fs::create_directories(to.parent_path());
    PendingFile file(to);
    fs::copy_file(from, file.temporary(), fs::copy_options::overwrite_existing);
    fs::permissions(file.temporary(), fs::perms::owner_write, fs::perm_options::add);
    file.publish();
}

}  // namespace

PackedFiles pack_scene(Scene scene, const Assets& assets, const fs::path& path) {
    if (!file_kind::scene.has(path))
        throw InputError(fmt::format("a scene's name ends in .toml, and {} does not", path.string()));
    const fs::path folder = fs::absolute(path).lexically_normal().replace_filename(path.stem() += "_files");
    std::map<fs::path, Bundle> bundles;
    std::vector<std::pair<Slot, fs::path>> uses;
    // Windows takes names that differ in case for one.
    std::set<std::string> taken;
    std::map<fs::path, std::set<std::string>> companions;
    std::set<std::string> strays;
    for (const Slot& slot : file_slots(scene)) {
        const fs::path named = utf8_path(std::get<std::string>(slot.get(scene)));
        if (!named.is_absolute()) continue;
        uses.emplace_back(slot, named);
        // One file may be both a camera and a model.
        companions[named].merge(companions_of(scene, assets, slot));
        bundles[named] = bundle_of(named, companions[named], slot);
        for (const std::string& used : companions[named]) {
            // A link may lead out of the folder, too.
            const fs::path real = fs::weakly_canonical(named.parent_path() / utf8_path(used));
            if (!is_within(real, fs::weakly_canonical(named.parent_path()))) strays.insert(real.string());
        }
        if (is_within(named, folder)) taken.insert(lower_case(named.lexically_relative(folder).begin()->string()));
    }
    if (!folder.parent_path().empty()) fs::create_directories(folder.parent_path());
    check_writable(path);

    std::size_t count = 0;
    std::map<fs::path, fs::path> moved;
    for (const auto& [named, bundle] : bundles) {
        count += bundle.sources.size();
        moved[named] = named;
        if (is_within(bundle.root, folder)) continue;
        std::string stem = named.stem().string();
        std::erase(stem, '#');
        std::string name = stem = stem.empty() ? "sequence" : stem;
        for (int twin = 2; !taken.insert(lower_case(name)).second; ++twin) name = fmt::format("{}-{}", stem, twin);
        for (const auto& [place, source] : bundle.sources) copy_whole(source, folder / utf8_path(name) / place);
        moved[named] = folder / utf8_path(name) / named.lexically_relative(bundle.root);
    }
    for (const auto& [slot, named] : uses) slot.set(scene, moved.at(named).generic_string());
    save_scene(scene, path);
    return {count, {strays.begin(), strays.end()}};
}

}  // namespace virga
