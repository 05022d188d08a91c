#pragma once

#include <glad/gl.h>

#include <utility>

namespace virga::gl {

/// Owns the name of one OpenGL object.
template <void (*Destroy)(GLuint)>
class Handle {
public:
    Handle() = default;
    explicit Handle(GLuint id) : id_(id) {}
    Handle(const Handle&) = delete;
    Handle& operator=(const Handle&) = delete;
    Handle(Handle&& other) noexcept : id_(std::exchange(other.id_, 0)) {}
    Handle& operator=(Handle&& other) noexcept {
        std::swap(id_, other.id_);
        return *this;
    }
    ~Handle() {
        if (id_ != 0) Destroy(id_);
    }

    [[nodiscard]] GLuint id() const { return id_; }
    /// Gives the object up, undeleted.
    void release() { id_ = 0; }

private:
    GLuint id_ = 0;
};

// clang-format off
inline void destroy_texture(GLuint id) { glDeleteTextures(1, &id); }
inline void destroy_buffer(GLuint id) { glDeleteBuffers(1, &id); }
inline void destroy_framebuffer(GLuint id) { glDeleteFramebuffers(1, &id); }
inline void destroy_vertex_array(GLuint id) { glDeleteVertexArrays(1, &id); }
inline void destroy_sampler(GLuint id) { glDeleteSamplers(1, &id); }
inline void destroy_query(GLuint id) { glDeleteQueries(1, &id); }
inline void destroy_shader(GLuint id) { glDeleteShader(id); }
inline void destroy_program(GLuint id) { glDeleteProgram(id); }
// clang-format on

using TextureHandle = Handle<destroy_texture>;
using BufferHandle = Handle<destroy_buffer>;
using FramebufferHandle = Handle<destroy_framebuffer>;
using VertexArrayHandle = Handle<destroy_vertex_array>;
using SamplerHandle = Handle<destroy_sampler>;
using QueryHandle = Handle<destroy_query>;
using ShaderHandle = Handle<destroy_shader>;
using ProgramHandle = Handle<destroy_program>;

/// Makes one object with a glCreate* function, after any arguments that come before its count.
template <class Owner, class Create, class... Arguments>
Owner create(Create function, Arguments... arguments) {
    GLuint id = 0;
    function(arguments..., 1, &id);
    return Owner(id);
}

}  // namespace virga::gl
