#include "render/io/scene/time_zone.hpp"

#include <cctz/time_zone.h>
#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

#include "render/base/input_error.hpp"
#include "render/base/utf8_path.hpp"
#include "render/io/files/text.hpp"
#include "render/scene/ephemeris.hpp"
#include "render/scene/parameter.hpp"

namespace virga {
namespace {

/// The files of the folder that cctz reads. It would open any path that it was given for a name.
std::vector<std::string> list_zones() {
    const char* const given = std::getenv("TZDIR");
    const std::filesystem::path folder = utf8_path(given != nullptr ? given : "/usr/share/zoneinfo");
    std::vector<std::string> names;
    std::error_code ignored;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(folder, ignored)) {
        std::string name = entry.path().lexically_relative(folder).generic_string();
        if (name.front() >= 'A' && name.front() <= 'Z' && entry.is_regular_file(ignored))
            names.push_back(std::move(name));
    }
    std::ranges::sort(names);
    return names;
}

/// People often give the city alone.
std::string nearest_zone(const std::string& name, const std::vector<std::string>& known) {
    if (name.find('/') != std::string::npos) return nearest_word(name, known);
    std::vector<std::string> cities;
    cities.reserve(known.size());
    for (const std::string& zone : known) cities.push_back(lower_case(zone.substr(zone.rfind('/') + 1)));
    const auto city = std::ranges::find(cities, nearest_word(lower_case(name), cities));
    return known.at(static_cast<std::size_t>(city - cities.begin()));
}

cctz::time_zone zone_named(std::string name) {
    static const std::vector<std::string> known = list_zones();
    if (known.empty()) throw InputError("this machine has no time zone database: give sun.utc_offset instead");
    std::ranges::replace(name, ' ', '_');
    const auto found = std::ranges::find(known, lower_case(name), lower_case);
    if (cctz::time_zone zone; found != known.end() && cctz::load_time_zone(*found, &zone)) return zone;
    throw InputError(
        fmt::format("there is no time zone '{}'; did you mean '{}'? Hours ahead of UTC go in sun.utc_offset", name,
                    nearest_zone(name, known)));
}

}  // namespace

void follow_time_zone(Sun& sun) {
    const std::optional<std::chrono::sys_days> day = parse_date(sun.date);
    if (sun.time_zone.empty() || !day) return;
    const cctz::time_zone zone = zone_named(sun.time_zone);
    const cctz::civil_second noon(1970, 1, 1 + day->time_since_epoch().count(), 12);
    sun.utc_offset = static_cast<float>(zone.lookup(cctz::convert(noon, zone)).offset) / 3600;
}

}  // namespace virga
