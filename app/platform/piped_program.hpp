#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace virga {

/// Another program, found on the path and started with no shell, whose standard input is ours to write. It is ended
/// with this, if it has not finished.
class PipedProgram {
public:
    /// Throws if there is no such program.
    PipedProgram(const std::string& name, const std::vector<std::string>& arguments);

    /// False if it has stopped reading.
    bool write(std::string_view bytes);
    /// Ends its input and waits for it. Returns whether it succeeded.
    bool finish();

private:
    struct Child;  ///< Boost.Process is slow to compile.
    std::shared_ptr<Child> child_;
};

}  // namespace virga
