#include "LanguageServer/Json.h"

namespace setlan::server {

const json::Value &lookUp(const json::Value &Start, ArrayRef<StringRef> Keys) {
  static const json::Value Missing = nullptr;
  const json::Value *Found = &Start;
  for (StringRef Key : Keys) {
    const json::Object *Fields = Found->getAsObject();
    Found = Fields && Fields->get(Key) ? Fields->get(Key) : &Missing;
  }
  return *Found;
}

ArrayRef<json::Value> itemsAt(const json::Value &Start, ArrayRef<StringRef> Keys) {
  const json::Array *Items = lookUp(Start, Keys).getAsArray();
  return Items ? ArrayRef(Items->data(), Items->size()) : ArrayRef<json::Value>();
}

StringRef textAt(const json::Value &Start, ArrayRef<StringRef> Keys) {
  return lookUp(Start, Keys).getAsString().value_or("");
}

} // namespace setlan::server
