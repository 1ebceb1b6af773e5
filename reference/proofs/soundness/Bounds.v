(** The tests of Radius.v are sound. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Perron Require Import Statement Lists Arithmetic Sets Certificate Radius Numbers Spectral SetBounds.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Lemma and_thenP (first second : verdict) : (first ;; second) -> first /\ second.
Proof. by case: first. Qed.

Lemma requireP name passes : require name passes -> passes.
Proof. by case: passes. Qed.

Lemma require_eachP name d passes : require_each name d passes -> forall i : 'I_d, passes i.
Proof.
move=> h; apply: all_belowP; move: h; rewrite /require_each /all_below.
by elim: (range d) => //= i s IH; case: (passes i).
Qed.

Section Bounds.
Variables (R : rcfType) (d : nat).
Implicit Types A B : 'M[R]_d.

Lemma member_ge0 S A : member S A -> nonnegative A.
Proof. by move=> h i; case: (h i). Qed.

Lemma chosen_member S c :
  let A := matrix_of_rows R d (chosen_row S c) in member S A -> member (only_chosen S c) A.
Proof. by move=> A /member_ge0 hA i; split=> //; exists 0%N => // j; rewrite mxE. Qed.

Variables (theta : R) (least : scalar -> fraction) (w : witnesses).
Hypothesis least_sound : sound_least theta least.
Local Notation value := (value theta).
Local Notation level := (fun j : 'I_d => levels w j).
Local Notation y := (fun j : 'I_d => value (ceiling_vector w j)).

Theorem floor_testP S L A : floor_test d least w S L -> member S A -> value L <= rho A.
Proof.
case/and_thenP=> /require_eachP signs /and_thenP[/requireP/hasP[k + xk] /require_eachP rows] member_A.
rewrite rangeE mem_index_iota /= => kd; have hA := member_ge0 member_A.
apply: (@floor_bound _ _ _ _ (fun j => value (floor_vector w j))) => // [|i].
  by exists (Ordinal kd); apply: (sltP least_sound xk).
case/orP: (rows i) => [/(vanishesP least_sound)->|/(at_mostP least_sound)/(_ (member_A i))].
  by rewrite mulr0 dot_ge0 // => j; apply: (sleP least_sound (signs j)).
by rewrite (eq_dot (frefl _) (fun j => value_opp _ _)) dotN value_opp value_mul ler_opp2.
Qed.

Lemma level_boundedP S U (i : 'I_d) b : level_bounded d least w S U i -> in_set S b ->
  dot b (on_level level (level i) y) <= value U * y i.
Proof.
move=> /(at_mostP least_sound) h /h; rewrite value_mul; congr (_ <= _).
by apply: eq_dot => // j; rewrite /on_level eqnE; case: ifP.
Qed.

Lemma zero_aboveP S (i : 'I_d) (b : 'I_d -> R) :
  zero_above d least w S i -> in_set S b -> forall j, (level i < level j)%N -> b j = 0.
Proof.
move=> /(at_mostP least_sound) h in_S j above; have [b_ge0 _] := in_S.
apply: le_anti; rewrite b_ge0 andbT; apply: le_trans (h _ in_S).
rewrite /dot (bigD1 j) //= above value_constant real_one mulr1 ler_addl sumr_ge0 // => k _.
by case: ifP; rewrite ?value_constant ?real_one ?mulr1 ?mulr0.
Qed.

Lemma ceiling_facts S U A : ceiling_test d least w S U -> member S A ->
  [/\ forall i, 0 < y i, forall i j, (level i < level j)%N -> A i j = 0
    & forall i, dot (A i) (on_level level (level i) y) <= value U * y i].
Proof.
case/and_thenP=> /require_eachP signs /require_eachP rows member_A; split=> i.
- exact: (sltP least_sound (signs i)).
- case/andP: (rows i) => _ /orP[/eqnP top j|/zero_aboveP/(_ (member_A i)) //].
  by rewrite top ltnNge largestP.
- by case/andP: (rows i) => /level_boundedP/(_ (member_A i)).
Qed.

Theorem ceiling_testP S U A : (0 < d)%N -> ceiling_test d least w S U -> member S A -> rho A <= value U.
Proof.
move=> d_gt0 passed member_A; have [] := ceiling_facts passed member_A.
exact: ceiling_bound (member_ge0 member_A).
Qed.

Theorem bounds_testP S c L U : let A := matrix_of_rows R d (chosen_row S c) in
  (0 < d)%N -> bounds_test d least w S c L U -> member S A -> bounds_hold (direction c) S A (value L) (value U).
Proof.
move=> A d_gt0 /and_thenP[] + + /chosen_member chosen; rewrite /floor_sets /ceiling_sets.
case: (direction c) => floor ceiling; split=> [|B].
- exact: floor_testP floor chosen.
- exact: ceiling_testP ceiling.
- exact: ceiling_testP ceiling chosen.
- exact: floor_testP floor.
Qed.

End Bounds.
