(** The theorems for continuous time. Statement.v and ContinuousStatement.v define their words, and [R] is any
    real closed field. The build fails unless each theorem here is free of assumptions. *)
From mathcomp Require Import all_ssreflect all_algebra complex.
From Perron Require Import Statement ContinuousStatement Certificate Check Shift Theorems.
From Perron Require Import Bounds Leading ShiftedClaims.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

(** Whatever the shift and the witnesses are, a claim that the checker accepts is true. *)
Theorem check_continuous_sound (R : rcfType) (F : product_family) (s : fraction) (c : claim) (w : witnesses) :
  check_continuous F s c w = AfterShift Accepted -> holds_continuous R F s c.
Proof.
case: F => d S /check_continuousP[no_graph enough margin verdict]; have [] := check_sound R verdict.
have passed : check (Family d (shift_sets s S)) (shift_claim s c) (shift_witnesses s w) by rewrite verdict.
have /and_thenP[/requireP d_gt0 _] := passed; rewrite /holds_continuous; cbn [dimension sets] in *.
rewrite (chosen_shift R passed no_graph) => claimed same; split=> [|M given]; last first.
  by apply: written_shift; apply: same; rewrite /= given.
move: claimed no_graph; rewrite /claim_of /continuous_claim_of [about (shift_claim _ _)]/=.
case kind: (about c) => [|loops degrees|g n target] claimed; [move=> _ | by case | move=> _].
  exact: (optimum_shift d_gt0 enough kind claimed).
exact: (distance_claim_shift d_gt0 kind margin claimed).
Qed.

(** [leading_eigenvalue] is the largest real part of a complex root of det(zI − A). *)
Theorem leading_eigenvalue_is_the_largest_real_part (R : rcfType) d (A : 'M[R]_d) : (0 < d)%N ->
  (exists2 z, root (characteristic A) z & complex.Re z = leading_eigenvalue A) /\
  (forall z, root (characteristic A) z -> complex.Re z <= leading_eigenvalue A).
Proof. by move=> d_gt0; split; [apply: leading_attained | apply: real_part_le_leading]. Qed.

(** A set is that of discrete time, but for the sign of its own column. *)
Theorem member_is_a_nonnegative_metzler_member (R : rcfType) d S (A : 'M[R]_d) :
  member S A <-> metzler_member S A /\ forall i, 0 <= A i i.
Proof.
split=> [h|[[off rows] diagonal] i].
  by split=> [|i]; first split=> [i j _|i]; case: (h i).
by split=> [j|]; [case: (eqVneq i j) => [<-|/off] | apply: rows].
Qed.

(** * What [check_continuous_sound] says of each kind of claim *)

Section Spelled.
Variables (R : rcfType) (d : nat) (S : nat -> row_set) (s : fraction) (c : claim) (w : witnesses).
Hypothesis accepted : check_continuous (Family d S) s c w = AfterShift Accepted.
Let A := chosen_metzler R d s S c.
Let L := real R (lower c).
Let U := real R (upper c).

Let claimed : continuous_claim_of s S c A.
Proof. exact: (check_continuous_sound R accepted).1. Qed.

Let optimum : about c = Optimize -> leading_optimum_claim s S c A.
Proof. by move=> kind; have := claimed; rewrite /continuous_claim_of kind. Qed.

Theorem continuous_maximum_bounds : about c = Optimize -> direction c = Max ->
  [/\ metzler_member S A, L <= leading_eigenvalue A
    & forall B : 'M[R]_d, metzler_member S B -> leading_eigenvalue B <= U].
Proof. by case/optimum=> ? + _ sense; rewrite sense => -[]. Qed.

Theorem continuous_minimum_bounds : about c = Optimize -> direction c = Min ->
  [/\ metzler_member S A, leading_eigenvalue A <= U
    & forall B : 'M[R]_d, metzler_member S B -> L <= leading_eigenvalue B].
Proof. by case/optimum=> ? + _ sense; rewrite sense => -[]. Qed.

Theorem continuous_optimal_choice : about c = Optimize -> proves c = OptimalChoice ->
  metzler_member S A /\ leading_optimal (direction c) S A.
Proof. by case/optimum=> ? _ + strength; rewrite strength. Qed.

Theorem continuous_exact_value p a b : about c = Optimize -> proves c = ExactValue p a b ->
  [/\ metzler_member S A, leading_optimal (direction c) S A
    & only_root p (real R a) (real R b) (leading_eigenvalue A + real R s)].
Proof. by case/optimum=> ? _ + strength; rewrite strength => -[]. Qed.

(** The rivals are all Metzler matrices, however far below −s their diagonal lies. *)
Theorem continuous_distance_bounds g n target : about c = Distance g n target ->
  leading_distance_claim S c g n (real R target) A.
Proof. by move=> kind; have := claimed; rewrite /continuous_claim_of kind. Qed.

(** A written matrix is the chosen one, so the claim holds of the written matrix itself. *)
Theorem continuous_written_matrix_is_chosen M : written c = Some M ->
  is_written M A /\ continuous_claim_of s S c (matrix_of_rows R d (written_row M)).
Proof. by move=> /(check_continuous_sound R accepted).2 same; split=> //; case: same => _ _ ->; apply: claimed. Qed.

End Spelled.
