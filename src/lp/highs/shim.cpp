// The calls that HiGHS's own MIP solver makes between its LPs. The C interface lacks them.

#include "Highs.h"
#include "interfaces/highs_c_api.h"
#include "parallel/HighsParallel.h"

// `Highs_run` also checks the whole model, and reads two files for each processor.
extern "C" HighsInt pathlab_solve_again(void* model) noexcept {
  Highs& highs = *static_cast<Highs*>(model);
  highs::parallel::initialize_scheduler(1);
  HighsProfiling profiling;
  highs.initializeSingleThreadedProfiling(&profiling);
  const HighsStatus status = highs.optimizeLp();
  highs.clearProfiling();
  return static_cast<HighsInt>(status);
}

// `Highs_setBasis` takes the basis for a stranger's, and factorises it once more to check it.
extern "C" HighsInt pathlab_set_own_basis(void* model, const HighsInt* columns,
                                          const HighsInt* rows) noexcept {
  Highs& highs = *static_cast<Highs*>(model);
  const auto statuses = [](const HighsInt* values, HighsInt count) {
    std::vector<HighsBasisStatus> result(count);
    for (HighsInt i = 0; i < count; i++) result[i] = static_cast<HighsBasisStatus>(values[i]);
    return result;
  };
  HighsBasis basis;
  basis.alien = basis.was_alien = false;
  basis.col_status = statuses(columns, Highs_getNumCol(model));
  basis.row_status = statuses(rows, Highs_getNumRow(model));
  return static_cast<HighsInt>(highs.setBasis(basis));
}
