#pragma once

#include <array>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "render/gl/handle.hpp"
#include "render/gl/signature.hpp"

namespace virga::gl {

enum class Wrap { clamp = GL_CLAMP_TO_EDGE, repeat = GL_REPEAT, mirror = GL_MIRRORED_REPEAT };

struct TextureSpec {
    std::string label;
    GLenum format = GL_RGBA16F;
    Wrap wrap = Wrap::clamp;
    bool mipmapped = false;
    std::optional<Wrap> wrap_x{};  ///< Where it differs.
    bool blends_levels = true;
    bool shows_texels = false;  ///< When it is enlarged.

    [[nodiscard]] bool is_integer() const { return format == GL_R32UI || format == GL_RGBA32UI; }
    [[nodiscard]] bool is_depth() const { return format == GL_DEPTH_COMPONENT32F || format == GL_DEPTH_COMPONENT16; }
};

/// How far a pass that is spread over several frames has come; see Pass::row_share.
struct RowSweep {
    int next_row = 0;
    /// What the pass would give, if that has been the same since the first row.
    std::optional<Signature> steady_result{};
};

/// A framebuffer for each set of targets that a texture has been drawn into with. The first of them to go deletes it,
/// or it would keep that one's memory.
struct Framebuffers {
    Framebuffers() = default;
    Framebuffers(const Framebuffers&) = delete;
    Framebuffers& operator=(const Framebuffers&) = delete;
    Framebuffers(Framebuffers&&) = default;
    Framebuffers& operator=(Framebuffers&&) = delete;
    ~Framebuffers() {
        for (const auto& [targets, framebuffer] : by_targets) *framebuffer = {};
    }

    std::vector<std::pair<Signature, std::shared_ptr<FramebufferHandle>>> by_targets;
};

/// A texture's storage, which the runner can list for as long as it lives.
struct TextureStorage {
    TextureHandle handle;
    GLenum target = GL_TEXTURE_2D;
    TextureSpec spec;
    glm::ivec3 size{0};
    std::size_t bytes = 0;
    Signature contents{};
    RowSweep sweep{};
    Framebuffers framebuffers{};
    mutable bool is_listed = false;  ///< In a ResourceLedger.
};

/// A linearly filtered 2D or 3D texture. It has no storage until `resize`.
class Texture {
public:
    explicit Texture(TextureSpec spec) : spec_(std::move(spec)) {}
    Texture(const Texture&) = delete;
    Texture& operator=(const Texture&) = delete;
    Texture(Texture&&) noexcept = default;
    Texture& operator=(Texture&&) noexcept = default;
    ~Texture() = default;

    /// Another name for a texture that the runner listed, so that a pass can read it.
    static Texture sharing(const std::shared_ptr<const TextureStorage>& storage) {
        Texture texture(storage->spec);
        texture.storage_ = std::const_pointer_cast<TextureStorage>(storage);
        return texture;
    }

    /// Someone else's 2D texture, which this will not delete.
    static Texture borrowing(GLuint id, glm::ivec2 size, TextureSpec spec);

    /// Does nothing at the present size; at any other, the texture starts again from zeros.
    Texture& resize(glm::ivec2 size) { return allocate(GL_TEXTURE_2D, {size, 1}); }
    Texture& resize(glm::ivec3 size) { return allocate(GL_TEXTURE_3D, size); }

    Texture& resize_array(glm::ivec2 size, int layers) { return allocate(GL_TEXTURE_2D_ARRAY, {size, layers}); }
    /// One layer of an array, as a 2D texture that shares its texels.
    [[nodiscard]] Texture view_of_layer(int layer) const;

    /// Exchanges texels, without a copy, with a texture of the same size, format and sampling. Each keeps its label.
    void trade_storage(Texture& other);

    /// Fills the texture from tightly packed rows, bottom row first.
    void upload(GLenum channels, GLenum type, std::span<const std::byte> texels);
    // These two change a part, and leave it to the caller to say what the contents then are.
    /// A box of a 3D texture, as it is stored.
    void upload_box(glm::ivec3 origin, glm::ivec3 size, std::span<const std::byte> texels) const;
    /// All of a 2D texture of the same format.
    void paste(const Texture& part, glm::ivec2 origin) const;
    [[nodiscard]] std::vector<glm::vec4> download() const;
    /// The texels exactly as stored, and back. `restore` refuses bytes of the wrong length.
    [[nodiscard]] std::string raw() const;
    bool restore(const std::string& raw);
    /// The texel nearest to `uv`, in a 2D texture.
    [[nodiscard]] glm::vec4 download_at(glm::vec2 uv) const;

    [[nodiscard]] GLuint id() const { return storage_ ? storage_->handle.id() : 0; }
    [[nodiscard]] glm::ivec3 size() const { return storage_ ? storage_->size : glm::ivec3(0); }
    [[nodiscard]] const TextureSpec& spec() const { return spec_; }
    [[nodiscard]] std::weak_ptr<const TextureStorage> storage() const { return storage_; }

    /// Returns true the first time, for each storage.
    [[nodiscard]] bool mark_listed() const { return !std::exchange(storage_->is_listed, true); }

    /// Identifies what the texture holds.
    [[nodiscard]] Signature contents() const { return storage_ ? storage_->contents : Signature{}; }
    void set_contents(Signature contents) { storage_->contents = contents; }
    Framebuffers& framebuffers() { return storage_->framebuffers; }
    RowSweep& sweep() { return storage_->sweep; }
    /// False while a pass that is spread over several frames has drawn only some of the rows.
    [[nodiscard]] bool is_between_sweeps() const { return !storage_ || storage_->sweep.next_row == 0; }

private:
    void fill(GLenum channels, GLenum type, const void* texels) const;
    Texture& allocate(GLenum target, glm::ivec3 size);

    TextureSpec spec_;
    std::shared_ptr<TextureStorage> storage_;
};

/// Two like textures, for a pass that reads its own last result.
class TexturePair {
public:
    explicit TexturePair(const TextureSpec& spec) : textures_{Texture(spec), Texture(spec)} {}

    /// Makes the current texture the previous one, and gives the new current one this size. The previous one keeps its
    /// own, if it has any.
    template <class Size>
    void flip(Size size) {
        current_ = 1 - current_;
        current().resize(size);
        if (previous().id() == 0) previous().resize(size);
    }

    Texture& current() { return textures_.at(current_); }
    Texture& previous() { return textures_.at(1 - current_); }

private:
    std::array<Texture, 2> textures_;
    std::size_t current_ = 0;
};

}  // namespace virga::gl
