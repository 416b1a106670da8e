#include "CodeGen/DebugInfo.h"

#include "llvm/IR/Constants.h"
#include "llvm/Support/FileSystem.h"

namespace setlan::codegen {

using core::TypeKind;
namespace dwarf = llvm::dwarf;

DebugInfo::DebugInfo(llvm::Module &M, const SourceManager &Sources, TypeLowering &Types,
                     const Options &Opts)
    : M(M), Sources(Sources), Types(Types), IsOptimized(Opts.Optimize), Ranges(Opts.Ranges),
      Builder(M) {
  llvm::SmallString<128> Directory;
  if (llvm::sys::fs::current_path(Directory))
    Directory = ".";
  for (const SourceFile &File : Sources.files())
    Files.push_back(
        Builder.createFile(Opts.Prefixes.apply(File.Path), Opts.Prefixes.apply(Directory)));
  auto Detail =
      Opts.DebugInfo ? llvm::DICompileUnit::FullDebug : llvm::DICompileUnit::LineTablesOnly;
  // Only in C++ does gdb ask its scripts what `a[i]` means for a struct.
  Unit = Builder.createCompileUnit(dwarf::DW_LANG_C_plus_plus_14, Files.front(), "setlanc",
                                   IsOptimized, "", 0, "", Detail);
  Word = Builder.createBasicType("int64", 64, dwarf::DW_ATE_signed);
  M.addModuleFlag(llvm::Module::Warning, "Debug Info Version", llvm::DEBUG_METADATA_VERSION);
  M.addModuleFlag(llvm::Module::Max, "Dwarf Version", 4);
}

void DebugInfo::finish() { Builder.finalize(); }

unsigned DebugInfo::discriminatorOf(SourceRange Range) {
  if (Ranges->empty()) // 0 is no discriminator.
    Ranges->emplace_back();
  auto [Known, IsNew] = Discriminators.try_emplace({Range.Begin, Range.End}, Ranges->size());
  if (IsNew)
    Ranges->push_back(Range);
  return Known->second;
}

llvm::DILocation *DebugInfo::location(core::Origin Loc, llvm::DIScope *Scope) {
  Position At = Sources.position(Loc);
  unsigned Discriminator = Ranges ? discriminatorOf(Loc.Range) : 0;
  // The code of a function may come from another file: an imported constant.
  if (fileOf(Loc) != Scope->getFile() || Discriminator != 0)
    Scope = Builder.createLexicalBlockFile(Scope, fileOf(Loc), Discriminator);
  return llvm::DILocation::get(M.getContext(), At.Line, At.Column, Scope);
}

DebugScopes DebugInfo::describeFunction(const core::Function &Source, llvm::Function *F) {
  auto Flags =
      llvm::DISubprogram::toSPFlags(/*IsLocalToUnit=*/false, /*IsDefinition=*/true, IsOptimized);
  unsigned Line = lineOf(Source.Loc);
  // Without a linkage name, gdb would add the types of the parameters to the name.
  llvm::DISubprogram *Description = Builder.createFunction(
      Unit, Source.Name, /*LinkageName=*/Source.Name, fileOf(Source.Loc), Line,
      createSignature(Source.Ty), Line, llvm::DINode::FlagPrototyped, Flags);
  F->setSubprogram(Description);
  return {{{Description}}};
}

llvm::DIScope *DebugScopes::at(SourceLoc Loc) const {
  auto HasBegun = [&](const Scope &Next) { return Next.From <= Loc; };
  return llvm::find_if(llvm::reverse(Open), HasBegun)->Description;
}

llvm::DIScope *DebugInfo::createBlock(SourceLoc Loc, const DebugScopes &Scopes) {
  return Builder.createLexicalBlock(Scopes.at(Loc), fileOf(Loc), lineOf(Loc), 0);
}

void DebugInfo::enterLoop(SourceLoc Loc, DebugScopes &Scopes) {
  Scopes.Open.push_back({createBlock(Loc, Scopes)});
}

void DebugInfo::enterBlock(SourceLoc Loc, ArrayRef<core::Variable *> Locals, DebugScopes &Scopes) {
  SmallVector<const core::Variable *> Named;
  llvm::copy_if(Locals, std::back_inserter(Named),
                [](const core::Variable *Var) { return !Var->Name.empty(); });
  if (Named.empty())
    return;
  Scopes.Open.push_back({createBlock(Loc, Scopes)});
  // Core declares a block's variables at its start. One that may shadow another gets a scope of
  // its own, which begins where the source declares it.
  llvm::sort(Named, [](auto *A, auto *B) { return A->Loc < B->Loc; });
  for (const core::Variable *Var : Named)
    if (Names.contains(Var->Name))
      Scopes.Open.push_back({createBlock(Var->Loc, Scopes), Var->Loc});
}

void DebugInfo::describeGlobal(const core::Variable *Var, llvm::GlobalVariable *Global) {
  Names.insert(Var->Name);
  Global->addDebugInfo(Builder.createGlobalVariableExpression(Unit, Var->Name, "", fileOf(Var->Loc),
                                                              lineOf(Var->Loc), describe(Var->Ty),
                                                              /*IsLocalToUnit=*/true));
}

void DebugInfo::describeLocal(const core::Variable *Var, llvm::Value *Address, llvm::DIScope *Scope,
                              unsigned ArgumentNumber, llvm::BasicBlock *Block) {
  Names.insert(Var->Name);
  llvm::DIFile *File = fileOf(Var->Loc);
  unsigned Line = lineOf(Var->Loc);
  llvm::DILocalVariable *Description =
      ArgumentNumber
          ? Builder.createParameterVariable(Scope, Var->Name, ArgumentNumber, File, Line,
                                            describe(Var->Ty), true)
          : Builder.createAutoVariable(Scope, Var->Name, File, Line, describe(Var->Ty), true);
  Builder.insertDeclare(Address, Description, Builder.createExpression(), location(Var->Loc, Scope),
                        Block);
}

llvm::DIType *DebugInfo::describe(const core::Type *Ty) {
  if (llvm::DIType *Known = Described.lookup(Ty))
    return Known;
  llvm::DIType *Created = createType(Ty);
  return Described[Ty] = Created;
}

llvm::DISubroutineType *DebugInfo::createSignature(const core::Type *Function) {
  SmallVector<llvm::Metadata *> Parts = {
      Function->Element->is(TypeKind::Unit) ? nullptr : describe(Function->Element)};
  for (const core::Field &Parameter : Function->Fields)
    Parts.push_back(describe(Parameter.Ty));
  return Builder.createSubroutineType(Builder.getOrCreateTypeArray(Parts));
}

llvm::DIType *DebugInfo::createStruct(const Twine &Name, llvm::Type *Layout,
                                      ArrayRef<Member> Members) {
  const llvm::StructLayout *Offsets =
      M.getDataLayout().getStructLayout(llvm::cast<llvm::StructType>(Layout));
  SmallVector<llvm::Metadata *> Elements;
  for (auto [Index, Part] : llvm::enumerate(Members))
    Elements.push_back(Builder.createMemberType(
        Unit, Part.first, nullptr, 0, Part.second->getSizeInBits(), 0,
        Offsets->getElementOffsetInBits(Index), llvm::DINode::FlagZero, Part.second));
  return Builder.createStructType(Unit, Name.str(), nullptr, 0, Offsets->getSizeInBits(), 0,
                                  llvm::DINode::FlagZero, nullptr,
                                  Builder.getOrCreateArray(Elements));
}

llvm::DIType *DebugInfo::createPointer(llvm::DIType *Target) {
  return Builder.createPointerType(Target, M.getDataLayout().getPointerSizeInBits());
}

llvm::DIType *DebugInfo::createSequence(StringRef Kind, const core::Type *Element,
                                        llvm::Type *Layout) {
  return createStruct("setlan_" + Kind, Layout,
                      {{"data", createPointer(describe(Element))}, {"length", Word}});
}

llvm::DIType *DebugInfo::createIntSet() {
  return createStruct("setlan_set", Types.IntSet, {{"bits", Word}, {"base", Word}});
}

llvm::DIType *DebugInfo::createType(const core::Type *Ty) {
  switch (Ty->Kind) {
  case TypeKind::Unit:
  case TypeKind::Bool:
    return Builder.createBasicType("bool", 8, dwarf::DW_ATE_boolean);
  case TypeKind::Int32:
    return Builder.createBasicType("int", 32, dwarf::DW_ATE_signed);
  case TypeKind::Int64:
    return Word;
  case TypeKind::Float:
    return Builder.createBasicType("double", 64, dwarf::DW_ATE_float);
  case TypeKind::Char:
    return Builder.createBasicType("char32_t", 32, dwarf::DW_ATE_UTF);
  case TypeKind::BigInt:
    return createStruct("setlan_big", Types.lower(Ty), {{"word", Word}});
  case TypeKind::Function:
    return createPointer(createSignature(Ty));
  case TypeKind::Array:
    return createSequence(Ty->isString() ? "string" : "array", Ty->Element, Types.Array);
  case TypeKind::Set:
    if (Ty->isWideSet())
      return createStruct("setlan_wide_set", llvm::StructType::get(Types.IntSet, Types.Array),
                          {{"small", createIntSet()},
                           {"large", createSequence("sorted_set", Ty->Element, Types.Array)}});
    return Ty->isIntSet() ? createIntSet()
                          : createSequence("sorted_set", Ty->Element, Types.lower(Ty));
  case TypeKind::Enum: {
    SmallVector<llvm::Metadata *> Values;
    for (auto [Index, Value] : llvm::enumerate(Ty->Fields))
      Values.push_back(Builder.createEnumerator(Value.Name, Index));
    return Builder.createEnumerationType(Unit, Ty->Name, nullptr, 0, 32, 32,
                                         Builder.getOrCreateArray(Values), nullptr);
  }
  case TypeKind::Record:
  case TypeKind::Union:
    break;
  }
  SmallVector<Member> Members;
  if (Ty->is(TypeKind::Union))
    Members.emplace_back("setlan_live", Builder.createBasicType("int", 32, dwarf::DW_ATE_signed));
  for (const core::Field &Field : Ty->Fields)
    Members.emplace_back(Field.Name, describe(Field.Ty));
  return createStruct(Ty->Name.empty() ? "setlan_pair" : Ty->Name, Types.lower(Ty), Members);
}

} // namespace setlan::codegen
