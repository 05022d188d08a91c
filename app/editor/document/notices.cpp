#include "app/editor/document/notices.hpp"

#include <spdlog/spdlog.h>

namespace virga {

bool Notices::attempt(const std::function<void()>& action) {
    try {
        action();
        return true;
    } catch (const std::runtime_error& error) {
        if (!is_showing() || text_ != error.what()) spdlog::error("{}", error.what());
        show(error.what(), true);
        return false;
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

void Notices::show(const std::string& text, bool is_error) {
    text_ = text;
    is_error_ = is_error;
    age_s_ = 0;
}

}  // namespace virga
