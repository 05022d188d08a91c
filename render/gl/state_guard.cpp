#include "render/gl/state_guard.hpp"

#include <glad/gl.h>

#include <algorithm>
#include <array>
#include <stdexcept>

#include "render/gl/driver.hpp"

namespace virga::gl {
namespace {

GLint integer(GLenum name) {
    GLint value = 0;
    glGetIntegerv(name, &value);
    return value;
}

/// An object's name, an enum or a count.
GLuint word(GLenum name) {
    return static_cast<GLuint>(integer(name));
}

GLuint word(GLenum name, GLuint index) {
    GLint value = 0;
    glGetIntegeri_v(name, index, &value);
    return static_cast<GLuint>(value);
}

std::array<GLfloat, 4> four_floats(GLenum name) {
    std::array<GLfloat, 4> values{};
    glGetFloatv(name, values.data());
    return values;
}

GLint64 bytes_at(GLenum name, GLuint index) {
    GLint64 value = 0;
    glGetInteger64i_v(name, index, &value);
    return value;
}

}  // namespace

StateGuard::StateGuard() {
    if (word(GL_TRANSFORM_FEEDBACK_ACTIVE) != 0 && word(GL_TRANSFORM_FEEDBACK_PAUSED) == 0)
        throw std::runtime_error("transform feedback is active: end or pause it first");
    constexpr std::size_t usual_count = 384;
    undo_.reserve(usual_count);
    take_switches();
    take_rasterizer();
    take_draw_buffers();
    take_pixel_transfer();
    take_objects();
    take_textures();
    take_buffers();
}

StateGuard::~StateGuard() {
    std::for_each(undo_.rbegin(), undo_.rend(), [](const auto& undo) { undo(); });
}

void StateGuard::take_switches() {
    constexpr GLenum alpha_test = 0x0BC0;
    constexpr GLenum polygon_stipple = 0x0B42;
    std::vector<GLenum> switches{GL_CULL_FACE,
                                 GL_DEPTH_TEST,
                                 GL_STENCIL_TEST,
                                 GL_RASTERIZER_DISCARD,
                                 GL_FRAMEBUFFER_SRGB,
                                 GL_COLOR_LOGIC_OP,
                                 GL_DEPTH_CLAMP,
                                 GL_POLYGON_SMOOTH,
                                 GL_POLYGON_OFFSET_FILL,
                                 GL_PRIMITIVE_RESTART,
                                 GL_PRIMITIVE_RESTART_FIXED_INDEX};
    for (GLuint i = 0; i < word(GL_MAX_CLIP_DISTANCES); ++i) switches.push_back(GL_CLIP_DISTANCE0 + i);
    if ((word(GL_CONTEXT_PROFILE_MASK) & GL_CONTEXT_COMPATIBILITY_PROFILE_BIT) != 0)
        switches.insert(switches.end(), {alpha_test, polygon_stipple});
    for (const GLenum name : switches) {
        undo_.emplace_back([name, was = glIsEnabled(name)] { (was == GL_TRUE ? glEnable : glDisable)(name); });
        glDisable(name);
    }
    for (const auto& [name, count] :
         {std::pair<GLenum, GLuint>{GL_BLEND, word(GL_MAX_DRAW_BUFFERS)}, {GL_SCISSOR_TEST, word(GL_MAX_VIEWPORTS)}}) {
        for (GLuint i = 0; i < count; ++i)
            undo_.emplace_back([which = name, i, was = glIsEnabledi(name, i)] {
                (was == GL_TRUE ? glEnablei : glDisablei)(which, i);
            });
        glDisable(name);
    }
}

void StateGuard::take_rasterizer() {
    for (GLuint i = 0; i < word(GL_MAX_VIEWPORTS); ++i) {
        std::array<GLfloat, 4> viewport{};
        std::array<GLint, 4> scissor{};
        glGetFloati_v(GL_VIEWPORT, i, viewport.data());
        glGetIntegeri_v(GL_SCISSOR_BOX, i, scissor.data());
        undo_.emplace_back([=] {
            glViewportIndexedfv(i, viewport.data());
            glScissorIndexedv(i, scissor.data());
        });
    }
    std::array<GLdouble, 2> range{};
    GLdouble clear_depth = 1;
    std::array<GLint, 2> polygon_modes{};
    glGetDoublei_v(GL_DEPTH_RANGE, 0, range.data());
    glGetDoublev(GL_DEPTH_CLEAR_VALUE, &clear_depth);
    glGetIntegerv(GL_POLYGON_MODE, polygon_modes.data());
    undo_.emplace_back([=, origin = word(GL_CLIP_ORIGIN), depth_mode = word(GL_CLIP_DEPTH_MODE),
                        front = word(GL_FRONT_FACE), culled = word(GL_CULL_FACE_MODE),
                        provoking = word(GL_PROVOKING_VERTEX), test = word(GL_DEPTH_FUNC),
                        writes = word(GL_DEPTH_WRITEMASK)] {
        glDepthRangeIndexed(0, range[0], range[1]);
        glClearDepth(clear_depth);
        glPolygonMode(GL_FRONT_AND_BACK, static_cast<GLenum>(polygon_modes[0]));
        glClipControl(origin, depth_mode);
        glFrontFace(front);
        glCullFace(culled);
        glProvokingVertex(provoking);
        glDepthFunc(test);
        glDepthMask(static_cast<GLboolean>(writes));
    });
    glDepthRangeIndexed(0, 0, 1);
    glPolygonMode(GL_FRONT_AND_BACK, GL_FILL);
    glClipControl(GL_LOWER_LEFT, GL_NEGATIVE_ONE_TO_ONE);
    glFrontFace(GL_CCW);
    glCullFace(GL_BACK);
    glProvokingVertex(GL_LAST_VERTEX_CONVENTION);
}

void StateGuard::take_draw_buffers() {
    for (GLuint i = 0; i < word(GL_MAX_DRAW_BUFFERS); ++i) {
        std::array<GLboolean, 4> mask{};
        glGetBooleani_v(GL_COLOR_WRITEMASK, i, mask.data());
        const std::array blend{word(GL_BLEND_SRC_RGB, i),      word(GL_BLEND_DST_RGB, i),
                               word(GL_BLEND_SRC_ALPHA, i),    word(GL_BLEND_DST_ALPHA, i),
                               word(GL_BLEND_EQUATION_RGB, i), word(GL_BLEND_EQUATION_ALPHA, i)};
        undo_.emplace_back([=] {
            glColorMaski(i, mask[0], mask[1], mask[2], mask[3]);
            glBlendFuncSeparatei(i, blend[0], blend[1], blend[2], blend[3]);
            glBlendEquationSeparatei(i, blend[4], blend[5]);
        });
    }
    undo_.emplace_back([blend = four_floats(GL_BLEND_COLOR), clear = four_floats(GL_COLOR_CLEAR_VALUE)] {
        glBlendColor(blend[0], blend[1], blend[2], blend[3]);
        glClearColor(clear[0], clear[1], clear[2], clear[3]);
    });
    undo_.emplace_back([operation = word(GL_LOGIC_OP_MODE)] { glLogicOp(operation); });
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    glBlendEquation(GL_FUNC_ADD);
    glClearColor(0, 0, 0, 0);
}

void StateGuard::take_pixel_transfer() {
    for (const GLenum name : std::initializer_list<GLenum>{
             GL_PACK_ALIGNMENT, GL_PACK_SWAP_BYTES, GL_PACK_ROW_LENGTH, GL_PACK_IMAGE_HEIGHT, GL_PACK_SKIP_PIXELS,
             GL_PACK_SKIP_ROWS, GL_PACK_SKIP_IMAGES, GL_UNPACK_ALIGNMENT, GL_UNPACK_SWAP_BYTES, GL_UNPACK_ROW_LENGTH,
             GL_UNPACK_IMAGE_HEIGHT, GL_UNPACK_SKIP_PIXELS, GL_UNPACK_SKIP_ROWS, GL_UNPACK_SKIP_IMAGES}) {
        undo_.emplace_back([name, was = integer(name)] { glPixelStorei(name, was); });
        glPixelStorei(name, name == GL_PACK_ALIGNMENT || name == GL_UNPACK_ALIGNMENT ? 1 : 0);
    }
    undo_.emplace_back([pack = word(GL_PIXEL_PACK_BUFFER_BINDING), unpack = word(GL_PIXEL_UNPACK_BUFFER_BINDING)] {
        glBindBuffer(GL_PIXEL_PACK_BUFFER, pack);
        glBindBuffer(GL_PIXEL_UNPACK_BUFFER, unpack);
    });
    glBindBuffer(GL_PIXEL_PACK_BUFFER, 0);
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 0);
}

void StateGuard::take_objects() {
    undo_.emplace_back([program = word(GL_CURRENT_PROGRAM), vertices = word(GL_VERTEX_ARRAY_BINDING),
                        drawn = word(GL_DRAW_FRAMEBUFFER_BINDING), read = word(GL_READ_FRAMEBUFFER_BINDING)] {
        // One that was deleted while in use has gone by now.
        glUseProgram(glIsProgram(program) == GL_TRUE ? program : 0);
        glBindVertexArray(vertices);
        glBindFramebuffer(GL_DRAW_FRAMEBUFFER, drawn);
        glBindFramebuffer(GL_READ_FRAMEBUFFER, read);
    });
}

void StateGuard::take_textures() {
    // A unit that a pass leaves empty loses its textures of every kind.
    constexpr std::array<std::pair<GLenum, GLenum>, 11> kinds{
        {{GL_TEXTURE_1D, GL_TEXTURE_BINDING_1D},
         {GL_TEXTURE_2D, GL_TEXTURE_BINDING_2D},
         {GL_TEXTURE_3D, GL_TEXTURE_BINDING_3D},
         {GL_TEXTURE_1D_ARRAY, GL_TEXTURE_BINDING_1D_ARRAY},
         {GL_TEXTURE_2D_ARRAY, GL_TEXTURE_BINDING_2D_ARRAY},
         {GL_TEXTURE_RECTANGLE, GL_TEXTURE_BINDING_RECTANGLE},
         {GL_TEXTURE_BUFFER, GL_TEXTURE_BINDING_BUFFER},
         {GL_TEXTURE_CUBE_MAP, GL_TEXTURE_BINDING_CUBE_MAP},
         {GL_TEXTURE_CUBE_MAP_ARRAY, GL_TEXTURE_BINDING_CUBE_MAP_ARRAY},
         {GL_TEXTURE_2D_MULTISAMPLE, GL_TEXTURE_BINDING_2D_MULTISAMPLE},
         {GL_TEXTURE_2D_MULTISAMPLE_ARRAY, GL_TEXTURE_BINDING_2D_MULTISAMPLE_ARRAY}}};
    undo_.emplace_back([active = word(GL_ACTIVE_TEXTURE)] { glActiveTexture(active); });
    for (GLuint unit = 0; unit < guaranteed_samplers; ++unit) {
        glActiveTexture(GL_TEXTURE0 + unit);
        for (const auto& kind : kinds) {
            if (const GLuint bound = word(kind.second); bound != 0)
                undo_.emplace_back(
                    [target = kind.first, bound] { glBindTexture(target, glIsTexture(bound) == GL_TRUE ? bound : 0); });
        }
        undo_.emplace_back([unit, sampler = word(GL_SAMPLER_BINDING)] {
            glActiveTexture(GL_TEXTURE0 + unit);
            glBindTextureUnit(unit, 0);
            glBindSampler(unit, sampler);
        });
        glBindSampler(unit, 0);
    }
    for (GLuint unit = 0; unit < guaranteed_images; ++unit) {
        const std::array image{word(GL_IMAGE_BINDING_NAME, unit),    word(GL_IMAGE_BINDING_LEVEL, unit),
                               word(GL_IMAGE_BINDING_LAYERED, unit), word(GL_IMAGE_BINDING_LAYER, unit),
                               word(GL_IMAGE_BINDING_ACCESS, unit),  word(GL_IMAGE_BINDING_FORMAT, unit)};
        undo_.emplace_back([=] {
            glBindImageTexture(unit, image[0], static_cast<GLint>(image[1]), static_cast<GLboolean>(image[2]),
                               static_cast<GLint>(image[3]), image[4], image[5]);
        });
    }
}

void StateGuard::take_buffers() {
    undo_.emplace_back([general = word(GL_UNIFORM_BUFFER_BINDING)] { glBindBuffer(GL_UNIFORM_BUFFER, general); });
    for (GLuint i = 0; i < guaranteed_uniform_blocks; ++i) {
        undo_.emplace_back([i, buffer = word(GL_UNIFORM_BUFFER_BINDING, i), from = bytes_at(GL_UNIFORM_BUFFER_START, i),
                            length = bytes_at(GL_UNIFORM_BUFFER_SIZE, i)] {
            length > 0 && buffer != 0 ? glBindBufferRange(GL_UNIFORM_BUFFER, i, buffer, from, length)
                                      : glBindBufferBase(GL_UNIFORM_BUFFER, i, buffer);
        });
    }
}

}  // namespace virga::gl
