(** Why a box proves that the chosen matrix A is optimal. Were B better, take t strictly between their
    radii, and solve A·v = t·v at every index of the class but the pivot. This v lies in the box, and the
    pivot's row makes it either a floor or a ceiling at t, which contradicts the choice of t. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Perron Require Import Statement Spectral.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Trap.
Variables (R : rcfType) (d : nat) (level : 'I_d -> nat) (k : 'I_d) (y lo hi : 'I_d -> R) (L U : R).
Implicit Types (A B : 'M[R]_d) (v : 'I_d -> R).
Local Notation inside i := (level i == level k).

Definition in_box v := forall j, lo j <= v j <= hi j.

(** What the ceiling's tests say of a matrix, given that only the pivot's class reaches L. *)
Definition small_outside B :=
  (forall i j, (level i < level j)%N -> B i j = 0) /\
  forall i, ~~ inside i -> dot (B i) (on_level level (level i) y) <= L * y i.

Variable A : 'M[R]_d.
Hypothesis A_ge0 : nonnegative A.
Hypothesis y_gt0 : forall i, 0 < y i.
Hypothesis at_pivot : lo k = 1 /\ hi k = 1.
Hypothesis box_outside : forall i, ~~ inside i -> lo i = 0 /\ hi i = 0.
Hypothesis box_inside : forall i, inside i -> 0 <= lo i /\ 0 < hi i.
Hypothesis trapping : forall i, inside i -> i != k -> dot (A i) hi < L * hi i /\ U * lo i <= dot (A i) lo.

Let free i := inside i && (i != k).

Let lo_ge0 i : 0 <= lo i.
Proof. by have [/box_inside[]|/box_outside[->]] := boolP (inside i). Qed.

Let hi_ge0 i : 0 <= hi i.
Proof. by have [/box_inside[_ /ltW]|/box_outside[_ ->]] := boolP (inside i). Qed.

Let fixed i : ~~ free i -> lo i = hi i.
Proof. by case/nandP=> [/box_outside[-> ->]|/negbNE/eqP->] //; case: at_pivot => ->. Qed.

Let comparison t v w : L <= t ->
  (forall i, if free i then t * v i - dot (A i) v <= t * w i - dot (A i) w else v i <= w i) ->
  forall i, v i <= w i.
Proof.
move=> Lt h i; rewrite -subr_le0; move: i; apply: (@maximum_principle _ _ A free t hi) => // i.
  case/andP=> C ik; have [_ positive] := box_inside C; have [shrinks _] := trapping C ik.
  by split=> //; apply: lt_le_trans shrinks (ler_wpmul2r _ _).
case: (free i) (h i); last by rewrite subr_le0.
by rewrite dotD dotN mulrBr !ler_subl_addr [_ - _ + _]addrC addrCA [_ - _ + _]addrC addrCA (addrC (dot _ v)).
Qed.

Lemma solvable t : L <= t -> exists v, forall i, if free i then t * v i = dot (A i) v else v i = hi i.
Proof.
move=> Lt; pose M := \matrix_(j, i) if free i then t * (j == i)%:R - A i j else (j == i)%:R.
have delta (u : 'rV[R]_d) i : \sum_j u 0 j * (j == i)%:R = u 0 i.
  by rewrite (bigD1 i) //= eqxx mulr1 big1 ?addr0 // => j /negPf->; rewrite mulr0.
have ME (u : 'rV_d) i : (u *m M) 0 i = if free i then t * u 0 i - dot (A i) (u 0) else u 0 i.
  rewrite mxE; under eq_bigr do rewrite mxE; case: (free i) => //.
  by rewrite -delta mulr_sumr -sumrB; apply: eq_bigr => j _; rewrite mulrBr mulrCA (mulrC (A i j)).
have monotone (u u' : 'rV_d) : u *m M = u' *m M -> forall i, u 0 i <= u' 0 i.
  by move=> /rowP same; apply: (comparison Lt) => i; move: (same i); rewrite !ME; case: ifP => _ ->.
have unit_M : M \in unitmx.
  rewrite -row_free_unit; apply: inj_row_free => u; rewrite -{1}(mul0mx 1 M) => same.
  by apply/rowP => i; apply: le_anti; rewrite !monotone.
have := mulmxKV unit_M (\row_i if free i then 0 else hi i); move: (_ *m invmx M) => u /rowP solves.
by exists (u 0) => i; move: (solves i); rewrite ME mxE; case: ifP => // _ /subr0_eq.
Qed.

Lemma trapped t : L <= t <= U ->
  exists2 v, in_box v & forall i, inside i -> i != k -> dot (A i) v = t * v i.
Proof.
case/andP=> Lt tU; have [v hv] := solvable Lt; exists v; last first.
  by move=> i C ik; move: (hv i); rewrite /free C ik.
move=> j; apply/andP; split; move: j; apply: (comparison Lt) => i; move: (hv i).
all: case: ifPn => [/andP[C ik]|/fixed same] ->; rewrite ?same // subrr; have [shrinks grows] := trapping C ik.
  by rewrite subr_le0 (le_trans _ grows) // ler_wpmul2r.
by rewrite subr_ge0 (le_trans (ltW shrinks)) // ler_wpmul2r.
Qed.

Let box_zero v i : in_box v -> ~~ inside i -> v i = 0.
Proof. by move=> /(_ i) + /box_outside[lo0 hi0]; rewrite lo0 hi0 => /le_anti. Qed.

Let box_ge0 v i : in_box v -> 0 <= v i.
Proof. by move=> /(_ i)/andP[+ _]; apply: le_trans. Qed.

Lemma class_floor B t v : nonnegative B -> in_box v ->
  (forall i, inside i -> t * v i <= dot (B i) v) -> t <= rho B.
Proof.
move=> hB box h; apply: (@floor_bound _ _ _ _ v) => // [|i].
  by exists k; case/andP: (box k); case: at_pivot => -> _ /(lt_le_trans ltr01).
have [/h //|/(box_zero box)->] := boolP (inside i).
by rewrite mulr0 dot_ge0 // => j; apply: box_ge0.
Qed.

Lemma class_ceiling B t v : nonnegative B -> small_outside B -> L <= t ->
  (forall i, if inside i then 0 < v i /\ dot (B i) v <= t * v i else v i = 0) -> rho B <= t.
Proof.
move=> hB [zeros small] Lt h; have d_gt0 : (0 < d)%N by apply: leq_ltn_trans (ltn_ord k).
apply: (@ceiling_bound _ _ _ _ level (fun j => if inside j then v j else y j)) => // i.
  by case: ifP (h i) => // _ [].
case: ifPn (h i) => [/eqP-> [_]|outside _].
  by apply: le_trans; apply: dot_le => // j; rewrite /on_level; case: ifP (h j) => // _ ->.
apply: le_trans (le_trans (small _ outside) (ler_wpmul2r (ltW _) Lt)) => //.
by apply: dot_le => // j; rewrite /on_level; case: eqP => // ->; rewrite (negPf outside).
Qed.

Theorem no_larger B : nonnegative B -> small_outside B -> L <= rho A -> rho B <= U ->
  (forall i, inside i -> 0 < lo i) ->
  (forall v i, in_box v -> inside i -> dot (B i) v <= dot (A i) v) -> rho B <= rho A.
Proof.
move=> hB small LA BU lo_gt0 rivals; rewrite leNgt; apply/negP => /midf_lt[]; move: (_ / _) => t At tB.
have Lt := le_trans LA (ltW At); have [|v box solves] := @trapped t; first by rewrite Lt (le_trans (ltW tB)).
have [pivot_row|pivot_row] := orP (le_total (t * v k) (dot (A k) v)).
  suff: t <= rho A by rewrite lt_geF.
  by apply: (class_floor A_ge0 box) => i C; have [->|/(solves _ C)->] := eqVneq i k.
suff: rho B <= t by rewrite lt_geF.
apply: (@class_ceiling B t v) => // i; case: ifPn => [C|]; last exact: box_zero.
split; first by case/andP: (box i) => + _; apply/lt_le_trans/lo_gt0.
by apply: le_trans (rivals _ _ box C) _; have [->|/(solves _ C)->] := eqVneq i k.
Qed.

(** Here v may have zeros, so the ceiling is v plus a little of the box's upper corner. *)
Theorem no_smaller B : nonnegative B -> small_outside A -> L <= rho B -> rho A <= U ->
  (forall v i, in_box v -> inside i -> dot (A i) v <= dot (B i) v) -> rho A <= rho B.
Proof.
move=> hB small LB AU rivals; rewrite leNgt; apply/negP => /midf_lt[]; move: (_ / _) => t Bt tA.
have Lt := le_trans LB (ltW Bt); have [|v box solves] := @trapped t; first by rewrite Lt (le_trans (ltW tA)).
have [pivot_row|pivot_row] := lerP (t * v k) (dot (A k) v).
  suff: t <= rho B by rewrite lt_geF.
  apply: (class_floor hB box) => i C; apply: le_trans (rivals _ _ box C).
  by have [->|/(solves _ C)->] := eqVneq i k.
suff: rho A <= t by rewrite lt_geF.
have scale_gt0 : 0 < dot (A k) hi + 1 by rewrite ltr_spaddr ?ltr01 // dot_ge0.
pose e := (t * v k - dot (A k) v) / (dot (A k) hi + 1); have e_gt0 : 0 < e by rewrite divr_gt0 // subr_gt0.
apply: (@class_ceiling A t (fun j => v j + e * hi j)) => // i; case: ifPn => [C|outside]; last first.
  by rewrite (box_zero box) //; case: (box_outside outside) => _ ->; rewrite mulr0 addr0.
have [_ hi_gt0] := box_inside C; split; first by rewrite ltr_paddl ?(box_ge0 _ box) // mulr_gt0.
rewrite dotD dotZ [X in _ <= X]mulrDr; have [->|ik] := eqVneq i k.
  apply: ler_paddr; first by rewrite mulr_ge0 ?(le_trans (rho_ge0 B) (ltW Bt)) // mulr_ge0 // ltW.
  by rewrite -ler_subr_addl -(divfK (lt0r_neq0 scale_gt0) (_ - _)) -/e ler_pmul2l // ler_addl ler01.
have [shrinks _] := trapping C ik.
by rewrite solves // ler_add2l mulrCA ler_pmul2l // (le_trans (ltW shrinks)) // ler_wpmul2r.
Qed.

End Trap.
