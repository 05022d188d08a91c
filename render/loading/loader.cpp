#include "render/loading/loader.hpp"

namespace virga {

std::shared_ptr<Loader::Ticket> Loader::enqueue(std::string file, Run run) {
    auto ticket = std::make_shared<Ticket>();
    ticket->file = std::move(file);
    const std::scoped_lock lock(mutex_);
    queue_.emplace_back(ticket, std::move(run));
    if (!thread_.joinable()) thread_ = std::jthread([this](const std::stop_token& stop) { work(stop); });
    has_work_.notify_one();
    return ticket;
}

void Loader::work(const std::stop_token& stop) {
    std::unique_lock lock(mutex_);
    while (has_work_.wait(lock, stop, [&] { return !queue_.empty(); }) && !stop.stop_requested()) {
        const std::weak_ptr<Ticket> ticket = queue_.front().first;
        Run run = std::move(queue_.front().second);
        lock.unlock();
        const auto on_progress = [&](double share) {
            const std::shared_ptr<Ticket> held = ticket.lock();
            if (!held || stop.stop_requested()) throw std::runtime_error("it was cancelled");
            held->share = share;
        };
        if (!ticket.expired()) std::exchange(run, nullptr)(on_progress);
        lock.lock();
        queue_.pop_front();
    }
}

std::optional<Loader::Loading> Loader::loading() const {
    const std::scoped_lock lock(mutex_);
    for (const auto& [ticket, run] : queue_) {
        if (const std::shared_ptr<Ticket> held = ticket.lock(); held && !held->file.empty())
            return Loading{held->file, held->share};
    }
    return std::nullopt;
}

}  // namespace virga
