#pragma once

#include <set>

#include "render/gl/driver.hpp"
#include "render/gl/passes/pass_executor.hpp"
#include "render/gl/passes/pass_programs.hpp"
#include "render/gl/passes/pass_timer.hpp"
#include "render/gl/passes/resource_ledger.hpp"

namespace virga::gl {

/// What a result of several passes was last made from; see PassRunner::update.
class CachedResult {
    friend class PassRunner;

    std::optional<Signature> made_from_;
    Bindings trial_constants_;  ///< Those that its passes read.
};

/// Runs passes, and is the one place that knows what is stale. It finds each pass's inputs by name, checks their types,
/// and hashes them with the shader. If the targets already hold the result of that hash, the pass is skipped.
class PassRunner {
public:
    explicit PassRunner(ShaderReader read_shader, ProblemHandler on_problem = throw_problem,
                        Tuning tuning = tuning_of_driver());

    void run(const Pass& pass);
    /// For a pass that a small edit would bring in: has its program compiled ahead. Only its shaders and its switches
    /// matter.
    void expect(const Pass& pass) { programs_.expect(pass); }
    /// The same, for a pass that only the `likely` changes to what it reads would bring in.
    void expect_likely(const Pass& pass) { programs_.expect_likely(pass); }

    /// For a result that `run` cannot see to be up to date, because its passes have temporary targets, overwrite one
    /// another, or are followed by work on the CPU. Calls `make`, unless that was last done with the same `inputs` and
    /// the same shaders.
    void update(CachedResult& result, Signature inputs, const std::function<void()>& make);

    /// Calls `work`, in which a pass whose program is still being compiled in the background is left out, and so is
    /// every pass after it. Returns true if no pass was left out.
    bool without_waiting_for_shaders(const std::function<void()>& work);

    /// From now on, passes issue all their commands but draw nothing, which leaves the CPU's share of the work. No
    /// texture can be trusted again.
    void stop_drawing() { executor_.stop_drawing(); }

    /// For the results of persistent passes.
    void set_cache(BlobCache cache) { cache_ = std::move(cache); }
    /// Hears of each pass once it has run.
    void set_observer(std::function<void(const Pass&)> observer) { observer_ = std::move(observer); }
    /// For virga_fit, whose shaders declare as uniforms what is otherwise constant. Every pass may read them.
    Bindings& trial_constants() { return trial_constants_; }
    ShaderLibrary& shaders() { return programs_.library(); }
    PassTimer& timer() { return timer_; }
    ResourceLedger& resources() { return resources_; }

private:
    /// Fills `bound_`.
    void resolve(const Pass& pass, const Program& program);
    void note_resources(const Pass& pass);
    [[nodiscard]] bool restore(const Pass& pass, Signature result) const;
    void report_once(const Problem& problem);

    PassPrograms programs_;
    ProblemHandler on_problem_;
    PassExecutor executor_;
    PassTimer timer_;
    ResourceLedger resources_;
    BlobCache cache_;
    std::function<void(const Pass&)> observer_;
    BoundInputs bound_;
    Bindings trial_constants_;
    Bindings trial_constants_read_;
    bool waits_for_shaders_ = true;
    bool has_left_out_ = false;
    std::set<const Program*> checked_;
    std::set<std::string> reported_;
};

}  // namespace virga::gl
