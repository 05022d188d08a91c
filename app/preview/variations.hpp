#pragma once

#include <vector>

#include "app/preview/drafts.hpp"

namespace virga {

/// Other skies like the present one, drawn small: all of them roughly at first, and then each again.
class Variations {
public:
    static constexpr std::size_t count = 9;

    /// Another `round` gives other variations.
    Variations(DraftQueue& drafts, const Shot& shot, const std::vector<Track>& tracks, unsigned round);

    /// Changes the clouds of a scene as the variation has them. Keyed values are left to their keys.
    void apply(std::size_t index, Scene& scene) const;

    /// The best so far.
    [[nodiscard]] const Draft& draft(std::size_t index) const {
        return fine_.at(index)->is_drawn() ? *fine_.at(index) : *rough_.at(index);
    }

private:
    std::vector<std::string> keyed_;
    unsigned round_;
    std::array<std::shared_ptr<const Draft>, count> rough_;
    std::array<std::shared_ptr<const Draft>, count> fine_;
};

}  // namespace virga
