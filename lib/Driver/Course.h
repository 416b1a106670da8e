// `setlan --course`: a front end that answers as the handouts of Setlan's course ask of a
// student's. Its formats are those of the handouts, in their mix of languages, so they are not
// translated.
#pragma once

#include "Driver/Options.h"

namespace setlan::driver {

struct CourseAnswer {
  /// The errors of the stage that failed, or else the dumps.
  std::string Text;
  bool IsRejection;
};

/// Takes `File` through the stages that the options need, up to the first that fails.
CourseAnswer analyzeForCourse(syntax::Unit &U, const SourceFile &File, const Options &Opts);

} // namespace setlan::driver
