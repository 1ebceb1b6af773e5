(** What the witnesses of a bracket must show, and that the checker accepts those that do. *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect all_algebra.
From Perron Require Import Statement Lists Arithmetic Sets Certificate Radius Check Numbers Spectral SetBounds Bounds.
From Perron Require Import Policy Bracket Solve PolicyCorrect.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Lemma and_thenI (first second : verdict) : first -> second -> (first ;; second).
Proof. by case: first. Qed.

Lemma require_eachI name d (passes : nat -> bool) : (forall i : 'I_d, passes i) -> require_each name d passes.
Proof.
move=> h; have: all passes (range d).
  by apply/allP => i; rewrite rangeE mem_index_iota => /= lt_d; apply: (h (Ordinal lt_d)).
by rewrite /require_each; elim: (range d) => //= i s IH /andP[->].
Qed.

Section Witnessed.
Variables (R : rcfType) (d : nat) (rows : nat -> seq sparse_row).
Local Notation real := (real R).
Implicit Types i j : 'I_d.

Definition valid_rows := forall i, (0 < size (rows i))%N /\ all (well_formed d) (rows i).
Definition is_choice := is_policy d (fun i : nat => size (rows i)).
Definition row_at i k j : R := entry R (nth [::] (rows i) k) j.

(** A bound speaks of every row of the family, or of those that p chooses. *)
Definition covered (every : bool) (p : policy) i k := if every then (k < size (rows i))%N else k == nth 0%N p i.

Definition is_floor every p (L : fraction) (x : dense_row) :=
  [/\ forall j, 0 <= real (x j), exists j, 0 < real (x j)
    & forall i k, covered every p i k -> real L * real (x i) <= dot (row_at i k) (fun j => real (x j))].

Definition is_ceiling every p (U : fraction) (y : dense_row) (level : nat -> nat) :=
  (forall j, 0 < real (y j)) /\ forall i k, covered every p i k ->
    dot (row_at i k) (fun j => if level j == level i then real (y j) else 0) <= real U * real (y i) /\
    dot (row_at i k) (fun j => if (level i < level j)%N then 1 else 0) <= 0.

Definition maximising s := if s is Max then true else false.

Definition witnessed s (B : bracket) :=
  [/\ is_choice (incumbent B), is_floor (~~ maximising s) (incumbent B) (bottom B) (bottom_vector B)
    & is_ceiling (maximising s) (incumbent B) (top B) (top_vector B) (top_levels B)].

Lemma one_level_ceiling every p U (y : dense_row) : (forall j, 0 < real (y j)) ->
  (forall i k, covered every p i k -> dot (row_at i k) (fun j => real (y j)) <= real U * real (y i)) ->
  is_ceiling every p U y (fun=> 0%N).
Proof. by move=> y_gt0 h; split=> // i k /h below; split=> //; rewrite /dot big1 // => j _; rewrite mulr0. Qed.

Hypothesis valid : valid_rows.

Lemma row_well_formed i k : well_formed d (nth [::] (rows i) k).
Proof. by have [_ /all_nthP h] := valid i; case: (ltnP k (size (rows i))) => [/h|/(nth_default [::])->]. Qed.

Lemma row_ge0 i k (j : nat) : 0 <= entry R (nth [::] (rows i) k) j.
Proof. exact/well_formed_ge0/row_well_formed. Qed.

(** * The checker's tests *)

Lemma real_constant_term x : real (constant_term x) = value 0 x.
Proof. by case: x => [|c x] /=; rewrite ?real_zero // mulr0 addr0. Qed.

Lemma sleE x y : sle constant_term x y = (value (0 : R) x <= value 0 y).
Proof. by rewrite /sle (is_nonnegativeE R) real_constant_term value_sub subr_ge0. Qed.

Lemma sltE x y : slt constant_term x y = (value (0 : R) x < value 0 y).
Proof. by rewrite /slt (is_positiveE R) real_constant_term value_sub subr_gt0. Qed.

Variables (S : nat -> row_set) (s : sense) (B : bracket).
Hypotheses (d_gt0 : (0 < d)%N) (finite : forall i, S i = Rows (rows i)) (shown : witnessed s B).
Let c := bracket_claim d s B.
Let w := bracket_witnesses d B.

Let at_most_covered (every : bool) i (v : nat -> scalar) witness limit :
  (forall k, covered every (incumbent B) i k -> dot (row_at i k) (fun j => value 0 (v j)) <= value 0 limit) ->
  at_most d constant_term ((if every then S else only_chosen S c) i) v witness limit.
Proof.
case: every => below; rewrite /only_chosen /chosen_row finite /=; last by rewrite sleE value_dot (below _ (eqxx _)).
by apply/(all_nthP [::]) => k /below; rewrite sleE value_dot.
Qed.

Let floor_passes : floor_test d constant_term w (floor_sets S c) [:: bottom B].
Proof.
have [_ [x_ge0 [j xj] grows] _] := shown.
have -> : floor_sets S c = if ~~ maximising s then S else only_chosen S c by rewrite /floor_sets /=; case: (s).
apply: and_thenI; first by apply: require_eachI => i; rewrite sleE value_constant.
apply: and_thenI.
  by rewrite /require ifT //; apply/hasP; exists (j : nat); rewrite ?rangeE ?mem_index_iota ?sltE ?value_constant //=.
apply: require_eachI => i; apply/orP; right; apply: at_most_covered => k /grows.
rewrite value_opp value_mul !value_constant -ler_opp2 -dotN; congr (_ <= _).
by apply: eq_dot => // l; rewrite value_opp value_constant.
Qed.

Let ceiling_passes : ceiling_test d constant_term w (ceiling_sets S c) [:: top B].
Proof.
have [_ _ [y_gt0 shrinks]] := shown.
have -> : ceiling_sets S c = if maximising s then S else only_chosen S c by rewrite /ceiling_sets /=; case: (s).
apply: and_thenI; apply: require_eachI => i; first by rewrite sltE value_constant.
apply/andP; split; [|apply/orP; right]; apply: at_most_covered => k /shrinks[on_level above].
  move: on_level; rewrite value_mul !value_constant; congr (_ <= _).
  by apply: eq_dot => // j; rewrite (fun_if (value 0)) value_constant.
by move: above; congr (_ <= _); apply: eq_dot => // j; rewrite (fun_if (value 0)) value_constant real_one.
Qed.

Let choice_passes i : valid_choice d S c i.
Proof. by have [[_ inside] _ _] := shown; rewrite /valid_choice /chosen_row finite row_well_formed longerE inside. Qed.

Let bounds_pass : rational_bounds_test d S c w.
Proof. exact: and_thenI floor_passes ceiling_passes. Qed.

Lemma bracket_ordered : real (bottom B) <= real (top B).
Proof.
have chosen := valid_choiceP R choice_passes.
have sound : sound_least (0 : R) constant_term by move=> x; rewrite real_constant_term.
have := bounds_testP sound d_gt0 bounds_pass chosen; rewrite !value_constant.
by case: (direction c) => -[own /(_ _ chosen) every]; [apply: le_trans every | apply: le_trans own].
Qed.

Theorem bracket_accepted : check (Family d S) c w = Accepted.
Proof.
suff: check (Family d S) c w by case: check.
apply: and_thenI; first by rewrite /= d_gt0.
apply: and_thenI; first by rewrite /shape_test /= (qleE R) bracket_ordered eqnE eqxx !orbT.
by apply: and_thenI => //; apply: and_thenI (require_eachI _ choice_passes) bounds_pass.
Qed.

End Witnessed.
