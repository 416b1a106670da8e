#include "CodeGen/WatchTables.h"

#include "CodeGen/ModuleEmitter.h"
#include "CodeGen/Runtime.h"
#include "setlan_watch.h"

namespace setlan::codegen {

using core::TypeKind;
using llvm::ConstantStruct;

WatchTables::WatchTables(ModuleEmitter &Shared) : Shared(Shared) {
  llvm::IRBuilder<> B(Shared.M.getContext());
  auto *Layout = llvm::StructType::get(B.getPtrTy(), B.getPtrTy(), B.getPtrTy(), B.getInt32Ty(),
                                       B.getInt32Ty(), B.getPtrTy());
  Watch = createVariable(llvm::Constant::getNullValue(Layout), "watch");
}

llvm::GlobalVariable *WatchTables::createVariable(llvm::Constant *Start, const Twine &Name) {
  return new llvm::GlobalVariable(Shared.M, Start->getType(), /*isConstant=*/false,
                                  llvm::GlobalValue::InternalLinkage, Start, Name);
}

llvm::Constant *WatchTables::listOf(ArrayRef<llvm::Constant *> Items, const Twine &Name) {
  if (Items.empty())
    return llvm::ConstantPointerNull::get(Watch->getType());
  return privateConstant(Shared.M, constantList(Items), Name);
}

llvm::Value *WatchTables::current(llvm::IRBuilderBase &B) const {
  return B.CreateStructGEP(Watch->getValueType(), Watch, 0);
}

llvm::Value *WatchTables::callSite(llvm::IRBuilderBase &B) const {
  return B.CreateStructGEP(Watch->getValueType(), Watch, 1);
}

llvm::Constant *WatchTables::statement(SourceLoc Loc) {
  llvm::Constant *&Known = Statements[Loc];
  if (!Known) {
    constexpr size_t Counters = (sizeof(Statement) - offsetof(Statement, Count)) / sizeof(int64_t);
    llvm::Constant *Zeros = llvm::Constant::getNullValue(
        llvm::ArrayType::get(llvm::Type::getInt64Ty(Shared.M.getContext()), Counters));
    Known = createVariable(ConstantStruct::getAnon({Shared.place(Loc), Zeros}), "statement");
  }
  return Known;
}

static Notation::Style styleOf(const core::Type *Ty) {
  switch (Ty->Kind) {
  case TypeKind::Unit:
  case TypeKind::Function:
    return Notation::Opaque;
  case TypeKind::Bool:
    return Notation::Word;
  case TypeKind::Enum:
    return Ty->Fields.empty() ? Notation::Integer : Notation::Word;
  case TypeKind::Int32:
  case TypeKind::Int64:
    return Notation::Integer;
  case TypeKind::BigInt:
    return Notation::Big;
  case TypeKind::Float:
    return Notation::Float;
  case TypeKind::Char:
    return Notation::Character;
  case TypeKind::Set:
    return Notation::Set;
  case TypeKind::Array:
    return Ty->isString() ? Notation::String : Notation::List;
  case TypeKind::Record:
    return Ty->Name.empty() ? Notation::Pair : Notation::Record;
  case TypeKind::Union:
    return Notation::Union;
  }
  llvm_unreachable("unknown type");
}

llvm::Constant *WatchTables::notation(const core::Type *Ty) {
  if (llvm::Constant *Known = Notations.lookup(Ty))
    return Known;
  const core::BoolWords &Booleans = Shared.P.Carries.Booleans;
  SmallVector<llvm::Constant *> Names;
  SmallVector<llvm::Constant *> Parts;
  if (styleOf(Ty) == Notation::Opaque) {
    Names = {Shared.cString(Ty->is(TypeKind::Unit) ? "()" : "<function>")};
  } else if (Ty->is(TypeKind::Bool)) {
    Names = {Shared.cString(Booleans.No), Shared.cString(Booleans.Yes)};
  } else if (Ty->is(TypeKind::Set) || Ty->is(TypeKind::Array)) {
    Parts = {notation(Ty->Element)};
  } else {
    for (const core::Field &Field : Ty->Fields) {
      Names.push_back(Shared.cString(Field.Name));
      if (Ty->isAggregate())
        Parts.push_back(notation(Field.Ty));
    }
  }
  llvm::IRBuilder<> B(Shared.M.getContext());
  llvm::Constant *Fields[] = {B.getInt32(styleOf(Ty)), Shared.Types.info(Ty),
                              listOf(Names, "names"), listOf(Parts, "notations")};
  return Notations[Ty] = privateConstant(Shared.M, ConstantStruct::getAnon(Fields), "notation");
}

llvm::Constant *WatchTables::function(const core::Function &F, ArrayRef<bool> AreSnapshots) {
  llvm::IRBuilder<> B(Shared.M.getContext());
  llvm::Constant *Null = llvm::ConstantPointerNull::get(B.getPtrTy());
  SmallVector<llvm::Constant *> Parameters;
  for (auto [Var, IsSnapshot] : llvm::zip_equal(F.Parameters, AreSnapshots))
    Parameters.push_back(ConstantStruct::getAnon(
        {Shared.cString(Var->Name), IsSnapshot ? Null : notation(Var->Ty)}));
  llvm::Constant *Fields[] = {Shared.cString(F.Name), listOf(Parameters, "parameters"),
                              B.getInt32(Parameters.size()), B.getInt32(0)};
  return createVariable(ConstantStruct::getAnon(Fields), "watched." + F.Name);
}

void WatchTables::emitSources(llvm::IRBuilderBase &B) {
  SmallVector<llvm::Constant *> Files;
  for (const SourceFile &File : Shared.Sources.files())
    if (File.hasText())
      Files.push_back(ConstantStruct::getAnon(
          {Shared.cString(Shared.Opts.Prefixes.apply(File.Path), "file"),
           Shared.cString(File.Text, "source"), B.getInt64(File.Text.size())}));
  createCall(B, RUNTIME(setlan_fast_show_sources),
             {listOf(Files, "sources"), B.getInt32(Files.size()), B.getInt32(0)});
}

void WatchTables::emitStart(llvm::IRBuilderBase &B) {
  const core::Instruments &Wanted = Shared.P.Carries;
  llvm::Constant *Null = llvm::ConstantPointerNull::get(B.getPtrTy());
  SmallVector<llvm::Constant *> Counted;
  if (Wanted.Profiles)
    llvm::append_range(Counted, llvm::make_second_range(Statements));
  // It is a variable, because the runtime sorts it.
  llvm::Constant *List = Counted.empty() ? Null : createVariable(constantList(Counted), "counted");
  int Flags = (Wanted.Traces ? rt::Watch::Traces : 0) |
              (Wanted.Profiles ? rt::Watch::Profiles : 0) |
              (Wanted.WritesJson ? rt::Watch::WritesJson : 0);
  Watch->setInitializer(
      ConstantStruct::getAnon({Null, Null, List, B.getInt32(Counted.size()), B.getInt32(Flags),
                               Shared.M.getOrInsertGlobal(PrivateFormatSymbol, B.getInt8Ty())}));
  // Only debug information puts the source in an executable.
  if (Shared.Opts.DebugInfo)
    emitSources(B);
  createCall(B, RUNTIME(setlan_fast_start_watch), Watch);
}

} // namespace setlan::codegen
