(** Properties that hold on some interval just above a point. They stand in for limits of sequences, which
    say too little in a field that is not Archimedean. *)
From mathcomp Require Import all_ssreflect all_algebra polyrcf.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section JustAbove.
Variables (R : rcfType) (a : R).
Implicit Types (P Q : R -> Prop) (p : {poly R}).

Definition just_above P := exists2 b, a < b & forall t, a < t < b -> P t.

Lemma above_always P : (forall t, a < t -> P t) -> just_above P.
Proof. by move=> h; exists (a + 1) => [|t /andP[/h]]; rewrite ?ltr_addl ?ltr01. Qed.

Lemma above_mono P Q : just_above P -> (forall t, a < t -> P t -> Q t) -> just_above Q.
Proof. by move=> [b ab hP] h; exists b => // t /[dup]/andP[/h + _] /hP. Qed.

Lemma above_and P Q : just_above P -> just_above Q -> just_above (fun t => P t /\ Q t).
Proof.
move=> [b ab hP] [c ac hQ]; exists (Num.min b c) => [|t]; rewrite lt_minr ?ab //.
by case/and3P=> ht tb tc; split; [apply: hP | apply: hQ]; rewrite ht.
Qed.

Lemma above_all (I : finType) (P : I -> R -> Prop) :
  (forall i, just_above (P i)) -> just_above (fun t => forall i, P i t).
Proof.
move=> h; suff: just_above (fun t => forall i, i \in enum I -> P i t).
  by move/above_mono; apply=> t _ all i; apply: all; rewrite mem_enum.
elim: (enum I) => [|j s IH]; first exact: above_always.
by apply: (above_mono (above_and (h j) IH)) => t _ [hj hs] i /predU1P[->|/hs].
Qed.

Lemma above_witness P : just_above P -> exists2 t, a < t & P t.
Proof. by move=> [b /midf_lt[lo hi] h]; exists ((a + b) / 2%:R) => //; apply: h; rewrite lo. Qed.

Lemma above_positive p : 0 < p.[a] -> just_above (fun t => 0 < p.[t]).
Proof.
case/(poly_cont a p)=> r r_gt0 close; exists (a + r) => [|t /andP[lo hi]]; first by rewrite ltr_addl.
have /close/ltr_distlC_subl : `|t - a| < r by rewrite gtr0_norm ?subr_gt0 // ltr_subl_addl.
by rewrite subrr.
Qed.

Lemma nonnegative_from_above p : (forall t, a < t -> 0 < p.[t]) -> 0 <= p.[a].
Proof.
move=> h; rewrite leNgt -oppr_gt0 -hornerN; apply/negP => /above_positive/above_witness[t /h].
by rewrite hornerN oppr_gt0 => /lt_gtF->.
Qed.

End JustAbove.
