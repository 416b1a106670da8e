#include "LanguageServer/Operators.h"

#include "Syntax/Views.h"

namespace setlan::server {

using namespace syntax;
using core::Op;

namespace {

struct Operator {
  /// Empty for a prefix operator.
  StringRef Left;
  /// Separated by blanks.
  StringRef Spellings;
  StringRef Right;
  const char *Meaning;
  /// The row is only for this language, or only where the checker found this operation.
  StringRef Language = "";
  std::optional<Op> Operation = std::nullopt;
  bool IsForRanges = false;
};

} // namespace

// The first row that fits is taken.
// clang-format off
static constexpr Operator Operators[] = {
    {"a", "+", "b", trLater("The elements of a, followed by those of b."), "", Op::Concat},
    {"a", "+", "b", trLater("Union: the elements that are in a, in b, or in both."), "", Op::Union},
    {"a", "+", "b", trLater("The sum of a and b.")},
    {"a", "-", "b", trLater("The difference: a minus b.")},
    {"", "- ~", "a", trLater("The number a with its sign changed.")},
    {"a", "*", "b", trLater("The product of a and b.")},
    {"a", "/", "b", trLater("a divided by b, with its fraction."), "", Op::FloatDiv},
    {"a", "/", "b", trLater("a divided by b, rounded toward zero. It is an error if b is 0."), "plen"},
    {"a", "/", "b", trLater("a divided by b, rounded down. It is an error if b is 0.")},
    {"a", "%", "b", trLater("The remainder of a divided by b, with the sign of a."), "plen"},
    {"a", "%", "b", trLater("The remainder of a divided by b, with the sign of b.")},
    {"a", "^", "b", trLater("a to the power of b.")},

    {"a", "== =", "b", trLater("Whether a and b are equal.")},
    {"a", "/= !=", "b", trLater("Whether a and b differ.")},
    {"a", "<", "b", trLater("Whether the range a ends before b starts."), "", Op::Less, true},
    {"a", "<=", "b", trLater("Whether the range a ends no later than b."), "", Op::LessEqual, true},
    {"a", ">", "b", trLater("Whether the range a starts after b ends."), "", Op::Greater, true},
    {"a", ">=", "b", trLater("Whether the range a starts no earlier than b."), "", Op::GreaterEqual, true},
    {"a", "<", "b", trLater("Whether a is less than b.")},
    {"a", "<=", "b", trLater("Whether a is less than b, or equal to it.")},
    {"a", ">", "b", trLater("Whether a is greater than b.")},
    {"a", ">=", "b", trLater("Whether a is greater than b, or equal to it.")},
    {"p", "and &", "q", trLater("Whether both are true. q is evaluated only if p is true.")},
    {"p", "or |", "q", trLater("Whether at least one is true. q is evaluated only if p is false.")},
    {"", "not ¬", "p", trLater("Whether p is false.")},

    {"a", "++", "b", trLater("The elements of a, followed by those of b."), "supercool"},
    {"a", "++ union", "b", trLater("Union: the elements that are in a, in b, or in both.")},
    {"a", ">< intersect", "b", trLater("Intersection: the elements that are both in a and in b.")},
    {"a", "\\ diff", "b", trLater("Difference: the elements of a that are not in b.")},
    {"a", "cartProduct", "b", trLater("Cartesian product: every pair of an element of a and one of b.")},
    {"a", "subset", "b", trLater("Whether every element of a is in b, and b has more.")},
    {"a", "subsetEq", "b", trLater("Whether every element of a is in b.")},
    {"x", "@", "r", trLater("Whether x lies in the range r, which includes both ends."), "sapphire"},
    {"x", ">>", "r", trLater("Whether x lies in the range r, which includes both ends.")},
    {"x", "@ elem", "s", trLater("Whether x is an element of the set s.")},
    {"", "$? #", "s", trLater("The number of elements of the set s.")},
    {"", ">?", "s", trLater("The greatest element of the set s. It is an error if s is empty.")},
    {"", "<?", "s", trLater("The least element of the set s. It is an error if s is empty.")},
    {"n", "<+>", "s", trLater("The set of n + e, for each element e of s.")},
    {"n", "<->", "s", trLater("The set of n - e, for each element e of s.")},
    {"n", "<*>", "s", trLater("The set of n * e, for each element e of s.")},
    {"n", "</>", "s", trLater("The set of n / e, for each element e of s.")},
    {"n", "<%>", "s", trLater("The set of n % e, for each element e of s.")},
    {"a", "..", "b", trLater("The set of the integers from a to b, both included."), "subsetl"},
    {"a", "..", "b", trLater("The range from a to b, both included.")},
    {"", "forall", "x in s : p", trLater("Whether p is true for every element x of s.")},
    {"", "exists", "x in s : p", trLater("Whether p is true for some element x of s.")},
    {"", "first", "p", trLater("The first part of the pair p.")},
    {"", "second", "p", trLater("The second part of the pair p.")},
    {"a", "!", "i", trLater("The element of the array a at the index i, counted from 0.")},
};
// clang-format on

static bool hasOperator(const Node *N) {
  return N->is(NodeKind::Unary) || N->is(NodeKind::Binary) || N->is(NodeKind::Quantifier) ||
         ((N->is(NodeKind::Index) || N->is(NodeKind::Assign)) && !N->Text.empty());
}

Node *findOperator(Node *Root, SourceLoc Cursor) {
  if (hasOperator(Root) && Root->TextRange.Begin <= Cursor && Cursor < Root->TextRange.End)
    return Root;
  for (Node *Child : Root->Children)
    if (Node *Found = findOperator(Child, Cursor))
      return Found;
  return nullptr;
}

static bool isRange(const core::Type *Ty) { return Ty && Ty->Name == "Range"; }

static bool fits(const Operator &Row, Node *N, StringRef Language) {
  bool IsPrefix = N->is(NodeKind::Unary) || N->is(NodeKind::Quantifier);
  SmallVector<StringRef> Spellings;
  Row.Spellings.split(Spellings, ' ');
  return IsPrefix == Row.Left.empty() && llvm::is_contained(Spellings, N->Text) &&
         (Row.Language.empty() || Row.Language == Language) &&
         (!Row.Operation || Row.Operation == N->Meaning) &&
         (!Row.IsForRanges || isRange(BinaryExpr(N).left()->Ty));
}

std::optional<OperatorHelp> explainOperator(Node *N, StringRef Language) {
  const Operator *Row =
      llvm::find_if(Operators, [&](const Operator &Each) { return fits(Each, N, Language); });
  if (Row == std::end(Operators))
    return std::nullopt;
  std::string Usage = StringRef((Row->Left + " " + N->Text + " " + Row->Right).str()).ltrim().str();
  if (!N->is(NodeKind::Assign))
    return OperatorHelp{Usage, tr(Row->Meaning).str()};
  return OperatorHelp{(Row->Left + " " + N->Text + "= " + Row->Right).str(),
                      tr("Short for {0} = {1}. {2}", Row->Left, Usage, tr(Row->Meaning)).str()};
}

} // namespace setlan::server
