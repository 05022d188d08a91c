#include "render/clouds/media_sets.hpp"

#include "render/clouds/media/layer_media.hpp"

namespace virga {
namespace {

/// The layer with each of its optional parts in turn added, or taken away.
std::vector<CloudLayer> with_each_part_toggled(const CloudLayer& layer) {
    std::vector<CloudLayer> edited;
    for (float CloudLayer::*amount : {&CloudLayer::precipitation, &CloudLayer::scud, &CloudLayer::shelves,
                                      &CloudLayer::fronts, &CloudLayer::upslope})
        edited.emplace_back(layer).*amount = layer.*amount > 0 ? 0 : 1;
    CloudLayer& reshaped = edited.emplace_back(layer);
    reshaped.lower_profile = reshaped.upper_profile =
        glm::vec3((features_of(layer) & glsl::shaped_profile) != 0 ? 0 : 1);
    return edited;
}

}  // namespace

MediaSets::MediaSets(const Frame& frame, std::span<const LayerState> layers, std::span<const Medium> placed,
                     gl::Inputs shared) {
    std::vector<std::vector<Medium>> groups;
    for (const LayerState& layer : layers) groups.push_back(media_of(layer, frame));
    for (const Medium& medium : placed) groups.push_back({medium});
    std::vector<Medium> media;
    for (const std::vector<Medium>& group : groups) std::ranges::copy(group, std::back_inserter(media));
    if (media.empty()) return;

    shared.defines["ALL_MEDIA"] = static_cast<int>(media.size());
    // Most sets are one shadow group again.
    const auto set_of = [&](std::vector<Medium> members) {
        const auto same = std::ranges::find_if(shadow_groups, [&](const MediaSet& group) {
            return std::ranges::equal(group.media, members, {}, &Medium::identity, &Medium::identity);
        });
        return same != shadow_groups.end() ? *same : MediaSet(std::move(members), shared);
    };
    for (std::vector<Medium>& group : groups) shadow_groups.emplace_back(std::move(group), shared);
    for (std::vector<Medium>& stratum : strata_of(media)) strata.push_back(set_of(std::move(stratum)));
    all = set_of(std::move(media));
}

void LikelyMedia::annotate(MediaSets& sets, const Frame& frame, std::span<const LayerState> layers,
                           std::span<const Medium> placed, const gl::Inputs& shared) {
    gl::Signature switches;
    for (const MediaSet& stratum : sets.strata) switches.add(gl::checksum_of(stratum.inputs.defines));
    if (std::exchange(found_for_, switches) != switches) {
        for (List* list : {&shadow_groups_, &strata_, &all_}) *list = std::make_shared<List::element_type>();
        add_edits(frame, layers, placed, shared);
        add_moves(sets);
    }
    for (MediaSet& group : sets.shadow_groups) group.inputs.likely = shadow_groups_;
    for (MediaSet& stratum : sets.strata) stratum.inputs.likely = strata_;
    sets.all.inputs.likely = all_;
}

void LikelyMedia::add_edits(const Frame& frame, std::span<const LayerState> layers, std::span<const Medium> placed,
                            const gl::Inputs& shared) {
    for (std::size_t i = 0; i < layers.size(); ++i) {
        std::vector<LayerState> edited(layers.begin(), layers.end());
        for (const CloudLayer& parameters : with_each_part_toggled(layers[i].parameters)) {
            edited[i].parameters = parameters;
            const MediaSets sets(frame, edited, placed, shared);
            shadow_groups_->push_back(sets.shadow_groups[i].inputs.defines);
            for (const MediaSet& stratum : sets.strata) strata_->push_back(stratum.inputs.defines);
            all_->push_back(sets.all.inputs.defines);
        }
    }
}

void LikelyMedia::add_moves(const MediaSets& sets) {
    const auto add = [&](std::vector<Medium> members) {
        if (members.empty()) return;
        sort_for_stratum(members);
        strata_->push_back(MediaSet(std::move(members), {}).inputs.defines);
    };
    // A shadow group alone, each stratum with it, and each without it.
    for (const MediaSet& group : sets.shadow_groups) {
        add(group.media);
        for (const MediaSet& stratum : sets.strata) {
            std::vector<Medium> members = stratum.media;
            std::erase_if(members, [&](const Medium& medium) { return medium.shadow == group.media.front().shadow; });
            add(members);
            std::ranges::copy(group.media, std::back_inserter(members));
            add(members);
        }
    }
}

}  // namespace virga
