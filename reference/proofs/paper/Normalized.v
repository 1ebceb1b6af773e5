(** Scaling a vector to length 1, and the continuity of that along a curve of polynomials. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Perron Require Import Statement PaperStatement Spectral JustAbove PerronVector.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Normalized.
Variables (R : rcfType) (d : nat).
Implicit Types (A : 'M[R]_d) (x u v : 'I_d -> R).

Lemma sum_gt0 x : semipositive x -> 0 < \sum_j x j.
Proof. by case=> x_ge0 [i xi]; rewrite (bigD1 i) //= ltr_paddr // sumr_ge0. Qed.

Lemma dot_gt0 x v : (forall j, 0 < x j) -> semipositive v -> 0 < dot x v.
Proof.
move=> x_gt0 [v_ge0 [i vi]]; apply: sum_gt0.
by split=> [j|]; [rewrite pmulr_rge0 | exists i; rewrite mulr_gt0].
Qed.

Lemma dotC x v : dot x v = dot v x.
Proof. by apply: eq_bigr => j _; rewrite mulrC. Qed.

Lemma square_gt0 x : semipositive x -> 0 < dot x x.
Proof.
case=> x_ge0 [i xi]; apply: sum_gt0.
by split=> [j|]; [rewrite mulr_ge0 | exists i; rewrite mulr_gt0].
Qed.

Lemma normalize_scales x : semipositive x -> exists2 c, 0 < c & normalize x =1 (fun i => c * x i).
Proof. by move=> hx; exists (Num.sqrt (dot x x))^-1; rewrite // invr_gt0 sqrtr_gt0 square_gt0. Qed.

Lemma normalize_ge0 x i : semipositive x -> 0 <= normalize x i.
Proof. by move=> hx; have [c c_gt0 ->] := normalize_scales hx; rewrite pmulr_rge0 ?hx.1. Qed.

Lemma normalize_square x i : semipositive x -> normalize x i ^+ 2 = x i ^+ 2 / dot x x.
Proof. by move/square_gt0/ltW=> ?; rewrite exprMn exprVn sqr_sqrtr // mulrC. Qed.

Lemma leading_scaled A x v c : leading A x -> 0 < c -> v =1 (fun i => c * x i) -> leading A v.
Proof.
move=> [[x_ge0 [k xk]] eigen] c_gt0 vE; split=> [|i].
  by split=> [i|]; [rewrite vE pmulr_rge0 | exists k; rewrite vE mulr_gt0].
by rewrite [LHS](eq_dot (frefl _) vE) dotZ [dot _ _]eigen vE mulrCA.
Qed.

Lemma normalize_leading A x v : leading A x -> v =1 normalize x -> normalized_leading A v.
Proof.
move=> hx vE; have [c c_gt0 scaled] := normalize_scales hx.1.
split; first exact: leading_scaled hx c_gt0 (ftrans vE scaled).
under eq_bigr do rewrite -expr2 vE (normalize_square _ hx.1).
by rewrite -mulr_suml mulfV // lt0r_neq0 // (square_gt0 hx.1).
Qed.

Lemma normalize_scaled x u c : 0 < c -> u =1 (fun i => c * x i) -> normalize u =1 normalize x.
Proof.
move=> c_gt0 uE i; rewrite /normalize -!/(dot _ _) (eq_dot uE uE) dotZ dotC dotZ mulrA -expr2.
by rewrite sqrtrM ?sqr_ge0 // sqrtr_sqr gtr0_norm // uE invfM mulrACA mulVf ?mul1r // lt0r_neq0.
Qed.

Lemma normalize_unit u : dot u u = 1 -> u =1 normalize u.
Proof. by move=> unit i; rewrite /normalize -/(dot _ _) unit sqrtr1 invr1 mul1r. Qed.

Lemma close_by_squares (a b eta : R) : 0 <= a -> 0 <= b -> 0 < eta ->
  `|a ^+ 2 - b ^+ 2| < eta ^+ 2 -> `|a - b| < eta.
Proof.
move=> a_ge0 b_ge0 /ltW eta_ge0 close; rewrite -ltr_sqr ?nnegrE //; apply: le_lt_trans close.
rewrite subr_sqr normrM ler_wpmul2l // (le_trans (ler_norm_sub _ _)) //.
by rewrite !ger0_norm ?addr_ge0.
Qed.

(** Squaring removes the root, and leaves two inequalities between polynomials. *)
Lemma normalize_continuous (q : 'I_d -> {poly R}) a eta i :
  0 < eta -> semipositive (values q a) -> (forall t, a < t -> semipositive (values q t)) ->
  just_above a (fun t => `|normalize (values q t) i - normalize (values q a) i| < eta).
Proof.
move=> eta_gt0 qa qt; pose N := \sum_j q j * q j; pose f t := normalize (values q t) i ^+ 2.
have gap c t : semipositive (values q t) ->
    (0 < (c *: N - q i ^+ 2).[t]) = (f t < c) /\ (0 < (q i ^+ 2 - c *: N).[t]) = (c < f t).
  move=> ht; rewrite /f normalize_square // ltr_pdivr_mulr ?ltr_pdivl_mulr ?square_gt0 //.
  rewrite !hornerD !hornerN !subr_gt0 hornerZ horner_exp horner_sum.
  by under eq_bigr do rewrite hornerM.
have /above_positive upper : 0 < ((f a + eta ^+ 2) *: N - q i ^+ 2).[a].
  by rewrite (gap _ _ qa).1 ltr_addl exprn_gt0.
have /above_positive lower : 0 < (q i ^+ 2 - (f a - eta ^+ 2) *: N).[a].
  by rewrite (gap _ _ qa).2 ltr_subl_addr ltr_addl exprn_gt0.
apply: (above_mono (above_and lower upper)) => t /qt ht []; rewrite (gap _ _ ht).1 (gap _ _ ht).2 => lo hi.
by apply: close_by_squares; rewrite ?normalize_ge0 // ltr_distl lo.
Qed.

End Normalized.
