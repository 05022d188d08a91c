#include "app/editor/file_queue.hpp"

namespace virga {

void FileQueue::read(const std::string& file, const Read& read) {
    add([this, file, read, task = std::optional<Loader::Task<Finish>>()]() mutable -> Finish {
        if (!question_.empty()) return nullptr;
        if (!task) task = cache_.loader().add(file, [read, may = may_reach()](const OnProgress&) { return read(may); });
        if (!task->is_done()) return nullptr;
        try {
            return task->get();
        } catch (const BarredServer& refusal) {
            if (!ask_about(refusal.server) && !answers_.at(refusal.server)) throw;
            task.reset();
            return nullptr;
        }
    });
}

void FileQueue::read_files_of(const std::function<Scene()>& scene, double time,
                              const std::function<void(const Supply&)>& use) {
    add([=, this, wanted = std::optional<Scene>(), supply = Supply()]() mutable -> Finish {
        if (!wanted) {
            wanted = scene();
            cache_.look_again();
        }
        supply = find(*wanted, time);
        if (!supply.is_whole || !question_.empty()) return nullptr;
        return [use, supply] { use(supply); };
    });
}

void FileQueue::advance(Notices& notices) {
    while (!steps_.empty()) {
        Finish finish;
        if (notices.attempt([&] { finish = steps_.front()(); }) && !finish) return;
        steps_.pop_front();
        next_ = steps_.begin();
        if (finish) notices.attempt(finish);
        next_.reset();
    }
}

void FileQueue::cancel() {
    if (next_) return;
    steps_.clear();
    question_.clear();
}

Supply FileQueue::find(const Scene& scene, double time) {
    Supply supply = cache_.find(scene, time, may_reach());
    for (const AssetFault& fault : supply.faults) {
        if (!fault.server.empty()) ask_about(fault.server);
    }
    return supply;
}

MayReach FileQueue::may_reach() const {
    return [answers = answers_](const std::string& server) { return answers.contains(server) && answers.at(server); };
}

bool FileQueue::ask_about(const std::string& server) {
    if (question_.empty() && !answers_.contains(server)) question_ = server;
    return !answers_.contains(server);
}

void FileQueue::answer(const std::string& server, bool may_be_reached) {
    answers_[server] = may_be_reached;
    if (question_ == server) question_.clear();
}

void FileQueue::allow_server_of(const std::string& path) {
    if (const std::optional<std::string> server = server_of(path_text(resolved_path(path, {})))) answer(*server, true);
}

}  // namespace virga
