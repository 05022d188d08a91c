#include "render/clouds/lightning/flash.hpp"

#include <algorithm>
#include <glm/common.hpp>
#include <glm/geometric.hpp>

namespace virga {
namespace {

constexpr double flash_s = 0.6;
/// Each of these has one flash or none, so a change of rate never moves a flash.
constexpr double slot_s = 0.5;
/// A frame's time and a strike's may differ by rounding.
constexpr double early_s = 1e-3;

/// Grows crooked channels, a step at a time.
class BoltGrower {
public:
    BoltGrower(std::uint32_t seed, float height_m) : seed_(seed), step_m_(height_m / 150) {}

    /// Returns where it ends.
    glm::vec3 grow(glm::vec3 from, glm::vec3 heading, int steps, float share) {
        constexpr float kink = 0.85F;
        constexpr float wander = 0.3F;
        constexpr float downward_pull = 0.09F;
        constexpr float fork_chance = 0.11F;
        constexpr float faintest = 0.02F;
        for (int step = 0; step < steps && from.y > 0; ++step) {
            heading = glm::normalize(heading + wander * scatter() -
                                     glm::vec3(0, share < 1 ? downward_pull / 2 : 2 * downward_pull, 0));
            glm::vec3 to = from + glm::normalize(heading + kink * scatter()) * step_m_ * (0.4F + 1.4F * chance());
            to.y = std::max(to.y, 0.0F);
            const float left = share < 1 ? 1 - static_cast<float>(step) / static_cast<float>(steps) : 1;
            pieces.push_back({from, to, share * left});
            if (chance() < fork_chance && share * left > faintest) {
                const glm::vec3 away = glm::normalize(heading + 1.5F * scatter() * glm::vec3(1, 0.3F, 1));
                const float length = chance();
                const float longest = std::min(static_cast<float>(steps - step), 0.8F * to.y / step_m_);
                forks.push_back({to, away, static_cast<int>(length * longest) + 3,
                                 share * left * (share < 1 ? 0.5F : 0.04F + 0.14F * length)});
            }
            from = to;
        }
        return from;
    }

    struct Fork {
        glm::vec3 from;
        glm::vec3 heading;
        int steps;
        float share;
    };
    std::vector<Fork> forks;
    std::vector<BoltPiece> pieces;

private:
    float chance() { return chance_of(seed_, ++draws_); }
    glm::vec3 scatter() { return glm::vec3{chance(), chance(), chance()} * 2.0F - 1.0F; }

    std::uint32_t seed_;
    float step_m_;
    int draws_ = 100;
};

}  // namespace

// The finaliser of SplitMix64 (Steele, Lea and Flood 2014).
float chance_of(std::uint32_t seed, std::int64_t index) {
    std::uint64_t bits = (std::uint64_t{seed} << 32U) + static_cast<std::uint64_t>(index) * 0x9E3779B97F4A7C15U;
    bits = (bits ^ bits >> 30U) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ bits >> 27U) * 0x94D049BB133111EBU;
    return static_cast<float>(bits >> 40U) / (1U << 24U);
}

float Flash::branch_level() const {
    constexpr double stroke_s = 0.05;
    return static_cast<float>(std::exp(-age_s / stroke_s));
}

float Flash::level() const {
    constexpr int later_strokes = 3;
    constexpr float afterglow = 0.12F;
    float level = std::max(branch_level(), afterglow);
    double start_s = 0;
    for (int stroke = 1; stroke <= later_strokes; ++stroke) {
        start_s += std::lerp(0.06, 0.15, chance_of(seed, stroke));
        if (age_s >= start_s) level = std::max(level, chance_of(seed, -stroke) * Flash{age_s - start_s}.branch_level());
    }
    return level * static_cast<float>(1 - glm::smoothstep(0.5 * flash_s, flash_s, age_s));
}

std::optional<Flash> flash_at(const Lightning& lightning, double time) {
    std::optional<Flash> last;
    const auto consider = [&](Flash flash) {
        if (flash.age_s < -early_s || flash.age_s >= (last ? last->age_s : flash_s)) return;
        flash.age_s = std::max(flash.age_s, 0.0);
        last = flash;
    };
    for (const Strike& strike : lightning.strikes)
        consider({time - strike.time, static_cast<std::uint32_t>(strike.seed), strike.to_ground, strike.position});
    const auto now = static_cast<std::int64_t>(std::floor(time / slot_s));
    const auto seed = static_cast<std::uint32_t>(lightning.seed);
    for (std::int64_t slot = now - 2; slot <= now; ++slot) {
        if (chance_of(seed, 4 * slot) >= lightning.rate * slot_s / 60) continue;
        consider({time - (static_cast<double>(slot) + chance_of(seed, 4 * slot + 1)) * slot_s,
                  static_cast<std::uint32_t>(1e7F * chance_of(seed, 4 * slot + 2)),
                  chance_of(seed, 4 * slot + 3) < lightning.ground_share});
    }
    return last;
}

std::vector<BoltPiece> bolt_of(std::uint32_t seed, float height_m) {
    constexpr int most_steps = 1000;
    BoltGrower grower(seed, height_m);
    const glm::vec3 foot = grower.grow({0, height_m, 0}, {0, -1, 0}, most_steps, 1);
    while (!grower.forks.empty()) {
        const BoltGrower::Fork fork = grower.forks.back();
        grower.forks.pop_back();
        grower.grow(fork.from, fork.heading, fork.steps, fork.share);
    }
    for (BoltPiece& piece : grower.pieces) piece = {piece.from - foot, piece.to - foot, piece.share};
    return std::move(grower.pieces);
}

}  // namespace virga
