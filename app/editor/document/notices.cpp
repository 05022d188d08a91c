#include "app/editor/document/notices.hpp"

#include <spdlog/spdlog.h>

#include "render/base/input_error.hpp"

namespace virga {

bool Notices::attempt(const std::function<void()>& action) {
    const auto report = [&](const std::exception& error) {
        if (!is_showing() || text_ != cause_of(error)) spdlog::error("{}", cause_of(error));
        show(cause_of(error), true);
        return false;
    };
    try {
        action();
        return true;
    } catch (const std::runtime_error& error) {
        return report(error);
    } catch (const std::bad_alloc& error) {
        return report(error);
    }
}

void Notices::announce(const std::string& text) {
    spdlog::info("{}", text);
    show(text, false);
}

void Notices::warn(const std::string& text) {
    spdlog::warn("{}", text);
    show(text, true);
}

void Notices::warn_of_all(const std::vector<std::string>& texts) {
    constexpr std::size_t most_shown = 5;
    std::string shown;
    for (std::size_t i = 0; i < texts.size(); ++i) {
        spdlog::warn("{}", texts[i]);
        if (i < most_shown) shown += (i > 0 ? "\n" : "") + texts[i];
    }
    if (texts.size() > most_shown) shown += fmt::format("\n{} more are in the log", texts.size() - most_shown);
    if (!texts.empty()) show(shown, true);
}

void Notices::show(const std::string& text, bool is_error) {
    text_ = text;
    is_error_ = is_error;
    age_s_ = 0;
}

}  // namespace virga
