// Type-based alias analysis. In `a[i] = x`, LLVM sees a store through some pointer, which for all
// it knows changes the length of `a`, its reference count, or any global. A tag on each access says
// what kind of memory it touches, so that all the rest can stay in registers.
//
// Clang has tagged the runtime's accesses. Ours are further branches of the same tree:
//
//   any memory ─┬─ the runtime's fields
//               ├─ global variable
//               └─ plain elements ─── booleans, 32-bit integers, 64-bit integers, floats
#include "CodeGen/Runtime.h"
#include "Driver/Passes/Passes.h"

#include "llvm/Analysis/ConstantFolding.h"
#include "llvm/IR/IntrinsicInst.h"
#include "llvm/IR/MDBuilder.h"
#include "llvm/IR/Operator.h"

namespace setlan::driver {

/// The tag at the end of a path down the tree.
static llvm::MDNode *tagNamed(llvm::LLVMContext &Context, ArrayRef<StringRef> Path) {
  llvm::MDBuilder Metadata(Context);
  llvm::MDNode *Kind = Metadata.createTBAAScalarTypeNode(
      "omnipotent char", Metadata.createTBAARoot("Simple C++ TBAA"));
  for (StringRef Name : Path)
    Kind = Metadata.createTBAAScalarTypeNode(Name, Kind);
  return Metadata.createTBAAStructTagNode(Kind, Kind, 0);
}

namespace {

struct Access {
  llvm::Instruction *LoadOrStore;
  int64_t Offset;
};

/// Reads a `setlan_type` that is a constant of the program.
class TypeReader {
public:
  explicit TypeReader(llvm::Module &M) : Layout(M.getDataLayout()), B(M.getContext()) {}

  /// The tag for `Bytes` at `Offset` in a value of this type; null if they may be private.
  llvm::MDNode *tagFor(llvm::Constant *Type, int64_t Offset, int64_t Bytes) {
    // A field is smaller than a record of several, but one that contains itself need not be.
    constexpr int MostDepth = 16;
    for (int Depth = 0; Depth < MostDepth && covers(Type, Offset, Bytes); ++Depth) {
      int64_t Kind = integer(Type, offsetof(setlan_type, Kind), 32);
      if (Kind != SETLAN_RECORD)
        return tagOfKind(Kind);
      auto [Field, Start] = fieldAround(Type, Offset, Bytes);
      if (!Field) {
        bool IsPlain = integer(Type, offsetof(setlan_type, OwnsMemory), 32) == 0;
        return IsPlain ? tagNamed(B.getContext(), Plain) : nullptr;
      }
      Type = Field;
      Offset -= Start;
    }
    return nullptr;
  }

private:
  static constexpr StringRef Plain = "plain elements";

  llvm::Constant *read(llvm::Constant *Struct, uint64_t Offset, llvm::Type *Ty) {
    llvm::APInt Distance(Layout.getIndexSizeInBits(0), Offset);
    return Struct ? llvm::ConstantFoldLoadFromConstPtr(Struct, Ty, Distance, Layout) : nullptr;
  }

  /// -1 if it is not a constant.
  int64_t integer(llvm::Constant *Struct, uint64_t Offset, unsigned Bits) {
    auto *Found =
        llvm::dyn_cast_or_null<llvm::ConstantInt>(read(Struct, Offset, B.getIntNTy(Bits)));
    return Found ? Found->getSExtValue() : -1;
  }

  bool covers(llvm::Constant *Type, int64_t Offset, int64_t Bytes) {
    return Offset >= 0 && Offset + Bytes <= integer(Type, offsetof(setlan_type, Size), 64);
  }

  /// The type and the offset of the field that holds all these bytes, if one does.
  std::pair<llvm::Constant *, int64_t> fieldAround(llvm::Constant *Record, int64_t Offset,
                                                   int64_t Bytes) {
    llvm::Constant *Parts = read(Record, offsetof(setlan_type, Parts), B.getPtrTy());
    int64_t Count = integer(Record, offsetof(setlan_type, PartCount), 64);
    for (int64_t Index = 0; Index < Count; ++Index) {
      uint64_t Part = Index * sizeof(setlan_part);
      int64_t Start = integer(Parts, Part + offsetof(setlan_part, Offset), 64);
      llvm::Constant *Field = read(Parts, Part + offsetof(setlan_part, Type), B.getPtrTy());
      if (Start < 0)
        break;
      if (covers(Field, Offset - Start, Bytes))
        return {Field, Start};
    }
    return {nullptr, 0};
  }

  llvm::MDNode *tagOfKind(int64_t Kind) {
    static constexpr std::pair<int64_t, StringRef> Names[] = {{SETLAN_BOOL, "booleans"},
                                                              {rt::AsciiKind, "characters"},
                                                              {SETLAN_INT32, "32-bit integers"},
                                                              {SETLAN_INT64, "64-bit integers"},
                                                              {SETLAN_FLOAT, "floats"}};
    for (auto [Known, Name] : Names)
      if (Known == Kind)
        return tagNamed(B.getContext(), {Plain, Name});
    return nullptr;
  }

  const llvm::DataLayout &Layout;
  llvm::IRBuilder<> B;
};

} // namespace

/// Adds the loads and stores at fixed offsets from `Address`. Returns whether that is all it is
/// used for, apart from copying or setting its bytes.
static bool findAccesses(llvm::Value *Address, int64_t Offset, const llvm::DataLayout &Layout,
                         SmallVectorImpl<Access> &Found) {
  bool IsAll = true;
  for (llvm::Use &Use : Address->uses()) {
    llvm::User *User = Use.getUser();
    auto *Step = llvm::dyn_cast<llvm::GEPOperator>(User);
    llvm::APInt Distance(Layout.getIndexSizeInBits(0), 0);
    bool IsStoredTo = llvm::isa<llvm::StoreInst>(User) &&
                      Use.getOperandNo() == llvm::StoreInst::getPointerOperandIndex();
    if (IsStoredTo || llvm::isa<llvm::LoadInst>(User))
      Found.push_back({llvm::cast<llvm::Instruction>(User), Offset});
    else if (Step && Step->accumulateConstantOffset(Layout, Distance))
      IsAll &= findAccesses(Step, Offset + Distance.getSExtValue(), Layout, Found);
    else if (auto *Bytes = llvm::dyn_cast<llvm::MemIntrinsic>(User))
      Found.push_back({Bytes, Offset});
    else
      IsAll = false;
  }
  return IsAll;
}

void tagElements(llvm::Module &M) {
  const llvm::DataLayout &Layout = M.getDataLayout();
  TypeReader Types(M);
  for (const codegen::RuntimeFunction &Finder :
       {RUNTIME(setlan_array_at), RUNTIME(setlan_array_read), RUNTIME(setlan_array_write)}) {
    for (llvm::CallInst *Element : codegen::callsOf(Finder, M)) {
      auto *Type = llvm::dyn_cast<llvm::Constant>(Element->getArgOperand(2));
      SmallVector<Access> Accesses;
      findAccesses(Element, 0, Layout, Accesses);
      for (auto [I, Offset] : Accesses) {
        if (llvm::isa<llvm::MemIntrinsic>(I) || I->hasMetadata(llvm::LLVMContext::MD_tbaa))
          continue;
        auto Bytes = static_cast<int64_t>(
            Layout.getTypeStoreSize(llvm::getLoadStoreType(I)).getKnownMinValue());
        I->setMetadata(llvm::LLVMContext::MD_tbaa, Types.tagFor(Type, Offset, Bytes));
      }
    }
  }
}

void tagGlobals(llvm::Module &M) {
  llvm::MDNode *Tag = tagNamed(M.getContext(), {"global variable"});
  for (llvm::GlobalVariable &Global : M.globals()) {
    SmallVector<Access> Accesses;
    Global.removeDeadConstantUsers();
    if (Global.isConstant() || !Global.hasLocalLinkage() ||
        !findAccesses(&Global, 0, M.getDataLayout(), Accesses))
      continue;
    for (Access Next : Accesses) {
      // A copy touches other memory too, so it gets no tag at all.
      bool IsCopy = llvm::isa<llvm::MemIntrinsic>(Next.LoadOrStore);
      Next.LoadOrStore->setMetadata(llvm::LLVMContext::MD_tbaa, IsCopy ? nullptr : Tag);
      Next.LoadOrStore->setMetadata(llvm::LLVMContext::MD_tbaa_struct, nullptr);
    }
  }
}

} // namespace setlan::driver
