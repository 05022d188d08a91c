#pragma once

#include <algorithm>
#include <deque>

#include "render/loading/asset_cache.hpp"
#include "render/renderer.hpp"

namespace virga {

/// Copies what the renderer displays.
void copy_display(Renderer& renderer, gl::Texture& copy);

/// At half the size, and with coarse shadows and light, which take most of a small picture's time.
Shot roughened(Shot shot);

/// A picture that a panel has asked for.
struct Draft {
    gl::Texture picture{{"draft", GL_RGBA8}};  ///< With no storage until it is drawn.
    std::string fault{};
    std::string lack{};  ///< Why one of its scene's files is left out.

    [[nodiscard]] bool is_drawn() const { return picture.id() != 0; }
};

/// Draws other pictures than the view's, in turn and a sample at a time, so that the window stays live.
class DraftQueue {
public:
    explicit DraftQueue(AssetCache& cache) : cache_(&cache) {}

    /// It is given up once nobody holds it. With `may_reach`, the shot has no assets yet, and they are read first.
    std::shared_ptr<const Draft> add(Shot shot, int samples, MayReach may_reach = {});
    [[nodiscard]] bool is_busy() const { return std::ranges::any_of(orders_, &Order::is_wanted); }
    /// Does a little. It never waits for a shader or a file.
    void advance(Renderer& renderer);
    /// Frees the pictures that nobody holds. A panel's last frame must have been drawn.
    void tidy();

private:
    struct Order {
        std::shared_ptr<Draft> draft;
        Shot shot;
        int samples = 1;
        MayReach may_reach{};
        Supply supply{};
        int samples_done = 0;

        [[nodiscard]] bool is_wanted() const {
            return draft.use_count() > 1 && !draft->is_drawn() && draft->fault.empty();
        }
    };

    void add_sample(Renderer& renderer, Order& order);

    std::deque<Order> orders_;
    AssetCache* cache_;
    unsigned output_revision_ = 0;
};

}  // namespace virga
