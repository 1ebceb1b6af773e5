(** [eliminate] returns the vector that Elimination.v promises. *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect all_algebra.
From Perron Require Import Statement Arithmetic Numbers Elimination.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Elimination.
Variable R : rcfType.
Local Notation real := (real R).
Implicit Types x y z row : vector.

Definition at_ x j : R := real (coordinate x j).
Definition pairing n x y : R := \sum_(j < n) at_ x j * at_ y j.

Lemma at_nil j : at_ [::] j = 0.
Proof. by rewrite /at_ /coordinate nth_nil real_zero. Qed.

Lemma at_head x : real (head qzero x) = at_ x 0.
Proof. by rewrite -nth0. Qed.

Lemma at_behead x j : at_ (behead x) j = at_ x j.+1.
Proof. by rewrite /at_ /coordinate nth_behead. Qed.

Lemma at_map f c x j : (forall p, real (f p) = c * real p) -> at_ (map f x) j = c * at_ x j.
Proof. by move=> hf; elim: x j => [j|p x IH [|j]]; rewrite ?at_nil ?mulr0 //; [apply: hf | apply: IH]. Qed.

Lemma at_scale p x j : at_ (sscale p x) j = real p * at_ x j.
Proof.
by rewrite /sscale (is_zeroE R); case: eqP => [->|_]; [rewrite at_nil mul0r | apply/at_map/real_mul].
Qed.

Lemma at_sub x y j : at_ (ssub x y) j = at_ x j - at_ y j.
Proof.
rewrite -mulN1r -(@at_map qopp) => [|p]; last by rewrite real_opp mulN1r.
rewrite /ssub /sopp; elim: x (map _ y) j => [|p x IH] [|q v] j; rewrite ?at_nil ?add0r ?addr0 //.
by case: j => [|j]; [apply: real_add | apply: IH].
Qed.

Lemma pairingS n x y : pairing n.+1 x y = at_ x 0 * at_ y 0 + pairing n (behead x) (behead y).
Proof. by rewrite /pairing big_ord_recl; congr (_ + _); apply: eq_bigr => j _; rewrite !at_behead. Qed.

Lemma real_inner n x y : real (inner n x y) = pairing n x y.
Proof.
elim: n x y => [|n IH] x y /=; first by rewrite /pairing big_ord0 real_zero.
by rewrite pairingS real_add real_mul IH !at_head.
Qed.

Lemma real_whole_if_exact p : real (whole_if_exact p) = real p.
Proof.
rewrite /whole_if_exact; have := Z_div_mod (numerator p) (Zpos (denominator p)) erefl.
case: Z.div_eucl => q r [division _]; case: Z.eqb_spec division => // ->.
by rewrite real_whole /real Z.add_0_r Z.mul_comm => ->; rewrite integerM mulfK ?integer_neq0.
Qed.

Lemma primitiveP x : exists2 c, 0 < c & forall j, at_ (primitive x) j = c * at_ x j.
Proof.
rewrite /primitive; set c := Fraction _ _; exists (real c) => [|j]; first by rewrite -is_positiveE.
by rewrite (@at_map _ 1) ?mul1r ?at_scale // => p; rewrite real_whole_if_exact mul1r.
Qed.

Lemma clear_firstP pivot x row : 0 < real pivot -> exists2 c, 0 < c &
  forall j, at_ (clear_first pivot x row) j = c * (real pivot * at_ row j.+1 - at_ row 0 * at_ x j).
Proof.
move=> pivot_gt0; rewrite /clear_first (is_zeroE R) at_head; case: eqP => [->|_].
  by exists (real pivot)^-1 => [|j]; rewrite ?invr_gt0 // mul0r subr0 mulKf ?at_behead ?lt0r_neq0.
set v := ssub _ _; have [c c_gt0 hc] := primitiveP v; exists c => // j.
by rewrite hc at_sub !at_scale at_behead at_head.
Qed.

Definition off_diagonal_nonpositive n (rows : seq vector) :=
  forall i j, (i < n)%N -> (j <= n)%N -> i != j -> at_ (nth [::] rows i) j <= 0.

Definition solves n (rows : seq vector) z :=
  [/\ forall j, 0 <= at_ z j, exists2 j, (j <= n)%N & 0 < at_ z j
    & forall i, (i < n)%N -> let r := pairing n.+1 (nth [::] rows i) z in r <= 0 /\ (0 < at_ z n -> r = 0)].

Lemma unit_solves n rows : (forall i, (i < n)%N -> at_ (nth [::] rows i) 0 <= 0) -> solves n rows [:: qone].
Proof.
have first : at_ [:: qone] 0 = 1 by apply: real_one.
move=> column; split=> [[|j]||i lt_n /=]; first by rewrite first ler01.
- by rewrite -at_behead at_nil.
- by exists 0%N; rewrite ?first ?ltr01.
rewrite pairingS first mulr1 /pairing big1 => [|j _]; last by rewrite at_nil mulr0.
by rewrite addr0 column //; case: n lt_n {column} => // n; rewrite -at_behead at_nil ltxx.
Qed.

Lemma primitive_solves n rows z : solves n rows z -> solves n rows (primitive z).
Proof.
have [c c_gt0 hc] := primitiveP z; case=> z_ge0 [k le_n zk] residual; split=> [j||i /residual[le0 eq0]].
- by rewrite hc pmulr_rge0.
- by exists k; rewrite // hc mulr_gt0.
rewrite /pairing; under eq_bigr do rewrite hc mulrCA.
by rewrite -mulr_sumr hc /= pmulr_rle0 // pmulr_rgt0 //; split=> // /eq0; rewrite /pairing => ->; rewrite mulr0.
Qed.

Theorem eliminateP n rows : size rows = n -> off_diagonal_nonpositive n rows -> solves n rows (eliminate n rows).
Proof.
elim: n rows => [|n IH] [|first rest] //; first by move=> _ _; apply: unit_solves.
case=> size_rest signs; cbn [eliminate head behead]; rewrite (is_positiveE R); case: ltP => pivot_sign; last first.
  by apply: unit_solves => -[|i] lt_n; [rewrite /= -at_head | apply: signs].
set pivot := head qzero first in pivot_sign *; set reduced := map _ rest; apply: primitive_solves.
have first_le0 j : (j <= n)%N -> at_ (behead first) j <= 0 by move=> le_n; rewrite at_behead (signs 0%N).
have reducedE i (lt_n : (i < n)%N) := clear_firstP (behead first) (nth [::] rest i) pivot_sign.
have [||] := IH reduced; first by rewrite size_map.
  move=> i j lt_n le_n differ; rewrite (nth_map [::]) ?size_rest //; have [c c_gt0 ->] := reducedE i lt_n.
  rewrite pmulr_rle0 // subr_le0; apply: (@le_trans _ _ 0); first by rewrite pmulr_rle0 // (signs i.+1).
  by apply: mulr_le0; [apply: (signs i.+1) | apply: first_le0].
move: (eliminate n reduced) => z z_ge0 [k le_n zk] residual; set full := _ :: sscale pivot z.
have full0 : at_ full 0 = - pairing n.+1 (behead first) z by rewrite -real_inner -real_opp.
have fullS j : at_ full j.+1 = real pivot * at_ z j by apply: at_scale.
have fullE row : pairing n.+2 row full =
    \sum_(j < n.+1) (real pivot * at_ row j.+1 - at_ row 0 * at_ (behead first) j) * at_ z j.
  rewrite pairingS full0 mulrN mulr_sumr addrC -sumrB; apply: eq_bigr => j _.
  by rewrite [at_ (behead row) _]at_behead at_scale mulrBl mulrCA !mulrA.
split=> [[|j]||[|i] lt_n /=].
- by rewrite full0 -sumrN sumr_ge0 // => j _; rewrite oppr_ge0 mulr_le0_ge0 ?first_le0 // -ltnS.
- by rewrite fullS pmulr_rge0.
- by exists k.+1; rewrite // fullS mulr_gt0.
- by rewrite fullE big1 // => j _; rewrite at_head at_behead subrr mul0r.
have [c c_gt0 hc] := reducedE i lt_n; have /= := residual i lt_n.
rewrite (nth_map [::]) ?size_rest // /pairing; under eq_bigr do rewrite hc -mulrA.
rewrite -mulr_sumr -fullE fullS pmulr_rle0 // (pmulr_rgt0 _ pivot_sign) => -[le0 eq0]; split=> // /eq0/eqP.
by rewrite mulf_eq0 gt_eqF // => /eqP.
Qed.

End Elimination.
