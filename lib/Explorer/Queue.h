// Runs compilations, a few at a time. There are two lanes, so that a class with small programs
// never waits for somebody's large one: a task that is large, or turns out to be slow, leaves the
// quick lane, and then gets only the time that is left over.
#pragma once

#include "Explorer/Answer.h"
#include "Explorer/Task.h"
#include "Host/Child.h"

#include <list>

namespace setlan::explorer {

class Queue {
public:
  using Reply = std::function<void(const Answer &)>;

  explicit Queue(unsigned Cores) : Cores(Cores) {}

  /// `Send` is called once, now or by a later `advance`.
  void add(Task Work, Reply Send);

  /// Answers what has ended or gone past a limit, and starts what has room. It must be called
  /// when a child ends, and often while the queue is not empty.
  void advance();

  bool empty() const { return Entries.empty(); }

private:
  using Clock = std::chrono::steady_clock;
  enum class Lane : uint8_t { Quick, Slow };

  struct Entry {
    Task Work;
    Reply Send;
    Lane In;
    /// When it began to wait, and later when it began to run.
    Clock::time_point Since;
    /// Null while it waits.
    std::unique_ptr<host::Child> Compiler;
  };

  size_t running(Lane In) const;
  size_t waiting(Lane In) const;
  /// These two return the entry's answer, once it has one.
  std::optional<Answer> watch(Entry &Running);
  std::optional<Answer> tryToStart(Entry &Waiting);

  unsigned Cores;
  /// Oldest first.
  std::list<Entry> Entries;
};

} // namespace setlan::explorer
