#pragma once

#include <new>
#include <stdexcept>

namespace virga {

/// A fault in what the user gave us, as opposed to a failure while running. The message names the cause.
class InputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// An exception's message, in words for the user.
inline const char* cause_of(const std::exception& error) {
    return dynamic_cast<const std::bad_alloc*>(&error) != nullptr
               ? "there is not enough memory. A smaller picture, a lower quality or smaller files need less"
               : error.what();
}

}  // namespace virga
