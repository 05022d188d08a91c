#pragma once

#include "render/clouds/density/media_set.hpp"

namespace virga {

/// The scene's media, in each of the ways that passes sum them.
struct MediaSets {
    MediaSets() = default;
    /// `placed` are the media that belong to no layer. `shared` is as for a MediaSet.
    MediaSets(const Frame& frame, std::span<const LayerState> layers, std::span<const Medium> placed,
              gl::Inputs shared);

    /// The media that share a shadow map: each layer's, and then each of `placed`.
    std::vector<MediaSet> shadow_groups;
    /// The lowest first.
    std::vector<MediaSet> strata;
    MediaSet all;
};

/// Another set of media is another program. These are the sets that one slider can lead to: by giving a layer rain,
/// scud, shelves, fronts or a profile, by taking one away, or by moving a layer into or out of another's altitudes.
class LikelyMedia {
public:
    /// Tells each of `sets`, which were made from the other arguments, what it is likely to become.
    void annotate(MediaSets& sets, const Frame& frame, std::span<const LayerState> layers,
                  std::span<const Medium> placed, const gl::Inputs& shared);

private:
    using List = std::shared_ptr<std::vector<gl::Defines>>;

    void add_edits(const Frame& frame, std::span<const LayerState> layers, std::span<const Medium> placed,
                   const gl::Inputs& shared);
    void add_moves(const MediaSets& sets);

    std::optional<gl::Signature> found_for_;
    List shadow_groups_;
    List strata_;
    List all_;
};

}  // namespace virga
