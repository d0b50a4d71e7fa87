#include "host/mpi_defaults.hpp"

#include "cli/cli.hpp"

namespace coopguard::test {
namespace {

TEST(MpiDefaults, ChangeOnlyWhereRanksShareCoresAndNobodyHasSpoken) {
  const McaParameters yields{{"mpi_yield_when_idle", "1"}};
  const McaParameters linear{{"coll_basic_priority", "60"}};
  EXPECT_EQ(mpi_defaults({8, true, 8, 8}, {}), McaParameters());
  EXPECT_EQ(mpi_defaults({9, true, 8, 8}, {"btl", "pml"}).size(), 2U);
  EXPECT_EQ(mpi_defaults({9, true, 8, 8}, {"mpi_yield_when_idle"}), linear);
  EXPECT_EQ(mpi_defaults({9, true, 8, 8}, {"coll_tuned_use_dynamic_rules"}), yields);
  // In these two the ranks might not all come to the same collectives.
  EXPECT_EQ(mpi_defaults({9, false, 8, 8}, {}), yields);
  EXPECT_EQ(mpi_defaults({8, true, 8, 2}, {}), yields);
}

class OpenMpi : public Cli {};

TEST_F(OpenMpi, ReportsOurDefaultUnlessTheUserHasSetTheirOwn) {
  // Open MPI prints the parameters that are in force. It is told that the machine has one slot.
  const auto in_force = [&](const std::string& before, const std::string& options) {
    const Outcome outcome = shell(
        before + " mpirun.sh --host localhost:1 -np 3 --mca mpi_show_mca_params enviro,file " +
        options + " coopguard --version");
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    return outcome.err;
  };
  EXPECT_THAT(in_force("HOME=$PWD", ""), HasSubstr("coll_basic_priority=60"));
  EXPECT_THAT(in_force("", "--mca coll_basic_priority 11"), HasSubstr("coll_basic_priority=11"));
  write("own.conf", "# mine\n  coll_basic_priority = 12\n");
  EXPECT_THAT(in_force("", "--mca mca_base_param_files own.conf"),
              HasSubstr("coll_basic_priority=12"));
  EXPECT_THAT(in_force("mkdir .openmpi; cp own.conf .openmpi/mca-params.conf; HOME=$PWD", ""),
              HasSubstr("coll_basic_priority=12"));
}

}  // namespace
}  // namespace coopguard::test
