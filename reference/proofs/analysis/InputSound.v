(** What the tests of the input and of the radius show of T, F and their sum. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Perron Require Import Statement ContinuousStatement AnalysisStatement Lists Arithmetic Certificate Radius Check.
From Perron Require Import Shift Parts AnalysisCheck Numbers Root Spectral Bounds Optimum Distance Theorems.
From Perron Require Import Leading ShiftedSets Growth PartsSound.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section OneMatrix.
Variables (R : rcfType) (d : nat).
Local Notation real := (real R).
Local Notation matrix_of := (matrix_of_rows R d).

Lemma lists_matrix rows : lists rows (matrix_of rows).
Proof. by move=> i j; rewrite mxE. Qed.

Lemma one_matrixP signed F (i j : 'I_d) :
  one_matrix signed F i -> ~~ (signed && (i == j)) -> 0 <= only_matrix R d F i j.
Proof.
rewrite /one_matrix mxE eq_sym; case: (sets F i) => // -[|row []] //= + /negPf unsigned; rewrite /entry.
elim: row => [|e row IH] /=; first by rewrite big_nil.
rewrite big_cons (is_nonnegativeE R) => /andP[+ /IH rest]; case: (e.1 =P j) => // ->.
by rewrite [_ && _]unsigned orbF => /addr_ge0; apply.
Qed.

Lemma one_radiusP rows c w : (about c, direction c, proves c) = (Optimize, Max, Bounds) ->
  check (Family d (fun i => Rows [:: rows i])) c w -> let A := matrix_of rows in
  [/\ (0 < d)%N, nonnegative A, real (lower c) <= rho A <= real (upper c),
      forall i j : 'I_d, (levels w i < levels w j)%N -> A i j = 0 & forall M, written c = Some M -> is_written M A].
Proof.
set S := fun i => _; case=> kind sense strength passed A.
have [] : holds R (Family d S) c by apply: (@check_sound R _ _ w); case: check passed.
rewrite /claim_of /chosen_matrix kind /= => -[chosen /(bounds_enclose chosen) bounds _] written.
have same : matrix_of (chosen_row S c) = A.
  by apply/matrixP => i j; have [_ [[|//] _ ->]] := chosen i; rewrite mxE.
rewrite same in chosen bounds written; case/and_thenP: passed => /requireP d_gt0 /and_thenP[_ /and_thenP[+ _]].
rewrite /problem_test kind /optimum_test strength => /and_thenP[_ /and_thenP[_]]; rewrite /ceiling_sets sense.
by case/(ceiling_facts (@constant_term_sound R))/(_ chosen)=> _ zeros _; split=> //; apply: member_ge0 chosen.
Qed.

End OneMatrix.

Section Input.
Variables (R : rcfType) (matrix : product_family) (births : option product_family) (shift : option fraction).
Variables (c : claim) (a : analysis_claim).
Local Notation d := (dimension matrix).
Local Notation T := (only_matrix R d matrix).
Local Notation F := (births_matrix R d births).
Local Notation time := (time_of shift).

Lemma lists_births : lists (input_rows births) F.
Proof. by case: births => [given|] i j; rewrite mxE // /entry big_nil. Qed.

Lemma sum_rowE : matrix_of_rows R d (sum_row matrix births) = T + F.
Proof.
apply/matrixP => i j; rewrite [RHS]mxE -lists_births !mxE addrC.
by rewrite /entry /sum_row catrevE big_cat big_reversed.
Qed.

Lemma lists_columns rows : lists (center_row (by_column matrix rows)) (matrix_of_rows R d rows)^T.
Proof. by move=> i j; rewrite center_rowE. Qed.

Hypothesis input_passes : input_test matrix births shift c a.

Lemma input_testP : [/\ admissible time T, nonnegative F & admissible time (T + F)].
Proof.
case/followed_byP: input_passes => _ /followed_byP[/demand_eachP signs /followed_byP[_ births_signs]].
have hF : nonnegative F.
  move=> i j; case: births births_signs => [given /followed_byP[_ /demand_eachP/(_ i)]|_]; last by rewrite mxE.
  by move/one_matrixP; apply.
have hT : admissible time T by case: shift signs => [s|] signs i j; [move=> ?|]; apply: one_matrixP (signs i) _.
by split=> //; case: time hT => hT i j; [|move=> ?]; rewrite mxE addr_ge0 ?hT.
Qed.

Lemma radius_testP w : radius_test matrix births shift c w ->
  [/\ (0 < d)%N, real R (lower c) <= growth time (T + F) <= real R (upper c),
      forall i j : 'I_d, (levels w i < levels w j)%N -> (T + F) i j = 0
    & forall M, written c = Some M -> is_written M (T + F)].
Proof.
have [kind sense strength] : [/\ about c = Optimize, direction c = Max & proves c = Bounds].
  by case/followed_byP: input_passes => /demandP + _; case: (about c); case: (direction c); case: (proves c).
have answered v : (if v is Rejected failed set then RadiusFails failed set else Proved) -> v by case: v.
rewrite /radius_test -sum_rowE; case: shift => [s /followed_byP[_]|] /answered; last first.
  by case/(one_radiusP R); rewrite ?kind ?sense ?strength.
case/(@one_radiusP R d (fun i => shift_row s i (sum_row matrix births i))); rewrite /= kind ?sense ?strength //.
rewrite shifted_matrix => d_gt0 /(rho_shift d_gt0)->; rewrite !real_add !ler_add2r => bounds zeros same.
split=> // [i j /[dup]/zeros|M given].
  by rewrite shift_entry; case: eqP => [->|_]; rewrite ?ltnn ?addr0.
by have [|? ?] := same (shift_written s M); rewrite ?given //= shifted_matrix => /addIr.
Qed.

End Input.
