(** The main theorems. Statement.v defines their words. [R] is any real closed field, so the members of a
    family may have any real entries. The build fails unless each theorem here is free of assumptions. *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect all_algebra complex.
From Perron Require Import Statement Certificate Check Spectral Bounds Optimum Graphs Distance Written.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

(** Whatever the witnesses are, a claim that the checker accepts is true. *)
Theorem check_sound (R : rcfType) (F : product_family) (c : claim) (w : witnesses) :
  check F c w = Accepted -> holds R F c.
Proof.
move=> verdict; have: check F c w by rewrite verdict.
case/and_thenP=> /requireP d_gt0 /and_thenP[/requireP/andP[ordered _]] /and_thenP[passed same].
split=> [|M given]; last by apply: written_testP; rewrite given in same.
move: passed; rewrite /problem_test /claim_of /chosen_matrix; case: (about c) => [|loops degrees|g n target].
- exact: optimum_testP.
- case/and_thenP=> sets_pass /and_thenP[/(optimum_testP R d_gt0) best /(graph_testP R) binary].
  split=> // n given; rewrite given in sets_pass; move/require_eachP: sets_pass => degree_sets.
  exact: (optimum_of_digraphs degree_sets best binary).
- exact: distance_testP.
Qed.

(** [rho] is the spectral radius: the largest modulus of a complex root of det(zI − A). *)
Theorem rho_is_the_largest_modulus (R : rcfType) d (A : 'M[R]_d) : (0 < d)%N ->
  (exists2 z, root (characteristic A) z & modulus z = rho A) /\
  (forall z, root (characteristic A) z -> modulus z <= rho A).
Proof. by move=> d_gt0; split; [apply: rho_attained | apply: modulus_le_rho]. Qed.

(** * What [check_sound] says of each kind of claim *)

Section Spelled.
Variables (R : rcfType) (d : nat) (S : nat -> row_set) (c : claim) (w : witnesses).
Hypothesis accepted : check (Family d S) c w = Accepted.
Let A := matrix_of_rows R d (chosen_row S c).
Let L := real R (lower c).
Let U := real R (upper c).

Let claimed : claim_of S c (chosen_matrix R d S c).
Proof. by case: (check_sound R accepted). Qed.

Let optimum : about c = Optimize -> optimum_claim S c A.
Proof. by move=> kind; have := claimed; rewrite /claim_of /chosen_matrix kind. Qed.

Theorem maximum_bounds : about c = Optimize -> direction c = Max ->
  [/\ member S A, L <= rho A & forall B : 'M[R]_d, member S B -> rho B <= U].
Proof. by case/optimum=> ? + _ sense; rewrite sense => -[]. Qed.

Theorem minimum_bounds : about c = Optimize -> direction c = Min ->
  [/\ member S A, rho A <= U & forall B : 'M[R]_d, member S B -> L <= rho B].
Proof. by case/optimum=> ? + _ sense; rewrite sense => -[]. Qed.

Theorem optimal_choice : about c = Optimize -> proves c = OptimalChoice ->
  member S A /\ optimal (direction c) S A.
Proof. by case/optimum=> ? _ + strength; rewrite strength. Qed.

Theorem exact_value p a b : about c = Optimize -> proves c = ExactValue p a b ->
  [/\ member S A, optimal (direction c) S A & only_root p (real R a) (real R b) (rho A)].
Proof. by case/optimum=> ? _ + strength; rewrite strength => -[]. Qed.

(** The rivals are all matrices of zeros and ones with these row sums, and a zero diagonal without loops. *)
Theorem graph_optimum loops degree : about c = Graph loops (Some degree) -> graph_claim loops degree c A.
Proof. by move=> kind; have := claimed; rewrite /claim_of /chosen_matrix kind => -[_ _]; apply. Qed.

Theorem distance_bounds g n target : about c = Distance g n target ->
  distance_claim S c g n (real R target) (chosen_matrix R d S c).
Proof. by move=> kind; have := claimed; rewrite /claim_of kind. Qed.

(** A written matrix is the chosen one, so the claim holds of the written matrix itself. *)
Theorem written_matrix_is_chosen M : written c = Some M ->
  is_written M (chosen_matrix R d S c) /\ claim_of S c (matrix_of_rows R d (written_row M)).
Proof. by move=> /(check_sound R accepted).2 same; split=> //; case: same => _ _ ->. Qed.

End Spelled.
