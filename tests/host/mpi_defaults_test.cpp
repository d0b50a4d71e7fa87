#include "host/launch/mpi_defaults.hpp"

#include "cli/cli.hpp"

namespace coopguard::test {
namespace {

TEST(MpiDefaults, ChangeOnlyWhereRanksShareCoresAndNobodyHasSpoken) {
  const McaParameters yields{{"mpi_yield_when_idle", "1"}};
  const McaParameters linear{{"coll_basic_priority", "60"}};
  const McaParameters::value_type transports{"btl", "self,tcp"};
  EXPECT_EQ(mpi_defaults({8, true, 8, 8}, {transports}), McaParameters());
  EXPECT_EQ(mpi_defaults({9, true, 8, 8}, {transports, {"pml", "ob1"}}).size(), 2U);
  EXPECT_EQ(mpi_defaults({9, true, 8, 8}, {transports, {"mpi_yield_when_idle", "0"}}), linear);
  EXPECT_EQ(mpi_defaults({9, true, 8, 8}, {transports, {"coll_tuned_use_dynamic_rules", "1"}}),
            yields);
  // In these two the ranks might not all come to the same collectives.
  EXPECT_EQ(mpi_defaults({9, false, 8, 8}, {}), yields);
  EXPECT_EQ(mpi_defaults({8, true, 8, 2}, {transports}), yields);
}

TEST(MpiDefaults, LeaveOutTcpOnOneMachine) {
  EXPECT_EQ(mpi_defaults({8, true, 8, 8}, {}).at("btl"), "^tcp");
  EXPECT_EQ(mpi_defaults({8, true, 8, 8}, {{"btl", "^uct,smcuda"}}).at("btl"), "^uct,smcuda,tcp");
  for (const char* list : {"^uct, vader", "^sm", "tcp,self"})
    EXPECT_FALSE(mpi_defaults({8, true, 8, 8}, {{"btl", list}}).contains("btl")) << list;
}

class OpenMpi : public Cli {};

TEST_F(OpenMpi, ReportsOurDefaultUnlessTheUserHasSetTheirOwn) {
  // Open MPI prints the parameters that are in force. It is told that the machine has one slot.
  const auto in_force = [&](const std::string& before, const std::string& options) {
    const Outcome outcome = shell(
        before + " mpirun.sh --host localhost:1 -np 3 --mca mpi_show_mca_params enviro,file " +
        options + R"( coopguard run "$CORPUS/triangle.wkt")");
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    return outcome.err;
  };
  EXPECT_THAT(in_force("HOME=$PWD", ""),
              testing::AllOf(HasSubstr("coll_basic_priority=60"),
                             testing::ContainsRegex("btl=\\^[a-z,]*tcp")));
  EXPECT_THAT(in_force("", "--mca coll_basic_priority 11"), HasSubstr("coll_basic_priority=11"));
  write("own.conf", "# mine\n  coll_basic_priority = 12\n");
  EXPECT_THAT(in_force("", "--mca mca_base_param_files own.conf"),
              HasSubstr("coll_basic_priority=12"));
  EXPECT_THAT(in_force("mkdir .openmpi; cp own.conf .openmpi/mca-params.conf; HOME=$PWD", ""),
              HasSubstr("coll_basic_priority=12"));
}

}  // namespace
}  // namespace coopguard::test
