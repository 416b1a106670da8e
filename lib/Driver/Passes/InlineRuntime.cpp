// Cross-module inlining: calls of the runtime are replaced by its code, which is read from bitcode.
//
//   call void @setlan_set_insert(ptr %s, i32 %x, ptr @at)      what the program says
//   %new = call @setlan_fast_set_insert(i64 %bits, i64 %base, i32 %x, ptr @at)      everywhere
//   %new.bits = or i64 %bits, %bit  ...                        where that may run often
//
// The first step frees the variables from memory. The second makes code larger, and so slower to
// compile, which pays only in loops and in functions that are called more than once.
#include "Driver/Passes/Passes.h"

#include "llvm/Bitcode/BitcodeReader.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Instructions.h"
#include "llvm/Linker/Linker.h"
#include "llvm/Transforms/Utils/Cloning.h"

namespace setlan::driver {

namespace {

/// While this exists, the module has the bodies of those functions of the bitcode that it names.
class BorrowedCode {
public:
  BorrowedCode(llvm::Module &M, StringRef Bitcode) : M(M) {
    for (llvm::GlobalObject &Object : M.global_objects())
      if (!Object.isDeclaration())
        Own.insert(&Object);
    std::unique_ptr<llvm::Module> Runtime =
        llvm::cantFail(llvm::getLazyBitcodeModule({Bitcode, "runtime"}, M.getContext()));
    Runtime->setTargetTriple(M.getTargetTriple());
    // These could only disagree with the program's.
    if (llvm::NamedMDNode *Flags = Runtime->getModuleFlagsMetadata())
      Flags->clearOperands();
    if (llvm::Linker::linkModules(M, std::move(Runtime), llvm::Linker::LinkOnlyNeeded))
      llvm::report_fatal_error("the runtime's bitcode does not link");
  }

  BorrowedCode(const BorrowedCode &) = delete;
  BorrowedCode &operator=(const BorrowedCode &) = delete;

  /// The calls that are left go to the same functions in the runtime.
  ~BorrowedCode() {
    for (llvm::Function &F : M)
      if (!Own.contains(&F))
        F.deleteBody();
    for (llvm::GlobalObject *Object : llvm::to_vector(llvm::make_pointer_range(M.global_objects())))
      if (!Own.contains(Object) && Object->use_empty())
        Object->eraseFromParent();
  }

  /// Inlines the call if we have its function, and then the calls that this brings in.
  void inlineWhole(llvm::CallBase *First) const {
    // Only a type that contains itself, in IR that was written by hand, could use these up.
    constexpr unsigned MostCalls = 1000;
    unsigned Inlined = 0;
    for (SmallVector<llvm::CallBase *> Work = {First}; !Work.empty() && Inlined < MostCalls;) {
      llvm::CallBase *Call = Work.pop_back_val();
      llvm::InlineFunctionInfo Info;
      if (canInline(*Call) && llvm::InlineFunction(*Call, Info, /*MergeAttributes=*/false, nullptr,
                                                   /*InsertLifetime=*/false)
                                  .isSuccess()) {
        llvm::append_range(Work, Info.InlinedCallSites);
        ++Inlined;
      }
    }
  }

private:
  bool canInline(const llvm::CallBase &Call) const {
    const llvm::Function *Callee = Call.getCalledFunction();
    if (!Callee || Callee->isDeclaration() || Own.contains(Callee))
      return false;
    // This marks a recursion over the type that is its first argument. LLVM folds constants as it
    // inlines, so with a constant type the recursion ends.
    if (!Callee->hasFnAttribute(llvm::Attribute::NoInline))
      return true;
    const auto *Type = llvm::dyn_cast<llvm::GlobalVariable>(Call.getArgOperand(0));
    return Type && Type->isConstant() && Type->hasDefinitiveInitializer();
  }

  llvm::Module &M;
  llvm::SmallPtrSet<const llvm::GlobalObject *, 32> Own;
};

} // namespace

/// The calls that `IsWanted`, of functions that are only declared.
static void inlineCalls(llvm::Module &M, StringRef Bitcode,
                        llvm::function_ref<bool(llvm::CallInst &)> IsWanted) {
  SmallVector<llvm::CallInst *> Calls;
  for (llvm::Function &F : M) {
    if (F.hasOptNone())
      continue;
    for (llvm::Instruction &I : llvm::instructions(F)) {
      auto *Call = llvm::dyn_cast<llvm::CallInst>(&I);
      llvm::Function *Callee = Call ? Call->getCalledFunction() : nullptr;
      if (Callee && Callee->isDeclaration() && !Callee->isIntrinsic() && IsWanted(*Call))
        Calls.push_back(Call);
    }
  }
  if (Calls.empty())
    return;
  BorrowedCode Runtime(M, Bitcode);
  // Last first: inlining splits a block, at the cost of what follows the call.
  for (llvm::CallInst *Call : llvm::reverse(Calls))
    Runtime.inlineWhole(Call);
}

void inlineInterface(llvm::Module &M, StringRef Bitcode) {
  inlineCalls(M, Bitcode, [](llvm::CallInst &) { return true; });
}

void inlineFastPaths(llvm::Module &M, StringRef Bitcode) {
  BlockSet RunOnce = findBlocksThatRunOnce(M);
  inlineCalls(M, Bitcode, [&](llvm::CallInst &Call) {
    // With constant arguments, little or nothing is left of the call.
    return !RunOnce.contains(Call.getParent()) ||
           llvm::all_of(Call.args(), [](llvm::Value *V) { return llvm::isa<llvm::Constant>(V); });
  });
}

} // namespace setlan::driver
