#pragma once

#include <functional>
#include <string>
#include <vector>

namespace virga {

/// The message that the window shows for a while after something has happened. Each also goes to the log.
class Notices {
public:
    /// Runs an action. If it fails, the reason becomes the message and the result is false.
    bool attempt(const std::function<void()>& action);
    void announce(const std::string& text);
    /// Shown as an error is.
    void warn(const std::string& text);
    void warn_of_all(const std::vector<std::string>& texts);
    void age(float seconds) { age_s_ += seconds; }

    [[nodiscard]] bool is_showing() const { return !text_.empty() && age_s_ < (is_error_ ? 12.0F : 4.0F); }
    [[nodiscard]] const std::string& text() const { return text_; }
    [[nodiscard]] bool is_error() const { return is_error_; }

private:
    void show(const std::string& text, bool is_error);

    std::string text_;
    bool is_error_ = false;
    float age_s_ = 0;
};

}  // namespace virga
