#pragma once

#include <unordered_map>
#include <unordered_set>

#include "render/gl/driver.hpp"
#include "render/gl/passes/pass.hpp"
#include "render/gl/shaders/shader_library.hpp"

namespace virga::gl {

/// Finds each pass's program by a hash of its switches. The first time, it also asks the library to expect every
/// variant that is one Toggle or one likely edit away, so that they are ready before a slider gets there.
class PassPrograms {
public:
    PassPrograms(ShaderReader read, Tuning tuning)
        : library_(std::move(read)), is_software_(tuning == Tuning::software) {}

    /// As ShaderLibrary::program. Throws std::logic_error for a switch that has two owners.
    const Program* of(const Pass& pass, bool waits);
    void expect(const Pass& pass);
    void expect_likely(const Pass& pass);

    ShaderLibrary& library() { return library_; }

private:
    void expect_neighbours(const Pass& pass, const Variant& variant, const Program& program);

    ShaderLibrary library_;
    bool is_software_;
    int revision_ = 0;
    std::unordered_map<std::uint64_t, const Program*> found_;
    std::unordered_set<std::uint64_t> expected_;
};

[[noreturn]] void fail_two_owners(const Pass& pass, std::string_view name);

}  // namespace virga::gl
