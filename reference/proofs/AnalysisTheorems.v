(** The theorems about an analysis. AnalysisStatement.v defines their words. [R] is any real closed field.
    The build fails unless each theorem here is free of assumptions. *)
From mathcomp Require Import all_ssreflect all_algebra polyorder.
From Perron Require Import Statement AnalysisStatement Certificate Numbers Parts AnalysisCheck.
From Perron Require Import Growth PartsSound InputSound.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section Analysis.
Variables (R : rcfType) (matrix : product_family) (births : option product_family) (shift : option fraction).
Variables (c : claim) (a : analysis_claim) (w : witnesses) (aw : analysis_witnesses).
Hypothesis accepted : check_analysis matrix births shift c a w aw = Proved.
Let time := if shift is Some _ then ContinuousTime else DiscreteTime.
Let d := dimension matrix.
Let T := only_matrix R d matrix.
Let F := births_matrix R d births.
Let A := T + F.

(** Whatever the witnesses and the size of the shift are, an analysis that the checker accepts is true. *)
Theorem check_analysis_sound : analysis_holds time T F c a.
Proof.
have: check_analysis matrix births shift c a w aw by rewrite accepted.
case/followed_byP=> input /followed_byP[/(radius_testP R input)[d_gt0 bounds zeros same]].
case/followed_byP=> vectors_pass /followed_byP[laws_pass r0_passes]; have [hT hF hA] := input_testP R input.
have := @lists_matrix R d (sum_row matrix births); have := @lists_columns R matrix (sum_row matrix births).
rewrite sum_rowE => columns rows; split=> // part given.
- by rewrite given in vectors_pass; apply: vectors_testP vectors_pass.
- by rewrite given in laws_pass; apply: stationary_testP (admissible_metzler hA) laws_pass.
rewrite given in r0_passes; rewrite /r0_holds (growthE d_gt0 hT).
have <- : real R (threshold_of shift) = threshold R time.
  by rewrite /time; case: (shift) => [?|]; [apply: real_zero | apply: real_one].
case: part r0_passes {given} => [L U|].
  exact: (finite_testP d_gt0 (lists_matrix _ _) (lists_births _ _) (admissible_metzler hT) hF).
exact: (infinite_testP d_gt0 (lists_matrix _ _) (lists_columns _ _) (admissible_metzler hT)).
Qed.

(** * What [check_analysis_sound] says of each part *)

Theorem growth_bounds : real R (lower c) <= growth time A <= real R (upper c).
Proof. by case: check_analysis_sound. Qed.

Theorem simple_root part : vectors a = Some part -> \mu_(growth time A) (char_poly A) = 1%N.
Proof. by case: check_analysis_sound => _ holds _ _ _ /holds[]. Qed.

Theorem vector_enclosures part : vectors a = Some part ->
  exactly_one (unit_eigenvector A (growth time A)) (fun v => forall i : 'I_d, encloses (right_vector part) i (v i)) /\
  exactly_one (unit_eigenvector A^T (growth time A)) (fun u => forall i : 'I_d, encloses (left_vector part) i (u i)).
Proof. by case: check_analysis_sound => _ holds _ _ _ /holds[]. Qed.

Theorem sensitivities part u v : vectors a = Some part ->
  unit_eigenvector A^T (growth time A) u -> unit_eigenvector A (growth time A) v ->
  0 < \sum_k u k * v k /\ forall i j, has_sensitivity time A i j (u i * v j / \sum_k u k * v k).
Proof. by case: check_analysis_sound => _ holds _ _ _ /holds[_ _ _]; apply. Qed.

Theorem stationary_laws part k : stationary a = Some part -> (k < length (laws part))%N ->
  law_holds (if rates_by part is ByRows then A else A^T) (laws part k).
Proof. by case: check_analysis_sound => _ _ holds _ _ /holds; apply. Qed.

Theorem r0_bounds L U : r0 a = Some (R0Between L U) -> let V := (threshold R time)%:M - T in
  [/\ growth time T < threshold R time, V \in unitmx & real R L <= rho (F *m invmx V) <= real R U].
Proof. by case: check_analysis_sound => _ _ _ holds _ /holds. Qed.

Theorem r0_infinite : r0 a = Some R0Infinite -> threshold R time <= growth time T.
Proof. by case: check_analysis_sound => _ _ _ holds _ /holds. Qed.

End Analysis.
