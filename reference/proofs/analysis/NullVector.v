(** Eigenvectors and stationary laws are null vectors of a matrix V that is monotone once a pivot is held fixed.
    Such a vector is determined by its entry at the pivot, and lies between any floor and ceiling that meet there. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Perron Require Import Spectral Monotone.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section NullVector.
Variables (R : rcfType) (d : nat) (V : 'M[R]_d) (support : pred 'I_d) (k : 'I_d).
Implicit Types v w x y : 'I_d -> R.

Definition unpinned i := support i && (i != k).
Definition null_vector v := (forall i, ~~ support i -> v i = 0) /\ forall i, dot (V i) v = 0.

Lemma null_scale c v : null_vector v -> null_vector (fun i => c * v i).
Proof. by case=> outside null; split=> i; [move/outside-> | rewrite dotZ null]; rewrite mulr0. Qed.

Hypothesis monotone : monotone_on unpinned V.

Lemma null_proportional v w : null_vector v -> null_vector w -> forall i, v k * w i = w k * v i.
Proof.
move=> /(null_scale (w k))[v0 hv] /(null_scale (v k))[w0 hw]; apply: (monotone_eq monotone) => i.
by case: ifPn => [_|/nandP[out|/negbNE/eqP->]]; [rewrite hv hw | rewrite v0 ?w0 | rewrite mulrC].
Qed.

Lemma null_pivot v i : null_vector v -> v i != 0 -> v k != 0.
Proof.
case=> outside null; apply: contra_neq => vk; move: i; apply: (monotone_eq0 monotone) => i.
by case: ifPn => // /nandP[/outside|/negbNE/eqP->].
Qed.

Definition fenced x y :=
  [/\ 0 < x k, x k = y k, forall i, 0 <= x i, forall i, ~~ support i -> x i = 0 /\ y i = 0
    & forall i, unpinned i -> dot (V i) x <= 0 <= dot (V i) y].

(** What the tests of an enclosure ask of the ends l and u of entry i. *)
Definition ends_fit x y i (l u : R) := [&& 0 <= l, l * (\sum_j y j) <= x i & y i <= u * (\sum_j x j)].

Theorem fenced_null_vector x y v0 : fenced x y -> null_vector v0 -> v0 k != 0 ->
  exists v, [/\ null_vector v, \sum_i v i = 1, forall w, null_vector w -> \sum_i w i = 1 -> w =1 v,
                (forall i, 0 <= v i) /\ 0 < v k & forall i l u, ends_fit x y i l u -> l <= v i <= u].
Proof.
case=> xk meet x_ge0 outside rows /(null_scale (x k / v0 k)); set w := fun i => _ * _; move=> null v0k.
have wk : w k = x k by rewrite /w divfK.
move: w null wk => w null wk; have [w0 hw] := null.
have [xw wy] : (forall i, x i <= w i) /\ (forall i, w i <= y i).
  split; apply: (monotone_le monotone) => i; rewrite hw.
  1,2: case: ifPn => [/rows/andP[] //|/nandP[out|/negbNE/eqP->]]; last by rewrite wk meet.
  1,2: by rewrite w0 //; case: (outside i out) => x0 y0; rewrite ?x0 ?y0.
have x_sum : 0 < \sum_i x i by rewrite (bigD1 k) //= ltr_paddr // sumr_ge0.
have xw_sum : \sum_i x i <= \sum_i w i by apply: ler_sum.
have w_sum := lt_le_trans x_sum xw_sum; have w_ge0 i := le_trans (x_ge0 i) (xw i).
have null_v := null_scale (\sum_i w i)^-1 null; set v := fun i => _ * _ in null_v.
have v_sum : \sum_i v i = 1 by rewrite -mulr_sumr mulVf // lt0r_neq0.
have vk : 0 < v k by rewrite mulr_gt0 ?invr_gt0 // wk.
exists v; split=> //.
- move=> other /(null_proportional null_v) same other_sum i; apply: (mulfI (lt0r_neq0 vk)); rewrite same.
  by rewrite -[v k]mulr1 -other_sum mulr_sumr (eq_bigr _ (fun j _ => same j)) -mulr_sumr v_sum mulr1.
- by split=> // i; rewrite mulr_ge0 // invr_ge0 ltW.
move=> i l u /and3P[l_ge0 low high]; rewrite ler_pdivl_mull // ler_pdivr_mull // !(mulrC (\sum_j w j)).
have u_ge0 : 0 <= u by rewrite -(pmulr_lge0 _ x_sum) (le_trans _ high) // (le_trans (w_ge0 i)).
rewrite (le_trans _ (le_trans low (xw i))) ?ler_wpmul2l ?ler_sum //=.
by rewrite (le_trans (le_trans (wy i) high)) // ler_wpmul2l.
Qed.

End NullVector.

(** * Stationary laws *)

Section Balance.
Variables (R : rcfType) (d : nat) (M : 'M[R]_d).
Implicit Types v x y : 'I_d -> R.

Definition outflow v j := (\sum_(i | i != j) M j i) * v j.
Definition inflow v j := \sum_(i | i != j) v i * M i j.
Definition balance : 'M[R]_d := \matrix_(j, i) if i == j then \sum_(l | l != j) M j l else - M i j.

Lemma balanceE v j : dot (balance j) v = outflow v j - inflow v j.
Proof.
rewrite /dot (bigD1 j) //= mxE eqxx -sumrN; congr (_ + _).
by apply: eq_bigr => i /negPf other; rewrite mxE other mulNr mulrC.
Qed.

Lemma balance_total v : \sum_j dot (balance j) v = 0.
Proof.
under eq_bigr do rewrite balanceE; rewrite sumrB (exchange_big_dep predT) //= -sumrB big1 // => j _.
by rewrite -mulr_sumr mulrC (eq_bigl (fun i => i != j)) ?subrr // => i; rewrite eq_sym.
Qed.

Lemma balance_z : (forall i j, i != j -> 0 <= M i j) -> z_matrix balance.
Proof. by move=> hM j i; rewrite mxE eq_sym => other; rewrite (negPf other) oppr_le0 hM. Qed.

(** Solve all equations but the pivot's. No flow leaves the states, and none is lost, so that one holds too. *)
Lemma balance_null (support : pred 'I_d) k : support k -> monotone_on (unpinned support k) balance ->
  (forall i j, support i -> ~~ support j -> M i j = 0) -> exists2 v, null_vector balance support v & v k != 0.
Proof.
move=> state monotone closed; have [v hv] := monotone_solvable monotone (fun i => (i == k)%:R).
have outside i : ~~ support i -> v i = 0.
  by move=> out; move: (hv i); rewrite /unpinned (negPf out); case: eqP out => // ->; rewrite state.
have others j : j != k -> dot (balance j) v = 0.
  move=> /negPf jk; move: (hv j); rewrite /unpinned jk andbT; case: ifPn => // out vj.
  rewrite balanceE /outflow vj mulr0 /inflow big1 ?subrr // => i _.
  by have [/closed/(_ out)->|/outside->] := boolP (support i); rewrite ?mulr0 ?mul0r.
exists v; last by move: (hv k); rewrite /unpinned eqxx andbF => ->; apply: oner_neq0.
split=> // j; have [->|/others //] := eqVneq j k.
by rewrite -(balance_total v) (bigD1 k) //= big1 ?addr0.
Qed.

End Balance.
