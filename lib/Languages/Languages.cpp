#include "Languages/Languages.h"

#include "PLen/PLen.h"
#include "Sapphire/Sapphire.h"
#include "Setlan/Setlan.h"
#include "SubsetL/SubsetL.h"

namespace setlan {

syntax::LanguageList languages() {
  static constexpr const syntax::Language *All[] = {&stl::Setlan, &subl::SubsetL, &plen::PLen,
                                                    &sapphire::Sapphire, &sapphire::Supercool};
  return All;
}

} // namespace setlan
