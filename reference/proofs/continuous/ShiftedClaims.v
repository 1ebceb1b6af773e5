(** A claim that holds of the shifted input holds, in continuous time, of the input itself. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Perron Require Import Statement ContinuousStatement Lists Arithmetic Certificate Check Shift.
From Perron Require Import Numbers Spectral Bounds Leading ShiftedSets.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Lemma no_failure test n : first_failure test (range n) = None -> forall i : 'I_n, test i.
Proof. by move=> none; apply: (@require_eachP ShapeTest); rewrite /require_each none. Qed.

Lemma check_continuousP d S s c w : check_continuous (Family d S) s c w = AfterShift Accepted ->
  [/\ if about c is Graph _ _ then False else True,
      forall i : 'I_d, shift_suffices s i (S i),
      forall i : 'I_d, margin_suffices s c i (S i)
    & check (Family d (shift_sets s S)) (shift_claim s c) (shift_witnesses s w) = Accepted].
Proof.
rewrite /check_continuous /shift_family; cbn [dimension sets].
have := @no_failure (fun i => shift_suffices s i (S i)) d; have := @no_failure (fun i => margin_suffices s c i (S i)) d.
case: (check _ _ _) => [|? ?]; do 2 case: (first_failure _ _) => [?|]; case: (about c) => //.
all: by split; auto.
Qed.

Section ShiftedClaims.
Variables (R : rcfType) (d : nat) (S : nat -> row_set) (s : fraction).
Hypothesis d_gt0 : (0 < d)%N.
Local Notation real := (real R).
Local Notation "A ^s" := (A + (real s)%:M) (at level 2).
Implicit Types A B X : 'M[R]_d.

(** The test of membership sees to it that each choice is in range. *)
Lemma chosen_shift c w : check (Family d (shift_sets s S)) (shift_claim s c) w ->
  (if about c is Graph _ _ then False else True) ->
  chosen_matrix R d (shift_sets s S) (shift_claim s c) = (chosen_metzler R d s S c)^s.
Proof.
case/and_thenP=> _ /and_thenP[_ /and_thenP[passed _]] kind; apply/matrixP=> i j.
rewrite shift_entry [in RHS]mxE /chosen_matrix; move: kind passed; rewrite /problem_test [about (shift_claim _ _)]/=.
case: (about c) => [_|//|g n target _ _]; last by rewrite subrK.
case/and_thenP=> /require_eachP/(_ i)/andP[_ +] _; rewrite !mxE /chosen_row; cbn [sets]; rewrite /shift_sets.
case: (S i) => [rows|? ? ? ?|? ? ? ? ?|? ?|? ?]; [|by rewrite /= subrK ..].
by rewrite shift_rowsE /= longerE size_map subr0 => listed; rewrite (nth_map [::]) // entry_shift_row.
Qed.

Section Optimum.
Hypothesis enough : forall i : 'I_d, shift_suffices s i (S i).

Lemma shifted_member A : metzler_member S A ->
  member (shift_sets s S) A^s /\ rho A^s = leading_eigenvalue A + real s.
Proof. by move=> /(member_shift A enough).2 h; split=> //; apply: rho_shift d_gt0 (member_ge0 h). Qed.

Lemma optimal_shift sense A : metzler_member S A -> optimal sense (shift_sets s S) A^s -> leading_optimal sense S A.
Proof.
move=> /shifted_member[_ rhoA] best B /shifted_member[/best + rhoB].
by rewrite rhoA rhoB; case: (sense); rewrite ler_add2r.
Qed.

Lemma optimum_shift c A : about c = Optimize ->
  optimum_claim (shift_sets s S) (shift_claim s c) A^s -> leading_optimum_claim s S c A.
Proof.
rewrite /optimum_claim /shift_claim => ->; cbn [direction lower upper proves].
case=> /(member_shift A enough).1 member_A + strength; have [_ rhoA] := shifted_member member_A.
move=> bounds; split=> //.
  move: bounds; rewrite /bounds_hold rhoA !real_shifted; case: (direction c) => -[+ all]; rewrite ler_add2r => reached.
  1,2: by split=> // B /shifted_member[/all + rhoB]; rewrite rhoB ler_add2r.
case: (proves c) strength => [//||p a b [best only]]; first exact: optimal_shift.
by split; [apply: optimal_shift | rewrite -rhoA].
Qed.

End Optimum.

Lemma meets_shift g target A : nonnegative A^s -> meets g (target + real s) A^s <-> leading_meets g target A.
Proof.
move=> lifted; have [off _] := (nonnegative_shift _ _).1 lifted.
by rewrite /meets /leading_meets (rho_shift d_gt0 lifted) !ler_add2r; split=> -[].
Qed.

Lemma distance_shift n A B : distance n A^s B^s = distance n A B.
Proof. by rewrite /distance opprD addrACA subrr addr0. Qed.

Lemma diagonal_le_distance n A B i : `|A i i - B i i| <= distance n A B.
Proof.
apply: le_trans (largest_upper (fun i => \sum_j `|orient n (A - B) i j|) (mem_index_enum i)).
apply: le_trans (@term_le_sum _ _ (fun j => `|orient n (A - B) i j|) i (fun=> normr_ge0 _)).
by case: n; rewrite /= !mxE.
Qed.

(** A matrix that is closer than the lower bound is still non-negative after the shift. *)
Lemma distance_claim_shift c g n target X : about c = Distance g n target ->
  (forall i : 'I_d, margin_suffices s c i (S i)) ->
  distance_claim (shift_sets s S) (shift_claim s c) g n (real (shifted s target)) X^s ->
  leading_distance_claim S c g n (real target) X.
Proof.
rewrite /margin_suffices /distance_claim /leading_distance_claim /shift_claim => -> margin; cbn [lower upper].
set M := matrix_of_rows R d (fun i => first_row (S i)).
have -> : matrix_of_rows R d (fun i => first_row (shift_sets s S i)) = M^s.
  rewrite -shifted_matrix; apply/matrixP=> i j; rewrite !mxE /shift_sets.
  by case: (S i) (margin i) => // -[|row rows] // _; rewrite shift_rowsE.
rewrite real_shifted distance_shift => -[meets_X near none_closer]; split=> [||Y meets_Y].
- exact: (meets_shift _ _ meets_X.1).1.
- exact: near.
case/orP: (le_total (real (lower c)) (distance n Y M)) => [far|closer]; first exact: far.
suff lifted : nonnegative Y^s by rewrite -distance_shift; apply: none_closer; apply: (meets_shift _ _ lifted).2.
apply/nonnegative_shift; split=> [|i]; first by case: meets_Y.
have /ler_distlC_subr low := le_trans (diagonal_le_distance n Y M i) closer.
apply: le_trans (ler_add low (lexx (real s))); rewrite addrAC subr_ge0 mxE.
by case: (S i) (margin i) => // -[|row rows] //; rewrite (qleE R) real_shifted_diagonal.
Qed.

Lemma written_shift M A : is_written (shift_written s M) A^s -> is_written M A.
Proof. by case=> tall wide; cbn [written_row shift_written]; rewrite shifted_matrix => /addIr same; split. Qed.

End ShiftedClaims.
