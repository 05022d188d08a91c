#include "render/io/scene/time_zone.hpp"

#include <date/tz.h>
#include <fmt/format.h>

#include "render/base/input_error.hpp"
#include "render/io/files/text.hpp"
#include "render/scene/ephemeris.hpp"
#include "render/scene/parameter.hpp"

namespace virga {
namespace {

const date::time_zone& zone_named(std::string name) {
    std::ranges::replace(name, ' ', '_');
    std::vector<std::string> known;
    for (const date::time_zone& zone : date::get_tzdb().zones) {
        if (lower_case(zone.name()) == lower_case(name)) return zone;
        known.push_back(zone.name());
    }
    if (known.empty()) throw std::runtime_error("it is empty");
    throw InputError(
        fmt::format("there is no time zone '{}'; did you mean '{}'? Hours ahead of UTC go in sun.utc_offset", name,
                    nearest_word(name, known)));
}

}  // namespace

void follow_time_zone(Sun& sun) {
    const std::optional<std::chrono::sys_days> day = parse_date(sun.date);
    if (sun.time_zone.empty() || !day) return;
    try {
        const date::local_seconds noon(day->time_since_epoch() + std::chrono::hours(12));
        sun.utc_offset =
            std::chrono::duration<float, std::ratio<3600>>(zone_named(sun.time_zone).get_info(noon).first.offset)
                .count();
    } catch (const InputError&) {
        throw;
    } catch (const std::runtime_error& error) {
        throw InputError(fmt::format(
            "this machine's time zone database cannot be read ({}): give sun.utc_offset instead", error.what()));
    }
}

}  // namespace virga
