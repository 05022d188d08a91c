#include "render/clouds/lightning/storm_survey.hpp"

#include <glm/common.hpp>

namespace virga {
namespace {

constexpr int survey_side = 32;
/// The flash that is alight, and those that are about to begin.
constexpr std::size_t most_surveys = 4;

}  // namespace

void StormSurvey::ask(gl::PassRunner& runner, const Frame& frame, const Storm& storm, const Flash& flash) {
    survey_of(runner, frame, storm, flash);
}

std::optional<glm::dvec2> StormSurvey::place_of(gl::PassRunner& runner, const Frame& frame, const Storm& storm,
                                                const Flash& flash) {
    constexpr float least_luck = 0.4F;
    Survey& survey = survey_of(runner, frame, storm, flash);
    float best = 0;
    for (int i = 0; i < survey_side * survey_side && !survey.strata.empty(); ++i) {
        float extinction = 0;
        for (gl::Readback& stratum : survey.strata) extinction += stratum.take().at(static_cast<std::size_t>(i)).r;
        const glm::dvec2 cell = survey.first_cell + glm::dvec2(i % survey_side, i / survey_side);
        const float score =
            extinction * (least_luck + chance_of(flash.seed, static_cast<std::int64_t>(cell.x + 1e6 * cell.y)));
        if (score <= best) continue;
        best = score;
        survey.place = (cell + glm::dvec2(chance_of(flash.seed, 10), chance_of(flash.seed, 11))) * survey.cell_m;
    }
    survey.strata.clear();
    return survey.place;
}

StormSurvey::Survey& StormSurvey::survey_of(gl::PassRunner& runner, const Frame& frame, const Storm& storm,
                                            const Flash& flash) {
    auto found = std::ranges::find(surveys_, flash.seed, &Survey::seed);
    if (found == surveys_.end()) {
        if (surveys_.size() == most_surveys) surveys_.pop_front();
        found = surveys_.insert(surveys_.end(), Survey{flash.seed});
    }
    Survey& survey = *found;
    const Lightning& lightning = frame.scene.lightning;
    runner.update(survey.asked, gl::Signature{}.add(lightning.position, lightning.range), [&] {
        survey.strata.clear();
        survey.place.reset();
        // The cells drift with the cloud, so that the same one wins whenever it is asked.
        survey.cell_m = 2.0 * lightning.range / survey_side;
        survey.first_cell =
            glm::round((glm::dvec2(lightning.position) - storm.drift_m) / survey.cell_m) - survey_side / 2.0;
        const glm::dvec2 corner = survey.first_cell * survey.cell_m + storm.drift_m;
        const VoxelBox box{
            {corner.x, storm.altitude_m - survey.cell_m / 2, corner.y}, survey.cell_m, {survey_side, 1, survey_side}};
        voxelize_strata(runner, frame, storm.strata, box, cells_,
                        [&] { survey.strata.emplace_back().ask_for(cells_); });
    });
    return survey;
}

}  // namespace virga
