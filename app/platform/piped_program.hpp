#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace virga {

/// Another program, found on the path and started with no shell, whose standard input is ours to write.
class PipedProgram {
public:
    /// Nothing if there is no such program. The first word is its name.
    static std::unique_ptr<PipedProgram> start(const std::vector<std::string>& words);

    PipedProgram() = default;
    PipedProgram(const PipedProgram&) = delete;
    PipedProgram& operator=(const PipedProgram&) = delete;
    PipedProgram(PipedProgram&&) = delete;
    PipedProgram& operator=(PipedProgram&&) = delete;
    /// Ends it, if it has not finished.
    virtual ~PipedProgram() = default;

    /// False if it has stopped reading.
    virtual bool write(std::string_view bytes) = 0;
    /// Ends its input and waits for it. Returns whether it succeeded.
    virtual bool finish() = 0;
};

}  // namespace virga
