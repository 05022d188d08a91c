#pragma once

#include <stdexcept>

namespace virga {

/// A fault in what the user gave us, as opposed to a failure while running. The message names the cause.
class InputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

}  // namespace virga
