(** The distance to the closest stable or unstable matrix: a ball of the ∞-norm is a product of L1 balls. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Perron Require Import Statement Lists Arithmetic Sets Certificate Radius Check.
From Perron Require Import Numbers Root Spectral SetBounds Bounds.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Distance.
Variables (R : rcfType) (d : nat) (S : nat -> row_set) (n : matrix_norm).
Local Notation real := (real R).
Local Notation M := (matrix_of_rows R d (fun i => first_row (S i))).
Local Notation matrix := (search_tree d (cells d (fun i => first_row (S i)) n)).
Local Notation rational := (@constant_term_sound R).
Implicit Types X Y : 'M[R]_d.

Lemma orientK X : orient n (orient n X) = X.
Proof. by case: n; rewrite /= ?trmxK. Qed.

Lemma orientB X Y i j : orient n (X - Y) i j = orient n X i j - orient n Y i j.
Proof. by case: n; rewrite /= !mxE. Qed.

Lemma rho_orient X : rho (orient n X) = rho X.
Proof. by case: n; rewrite /= ?rho_transpose. Qed.

Lemma orient_ge0 X : nonnegative X -> nonnegative (orient n X).
Proof. by case: n => //= h i j; rewrite mxE. Qed.

Lemma center_rowE rows (i j : 'I_d) :
  entry R (center_row (search_tree d (cells d rows n)) i) j = orient n (matrix_of_rows R d rows) i j.
Proof.
pose term (cell : nat * (nat * fraction)) := if (cell.1 == i) && (cell.2.1 == j) then real cell.2.2 else 0.
pose total s := \sum_(cell <- s) term cell.
have -> : entry R (center_row (search_tree d (cells d rows n)) i) j = total (cells d rows n).
  pose column (cell : nat * (nat * fraction)) := if cell.2.1 == j then real cell.2.2 else 0.
  rewrite (@sum_foldl _ _ _ (entry R ^~ j) _ column) /column.
    by rewrite /entry big_nil add0r selectE big_filter -big_mkcondr big_mkcond.
  by move=> row cell; rewrite /entry big_cons; case: ifP; rewrite ?addr0 // addrC.
pose cell k (e : nat * fraction) := if n is Norm1 then (e.1, (k, e.2)) else (k, e).
rewrite (@sum_foldl _ _ _ total _ (fun k => \sum_(e <- rows k) term (cell k e))); last first.
  by move=> found k; apply: sum_foldl => s e; rewrite /total big_cons addrC.
rewrite /total big_nil add0r rangeE big_mkord /cell /term; case: n; rewrite /= !mxE /entry.
  rewrite (bigD1 i) //= eqxx [X in _ + X]big1 ?addr0 -?big_mkcond // => k /negPf other.
  by apply: big1 => e _; rewrite -[_ == _]/(k == i) other.
rewrite (bigD1 j) //= eqxx [X in _ + X]big1 ?addr0 => [|k /negPf other].
  by rewrite [RHS]big_mkcond; apply: eq_bigr => e _; rewrite andbT.
by apply: big1 => e _; rewrite -[(k : nat) == _]/(k == j) other andbF.
Qed.

Lemma member_balls r X : 0 <= real r ->
  member (balls d matrix r) (orient n X) <-> nonnegative (orient n X) /\ distance n X M <= real r.
Proof.
have rowE (i : 'I_d) : \sum_j `|orient n X i j - real (entry_at (search_tree d (center_row matrix i)) j)|
    = \sum_j `|orient n (X - M) i j|.
  by apply: eq_bigr => j _; rewrite real_entry center_rowE orientB.
move=> r_ge0; split=> [h|[X_ge0 near] i].
  split; first exact: member_ge0 h.
  by apply: largest_least => // i _; rewrite -rowE; case: (h i).
split; first exact: X_ge0.
rewrite /= rowE; apply: le_trans near.
by apply: (largest_upper (fun i => \sum_j `|orient n (X - M) i j|)); rewrite mem_index_enum.
Qed.

Lemma distance_ge0 X Y : 0 <= distance n X Y.
Proof. by rewrite /distance; elim/big_rec: _ => // i r _ h; rewrite le_maxr h orbT. Qed.

Theorem distance_testP c w g target : (0 < d)%N -> qle (lower c) (upper c) ->
  distance_test d S c w g n target ->
  distance_claim S c g n (real target) (orient n (matrix_of_rows R d (fun i => listed_rows c (choice c i)))).
Proof.
rewrite (qleE R) => d_gt0 ordered /and_thenP[/requireP/and3P[_ /[!is_nonnegativeE R] lower_ge0 _]].
case/and_thenP=> /require_eachP/(valid_choiceP R) member_A tests; have chosen := chosen_member member_A.
rewrite /distance_claim; set A := matrix_of_rows R d (fun i => listed_rows c _).
have /(member_balls _ (le_trans lower_ge0 ordered))[] : member (balls d matrix (upper c)) (orient n (orient n A)).
  by rewrite orientK.
move=> /orient_ge0; rewrite orientK => X_ge0 near; split=> //.
  split=> //; rewrite rho_orient -(value_constant 0 target).
  case: g tests => /and_thenP[passed _]; first exact: (ceiling_testP rational d_gt0 passed chosen).
  exact: (floor_testP rational passed chosen).
move=> Y [Y_ge0 meets_target]; have [->|nonzero] := eqVneq (real (lower c)) 0; first exact: distance_ge0.
have [//|/ltW closer] := lerP (real (lower c)) (distance n Y M).
have member_Y := (member_balls Y lower_ge0).2 (conj (orient_ge0 Y_ge0) closer).
move: tests meets_target; rewrite (is_zeroE R) (negPf nonzero) -rho_orient.
case: g => /and_thenP[_ /and_thenP[/requireP/[!qltE R] gap passed]] meets_target.
  by have := floor_testP rational passed member_Y; rewrite value_constant (lt_geF (le_lt_trans meets_target gap)).
by have := ceiling_testP rational d_gt0 passed member_Y; rewrite value_constant (lt_geF (lt_le_trans gap meets_target)).
Qed.

End Distance.
