#include "Driver/Json.h"
#include "Core/Text.h"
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
      range(SourceRange::at(F.Loc));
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
      range(SourceRange::at(N->Loc));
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
