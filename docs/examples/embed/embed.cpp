// A host with a renderer of its own, under Virga's sky. It flies an aircraft through a cloud and back over its shadow.
// `embed --screenshot FILE.png` draws some frames, saves the last and exits. See docs/embedding.md.
#define GL_GLEXT_PROTOTYPES  // Linux links OpenGL's functions directly. Elsewhere, use your own loader.
#define GLFW_INCLUDE_GLCOREARB
#define STB_IMAGE_WRITE_IMPLEMENTATION
#include <GLFW/glfw3.h>
#include <stb_image_write.h>

#include <algorithm>
#include <glm/gtc/matrix_transform.hpp>
#include <glm/gtc/type_ptr.hpp>
#include <iostream>
#include <virga/virga.hpp>

namespace {

constexpr int width = 960;
constexpr int height = 540;

constexpr const char* box_vertices = R"(#version 450
layout(location = 0) uniform mat4 to_clip;
layout(location = 1) uniform mat4 to_world;
out vec3 position;
void main() {
    int bit = 1 << gl_VertexID;  // a cube, as one strip
    position = (to_world * vec4(vec3(bvec3(0x287A & bit, 0x02AF & bit, 0x31E3 & bit)) - 0.5, 1)).xyz;
    gl_Position = to_clip * vec4(position, 1);
})";

// The host's own shading, with Virga's sun, ambient light and cloud shadow.
constexpr const char* box_fragments = R"(#version 450
layout(location = 2) uniform vec3 albedo;
layout(location = 3) uniform vec3 sun_direction;
layout(location = 4) uniform vec3 sun_illuminance;
layout(location = 5) uniform mat4 to_shadow;
layout(location = 6) uniform vec3 ambient[4];
layout(binding = 0) uniform sampler2D cloud_shadow;
in vec3 position;
out vec4 radiance;
void main() {
    vec3 n = normalize(cross(dFdx(position), dFdy(position)));
    vec3 p = (to_shadow * vec4(position, 1)).xyz;
    vec4 s = texture(cloud_shadow, p.xy);
    float sunlit = mix(1.0, s.r, clamp((s.g - p.z) / (s.g - s.b), 0.0, 1.0));
    vec3 illuminance = sun_illuminance * sunlit * max(dot(n, sun_direction), 0.0) + 0.886 * ambient[0] +
                       1.023 * (n.y * ambient[1] + n.z * ambient[2] + n.x * ambient[3]);
    radiance = vec4(albedo * illuminance / 3.14159, 1);
})";

constexpr const char* screen_vertices = R"(#version 450
void main() { gl_Position = vec4(gl_VertexID == 1 ? 3 : -1, gl_VertexID == 2 ? 3 : -1, 0, 1); })";

constexpr const char* tone_map = R"(#version 450
layout(location = 0) uniform float exposure;
layout(binding = 0) uniform sampler2D picture;
out vec4 shown;
void main() {
    vec3 light = exposure * texelFetch(picture, ivec2(gl_FragCoord.xy), 0).rgb;
    shown = vec4(pow(1.0 - exp(-light), vec3(1.25 / 2.2)), 1);
})";

GLuint make_program(const char* vertices, const char* fragments) {
    const GLuint program = glCreateProgram();
    for (const auto& [stage, text] :
         {std::pair<GLenum, const char*>{GL_VERTEX_SHADER, vertices}, {GL_FRAGMENT_SHADER, fragments}}) {
        const GLuint shader = glCreateShader(stage);
        glShaderSource(shader, 1, &text, nullptr);
        glCompileShader(shader);
        glAttachShader(program, shader);
    }
    glLinkProgram(program);
    return program;
}

GLuint make_target(GLuint framebuffer, GLenum attachment, GLenum format) {
    GLuint texture = 0;
    glCreateTextures(GL_TEXTURE_2D, 1, &texture);
    glTextureStorage2D(texture, 1, format, width, height);
    glNamedFramebufferTexture(framebuffer, attachment, texture, 0);
    return texture;
}

virga::Mat4 as_array(const glm::mat4& matrix) {
    virga::Mat4 numbers{};
    std::copy_n(glm::value_ptr(matrix), numbers.size(), numbers.begin());
    return numbers;
}

/// At 0 s it is in the middle of the cloud, and half a lap later low over the shadow.
glm::vec3 flight_path(float seconds) {
    const float angle = 0.05F * seconds;
    return {2500 * std::sin(angle), 750 + 550 * std::cos(angle), 500 - 500 * std::cos(angle)};
}

void draw_box(const glm::mat4& frame, glm::vec3 centre, glm::vec3 size, glm::vec3 albedo) {
    glUniformMatrix4fv(1, 1, GL_FALSE, glm::value_ptr(glm::scale(glm::translate(frame, centre), size)));
    glUniform3fv(2, 1, glm::value_ptr(albedo));
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 14);
}

void draw_meshes(float seconds) {
    constexpr int fields = 32;
    for (int i = 0; i < fields * fields; ++i) {
        const glm::vec3 place = 500.0F * glm::vec3(i % fields - fields / 2, 0, i / fields - fields / 2);
        const float chance = glm::fract(437.5F * std::sin(static_cast<float>(i)));
        draw_box(glm::mat4(1), place, {500, 4, 500},
                 glm::mix(glm::vec3(0.05, 0.1, 0.03), glm::vec3(0.2, 0.18, 0.07), chance));
        if (chance > 0.93F) draw_box(glm::mat4(1), place, {50, 300, 50}, glm::vec3(0.5F));
    }
    const glm::mat4 aircraft = glm::inverse(glm::lookAt(flight_path(seconds), flight_path(seconds + 1), {0, 1, 0}));
    const glm::vec3 red(0.7, 0.05, 0.03);
    draw_box(aircraft, {0, 0, 0}, {1.5, 1.5, 11}, glm::vec3(0.8F));
    draw_box(aircraft, {0, 0.75, -1.5}, {15, 0.25, 2}, red);
    draw_box(aircraft, {0, 0.25, 5}, {5, 0.25, 1.25}, red);
    draw_box(aircraft, {0, 1.5, 5}, {0.25, 2, 1.25}, red);
}

void save_window(const std::string& path) {
    std::vector<unsigned char> bytes(std::size_t{3} * width * height);
    glReadPixels(0, 0, width, height, GL_RGB, GL_UNSIGNED_BYTE, bytes.data());
    stbi_flip_vertically_on_write(1);
    if (stbi_write_png(path.c_str(), width, height, 3, bytes.data(), 0) == 0)
        throw std::runtime_error("cannot write " + path);
}

void fly(GLFWwindow* window, const std::string& screenshot) {
    virga::Sky sky(glfwGetProcAddress);
    sky.set("terrain.enabled", "false");
    sky.set("sun", "{elevation = 48, azimuth = 0}");
    sky.set("wind.speed", 2);
    sky.set("clouds.layers.0", "{coverage = 0.15, base = 1000}");
    sky.set("clouds.placed.0", "{position = [0, 1350, 0], size = [1500, 1100, 1500]}");
    virga::SkyView view(sky);

    const GLuint boxes = make_program(box_vertices, box_fragments);
    const GLuint display = make_program(screen_vertices, tone_map);
    GLuint framebuffer = 0;
    GLuint no_vertices = 0;
    glCreateFramebuffers(1, &framebuffer);
    glCreateVertexArrays(1, &no_vertices);
    glBindVertexArray(no_vertices);
    const GLuint color = make_target(framebuffer, GL_COLOR_ATTACHMENT0, GL_RGBA16F);
    const GLuint depth = make_target(framebuffer, GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT32F);
    // Reversed depth. Virga leaves all of this as it is.
    const glm::mat4 projection = glm::perspectiveRH_ZO(0.95F, float{width} / height, 1e5F, 0.5F);
    glClipControl(GL_LOWER_LEFT, GL_ZERO_TO_ONE);
    glClearDepth(0);
    glDepthFunc(GL_GREATER);
    glViewport(0, 0, width, height);

    constexpr int screenshot_frame = 24;
    for (int frame = 0; glfwWindowShouldClose(window) == GLFW_FALSE; ++frame) {
        const double clock = screenshot.empty() ? glfwGetTime() : frame / 60.0;
        const auto seconds = static_cast<float>(clock) - 16;
        const glm::mat4 to_view =
            glm::lookAt(flight_path(seconds - 0.35F) + glm::vec3(0, 9, 12), flight_path(seconds + 0.2F), {0, 1, 0});
        sky.set_time(clock);
        const virga::SkyLight light = view.begin({as_array(to_view), as_array(projection), width, height, true});

        glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        glEnable(GL_DEPTH_TEST);
        glUseProgram(boxes);
        glUniformMatrix4fv(0, 1, GL_FALSE, glm::value_ptr(projection * to_view));
        glUniform3fv(3, 1, light.sun_direction.data());
        glUniform3fv(4, 1, light.sun_illuminance.data());
        glUniformMatrix4fv(5, 1, GL_FALSE, light.shadow_matrix.data());
        glUniform3fv(6, 4, light.ambient[0].data());
        glBindTextureUnit(0, light.shadow_texture);
        draw_meshes(seconds);

        view.draw({color, depth});

        glBindFramebuffer(GL_FRAMEBUFFER, 0);
        glDisable(GL_DEPTH_TEST);
        glUseProgram(display);
        glUniform1f(0, light.white_cd_m2 / 14000);
        glBindTextureUnit(0, color);
        glDrawArrays(GL_TRIANGLES, 0, 3);
        if (!screenshot.empty() && frame == screenshot_frame) return save_window(screenshot);
        glfwSwapBuffers(window);
        glfwPollEvents();
    }
}

}  // namespace

int main(int argc, char** argv) {
    int status = 0;
    try {
        const std::vector<std::string> arguments(argv + 1, argv + argc);
        if (!arguments.empty() && (arguments.size() != 2 || arguments[0] != "--screenshot"))
            throw std::runtime_error("usage: embed [--screenshot FILE.png]");
        glfwInit();
        glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 4);
        glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 5);
        glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
        glfwWindowHint(GLFW_RESIZABLE, GLFW_FALSE);
        GLFWwindow* const window = glfwCreateWindow(width, height, "Virga in a host", nullptr, nullptr);
        if (window == nullptr) throw std::runtime_error("no window with OpenGL 4.5. With no display, use xvfb-run");
        glfwMakeContextCurrent(window);
        fly(window, arguments.empty() ? "" : arguments[1]);
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        status = 1;
    }
    glfwTerminate();
    return status;
}
