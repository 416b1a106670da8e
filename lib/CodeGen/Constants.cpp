// Static data: texts, places in the source, and literals of any depth.
#include "Basic/Encoding.h"
#include "CodeGen/ModuleEmitter.h"
#include "CodeGen/Runtime.h"

namespace setlan::codegen {

using core::Op;
using core::TypeKind;

llvm::Constant *ModuleEmitter::cString(StringRef Text, const Twine &Name) {
  llvm::Constant *&Known = Strings[Text];
  if (!Known)
    Known = privateConstant(M, llvm::ConstantDataArray::getString(M.getContext(), Text), Name);
  return Known;
}

llvm::Constant *ModuleEmitter::memberNames(const core::Type *Union) {
  llvm::Constant *&Known = MemberNames[Union];
  if (!Known) {
    SmallVector<llvm::Constant *> Names;
    for (const core::Field &Member : Union->Fields)
      Names.push_back(cString(Member.Name));
    Known = privateConstant(M, constantList(Names), "members." + Union->Name);
  }
  return Known;
}

llvm::Constant *ModuleEmitter::place(SourceLoc Loc) {
  Position At = Sources.position(Loc);
  llvm::Constant *&Known = Places[{At.File, At.Line, At.Column}];
  if (!Known) {
    llvm::IRBuilder<> B(M.getContext());
    llvm::Constant *Fields[] = {cString(Opts.Prefixes.apply(At.File->Path), "file"),
                                B.getInt32(At.Line), B.getInt32(At.Column)};
    Known = privateConstant(M, Types.namedStruct("place", Fields),
                            "at." + Twine(At.Line) + "." + Twine(At.Column));
  }
  return Known;
}

llvm::Constant *ModuleEmitter::addressOfConstant(llvm::Constant *Contents, const Twine &Name) {
  llvm::Constant *&Known = Addresses[Contents];
  if (!Known)
    Known = privateConstant(M, Contents, Name);
  return Known;
}

llvm::Constant *charactersOf(StringRef Text, llvm::LLVMContext &Context) {
  std::vector<uint32_t> Characters;
  while (!Text.empty())
    Characters.push_back(takeCharacter(Text));
  return llvm::ConstantDataArray::get(Context, Characters);
}

llvm::Constant *immortalArray(llvm::Module &M, llvm::Constant *Elements) {
  llvm::IRBuilder<> B(M.getContext());
  llvm::Constant *Block =
      llvm::ConstantStruct::getAnon({B.getInt64(0), B.getInt64(ImmortalRefs), Elements});
  llvm::GlobalVariable *Global = privateConstant(M, Block, "array");
  Global->setAlignment(llvm::Align(8));
  Global->setConstant(false); // Its count still goes up and down.
  return llvm::ConstantExpr::getInBoundsGetElementPtr(B.getInt8Ty(), Global,
                                                      B.getInt64(sizeof(ArrayHeader)));
}

SmallVector<llvm::Constant *> ModuleEmitter::constantsOf(ArrayRef<core::Node *> Literals) {
  SmallVector<llvm::Constant *> Constants;
  for (const core::Node *Literal : Literals)
    Constants.push_back(constantOf(Literal));
  return Constants;
}

llvm::Constant *ModuleEmitter::tableOfConstants(ArrayRef<core::Node *> Literals) {
  return addressOfConstant(constantList(constantsOf(Literals)), "elements");
}

llvm::Constant *ModuleEmitter::constantOf(const core::Node *Literal) {
  llvm::IRBuilder<> B(M.getContext());
  const core::Type *Ty = Literal->Ty;
  llvm::Type *Lowered = Types.lower(Ty);
  auto Struct = [&](ArrayRef<llvm::Constant *> Fields) {
    return llvm::ConstantStruct::get(llvm::cast<llvm::StructType>(Lowered), Fields);
  };
  auto ArrayOf = [&](llvm::Constant *Elements) {
    llvm::Constant *Data =
        Opts.Optimize ? immortalArray(M, Elements) : addressOfConstant(Elements, "elements");
    return Struct({Data, B.getInt64(Elements->getType()->getArrayNumElements())});
  };

  if (Literal->is(Op::Int) && Ty->is(TypeKind::Bool))
    return B.getInt1(Literal->Integer != 0);
  if (Literal->is(Op::Int) && Ty->is(TypeKind::BigInt)) {
    static_assert(core::WordSizedBig.Low == MinWordInteger &&
                  core::WordSizedBig.High == MaxWordInteger);
    return Struct(B.getInt64(Opts.Optimize ? Literal->Integer * 2 : Literal->Integer));
  }
  if (Literal->is(Op::Int))
    return llvm::ConstantInt::getSigned(Lowered, Literal->Integer);
  if (Literal->is(Op::Float))
    return llvm::ConstantFP::get(Lowered, Literal->Real);
  if (Literal->is(Op::FunctionRef))
    return Functions[Literal->Callee];
  if (Literal->is(Op::RecordOf))
    return Struct(constantsOf(Literal->Operands));
  if (Literal->is(Op::ArrayOf))
    return ArrayOf(constantList(constantsOf(Literal->Operands)));
  if (Literal->is(Op::String) && !Literal->Text.empty())
    return ArrayOf(Types.IsAscii ? llvm::ConstantDataArray::getString(M.getContext(), Literal->Text,
                                                                      /*AddNull=*/false)
                                 : charactersOf(Literal->Text, M.getContext()));
  assert((Literal->is(Op::Zero) || Literal->is(Op::String)) && "not a literal");
  return Types.startingValue(Ty);
}

} // namespace setlan::codegen
