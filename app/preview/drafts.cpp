#include "app/preview/drafts.hpp"

#include "render/gl/driver.hpp"

namespace virga {

void copy_display(Renderer& renderer, gl::Texture& copy) {
    const gl::Texture& display = renderer.output().display();
    copy.resize(glm::ivec2(display.size())).paste(display, {0, 0});
}

Shot roughened(Shot shot) {
    shot.size = divide_up(shot.size, 2);
    shot.scene.quality.light_cells = 24;
    shot.scene.quality.shadow_size = 128;
    return shot;
}

std::shared_ptr<const Draft> DraftQueue::add(Shot shot, int samples, MayReach may_reach) {
    shot.view = DebugView::beauty;
    shot.comparison = Comparison::realtime_only;
    orders_.push_back({std::make_shared<Draft>(), std::move(shot), samples, std::move(may_reach)});
    return orders_.back().draft;
}

void DraftQueue::advance(Renderer& renderer) {
    const auto order = std::ranges::find_if(orders_, &Order::is_wanted);
    if (order == orders_.end() || renderer.runner().shaders().pending() > 0) return;
    try {
        add_sample(renderer, *order);
    } catch (const gl::ContextLost&) {
        throw;
    } catch (const std::runtime_error& error) {
        order->draft->fault = error.what();
    }
}

void DraftQueue::add_sample(Renderer& renderer, Order& order) {
    Shot& shot = order.shot;
    if (order.may_reach) {
        order.supply = cache_->find(shot.scene, shot.drift.time, order.may_reach);
        if (!order.supply.is_whole) return;
        order.may_reach = nullptr;
        shot.attach(order.supply.assets);
        if (!order.supply.faults.empty()) order.draft->lack = order.supply.faults.front().cause;
    }
    // Whoever else has drawn has spoilt the samples so far.
    if (renderer.output().revision() != output_revision_) order.samples_done = 0;
    const bool is_whole = renderer.runner().without_waiting_for_shaders([&] {
        renderer.final_mode().add_sample(shot, order.samples_done++);
        if (order.samples_done == order.samples) renderer.final_mode().develop(shot);
    });
    output_revision_ = renderer.output().revision();
    if (!is_whole) order.samples_done = 0;
    if (order.samples_done == order.samples) copy_display(renderer, order.draft->picture);
}

void DraftQueue::tidy() {
    std::erase_if(orders_, [](const Order& order) { return order.draft.use_count() == 1; });
}

}  // namespace virga
