#include "render/io/scene/time_zone.hpp"

#include <date/tz.h>
#include <fmt/format.h>

#include <regex>

#include "render/base/input_error.hpp"
#include "render/base/utf8_path.hpp"
#include "render/io/files/file_io.hpp"
#include "render/io/files/text.hpp"
#include "render/scene/ephemeris.hpp"
#include "render/scene/parameter.hpp"

namespace virga {
namespace {

/// People often give the city alone.
std::string nearest_zone(const std::string& name, const std::vector<std::string>& known) {
    if (name.find('/') != std::string::npos) return nearest_word(name, known);
    std::vector<std::string> cities;
    cities.reserve(known.size());
    for (const std::string& zone : known) cities.push_back(lower_case(zone.substr(zone.rfind('/') + 1)));
    const auto city = std::ranges::find(cities, nearest_word(lower_case(name), cities));
    return known.at(static_cast<std::size_t>(city - cities.begin()));
}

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
                    nearest_zone(name, known)));
}

/// A zone's file lists its changes only up to some year, and its last line is the rule for later ones (RFC 8536). The
/// library does not read that line.
std::string lasting_rule(const date::time_zone& zone) {
    constexpr std::size_t most_bytes = std::size_t{1} << 20U;
    for (const char* folder : {"/usr/share/zoneinfo", "/usr/share/zoneinfo/uclibc", "/var/db/timezone/zoneinfo"}) {
        const std::filesystem::path path = utf8_path(folder) / utf8_path(zone.name());
        if (std::error_code ignored; !std::filesystem::is_regular_file(path, ignored)) continue;
        std::string bytes = read_file(path, most_bytes);
        if (!bytes.starts_with("TZif") || bytes[4] == '\0' || !bytes.ends_with('\n')) continue;
        bytes.pop_back();
        return bytes.substr(bytes.rfind('\n') + 1);
    }
    return "";
}

/// Such as -3:30.
std::chrono::minutes clock_time(const std::string& text) {
    const std::size_t colon = text.find(':');
    const int minutes = colon == std::string::npos ? 0 : std::stoi(text.substr(colon + 1));
    return std::chrono::minutes(60 * std::stoi(text) + (text.starts_with('-') ? -minutes : minutes));
}

/// By a POSIX rule with summer time, such as EST5EDT,M3.2.0,M11.1.0/2; nothing for any other. The library's own reader
/// of these does not compile as C++20.
std::optional<std::chrono::seconds> offset_by_rule(const std::string& rule, date::local_seconds time) {
    const std::string name = "(?:<[^>]*>|[A-Za-z]+)";
    const std::string hours = "([-+]?\\d{1,3}(?::\\d\\d)?)";
    const std::string change = ",M(\\d\\d?)\\.([1-5])\\.([0-6])(?:/" + hours + ")?";
    std::smatch parts;
    if (!std::regex_match(rule, parts, std::regex(name + hours + name + hours + '?' + change + change)))
        return std::nullopt;

    const date::year year = date::year_month_day(date::floor<date::days>(time)).year();
    const auto moment_from = [&](std::size_t first) {
        constexpr unsigned last_week = 5;
        const auto number = [&](std::size_t i) { return static_cast<unsigned>(std::stoi(parts[first + i])); };
        const date::year_month month = year / date::month(number(0));
        const date::weekday weekday(number(2));
        const date::local_days day = number(1) == last_week ? date::local_days(month / weekday[date::last])
                                                            : date::local_days(month / weekday[number(1)]);
        return day + clock_time(parts[first + 3].matched ? parts.str(first + 3) : "2");
    };
    const auto begins = moment_from(3);
    const auto ends = moment_from(7);
    const bool is_summer = begins < ends ? time >= begins && time < ends : time >= begins || time < ends;
    // POSIX counts hours behind UTC.
    const std::chrono::minutes standard = -clock_time(parts[1]);
    if (!is_summer) return standard;
    return parts[2].matched ? -clock_time(parts[2]) : standard + std::chrono::hours(1);
}

std::chrono::seconds offset_at(const date::time_zone& zone, date::local_seconds time) {
    constexpr date::sys_days never = date::year(30000) / 1 / 1;
    const date::sys_info listed = zone.get_info(time).first;
    return listed.end < never ? listed.offset : offset_by_rule(lasting_rule(zone), time).value_or(listed.offset);
}

}  // namespace

void follow_time_zone(Sun& sun) {
    const std::optional<std::chrono::sys_days> day = parse_date(sun.date);
    if (sun.time_zone.empty() || !day) return;
    try {
        const date::local_seconds noon(day->time_since_epoch() + std::chrono::hours(12));
        sun.utc_offset =
            std::chrono::duration<float, std::ratio<3600>>(offset_at(zone_named(sun.time_zone), noon)).count();
    } catch (const InputError&) {
        throw;
    } catch (const std::runtime_error& error) {
        throw InputError(fmt::format(
            "this machine's time zone database cannot be read ({}): give sun.utc_offset instead", error.what()));
    }
}

}  // namespace virga
