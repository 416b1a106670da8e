#include "Driver/Json.h"
#include "Core/Text.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/JSON.h"

namespace setlan::driver {

static StringRef nameOf(Stage From) {
  switch (From) {
  case Stage::Lex:
    return "lex";
  case Stage::Parse:
    return "parse";
  case Stage::Check:
    return "check";
  }
  llvm_unreachable("unknown stage");
}

namespace {

/// Writes as it goes: a tree may be too deep to be built as JSON values first.
class Writer {
public:
  explicit Writer(const SourceManager &Sources) : Sources(Sources) {}

  void tokens(const syntax::Unit &U) {
    Json.array([&] {
      for (const syntax::Token &T : ArrayRef(U.Tokens).drop_back())
        Json.object([&] {
          text("kind", syntax::nameOf(T, U.Lang.Rules()));
          text("text", Sources.text(T.Range));
          range(T.Range);
        });
    });
  }

  void tree(const syntax::Node *N, const syntax::Language &Lang) {
    Json.object([&] {
      text("kind", spell(N->Kind));
      if (!N->Text.empty())
        text("text", N->Text);
      if (N->Ty)
        text("type", Lang.SpellType(N->Ty));
      range(N->Range);
      if (N->Sym && N->Sym->Declaration && N->Sym->Declaration != N)
        range(N->Sym->Declaration->TextRange, "declaration");
      Json.attributeArray("children", [&] {
        for (const syntax::Node *Child : N->Children)
          tree(Child, Lang);
      });
    });
  }

  void scope(const syntax::Scope &S, const syntax::Language &Lang) {
    Json.object([&] {
      Json.attributeArray("symbols", [&] {
        for (const auto &[Name, Sym] : S.Symbols)
          if (Sym->Declaration)
            symbol(*Sym, Lang);
      });
      Json.attributeArray("scopes", [&] {
        for (const syntax::Scope *Child : S.Children)
          scope(*Child, Lang);
      });
    });
  }

  void program(const core::Program &P, StringRef After, StringRef Printed) {
    Json.object([&] {
      text("after", After);
      text("text", Printed);
      std::string WithPlaces;
      llvm::raw_string_ostream File(WithPlaces);
      core::print(P, File, &Sources);
      text("withPlaces", WithPlaces);
      Json.attributeArray("functions", [&] {
        for (const core::Function &F : P.Functions)
          function(F);
      });
    });
  }

  void snapshots(ArrayRef<IRSnapshot> Snapshots) {
    Json.array([&] {
      for (const IRSnapshot &Next : Snapshots)
        Json.object([&] {
          text("after", Next.After);
          if (!Next.Function.empty())
            text("function", Next.Function);
          text("text", Next.Text);
        });
    });
  }

  /// A pass leaves most lines as they were, so each is written once, and then named by its index.
  void mappedSnapshots(ArrayRef<IRSnapshot> Snapshots) {
    LineTable Lines;
    Json.object([&] {
      Json.attributeArray("stages", [&] {
        for (const IRSnapshot &Next : Snapshots)
          mappedSnapshot(Next, Lines);
      });
      Json.attributeArray("lines", [&] {
        for (const auto &[Line, Begin, End] : llvm::make_first_range(Lines))
          piece({0, Line.size(), {Begin, End}}, Line);
      });
    });
  }

  void mappedProgram(const core::Program &P, StringRef After) {
    Listing Code;
    llvm::raw_string_ostream Printed(Code.Text);
    Code.Excerpts = core::printWithOrigins(P, Printed);
    Json.object([&] {
      text("after", After);
      pieces(Code);
    });
  }

  void listing(const Listing &Code) {
    Json.object([&] {
      pieces(Code);
      Json.attributeArray("functions", [&] {
        for (const FlowGraph &Graph : Code.Graphs)
          graph(Graph, Code.Text);
      });
    });
  }

  void diagnostics(const Diagnostics &All, ArrayRef<std::string> Complaints) {
    Json.object([&] {
      Json.attributeArray("diagnostics", [&] {
        for (const Diagnostic &D : All.sorted())
          diagnostic(D);
        for (const std::string &Problem : Complaints)
          Json.object([&] {
            text("severity", spell(Severity::Error));
            text("message", Problem);
          });
      });
    });
  }

  std::string Text;

private:
  /// A file's name may be any bytes, but JSON is UTF-8.
  void text(StringRef Key, StringRef Value) {
    Json.attribute(Key, llvm::json::isUTF8(Value) ? Value.str() : llvm::json::fixUTF8(Value));
  }

  void position(StringRef Key, SourceLoc Loc) {
    Position At = Sources.position(Loc);
    Json.attributeObject(Key, [&] {
      Json.attribute("line", At.Line);
      Json.attribute("column", At.Column);
    });
  }

  void range(SourceRange Range, StringRef Key = "range") {
    Json.attributeObject(Key, [&] {
      text("file", Sources.fileOf(Range.Begin).Path);
      position("start", Range.Begin);
      position("end", Range.End);
    });
  }

  void piece(const core::Excerpt &Piece, StringRef Whole) {
    Json.object([&] {
      text("text", Whole.slice(Piece.Begin, Piece.End));
      if (Piece.Source.Begin != Piece.Source.End)
        range(Piece.Source);
    });
  }

  /// All of the text: the excerpts, and what lies between them.
  void pieces(const Listing &Code) {
    Json.attributeArray("pieces", [&] {
      size_t Done = 0;
      for (const core::Excerpt &Next : Code.Excerpts) {
        piece({Done, Next.Begin, {}}, Code.Text);
        piece(Next, Code.Text);
        Done = Next.End;
      }
      piece({Done, Code.Text.size(), {}}, Code.Text);
    });
  }

  /// The index of each line, by its text and its source.
  using LineTable = llvm::MapVector<std::tuple<StringRef, SourceLoc, SourceLoc>, size_t>;

  void mappedSnapshot(const IRSnapshot &Snapshot, LineTable &Lines) {
    ArrayRef<core::Excerpt> Ahead = Snapshot.Instructions;
    auto IndexOf = [&](StringRef Line) {
      size_t End = Line.end() - Snapshot.Text.data();
      Ahead = Ahead.drop_while([&](const core::Excerpt &Next) { return Next.End < End; });
      SourceRange Source = !Ahead.empty() && Ahead[0].Begin < End ? Ahead[0].Source : SourceRange();
      // The numbers of an instruction's metadata change with every pass.
      StringRef Plain = Line.split(", !").first;
      return Lines.insert({{Plain, Source.Begin, Source.End}, Lines.size()}).first->second;
    };
    Json.object([&] {
      text("after", Snapshot.After);
      text("function", Snapshot.Function);
      Json.attributeArray("lines", [&] {
        for (StringRef Line : llvm::split(StringRef(Snapshot.Text).trim(), '\n'))
          Json.value(IndexOf(Line));
      });
    });
  }

  void block(const FlowBlock &Block, StringRef Whole) {
    Json.object([&] {
      text("name", Block.Name);
      Json.attributeArray("instructions", [&] {
        for (const core::Excerpt &Instruction : Block.Instructions)
          piece(Instruction, Whole);
      });
      Json.attributeArray("successors", [&] {
        for (const FlowEdge &Edge : Block.Successors)
          Json.object([&] {
            Json.attribute("block", Edge.To);
            if (!Edge.When.empty())
              text("when", Edge.When);
          });
      });
    });
  }

  void graph(const FlowGraph &Graph, StringRef Whole) {
    Json.object([&] {
      text("name", Graph.Function);
      Json.attributeArray("blocks", [&] {
        for (const FlowBlock &Block : Graph.Blocks)
          block(Block, Whole);
      });
    });
  }

  void symbol(const syntax::Symbol &Sym, const syntax::Language &Lang) {
    Json.object([&] {
      text("kind", spell(Sym.Kind));
      text("name", Sym.Name);
      text("type", Lang.SpellType(Sym.Ty));
      range(Sym.Declaration->TextRange);
    });
  }

  void function(const core::Function &F) {
    Json.object([&] {
      text("name", F.Name);
      text("type", core::spell(F.Ty));
      range(F.Loc.Range);
      Json.attributeBegin("body");
      operation(F.Body);
      Json.attributeEnd();
    });
  }

  void operation(const core::Node *N) {
    Json.object([&] {
      text("op", core::spell(N->Code));
      text("type", core::spell(N->Ty));
      if (N->Var)
        text("variable", N->Var->Name);
      if (N->Callee)
        text("function", N->Callee->Name);
      if (N->is(core::Op::Int))
        Json.attribute("value", N->Integer);
      range(N->Loc.Range);
      Json.attributeArray("operands", [&] {
        for (const core::Node *Operand : N->Operands)
          operation(Operand);
      });
    });
  }

  void diagnostic(const Diagnostic &D) {
    Json.object([&] {
      text("severity", spell(D.Level));
      if (D.Level == Severity::Error || D.Level == Severity::Warning)
        text("stage", nameOf(D.From));
      text("message", D.Message);
      if (D.Name)
        text("name", spell(*D.Name));
      range(D.Range);
      if (D.Mend)
        Json.attributeObject("fix", [&] {
          range(D.Mend->Range);
          text("text", D.Mend->Text);
        });
      Json.attributeArray("notes", [&] {
        for (const Diagnostic &Note : D.Notes)
          diagnostic(Note);
      });
    });
  }

  const SourceManager &Sources;
  llvm::raw_string_ostream Out{Text};
  llvm::json::OStream Json{Out};
};

} // namespace

std::string tokensAsJson(const syntax::Unit &U) {
  Writer W(U.Sources);
  W.tokens(U);
  return W.Text;
}

std::string treeAsJson(const syntax::Unit &U) {
  Writer W(U.Sources);
  W.tree(U.Root, U.Lang);
  return W.Text;
}

std::string symbolsAsJson(const syntax::Unit &U) {
  Writer W(U.Sources);
  W.scope(U.Scopes.front(), U.Lang);
  return W.Text;
}

std::string coreAsJson(const core::Program &P, const SourceManager &Sources, StringRef After,
                       StringRef Text) {
  Writer W(Sources);
  W.program(P, After, Text);
  return W.Text;
}

std::string snapshotsAsJson(ArrayRef<IRSnapshot> Snapshots) {
  SourceManager NoSources;
  Writer W(NoSources);
  W.snapshots(Snapshots);
  return W.Text;
}

std::string mappedSnapshotsAsJson(ArrayRef<IRSnapshot> Snapshots, const SourceManager &Sources) {
  Writer W(Sources);
  W.mappedSnapshots(Snapshots);
  return W.Text;
}

std::string mappedCoreAsJson(const core::Program &P, const SourceManager &Sources,
                             StringRef After) {
  Writer W(Sources);
  W.mappedProgram(P, After);
  return W.Text;
}

std::string listingAsJson(const Listing &Code, const SourceManager &Sources) {
  Writer W(Sources);
  W.listing(Code);
  return W.Text + "\n";
}

std::string diagnosticsAsJson(const Diagnostics &All, const SourceManager &Sources,
                              ArrayRef<std::string> Complaints) {
  Writer W(Sources);
  W.diagnostics(All, Complaints);
  return W.Text + "\n";
}

std::string joinDiagnostics(ArrayRef<std::string> Documents) {
  llvm::json::Array All;
  for (const std::string &Text : Documents) {
    llvm::json::Value Document = llvm::cantFail(llvm::json::parse(Text));
    for (llvm::json::Value &D : *Document.getAsObject()->getArray("diagnostics"))
      All.push_back(std::move(D));
  }
  llvm::json::Value Whole = llvm::json::Object{{"diagnostics", std::move(All)}};
  return llvm::formatv("{0}\n", Whole);
}

} // namespace setlan::driver
