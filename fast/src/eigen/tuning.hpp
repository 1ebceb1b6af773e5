// Every constant that steers the eigensolver, with its reason. They decide how long a result takes and never
// whether it is right: each vector is judged by its Collatz–Wielandt bounds. Costs are in products with the
// matrix, and not in seconds, so that the choices are repeatable.
#pragma once

#include "perron/model/vocabulary.hpp"

namespace perron::fast::eigen::tuning {

namespace plan {
/// Up to this size dense elimination costs less than looking at the pattern.
inline constexpr Index largest_small_class = 48;
/// With more than this share of entries, sparse factors would be dense too.
inline constexpr double dense_share = 0.125;
/// Below this size an elimination costs less than Arnoldi's small eigenproblems and two witnesses.
inline constexpr Index least_size_for_norm = 1000;
/// Where rows are longer than this, and than that share of the size, every index is a few steps from all
/// others. No entry is then hard to resolve, and powers need fewer products than witnesses do.
inline constexpr double short_row = 32;
inline constexpr double norm_share = 1.0 / 32;
/// Powers go on while they foresee the end within this many more steps. Arnoldi's method needs fewer, but
/// pays for orthogonalising and for a second round on the small entries.
inline constexpr double most_powers = 120;
/// Where no elimination is near, as on a dense matrix, they get longer.
inline constexpr double most_dense_powers = 400;
/// Under Shortcuts::always powers hand over early, so that small matrices reach the other methods.
inline constexpr double most_powers_in_tests = 30;
/// Iteration gets this long before the graph is looked at, which itself costs about a tenth of it.
inline constexpr double first_trial = 400;
/// Ordering and planning an elimination cost about this much, however small the fill.
inline constexpr double elimination_overhead = 1000;
/// Elimination takes about this many operations for each index and each unit of the graph's width, counted
/// for the several factorisations that a cold start needs.
inline constexpr double elimination_work_per_width = 30;
/// A rough vector costs this share of all that.
inline constexpr double rough_share = 0.4;
/// On a graph no wider than this, an elimination costs only about a hundred products, and iteration is at its
/// slowest.
inline constexpr Index widest_chain = 4;
/// Powers between two early choices of rows. Choosing costs about as much.
inline constexpr double early_steps = 40;
/// By then each row has seen its neighbourhood, and what is left to choose depends on distant parts.
inline constexpr int most_early_rounds = 5;
/// A graph is narrow if its width is at most this times the root of its size, as planar ones are.
inline constexpr double narrow_width = 4;
/// Minimum degree takes far more than linear time on a graph that is wider than this, or larger than that.
inline constexpr Index widest_orderable = 2000;
inline constexpr Index largest_orderable = 200'000;
/// With at most this many entries a row the graph may be a tree, which is wide but has no fill.
inline constexpr Count tree_entries = 3;
inline constexpr double tree_operations = 16;
/// The most that Arnoldi's method gets where no elimination is in sight. Slower convergence points to chains
/// or weak links, for which there are better methods.
inline constexpr double longest_trial = 6000;
/// Sweeps need few steps where they work at all.
inline constexpr double sweep_trial = 600;
/// Factors may hold this many numbers, or that many for each entry of the class if that is more.
inline constexpr double most_factor_size = 1e8;
inline constexpr double most_fill = 20;
/// An elimination costs its multiplications, and this much for each number of the factors, which is
/// assembled and solved with many times, and that much for each index.
inline constexpr double cost_per_factor_entry = 30;
inline constexpr double cost_per_index = 300;
}  // namespace plan

namespace structure {
/// Beyond this size, vectors leave the nearest caches, and a search for classes costs dozens of products.
inline constexpr Index least_large_size = 4096;
/// From this length on, a few entries of each row show that it belongs to the largest class.
inline constexpr Count long_row = 8;
/// Below this size Tarjan's search runs in the cache, and needs no help.
inline constexpr Index largest_plain_search = 256;
}  // namespace structure

namespace renumbering {
/// A shorter vector stays in a core's own cache in any order.
inline constexpr Count least_size = 32'768;
/// The order is judged by this many runs of rows, each with that many entries, which fill the nearest cache.
inline constexpr Count samples = 8;
inline constexpr Index sample_entries = 512;
/// In a random order nearly every entry reads a cache line of its own, and in a good one a tenth of them.
inline constexpr double scattered_share = 0.75;
/// A search whose front exceeds the size over this is on an expander, for which no order is good. Meshes in
/// space stay below it.
inline constexpr Count least_length = 12;
/// There the front also outnumbers the indices behind it by this many after a few steps, so little is lost.
inline constexpr Count first_front = 2048;
/// A tree has two entries a row, and a few more do not spoil its order.
inline constexpr double tree_entries = 2.5;
}  // namespace renumbering

namespace powers {
/// The rate is measured over this many steps, which evens out short periods.
inline constexpr int window = 4;
/// An early vector is scaled after this many steps, in which no entry can leave the doubles.
inline constexpr int batch = 40;
/// On a matrix of more than this size, the extreme ratios move only once every index has heard from all
/// others, which on a random graph takes about that many steps.
inline constexpr Index large_size = 1000;
inline constexpr int least_steps_if_large = 24;
}  // namespace powers

namespace arnoldi {
/// Vectors in the basis: this many for each entry of a row, which keeps their memory below twice the
/// matrix's, within those limits. The first cycle takes the least, which is enough to show the spectrum's
/// shape.
inline constexpr double vectors_per_entry = 2.5;
inline constexpr Index least_basis = 10;
inline constexpr Index most_basis = 20;
/// A thick restart keeps this share of them.
inline constexpr double kept_share = 0.4;
/// After this many steps with no larger entry beyond the tridiagonal, the rest are Lanczos's. Three would be
/// fooled by a matrix whose row and column sums agree.
inline constexpr Index steps_before_lanczos = 4;
inline constexpr double asymmetry_for_lanczos = 0x1p-36;
/// The filter of degree k is cosh(contrast) times larger at the radius than within its ellipse. More would
/// spend degrees on eigenvalues that are damped already; less would leave no margin for a wrong ellipse.
inline constexpr double contrast = 2;
/// The degree doubles after a cycle in which the residual's logarithm falls by less than this a step. The
/// basis is then too short for the gap, and restarts lose more than a new filter does.
inline constexpr double good_step = 0.25;
/// Rounding errors in the recurrence grow with the degree.
inline constexpr int most_degree = 511;
/// A filtered step should read this many entries for each index, to outweigh orthogonalising.
inline constexpr double entries_per_step = 24;
/// A small eigenproblem takes as long as reading about this many entries for each of its own.
inline constexpr Count entries_per_check = 1000;
/// The ellipse reaches this share of the radius beyond the spectrum's left end, so that −ρ is damped; and
/// that share once it is a circle, for the other roots of a period.
inline constexpr double flat_margin = 0.02;
inline constexpr double round_margin = 0.25;
/// A Ritz value off the real axis that the filter leaves above this share shows that the ellipse is too flat.
inline constexpr double stray = 0.6;
/// Beyond this roundness an ellipse gains less than 1/tanh(0.7) = 1.65 over a circle, which is always safe.
inline constexpr double most_roundness = 0.7;
/// Rounding keeps the residual from falling much below the first, and at high degrees below the second.
inline constexpr double noise = 2e-14;
inline constexpr double worst_noise = 1e-11;
/// The residual of the vector in norm from which the small entries are found. It fixes the radius well enough
/// for one elimination to serve.
inline constexpr double hint_residual = 1e-12;
/// A Newton step gains at most this, since its linear solve loses the other digits.
inline constexpr double most_newton_gain = 1e-9;
/// Entries within this factor of the residual are not known to one digit, since the gap divides the residual.
inline constexpr double resolution = 1e2;
/// A rough vector's entries are raised to this share of its residual. Far more would add up, over the many
/// small entries of a heavy-tailed vector, to spoil it as the next start.
inline constexpr double placeholder = 1e-5;
/// With every other Ritz value below this share of the radius, the filter is fitted to them alone.
inline constexpr double wide_gap = 0.85;
/// The same if those above that share form a cluster at the radius, as on weakly linked communities, and are
/// larger than the rest by this factor. Without a gap, ten Ritz values leave about 1.25 there.
inline constexpr double cluster_gap = 1.4;
/// This many Ritz values in a cluster are no accident.
inline constexpr Index large_cluster = 4;
/// A cluster in which the residual's logarithm falls by less than this a step has too many values for the
/// basis.
inline constexpr double good_step_in_cluster = 0.1;
/// If they are less round than this, they are taken for real.
inline constexpr double nearly_real = 0.3;
/// A filtered basis vector this long shows a wrong ellipse, and ends the cycle.
inline constexpr double blow_up = 16;
/// A forecast from the last cycle is this much too long, since the degree is still growing. It is trusted
/// only after that many products, since a vector that moves between parts of the matrix seems to make no
/// progress.
inline constexpr double optimism = 0.5;
inline constexpr double least_before_forecast = 300;
/// Entries above this share of the largest are the core. A part with a larger radius that is not among them
/// yet has lost a long race, which is rare.
inline constexpr double core_entry = 1e-3;
}  // namespace arnoldi

namespace active_region {
/// A smaller matrix is in the cache already.
inline constexpr double least_size = 4096;
/// A larger region would not repay copying it.
inline constexpr double largest_share = 1.0 / 3;
/// In the plane, a vector that falls by three digits across its core needs twenty times the area for
/// fourteen, and half as much again is to spare. A first region must have room for this many cores; and any
/// region grows by a factor between those two.
inline constexpr double growth_for_first = 6;
inline constexpr double spare_room = 1.5;
inline constexpr double least_growth = 2.5;
inline constexpr double most_growth = 24;
inline constexpr double least_members = 1000;
/// The noise in other parts is the residual over the gap, so entries this far above it are not yet known.
inline constexpr double noise_over_residual = 1e3;
/// A region that has not brought the residual down to this share is the last.
inline constexpr double least_gain = 0.1;
/// In fewer steps from the core, as on an expander, the vector does not die out.
inline constexpr int least_depth = 6;
}  // namespace active_region

namespace scaled_arnoldi {
/// Beyond this logarithmic width the ratios are too far apart for doubles.
inline constexpr double widest_plain = 100;
/// Above the first width only power steps help, and above the second they come first.
inline constexpr double widest_for_arnoldi = 16;
inline constexpr double widest_unsmoothed = 2;
/// The products within which the width must halve.
inline constexpr double patience = 20'000;
/// Power steps and products of Arnoldi's method in the first round. They double while nothing is gained.
inline constexpr Count first_smoothing = 8;
inline constexpr Count first_phase = 400;
inline constexpr Count longest_phase = 8000;
}  // namespace scaled_arnoldi

namespace aggregation {
/// The lumped matrix is held densely.
inline constexpr Index most_clusters = 1500;
/// An entry is weak if it is below this share of its row's largest: a walk then mixes long before it leaves.
inline constexpr double weak_share = 0x1p-8;
/// Power steps for each cluster's left vector, which need only be rough.
inline constexpr int weighing_steps = 32;
inline constexpr double cost = 50;
/// A logarithmic move that shows a cluster to be far from its place.
inline constexpr double long_way = 20;
}  // namespace aggregation

namespace gauss_seidel {
/// Half of them let the vector follow a new shift, and the others measure its growth.
inline constexpr int sweeps_in_round = 4;
/// A Newton step from above can overshoot past the largest loop. It then leaves this share of the way there.
inline constexpr double nearest_to_pole = 1.0 / 16;
/// Rounds within which the width must halve.
inline constexpr int patience = 32;
}  // namespace gauss_seidel

namespace inverse_iteration {
/// Each round at least halves a bracket of logarithms, of which doubles tell about 2^64 apart.
inline constexpr int most_rounds = 300;
inline constexpr int most_steps = 60;
/// A shift near a known radius stays this far above it: enough to outweigh rounding in the pivots, and to
/// leave a few digits in a difference of two solves.
inline constexpr double least_clearance = 1e-12;
/// A start with at most this residual in norm shows such a radius. Accurate vectors leave a tenth of it.
inline constexpr double settled_residual = 1e-10;
/// Rounds at that shift, each with the last result as its scale, before the bracket takes over.
inline constexpr int guided_rounds = 4;
/// If the largest ratio is within this of the mean, it is a better first shift, since it cannot fail.
inline constexpr double tight_start = 0.25;
/// Steps at one shift for a rough vector. More would leave only one part of the matrix to be seen in it.
inline constexpr double most_rough_steps = 12;
/// A change in the logarithm of the growth from step to step that counts as none.
inline constexpr double steady_growth = 0.004;
/// A rough vector's shift may stay above the radius by this share of the way that it has come.
inline constexpr double share_of_move = 1.0 / 64;
}  // namespace inverse_iteration

namespace schur_reduction {
/// Eliminating an index with this many neighbours adds about as many entries as a product reads for it.
inline constexpr Index most_neighbours = 6;
/// Up to this size only chains go, so that small matrices keep a core too.
inline constexpr Index largest_small = 64;
/// Every second round bisects at worst, and 75 bisections exhaust the doubles.
inline constexpr int most_rounds = 150;
}  // namespace schur_reduction

namespace elimination {
/// The pivot rows that are applied together, so that they stay in the cache.
inline constexpr Count panel_rows = 16;
/// Smaller fronts do not pay for a call of the matrix kernel.
inline constexpr Count least_blocked_front = 12;
/// A pivot joins a front if that adds no more zeros than this, or than its own column has entries.
inline constexpr Index free_zeros = 8;
/// The tree is cut into about this many subtrees, for the threads to share evenly.
inline constexpr double subtrees = 32;
}  // namespace elimination

namespace witnesses {
/// Below this tolerance the residual that the witnesses need is lost in rounding.
inline constexpr double finest_tolerance = 1e-12;
/// With a rougher vector, the deflated matrix may be indefinite.
inline constexpr double coarsest_tolerance = 1e-6;
/// The first residual, as a share of the tolerance. It is enough where the left vector is like the right.
inline constexpr double first_residual = 1.0 / 16;
/// The share of the tolerance that each witness pays for its slack. The rest is for the vector's residual.
inline constexpr double slack = 0.35;
/// If the vector's own ratios are within this factor of the goal, going on costs less than a linear solve.
inline constexpr double within_reach = 1e3;
/// Each try starts from a part of the matrix with a larger radius, which the last one had missed.
inline constexpr int most_tries = 4;
}  // namespace witnesses

namespace sensitivity {
/// The vector errs by about the ratios' error over the gap, so this leaves six digits and one to spare.
inline constexpr double gap_over_error = 1e7;
}  // namespace sensitivity

}  // namespace perron::fast::eigen::tuning
