#include "app/editor/import_queue.hpp"

namespace virga {

void ImportQueue::add(std::string file, Read read) {
    imports_.push_back({std::move(file), std::move(read)});
    start_first();
}

void ImportQueue::start_first() {
    if (imports_.empty() || imports_.front().result.valid()) return;
    Import& first = imports_.front();
    first.result = std::async(std::launch::async, first.read, [shared = first.shared](double share) {
        if (shared->is_cancelled) throw std::runtime_error("it was cancelled");
        shared->share = share;
    });
}

void ImportQueue::advance(Notices& notices) {
    if (imports_.empty() || imports_.front().result.wait_for(std::chrono::seconds(0)) != std::future_status::ready)
        return;
    Import done = std::move(imports_.front());
    imports_.pop_front();
    start_first();
    if (!done.shared->is_cancelled) notices.attempt([&] { done.result.get()(); });
}

void ImportQueue::wait(Notices& notices) {
    while (!imports_.empty()) {
        imports_.front().result.wait();
        advance(notices);
    }
}

void ImportQueue::cancel() {
    if (imports_.empty()) return;
    imports_.resize(1);
    imports_.front().shared->is_cancelled = true;
}

std::optional<ImportQueue::Loading> ImportQueue::loading() const {
    for (const Import& import : imports_) {
        if (!import.shared->is_cancelled) return Loading{import.file, import.shared->share};
    }
    return std::nullopt;
}

}  // namespace virga
