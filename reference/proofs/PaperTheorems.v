(** The results of sections 2 to 4 of the paper, over any real closed field. PaperStatement.v defines their words. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Perron Require Import Statement PaperStatement Selected NoCycle Termination Optimality Witnessed.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory.
Local Open Scope ring_scope.

(** * Definition 2 makes sense *)

Section Eigenvector.
Variables (R : rcfType) (d : nat) (A : 'M[R]_d).
Hypotheses (d_gt0 : (0 < d)%N) (A_ge0 : forall i j, 0 <= A i j).

Theorem perturbed_vector_exists_uniquely eps : 0 < eps ->
  exists2 u, normalized_leading (perturbed A eps) u & forall u', normalized_leading (perturbed A eps) u' -> u' =1 u.
Proof. exact: perturbed_leading. Qed.

Theorem selected_exists : exists v, selected A v.
Proof. exact: exists_selected. Qed.

Theorem selected_is_unique v v' : selected A v -> selected A v' -> v =1 v'.
Proof. exact: unique_selected. Qed.

Theorem selected_is_leading v : selected A v -> normalized_leading A v.
Proof. exact: leading_selected. Qed.

End Eigenvector.

Section Family.
Variables (R : rcfType) (d : nat) (F : row_sets R d).
Hypotheses (d_gt0 : (0 < d)%N) (F_ge0 : nonnegative_family F).
Implicit Types (s : sense) (B : 'M[R]_d) (v : 'I_d -> R).

(** * Proposition 1

    ρ_max ≤ s(A) and t(A) ≤ ρ_min; here v need not even be an eigenvector. The other two inequalities of (6)
    say only that each matrix of the method is a member, which is [run_stays_in_family]. *)

Theorem proposition_1_max v U : s_at_most F v U -> forall B, in_family F B -> rho B <= U.
Proof. by move=> hs B; apply: rho_le_s hs. Qed.

Theorem proposition_1_min v L : semipositive v -> t_at_least F v L -> forall B, in_family F B -> L <= rho B.
Proof. by move=> hv ht B; apply: t_le_rho hv ht. Qed.

Theorem run_stays_in_family s A n k : selective_run s F A n -> (k <= n)%N -> in_family F (A k).
Proof. exact: run_member. Qed.

(** * Theorem 2 *)

(** The selective greedy method does not cycle, whatever the sets are. *)
Theorem theorem_2 s A n k l : selective_run s F A n -> (k < l <= n)%N -> A k != A l.
Proof. exact: run_never_returns. Qed.

(** On a finite family, every run has fewer steps than the family has members. *)
Theorem finite_run_is_short s N A n : finite_family F N -> selective_run s F A n -> (n < \prod_i N i)%N.
Proof. by move=> finite; apply: run_is_short. Qed.

Theorem no_infinite_run s N A : finite_family F N -> ~ forall n, selective_run s F A n.
Proof. by move=> finite /(_ (\prod_i N i)%N)/(finite_run_is_short finite); rewrite ltnn. Qed.

(** A run is never stuck: it can go on until its rule says to stop. *)
Theorem finite_run_goes_on s N A : finite_family F N -> in_family F A ->
  (exists2 v, selected A v & stops s F A v) \/ exists B, step selected s F A B.
Proof. by move=> finite; apply: stops_or_steps finite _. Qed.

(** Where a greedy method stops, the matrix is optimal. For a maximum, the last vector must be positive, as it is
    in an irreducible family (Remark 2). *)
Theorem optimal_at_a_stop s A v : leading A v -> stops s F A v ->
  s = Min \/ (forall i, 0 < v i) \/ ~ reducible F -> optimal_in s F A.
Proof. exact: stop_is_optimal. Qed.

(** Together: from any start, the method reaches a stop, which is optimal under that condition. *)
Theorem selective_greedy_solves s N start : finite_family F N -> in_family F start -> exists A n v,
  [/\ A 0%N = start, selective_run s F A n, selected (A n) v, stops s F (A n) v
    & s = Min \/ (forall i, 0 < v i) \/ ~ reducible F -> optimal_in s F (A n)].
Proof.
move=> finite /(run_to_a_stop s d_gt0 F_ge0 finite)[A [n [v [? run hv stop]]]]; exists A, n, v; split=> //.
have [lead _] := selected_is_leading d_gt0 (member_nonnegative F_ge0 (run_member run (leqnn n))) hv.
exact: optimal_at_a_stop.
Qed.

End Family.

(** The finite families of Statement.v are among these. For them, [in_family] is [member]. *)
Theorem listed_sets_are_finite (R : rcfType) d (rows : nat -> seq sparse_row) :
  (forall (i j : 'I_d) k, 0 <= entry R (nth [::] (rows i) k) j) ->
  let F : row_sets R d := fun i => in_set (Rows (rows i)) in
  nonnegative_family F /\ finite_family F (fun i => size (rows i)).
Proof.
move=> rows_ge0; split=> [i b []|] //; exists (fun i k j => entry R (nth [::] (rows i) k) j) => i b.
by split=> [[]|/[dup] listed [k _ same]] //; split=> // j; rewrite same.
Qed.

(** * Examples

    The numbers in these proofs are witnesses for the tests of paper/Witnessed.v. *)

Section Cycling.
Import Cycling.
Variable R : rcfType.
Let F : row_sets R 3 := family_of sets.
Let M := matrix_of R 3.

(** Theorem 2 covers the family of section 3. *)
Theorem cycling_family : [/\ nonnegative_family F, exists N, finite_family F N & in_family F (M A1)].
Proof. by split; [apply: sets_nonnegative | eexists; apply: sets_finite | apply: member_testP]. Qed.

(** The plain method goes A₁ → A₂ ⇄ A₃, and stays at the radius 10. *)
Theorem plain_greedy_cycles :
  [/\ step leading Max F (M A1) (M A2), step leading Max F (M A2) (M A3), step leading Max F (M A3) (M A2),
      rho (M A2) = 10%:R & rho (M A3) = 10%:R].
Proof.
pose p2 := positive_pair 10 [:: 2; 2; 1]%N; pose p3 := positive_pair 10 [:: 2; 1; 2]%N.
split.
- exact: (plain_step _ (positive_pair 4 [:: 1; 1; 2]%N)).
- exact: (plain_step _ p2).
- exact: (plain_step _ p3).
- by case: (leading_testP R (isT : 0 < 3)%N A2 p2).
by case: (leading_testP R (isT : 0 < 3)%N A3 p3).
Qed.

(** Example 1: the selective method takes (3, 2, 2) at A₂, and goes on to the maximum, which is 12. *)
Theorem example_1 :
  [/\ selected (M A2) (normalize (vector_of R [:: 3; 2; 2]%N)),
      [/\ step selected Max F (M A1) (M A2), step selected Max F (M A2) (M D) & step selected Max F (M D) (M A4)],
      exists2 v, selected (M A4) v & stops Max F (M A4) v,
      optimal_in Max F (M A4)
    & rho (M A4) = 12%:R].
Proof.
pose e := [:: 1; 1; 1]%N; pose v4 := [:: 49; 5; 6]%N; pose p4 := positive_pair 12 v4.
pose p2 := positive_pair 10 [:: 3; 2; 2]%N; pose q2 := Curve 5 e 0 10 1.
have [//|radius lead] := leading_testP R (isT : 0 < 3)%N A4 p4.
split=> //; [exact: (curve_testP _ p2 q2) | split | |].
- exact: (selective_step _ (positive_pair 4 [:: 1; 1; 2]%N) (Curve 2 e 0 3 1)).
- exact: (selective_step _ p2 q2).
- exact: (selective_step _ (Eigenpair 12 [:: 1; 0; 0]%N e) (Curve 2 e 0 2 1)).
- exact: (selective_stop _ p4 (Curve 2 [:: 20; 11; 13]%N 1 98 20)).
apply: (stop_is_maximal _ (@sets_nonnegative R 3 sets) lead) => //; first exact: stop_testP (along_self R 3 v4) _.
by case=> -[|[|[]]] // ?; rewrite ltr0n.
Qed.

End Cycling.

Section Diagonal.
Import Diagonal.
Variable R : rcfType.
Let F : row_sets R 2 := family_of sets.
Let M := matrix_of R 2.
Let e := [:: 1; 1]%N.
Let pair := Eigenpair 1 [:: 1; 0]%N e.

(** The condition on the last vector is needed: the selective method stops at the radius 1, though a member has 2. *)
Theorem stop_below_the_maximum :
  [/\ exists2 v, selected (M A) v & stops Max F (M A) v, rho (M A) = 1, in_family F (M B) & rho (M B) = 2%:R].
Proof.
split; [exact: (selective_stop _ pair (Curve 1 e 0 1 1)) | | exact: member_testP |].
  by case: (leading_testP R (isT : 0 < 2)%N A pair).
by case: (leading_testP R (isT : 0 < 2)%N B (Eigenpair 2 [:: 0; 1]%N e)).
Qed.

(** Section 2.1 prints ρ(A) = minᵢ sup (Ax)ᵢ/xᵢ over x > 0. Here the left side is 1 and the right side is 0.
    FrobeniusTheorems.v has the true formula. *)
Theorem printed_minimax_fails : rho (M A) = 1 /\ exists i, forall x : 'I_2 -> R, <[M A i, x]> / x i = 0.
Proof.
split; first by case: stop_below_the_maximum.
by exists ord_max => x; rewrite !big_ord_recl big_ord0 !mxE !(mul0r, add0r).
Qed.

End Diagonal.
