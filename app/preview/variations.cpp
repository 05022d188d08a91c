#include "app/preview/variations.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <random>

namespace virga {
namespace {

constexpr int variation_samples = 3;
constexpr unsigned seed_count = 1000000;

/// A parameter of a layer, and how far it may stray: by a share of itself, and by an amount.
struct Stray {
    const char* name;
    float share;
    float amount;
};

constexpr std::array<Stray, 6> strays{{{"size", 0.35F, 0},
                                       {"thickness", 0.3F, 0},
                                       {"billows", 0.2F, 0},
                                       {"wisps", 0, 0.18F},
                                       {"clustering", 0, 0.25F},
                                       {"coverage", 0, 0.5F}}};

}  // namespace

Variations::Variations(DraftQueue& drafts, const Shot& shot, const std::vector<Track>& tracks, unsigned round)
    : round_(round) {
    std::ranges::transform(tracks, std::back_inserter(keyed_), &Track::key);
    const auto varied = [&](std::size_t index) {
        Shot own = shot;
        apply(index, own.scene);
        return own;
    };
    for (std::size_t i = 0; i < count; ++i) rough_.at(i) = drafts.add(roughened(varied(i)), 1);
    for (std::size_t i = 0; i < count; ++i) fine_.at(i) = drafts.add(varied(i), variation_samples);
}

void Variations::apply(std::size_t index, Scene& scene) const {
    for (std::size_t i = 0; i < scene.clouds.layers.size(); ++i) {
        CloudLayer& layer = scene.clouds.layers[i];
        std::seed_seq seeds{round_, static_cast<unsigned>(index), static_cast<unsigned>(i),
                            static_cast<unsigned>(layer.seed)};
        std::mt19937 random(seeds);
        layer.seed = static_cast<int>(random() % seed_count);
        for (const Stray& stray : strays) {
            const std::string key = fmt::format("clouds.layers.{}.{}", i, stray.name);
            const Slot slot = find_slot(scene, key);
            const float value = std::get<float>(slot.get(scene));
            // A clear sky stays clear, and a closed one closed.
            const float room = key.ends_with("coverage") ? value * (1 - value) : 1;
            const float change =
                std::uniform_real_distribution(-1.0F, 1.0F)(random) * (stray.share * value + stray.amount * room);
            if (std::ranges::find(keyed_, key) == keyed_.end())
                slot.set(scene, std::clamp(value + change, slot.parameter->info.min, slot.parameter->info.max));
        }
    }
}

}  // namespace virga
