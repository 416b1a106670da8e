#include "Explorer/Queue.h"

#include "Basic/Translate.h"
#include "Explorer/Limits.h"

namespace setlan::explorer {

static Answer busy() {
  return refusal(Status::Busy, "busy", tr("the server is busy; try again in a moment"));
}

static Answer failure(llvm::Error Why) {
  return refusal(Status::Failed, "failed",
                 tr("cannot run the compiler: {0}", reasonFor(std::move(Why))));
}

static Answer answerFrom(const host::Child &Compiler, int ExitCode, bool WritesBinary) {
  llvm::Expected<std::string> Output = Compiler.Output.contents();
  if (!Output)
    return failure(Output.takeError());
  llvm::Expected<std::string> Errors = Compiler.Errors.contents();
  if (!Errors)
    return failure(Errors.takeError());
  if (std::max(Output->size(), Errors->size()) >= MostOutputBytes)
    return refusal(Status::TooCostly, "output", tr("the result is too large to send"));
  return result(ExitCode, *Output, WritesBinary, *Errors);
}

size_t Queue::running(Lane In) const {
  return llvm::count_if(Entries, [&](const Entry &E) { return E.In == In && E.Compiler; });
}

size_t Queue::waiting(Lane In) const {
  return llvm::count_if(Entries, [&](const Entry &E) { return E.In == In && !E.Compiler; });
}

void Queue::add(Task Work, Reply Send) {
  Lane In = Work.Source.size() <= QuickSourceBytes ? Lane::Quick : Lane::Slow;
  if (waiting(In) >= MostWaiting)
    return Send(busy());
  Entries.push_back({std::move(Work), std::move(Send), In, Clock::now(), nullptr});
  advance();
}

std::optional<Answer> Queue::watch(Entry &Running) {
  if (std::optional<int> ExitCode = Running.Compiler->exitCode())
    return answerFrom(*Running.Compiler, *ExitCode, Running.Work.WritesBinary);
  Clock::duration Spent = Clock::now() - Running.Since;
  if (Spent > MostTime)
    return refusal(Status::TooCostly, "time",
                   tr("compiling takes more than {0} seconds", MostTime.count()));
  if (Running.In == Lane::Quick && Spent > QuickTime) {
    // It has started already, so it need not wait its turn; but memory sets a bound.
    if (running(Lane::Slow) >= size_t{3} * Cores)
      return busy();
    Running.In = Lane::Slow;
    Running.Compiler->giveWay();
  }
  return std::nullopt;
}

std::optional<Answer> Queue::tryToStart(Entry &Waiting) {
  if (Clock::now() - Waiting.Since > MostTime)
    return busy();
  if (running(Waiting.In) >= Cores)
    return std::nullopt;
  llvm::Expected<std::unique_ptr<host::Child>> Started = host::Child::start(
      Waiting.Work.Command, Waiting.Work.Source, {MostMemoryBytes, MostOutputBytes});
  if (!Started)
    return failure(Started.takeError());
  Waiting.Compiler = std::move(*Started);
  Waiting.Since = Clock::now();
  if (Waiting.In == Lane::Slow)
    Waiting.Compiler->giveWay();
  return std::nullopt;
}

void Queue::advance() {
  auto IsAnswered = [](const Entry &E, const std::optional<Answer> &Ready) {
    if (Ready)
      E.Send(*Ready);
    return Ready.has_value();
  };
  // Those that end make room for those that wait.
  Entries.remove_if([&](Entry &E) { return E.Compiler && IsAnswered(E, watch(E)); });
  Entries.remove_if([&](Entry &E) { return !E.Compiler && IsAnswered(E, tryToStart(E)); });
}

} // namespace setlan::explorer
