// Reports of answers that no run gives on demand. tests/report has the rest, in a browser.
#include <gmock/gmock.h>

#include <cmath>
#include <sstream>

#include "perron/perron.hpp"

namespace perron {
namespace {

std::string report_of(const Answer& answer) {
  std::ostringstream out;
  write_report(out, answer);
  return out.str();
}

Answer stopped_answer() {
  Answer answer = eigen(Matrix{{1, 2}, {3, 2}});
  answer.status = Status::stopped;
  answer.reason = StopReason::cancelled;
  return answer;
}

TEST(Report, AnAnswerWithoutAMatrixHasItsBoundsAndItsLastNotes) {
  Answer answer = stopped_answer();
  answer.choice = {};
  answer.eigenvector = {};
  answer.bounds = Bounds::of(answer.lower = 0, answer.upper = HUGE_VAL);
  answer.trace = {{.iteration = 1, .bounds = answer.bounds}, {.iteration = 2, .bounds = answer.bounds}};
  answer.notes.assign(100, "of a file");
  answer.notes.emplace_back("of the answer");
  const std::string page = report_of(answer);
  for (const char* part : {"was interrupted", "lies in <b>[0, infinity]</b>", "81 earlier", "of the answer"})
    EXPECT_THAT(page, testing::HasSubstr(part));
  for (const char* part : {"id='heat-map'", "id='right'", "nan"})
    EXPECT_THAT(page, testing::Not(testing::HasSubstr(part)));
}

TEST(Report, WideEnclosuresShowNoDigitThatIsNotSure) {
  Analysis analysis;
  analysis.right.push_back({0.43219, 0.25, 0.5});
  analysis.right.push_back({0.567891, 0.5671, 0.5679});
  analysis.left.push_back({1, 1, 1});
  analysis.left.push_back({1, 1, 1, -4000});
  analysis.sensitivity = EntryEnclosures{analysis.right, {0, 1}, {0, 1}};
  analysis.r0 = {2.3456, 1, 3};
  analysis.generation_time = {7.2345, 7.21, 7.24};
  Answer answer = stopped_answer();
  answer.analysis = std::make_shared<const Analysis>(analysis);
  const std::string page = report_of(answer);
  for (const char* part : {"</sub> lies in <b>[1, 3]</b>", "time is about <b>7.2</b>", ">0.57<", ">?<",
                           ">7.58608e-1205<", "only estimates", "Some error bars are wide"})
    EXPECT_THAT(page, testing::HasSubstr(part));
  for (const char* part : {"0.43", "0.568", "2.3", "7.23"})
    EXPECT_THAT(page, testing::Not(testing::HasSubstr(part)));
}

TEST(Report, ASolverThatTakesOverCountsOn) {
  Answer answer = stopped_answer();
  for (const Count iteration : {1, 2, 1})
    answer.trace.push_back({.iteration = iteration, .bounds = answer.bounds});
  EXPECT_THAT(report_of(answer), testing::HasSubstr("<tr><td>3</td>"));
}

TEST(Report, AnAnswerFromNoSolverIsRefused) { EXPECT_THROW(report_of(Answer()), InputError); }

}  // namespace
}  // namespace perron
