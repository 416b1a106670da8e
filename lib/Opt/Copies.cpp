#include "Opt/Copies.h"

#include "Analysis/Sharing.h"

#include <map>

namespace setlan::opt {

using namespace analysis;
using namespace core;

static Sentence describe(const Part &Copied) {
  if (!Copied.Var || Copied.Var->Name.empty())
    return tr("this value");
  Sentence Words = verbatim(quote(Copied.Var->Name));
  const Type *Ty = Copied.Var->Ty;
  for (int Step : Copied.Steps) {
    bool IsElement = Step == Part::Element;
    Words = IsElement ? tr("an element of {0}", Words)
                      : tr("the field {0} of {1}", quote(Ty->Fields[Step].Name), Words);
    Ty = IsElement ? Ty->Element : Ty->Fields[Step].Ty;
  }
  return Words;
}

void explainCopies(const Program &P, const LaterUses &Later, Diagnostics &Remarks) {
  // One reason is enough: the change's own operand if that is one, and else the first.
  auto Rank = [](const Copy &C) { return std::pair(C.SharedAt != C.At, C.SharedAt->Loc); };
  std::map<std::pair<SourceLoc, std::string>, Copy> Chosen;
  for (const Copy &C : findCopies(P)) {
    Copy &Best = Chosen.try_emplace({C.At->Loc, describe(C.Copied).str()}, C).first->second;
    if (Rank(C) < Rank(Best))
      Best = C;
  }
  for (const auto &[Key, C] : Chosen) {
    const std::string &What = Key.second;
    bool IsKept = C.SharedAt == C.At;
    Diagnostic &Remark = Remarks.remark(
        C.At->Loc.Range, IsKept ? tr("{0} is copied here, because its value is needed later", What)
                                : tr("{0} is copied here, if it still has another owner", What));
    if (!IsKept)
      Remark.note(SourceRange::at(C.SharedAt->Loc), tr("it gets another owner here"));
    const Variable *Kept = C.SharedAt->root();
    if (auto Use = Later.find(C.SharedAt->base()); Use != Later.end() && !Kept->Name.empty())
      Remark.note(SourceRange::at(Use->second), tr("{0} is used again here", quote(Kept->Name)));
  }
}

} // namespace setlan::opt
