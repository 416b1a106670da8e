#include "Core/Contract.h"
#include "Core/Text.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/raw_ostream.h"

#include <charconv>

namespace setlan::core {

static std::string quoted(StringRef Text) {
  const llvm::UTF8 *Start = Text.bytes_begin();
  bool IsUtf8 = llvm::isLegalUTF8String(&Start, Text.bytes_end());
  std::string Result = "\"";
  for (char Byte : Text) {
    if (Byte == '"' || Byte == '\\')
      Result += {'\\', Byte};
    else if (Byte == '\n')
      Result += "\\n";
    else if (llvm::isPrint(Byte) || (IsUtf8 && !llvm::isASCII(Byte)))
      Result += Byte;
    else
      Result += "\\" + llvm::toHex(StringRef(&Byte, 1));
  }
  return Result + "\"";
}

/// The shortest text that reads back as `Value`, always with a point.
static std::string spellReal(double Value) {
  char Buffer[32];
  std::string Text(Buffer, std::to_chars(Buffer, std::end(Buffer), Value).ptr);
  if (Text.find('.') == std::string::npos)
    Text.insert(std::min(Text.find('e'), Text.size()), ".0");
  return Text;
}

constexpr size_t LineWidth = 100;

static bool standsAlone(const Node *Operand, const Node *Of) {
  return Of->is(Op::Block) || Of->is(Op::Loop) || Operand->Ty->is(TypeKind::Unit);
}

/// About how many columns `N` takes without its operands. Places are left out, so that a `.core`
/// file and a dump have the same lines.
static size_t widthOfHead(const Node *N) {
  constexpr size_t Detail = 4;
  size_t Name = N->Var ? std::max<size_t>(N->Var->Name.size(), 3) : 0;
  if (N->is(Op::Int))
    return std::to_string(N->Integer).size() + (N->Ty->is(TypeKind::Int32) ? 0 : Detail);
  if (N->is(Op::Read))
    return Name;
  size_t Message = N->OnFailure ? N->OnFailure->Sentence.size() : 0;
  return spell(N->Code).size() + Detail + Name + Message + N->Text.size() +
         (N->CannotFail ? StringRef(" unchecked").size() : 0);
}

/// About how many columns `N` takes on one line. Counting stops once that is more than `Room`.
static size_t widthOf(const Node *N, size_t Room = LineWidth) {
  size_t Width = widthOfHead(N);
  for (const Node *Operand : N->Operands) {
    if (Width > Room || standsAlone(Operand, N))
      return LineWidth;
    Width += 1 + widthOf(Operand, Room - Width);
  }
  return Width;
}

namespace {

/// Tells things of one name apart by a number: `x`, `x.1`. Those with none are `%0`, `%1`.
class UniqueNames {
public:
  const std::string &of(const void *Thing, StringRef Name) {
    std::string &Unique = Names[Thing];
    if (!Unique.empty())
      return Unique;
    unsigned Earlier = Uses[Name]++ + (llvm::is_contained(ReservedWords, Name) ? 1 : 0);
    if (Name.empty())
      return Unique = "%" + std::to_string(Earlier);
    return Unique = Earlier == 0 ? Name.str() : (Name + "." + Twine(Earlier)).str();
  }

  bool has(const void *Thing) const { return Names.contains(Thing); }

private:
  llvm::DenseMap<const void *, std::string> Names;
  llvm::StringMap<unsigned> Uses;
};

class Printer {
public:
  Printer(const Program &P, const SourceManager *Sources) : P(P), Sources(Sources) {}

  void printTo(raw_ostream &Whole) {
    if (Sources)
      Files.push_back(&Sources->fileOf(P.Entry->Loc));
    for (const Function &F : P.Functions)
      nameOf(&F);
    for (const Variable *Var : P.Globals) {
      Out << "global ";
      printDeclaration(Var);
      Out << "\n";
    }
    for (const Function &F : P.Functions)
      printFunction(F);
    // Only now is it known which types and files the program mentions.
    if (Sources)
      Whole << "core " << TextFormat << "\n";
    for (const SourceFile *File : Files)
      Whole << "source " << quoted(File->Path) << "\n";
    Whole << TypeDeclarations << Definitions;
  }

  /// After `printTo`, without sources.
  std::vector<Excerpt> takeExcerpts() {
    for (Excerpt &Printed : Excerpts) {
      Printed.Begin += TypeDeclarations.size();
      Printed.End += TypeDeclarations.size();
    }
    return std::move(Excerpts);
  }

private:
  std::string nameOf(const Variable *Var) { return VariableNames.of(Var, Var->Name); }
  std::string nameOf(const Function *F) { return FunctionNames.of(F, F->Name); }

  std::string nameOf(const Type *Ty) {
    return spell(Ty, [&](const Type *Declared) {
      bool IsNew = !TypeNames.has(Declared);
      std::string Name = TypeNames.of(Declared, Declared->Name);
      if (!llvm::all_of(Declared->Name, [](char C) { return llvm::isAlnum(C) || C == '_'; }))
        Name = quoted(Name);
      if (IsNew) {
        // This declares the types inside it first.
        std::string Definition = definitionOf(Declared);
        TypeDeclarations += "type " + Name + " = " + Definition + "\n";
      }
      return Name;
    });
  }

  std::string definitionOf(const Type *Ty) {
    if (Ty->Subrange)
      return (Twine("subrange ") + (Ty->is(TypeKind::Char) ? "char " : "i64 ") +
              Twine(Ty->Subrange->Low) + " " + Twine(Ty->Subrange->High))
          .str();
    SmallVector<std::string> Parts;
    for (const Field &Part : Ty->Fields)
      Parts.push_back(Ty->is(TypeKind::Enum) ? Part.Name : Part.Name + ": " + nameOf(Part.Ty));
    std::string List = "[" + llvm::join(Parts, ", ") + "]";
    if (Ty->is(TypeKind::Enum))
      return "enum " + List;
    return (Ty->is(TypeKind::Union) ? "union " : "record ") + List;
  }

  /// `@line.column`; in any file but the first, `@file.line.column`.
  void printPlace(SourceLoc Loc) {
    if (!Sources)
      return;
    Position At = Sources->position(Loc);
    if (!llvm::is_contained(Files, At.File))
      Files.push_back(At.File);
    Out << "@";
    if (At.File != Files.front())
      Out << llvm::find(Files, At.File) - Files.begin() << ".";
    Out << At.Line << "." << At.Column;
  }

  void printDeclaration(const Variable *Var) {
    Out << nameOf(Var);
    if (!Var->Name.empty())
      printPlace(Var->Loc);
    Out << ": " << nameOf(Var->Ty) << (Var->IsBorrowed ? " borrowed" : "");
  }

  void printDeclarations(ArrayRef<Variable *> Variables) {
    llvm::interleaveComma(Variables, Out, [&](const Variable *Var) { printDeclaration(Var); });
  }

  void printFunction(const Function &F) {
    Out << (&F == P.Entry ? "entry " : "function ") << nameOf(&F);
    printPlace(F.Loc);
    Out << "(";
    printDeclarations(F.Parameters);
    Out << ") -> " << nameOf(F.Ty->Element);
    startLine(1);
    print(F.Body, F.Loc, 1);
    Out << "\n";
  }

  void startLine(unsigned Depth) { (Out << "\n").indent(2 * std::min(Depth, 100U)); }

  bool printLeaf(const Node *N) {
    if (N->is(Op::Read))
      Out << (N->IsLastUse ? "move:" : "") << nameOf(N->Var);
    else if (N->is(Op::Int) && N->Ty == P.Types.Bool)
      Out << (N->Integer ? "true" : "false");
    else if (N->is(Op::Int))
      Out << N->Integer << (N->Ty == P.Types.Int32 ? "" : ":" + nameOf(N->Ty));
    else if (N->is(Op::Float))
      Out << spellReal(N->Real);
    else if (N->is(Op::String))
      Out << quoted(N->Text);
    else
      return false;
    return true;
  }

  void printDetails(const Node *N) {
    const Contract &Rules = contractOf(N->Code);
    if (N->Applied)
      Out << " " << spell(*N->Applied);
    if (Rules.has(Detail::OwnType))
      Out << " " << nameOf(N->Ty);
    Out << (N->CannotFail ? " unchecked" : "") << (N->IsUnshared ? " unshared" : "")
        << (N->IsDownward ? " down" : "") << (N->IsCold ? " cold" : "");
    if (Rules.has(Detail::FieldName))
      Out << " " << N->whole()->Ty->Fields[N->FieldIndex].Name;
    if (Rules.has(Detail::Var))
      Out << " " << nameOf(N->Var);
    if (Rules.has(Detail::Callee))
      Out << " " << nameOf(N->Callee);
    if (Rules.has(Detail::Integer))
      Out << " " << N->Integer;
    if (Rules.has(Detail::Text))
      Out << " " << quoted(N->Text);
    if (Rules.has(Detail::Message))
      Out << " " << quoted(N->OnFailure->Sentence) << " " << quoted(N->OnFailure->Subject);
    if (Rules.has(Detail::Words))
      Out << " " << quoted(N->Words->Yes) << " " << quoted(N->Words->No);
    if (!N->declared().empty()) {
      Out << " [";
      printDeclarations(N->declared());
      Out << "]";
    }
  }

  /// A node without a place has that of the node around it, `Outer`.
  void print(const Node *N, SourceLoc Outer, unsigned Depth) {
    size_t Start = Definitions.size();
    if (printLeaf(N)) {
      Excerpts.push_back({Start, Definitions.size(), N->Loc.Range});
      // A leaf cannot fail, so only its line matters: to a debugger.
      if (Sources && Sources->position(N->Loc).Line != Sources->position(Outer).Line)
        printPlace(N->Loc);
      return;
    }
    Out << "(" << spell(N->Code);
    if (N->Loc != Outer)
      printPlace(N->Loc);
    printDetails(N);
    Excerpts.push_back({Start, Definitions.size(), N->Loc.Range});
    size_t Indent = 2 * std::min(Depth, 24U);
    size_t Column = Indent + widthOfHead(N);
    for (const Node *Operand : N->Operands) {
      size_t Width = standsAlone(Operand, N) ? LineWidth : widthOf(Operand);
      if (Column + 1 + Width > LineWidth) {
        startLine(Depth + 1);
        Column = Indent + 2 + Width;
      } else {
        Out << " ";
        Column += 1 + Width;
      }
      print(Operand, N->Loc, Depth + 1);
    }
    Out << ")";
  }

  const Program &P;
  const SourceManager *Sources;
  SmallVector<const SourceFile *> Files;
  UniqueNames VariableNames;
  UniqueNames FunctionNames;
  UniqueNames TypeNames;
  std::vector<Excerpt> Excerpts;
  std::string TypeDeclarations;
  std::string Definitions;
  llvm::raw_string_ostream Out{Definitions};
};

} // namespace

void print(const Program &P, raw_ostream &Out, const SourceManager *Sources) {
  Printer(P, Sources).printTo(Out);
}

std::vector<Excerpt> printWithOrigins(const Program &P, raw_ostream &Out) {
  Printer Plain(P, nullptr);
  Plain.printTo(Out);
  return Plain.takeExcerpts();
}

} // namespace setlan::core
