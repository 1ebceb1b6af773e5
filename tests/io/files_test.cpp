#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <fstream>

#include "io/reading.hpp"
#include "perron/io/output_file.hpp"
#include "support/shared_files.hpp"

namespace perron::io {
namespace {

namespace fs = std::filesystem;

class Files : public ::testing::Test {
 protected:
  Files() { fs::create_directory(folder_); }
  ~Files() override { fs::remove_all(folder_); }

  std::string path(const std::string& name) const { return folder_ / name; }
  std::string made(const std::string& name, const std::string& contents) const {
    std::ofstream(path(name)) << contents;
    return path(name);
  }
  std::ptrdiff_t count() const { return std::distance(fs::directory_iterator(folder_), {}); }

 private:
  fs::path folder_ = fs::temp_directory_path() / ("perron-io-test-" + std::to_string(getpid()));
};

TEST_F(Files, OutputAppearsWholeOrNotAtAll) {
  const std::string name = made("out.csv", "old");
  fs::permissions(name, fs::perms::owner_read | fs::perms::owner_write);
  OutputFile(name).stream() << std::string(200'000, 'x') << std::flush;
  EXPECT_EQ(read_file(name), "old");
  OutputFile file(name);
  file.stream() << "new" << std::string(200'000, 'x') << 1;
  EXPECT_EQ(read_file(name), "old");
  file.commit();
  EXPECT_TRUE(read_file(name) == "new" + std::string(200'000, 'x') + "1");
  EXPECT_EQ(fs::status(name).permissions(), fs::perms::owner_read | fs::perms::owner_write);
  EXPECT_EQ(count(), 1);
}

TEST_F(Files, OutputNeverReplacesAnInput) {
  const Strings inputs{made("in.csv", "1")};
  fs::create_symlink("in.csv", path("soft"));
  fs::create_hard_link(inputs[0], path("hard"));
  for (const char* name : {"in.csv", "./in.csv", "soft", "hard"}) {
    EXPECT_THROW(OutputFile(path(name), inputs), OutputError) << name;
    EXPECT_TRUE(same_file(path(name), inputs[0]));
  }
  EXPECT_TRUE(same_file(path("new"), path("./new")));
  EXPECT_FALSE(same_file(path("new"), path("other")));
}

TEST_F(Files, OutputFollowsALink) {
  fs::create_symlink("target", path("link"));
  OutputFile file(path("link"));
  file.stream() << "1";
  file.commit();
  EXPECT_TRUE(fs::is_symlink(path("link")));
  EXPECT_EQ(read_file(path("target")), "1");
}

TEST_F(Files, FailuresNameTheFileAndTheCause) {
  EXPECT_TRUE(says(outcome([&] { return read_file(path("absent")); }), {"absent", "No such file"}));
  EXPECT_TRUE(says(outcome([&] { return read_file(path("")); }), {"Is a directory"}));
  EXPECT_THROW(OutputFile(path("absent/out.csv")), OutputError);
  EXPECT_THROW(OutputFile(path("")), OutputError);
  OutputFile full("/dev/full");
  full.stream() << "1";
  EXPECT_TRUE(says(outcome([&] { return full.commit(), std::string(); }), {"/dev/full", "No space"}));
}

TEST_F(Files, AMappedMatrixOutlivesItsFile) {
  std::vector<double> values(200 * 200);
  values.back() = 7;
  OutputFile file(path("M.NPY"));
  write_matrix(file.stream(), Format::npy, Matrix::dense(200, 200, values));
  file.commit();
  const Matrix matrix = read_matrix(path("M.NPY")).matrix;
  fs::remove(path("M.NPY"));
  EXPECT_TRUE(std::ranges::equal(matrix.entries().values(), values));
}

TEST(CaseFiles, EachSurvivesARoundTrip) {
  int families = 0;
  for (const auto& entry : fs::directory_iterator(fs::path(testing::case_file("any")).parent_path())) {
    if (entry.path().stem() == "expected" || entry.path().extension() != ".json") continue;
    const std::string text = json_of(read_family(entry.path()).family);
    EXPECT_TRUE(json_of(parse_family(Bytes{"copy", text}).family) == text) << entry.path();
    ++families;
  }
  EXPECT_GT(families, 10);
}

}  // namespace
}  // namespace perron::io
