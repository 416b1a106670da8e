#include "set/Bodies.h"

#include "base/Hooks.h"
#include "set/forms/Buckets.h"
#include "set/forms/Flat.h"
#include "set/forms/Hash.h"
#include "set/forms/List.h"
#include "set/forms/Runs.h"
#include "set/forms/Tree.h"

namespace setlan::rt {

static void releaseStorage(Body &B) {
  switch (B.Kind) {
  case Form::Flat:
    return flat::releaseStorage(B);
  case Form::List:
    return list::releaseStorage(B);
  case Form::Tree:
    return tree::releaseStorage(B);
  case Form::Hash:
    return hash::releaseStorage(B);
  case Form::Buckets:
    return buckets::releaseStorage(B);
  case Form::Runs:
    return runs::releaseStorage(B);
  }
}

void destroyBody(Body *B) {
  releaseStorage(*B);
  destroy(B);
}

static void copyStorage(Body &B) {
  switch (B.Kind) {
  case Form::Flat:
    return flat::copyStorage(B);
  case Form::List:
    return list::copyStorage(B);
  case Form::Tree:
    return tree::copyStorage(B);
  case Form::Hash:
    return hash::copyStorage(B);
  case Form::Buckets:
    wrongForm();
  case Form::Runs:
    return runs::copyStorage(B);
  }
}

Body *copyForOneOwner(Body &B) {
  assert(B.Refs > 1 && B.Offset == 0);
  --B.Refs;
  size_t Before = liveBytes();
  Body *Copy = create<Body>(B);
  Copy->Refs = 1;
  copyStorage(*Copy);
  noteCopy(liveBytes() - Before);
  return Copy;
}

static bool isValidForm(const Body &B) {
  switch (B.Kind) {
  case Form::Flat:
    return flat::isValid(B);
  case Form::List:
    return list::isValid(B);
  case Form::Tree:
    return tree::isValid(B);
  case Form::Hash:
    return hash::isValid(B);
  case Form::Buckets:
    return buckets::isValid(B);
  case Form::Runs:
    return runs::isValid(B);
  }
  wrongForm();
}

bool isValid(Body &B) {
  int32_t Offset = takeOffset(B);
  bool Holds = B.Refs > 0 && (B.Window.Span == 0 || B.Kind == Form::Flat) && isValidForm(B);
  addOffset(B, Offset);
  return Holds;
}

} // namespace setlan::rt
