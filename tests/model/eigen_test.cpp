#include "perron/model/eigen.hpp"

#include <gtest/gtest.h>

namespace perron {
namespace {

Eigen::MatrixXd sample() { return Eigen::MatrixXd{{1, 0, 3}, {0, 5, 6}}; }

TEST(EigenMatrices, AreCopiedInAnyStorageOrder) {
  EXPECT_EQ(to_eigen(from_eigen(sample())), sample());
  const Eigen::SparseMatrix<double> sparse = sample().sparseView();
  const Matrix copy = from_eigen(sparse);
  EXPECT_EQ(copy.stored_entries(), 4);
  EXPECT_EQ(to_eigen(copy), sample());
}

TEST(EigenMatrices, AreViewedWithNoCopy) {
  const Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor> dense = sample();
  const Matrix block = view_eigen(dense.rightCols(2));
  EXPECT_EQ(block.row(1).values, &dense(1, 1));
  EXPECT_EQ(to_eigen(block), sample().rightCols(2));

  Eigen::SparseMatrix<double, Eigen::RowMajor> sparse = sample().sparseView();
  EXPECT_EQ(view_eigen(sparse).row(0).values, sparse.valuePtr());
  EXPECT_EQ(to_eigen(view_eigen(sparse)), sample());
  sparse.insert(0, 1) = 2;
  EXPECT_THROW(view_eigen(sparse), InputError);
}

}  // namespace
}  // namespace perron
