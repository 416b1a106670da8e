// Declarations and what they name form a graph. Its circles are its strongly
// connected components, and the globals of one are given their values together.
#include "PLen/GlobalOrder.h"

#include "llvm/ADT/SCCIterator.h"
#include "llvm/ADT/SetVector.h"

namespace setlan::plen {

using namespace syntax;

namespace {

/// A global, a function or a record.
struct Declared {
  const Symbol *Sym = nullptr;
  std::vector<Declared *> Needs;
  /// For a global: its number in source order.
  size_t Position = 0;
  /// The globals that are in a circle with this. A global is among its own.
  const std::vector<Declared *> *Circle = nullptr;
  bool IsInCircle = false;
  /// Everything that it needs outside its circle has been placed, or is about to be.
  bool IsPrepared = false;
  bool IsPlaced = false;
};

} // namespace
} // namespace setlan::plen

// NOLINTBEGIN(readability-identifier-naming): the names are those that LLVM asks for.
template <> struct llvm::GraphTraits<setlan::plen::Declared *> {
  using NodeRef = setlan::plen::Declared *;
  using ChildIteratorType = std::vector<NodeRef>::iterator;
  static NodeRef getEntryNode(NodeRef Start) { return Start; }
  static ChildIteratorType child_begin(NodeRef From) { return From->Needs.begin(); }
  static ChildIteratorType child_end(NodeRef From) { return From->Needs.end(); }
};
// NOLINTEND(readability-identifier-naming)

namespace setlan::plen {

static void sortBySource(std::vector<Declared *> &Globals) {
  llvm::sort(Globals,
             [](const Declared *A, const Declared *B) { return A->Position < B->Position; });
}

namespace {

class Orderer {
public:
  Orderer(const Unit &U, ArrayRef<const Symbol *> Globals) {
    for (const auto &[User, Used] : U.Uses)
      for (const Symbol *Sym : Used)
        nodeOf(User)->Needs.push_back(nodeOf(Sym));
    for (const Symbol *Sym : Globals) {
      nodeOf(Sym)->Position = Program.Needs.size();
      Program.Needs.push_back(nodeOf(Sym));
    }
  }

  std::vector<OrderedGlobal> run() {
    findCircles();
    for (Declared *Global : Program.Needs)
      placeCircleOf(Global);
    return std::move(Order);
  }

private:
  Declared *nodeOf(const Symbol *Sym) {
    Declared &Node = Nodes[Sym];
    Node.Sym = Sym;
    return &Node;
  }

  void findCircles() {
    for (auto Component = llvm::scc_begin(&Program); !Component.isAtEnd(); ++Component) {
      std::vector<Declared *> &Circle = Circles.emplace_back();
      for (Declared *Member : *Component) {
        Member->Circle = &Circle;
        Member->IsInCircle = Component.hasCycle();
        if (Member->Sym && Member->Sym->IsGlobal)
          Circle.push_back(Member);
      }
      sortBySource(Circle);
    }
  }

  void placeCircleOf(Declared *Global) {
    if (Global->IsPrepared)
      return;
    const std::vector<Declared *> &Circle = *Global->Circle;
    for (Declared *Member : Circle)
      Member->IsPrepared = true;

    // Looks through functions and records for the globals behind them.
    llvm::SetVector<Declared *> Reached(Circle.begin(), Circle.end());
    std::vector<Declared *> Needed;
    for (size_t Next = 0; Next < Reached.size(); ++Next) {
      for (Declared *Need : Reached[Next]->Needs) {
        if (Need->Sym->IsGlobal)
          Needed.push_back(Need);
        else if (!Need->IsPrepared)
          Reached.insert(Need);
      }
    }
    sortBySource(Needed);
    for (Declared *Need : Needed)
      placeCircleOf(Need);
    for (Declared *Done : Reached)
      Done->IsPrepared = true;

    for (Declared *Member : Circle)
      placeAfterDirectNeeds(Member);
  }

  /// The checker has made sure that direct needs form no circle.
  void placeAfterDirectNeeds(Declared *Node) {
    if (Node->Sym->Kind == SymbolKind::Function || std::exchange(Node->IsPlaced, true))
      return;
    sortBySource(Node->Needs);
    for (Declared *Need : Node->Needs)
      placeAfterDirectNeeds(Need);
    if (Node->Sym->IsGlobal)
      Order.push_back({Node->Sym, Node->IsInCircle});
  }

  std::map<const Symbol *, Declared> Nodes;
  /// Needs every global.
  Declared Program;
  std::deque<std::vector<Declared *>> Circles;
  std::vector<OrderedGlobal> Order;
};

} // namespace

std::vector<OrderedGlobal> orderGlobals(const Unit &U, ArrayRef<const Symbol *> Globals) {
  return Orderer(U, Globals).run();
}

} // namespace setlan::plen
