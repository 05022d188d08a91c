// OpenGL as a careless host might leave it.
#pragma once

#include <map>
#include <vector>

#include "render/gl/state_guard.hpp"
#include "render/gl/texture.hpp"

namespace virga::test {

/// Upsets all that it can, for as long as it lives.
class HostileState {
public:
    HostileState() {
        for (const GLenum name : switches) glEnable(name);
        glClipControl(GL_UPPER_LEFT, GL_ZERO_TO_ONE);
        glViewport(1, 2, 3, 4);
        glScissorIndexed(1, 4, 3, 2, 1);
        glDepthRange(0.7, 0.2);
        glDepthFunc(GL_NEVER);
        glDepthMask(GL_FALSE);
        glClearDepth(0.3);
        glClearColor(1, 0, 1, 1);
        glColorMaski(0, GL_FALSE, GL_TRUE, GL_FALSE, GL_FALSE);
        glBlendFunci(1, GL_DST_COLOR, GL_ONE);
        glBlendEquation(GL_MIN);
        glBlendColor(0.1F, 0.2F, 0.3F, 0.4F);
        glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
        glFrontFace(GL_CW);
        glCullFace(GL_FRONT_AND_BACK);
        glProvokingVertex(GL_FIRST_VERTEX_CONVENTION);
        texture_.resize(glm::ivec2(2));
        for (const GLenum name : transfers) glPixelStorei(name, 8);
        glCreateSamplers(1, &sampler_);
        glSamplerParameteri(sampler_, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
        glNamedBufferData(buffer_.id(), 1024, nullptr, GL_STATIC_DRAW);
        for (GLuint i = 0; i < units; ++i) {
            glBindSampler(i, sampler_);
            glBindTextureUnit(i, i % 2 == 0 ? texture_.id() : 0);
            glBindImageTexture(i / 2, texture_.id(), 0, GL_FALSE, 0, GL_READ_ONLY, GL_RGBA16F);
            glBindBufferRange(GL_UNIFORM_BUFFER, i % 14, buffer_.id(), 256, 64);
            glBindBufferBase(GL_SHADER_STORAGE_BUFFER, i / 2, buffer_.id());
        }
        glActiveTexture(GL_TEXTURE5);
        glBindBuffer(GL_UNIFORM_BUFFER, 0);
        glBindBuffer(GL_PIXEL_PACK_BUFFER, buffer_.id());
        glBindBuffer(GL_PIXEL_UNPACK_BUFFER, buffer_.id());
        glBindFramebuffer(GL_READ_FRAMEBUFFER, framebuffer_.id());
        glBindVertexArray(vertices_.id());
        glUseProgram(0);
    }
    HostileState(const HostileState&) = delete;
    HostileState& operator=(const HostileState&) = delete;
    HostileState(HostileState&&) = delete;
    HostileState& operator=(HostileState&&) = delete;
    ~HostileState() { glDeleteSamplers(1, &sampler_); }

    /// All that the constructor sets, by name and index.
    static std::map<std::pair<GLenum, GLuint>, std::array<double, 4>> read() {
        std::map<std::pair<GLenum, GLuint>, std::array<double, 4>> state;
        const auto read_each = [&](const auto& names) {
            for (const GLenum name : names) glGetDoublev(name, state[{name, 0}].data());
        };
        read_each(switches);
        read_each(transfers);
        read_each(std::initializer_list<GLenum>{GL_CLIP_ORIGIN,
                                                GL_CLIP_DEPTH_MODE,
                                                GL_DEPTH_RANGE,
                                                GL_DEPTH_FUNC,
                                                GL_DEPTH_WRITEMASK,
                                                GL_DEPTH_CLEAR_VALUE,
                                                GL_COLOR_CLEAR_VALUE,
                                                GL_BLEND_COLOR,
                                                GL_POLYGON_MODE,
                                                GL_FRONT_FACE,
                                                GL_CULL_FACE_MODE,
                                                GL_PROVOKING_VERTEX,
                                                GL_ACTIVE_TEXTURE,
                                                GL_UNIFORM_BUFFER_BINDING,
                                                GL_SHADER_STORAGE_BUFFER_BINDING,
                                                GL_PIXEL_PACK_BUFFER_BINDING,
                                                GL_PIXEL_UNPACK_BUFFER_BINDING,
                                                GL_READ_FRAMEBUFFER_BINDING,
                                                GL_DRAW_FRAMEBUFFER_BINDING,
                                                GL_VERTEX_ARRAY_BINDING,
                                                GL_CURRENT_PROGRAM,
                                                GL_DEBUG_GROUP_STACK_DEPTH});
        for (const GLenum name : std::initializer_list<GLenum>{
                 GL_VIEWPORT, GL_SCISSOR_BOX, GL_COLOR_WRITEMASK, GL_BLEND_SRC_RGB, GL_BLEND_DST_ALPHA,
                 GL_BLEND_EQUATION_RGB, GL_IMAGE_BINDING_NAME, GL_IMAGE_BINDING_ACCESS, GL_UNIFORM_BUFFER_BINDING,
                 GL_UNIFORM_BUFFER_START, GL_UNIFORM_BUFFER_SIZE, GL_SHADER_STORAGE_BUFFER_BINDING,
                 GL_SHADER_STORAGE_BUFFER_SIZE}) {
            for (GLuint i = 0; i < units / 2; ++i) glGetDoublei_v(name, i, state[{name, i + 1}].data());
        }
        for (GLuint i = 0; i < units; ++i) {
            glActiveTexture(GL_TEXTURE0 + i);
            for (const GLenum name : std::initializer_list<GLenum>{GL_SAMPLER_BINDING, GL_TEXTURE_BINDING_2D,
                                                                   GL_TEXTURE_BINDING_3D, GL_TEXTURE_BINDING_2D_ARRAY})
                glGetDoublev(name, state[{name, i}].data());
        }
        glActiveTexture(static_cast<GLenum>(state[{GL_ACTIVE_TEXTURE, 0}][0]));
        return state;
    }

private:
    static constexpr GLuint units = 16;
    static constexpr std::array<GLenum, 12> switches{
        GL_BLEND,        GL_CULL_FACE,           GL_DEPTH_TEST,        GL_SCISSOR_TEST,
        GL_STENCIL_TEST, GL_RASTERIZER_DISCARD,  GL_FRAMEBUFFER_SRGB,  GL_COLOR_LOGIC_OP,
        GL_DEPTH_CLAMP,  GL_POLYGON_OFFSET_FILL, GL_PRIMITIVE_RESTART, GL_CLIP_DISTANCE0};
    static constexpr std::array<GLenum, 6> transfers{GL_PACK_ALIGNMENT,   GL_PACK_ROW_LENGTH,   GL_PACK_SKIP_PIXELS,
                                                     GL_UNPACK_ALIGNMENT, GL_UNPACK_ROW_LENGTH, GL_UNPACK_SKIP_ROWS};

    /// Gives the other tests their context back.
    gl::StateGuard guard_;
    gl::Texture texture_{{"host's texture"}};
    gl::BufferHandle buffer_ = gl::create<gl::BufferHandle>(glCreateBuffers);
    gl::FramebufferHandle framebuffer_ = gl::create<gl::FramebufferHandle>(glCreateFramebuffers);
    gl::VertexArrayHandle vertices_ = gl::create<gl::VertexArrayHandle>(glCreateVertexArrays);
    GLuint sampler_ = 0;
};

}  // namespace virga::test
