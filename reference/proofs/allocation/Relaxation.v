(** What a radius of at most r forces on a matrix whose rows are scaled. No proof takes a limit. *)
From mathcomp Require Import all_ssreflect all_algebra ring.
From Perron Require Import Statement Spectral.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Relaxation.
Variables (R : rcfType) (d : nat).
Implicit Types (A B : 'M[R]_d) (M P : 'I_d -> 'I_d -> R) (v w y z : 'I_d -> R).

(** * The radius *)

Lemma shrunk_above B t : nonnegative B -> rho B < t -> exists y, forall i, 0 < y i /\ dot (B i) y < t * y i.
Proof.
by move=> /(root_or_shrinking t)[[s ts /real_root_le_rho/(le_trans ts)/le_gtF->]|].
Qed.

Lemma rho_monotone A B : (0 < d)%N -> nonnegative B -> (forall i j, B i j <= A i j) -> rho B <= rho A.
Proof.
move=> d_gt0 hB BA; rewrite leNgt; apply/negP => /midf_lt[/shrunk_above[i j|y hy]]; first exact: le_trans (BA i j).
apply/negP; rewrite -leNgt; apply: (@ceiling_bound _ _ _ _ (fun=> 0%N) y) => // i; have [// _ /ltW] := hy i.
by apply: le_trans; apply: ler_sum => j _; apply: ler_wpmul2r => //; case: (hy j) => /ltW.
Qed.

Lemma strict_floor B r v k : nonnegative B -> (forall i, 0 <= v i) -> 0 < v k ->
  (forall i, 0 < v i -> r * v i < dot (B i) v) -> r < rho B.
Proof.
move=> hB v_ge0 vk grows; have [m vm least] := @arg_minP _ _ _ k (fun i => 0 < v i) (fun i => dot (B i) v / v i) vk.
apply: (@lt_le_trans _ _ (dot (B m) v / v m)); first by rewrite ltr_pdivl_mulr ?grows.
apply: (@floor_bound _ _ _ _ v) => // [|i]; first by exists k.
by have := v_ge0 i; rewrite le0r => /orP[/eqP->|vi]; [rewrite mulr0 dot_ge0 | rewrite -ler_pdivl_mulr ?least].
Qed.

(** * Quadratic forms *)

Definition form M w := \sum_i \sum_j w i * M i j * w j.

Lemma means (p q u : R) : 0 <= p -> 0 <= q -> u ^+ 2 <= p * q -> u + u <= p + q.
Proof.
move=> hp hq hu; apply: le_trans (ler_norm _) _.
rewrite -ler_sqr ?nnegrE ?addr_ge0 // real_normK ?num_real // -subr_ge0.
have -> : (p + q) ^+ 2 - (u + u) ^+ 2 = (p - q) ^+ 2 + (p * q - u ^+ 2) *+ 4 by ring.
by rewrite addr_ge0 ?sqr_ge0 // mulrn_wge0 ?subr_ge0.
Qed.

Lemma form_le M P w : (forall i j, M i j = M j i) -> (forall i j, 0 <= P i j) ->
  (forall i j, M i j ^+ 2 <= P i j * P j i) -> form M w <= \sum_i w i ^+ 2 * \sum_j P i j.
Proof.
move=> symmetric hP hM; under [X in _ <= X]eq_bigr do rewrite mulr_sumr.
rewrite -(@ler_pmuln2r _ 2) // !mulr2n [X in _ <= _ + X]exchange_big -!big_split; apply: ler_sum => i _ /=.
rewrite -!big_split; apply: ler_sum => j _ /=; apply: means; try by rewrite mulr_ge0 ?sqr_ge0.
by rewrite [X in _ <= X]mulrACA -exprMn [X in X ^+ 2 <= _]mulrAC [X in X <= _]exprMn ler_wpmul2l ?sqr_ge0.
Qed.

Lemma dominant_form M (D : 'I_d -> R) w : (forall i j, M i j = M j i) ->
  (forall i, \sum_(j | j != i) `|M i j| <= D i + M i i) -> - form M w <= \sum_i w i ^+ 2 * D i.
Proof.
move=> symmetric dominant; pose N i j := if j != i then - M i j else 0.
have hN i j : N i j = N j i by rewrite /N eq_sym symmetric.
have -> : - form M w = form N w - \sum_i w i ^+ 2 * M i i.
  rewrite /form -[LHS]sumrN -sumrB; apply: eq_bigr => i _; rewrite -sumrN (bigD1 i) // [in RHS](bigD1 i) //= {1}/N eqxx.
  rewrite mulr0 mul0r add0r addrC mulrAC; congr (_ + _); apply: eq_bigr => j ji.
  by rewrite /N ji mulrN mulNr.
rewrite ler_subl_addr -big_split; apply: le_trans (@form_le N (fun i j => `|N i j|) w hN _ _) _ => // [i j|].
  by rewrite (hN j i) -expr2 real_normK ?num_real.
apply: ler_sum => i _; rewrite /= -mulrDr ler_wpmul2l ?sqr_ge0 //; apply: le_trans (dominant i).
by rewrite [X in _ <= X]big_mkcond; apply: ler_sum => j _; rewrite /N; case: ifP; rewrite ?normrN ?normr0.
Qed.

Lemma form_gram P w : form (fun i j => dot (P i) (P j)) w = \sum_k dot w (P^~ k) ^+ 2.
Proof.
under [RHS]eq_bigr do rewrite expr2 {1}/dot mulr_suml; rewrite [RHS]exchange_big; apply: eq_bigr => i _ /=.
under [RHS]eq_bigr do rewrite mulr_sumr; rewrite [RHS]exchange_big; apply: eq_bigr => j _ /=.
by rewrite mulr_sumr mulr_suml; apply: eq_bigr => k _; ring.
Qed.

(** * The relaxation *)

(** What test 5 shows. *)
Definition factorises A (G : 'I_d -> 'I_d -> R) (D : 'I_d -> R) : Prop :=
  exists S, let E i j := S i j - dot (G i) (G j) in
  [/\ forall i j, S i j = S j i, forall i j, S i j ^+ 2 <= A i j * A j i, forall i, 0 <= D i
    & forall i, \sum_(j | j != i) `|E i j| <= D i + E i i].

Variables (A : 'M[R]_d) (G : 'I_d -> 'I_d -> R) (D : 'I_d -> R).
Hypotheses (hA : nonnegative A) (factored : factorises A G D).

Lemma factor_bound y w : (forall i, 0 < y i) ->
  \sum_k dot w (G^~ k) ^+ 2 <= \sum_i w i ^+ 2 * (dot (A i) y / y i + D i).
Proof.
move=> y_gt0; have [S [symmetric hS _ dominant]] := factored; rewrite -form_gram.
have -> : form (fun i j => dot (G i) (G j)) w = form S w - form (fun i j => S i j - dot (G i) (G j)) w.
  by rewrite -sumrB; apply: eq_bigr => i _; rewrite -sumrB; apply: eq_bigr => j _; rewrite -mulrBl -mulrBr subKr.
under [X in _ <= X]eq_bigr do rewrite mulrDr mulr_suml; rewrite big_split /=; apply: ler_add.
  apply: form_le => // i j; first by rewrite divr_ge0 ?mulr_ge0 ?hA // ltW.
  by rewrite mulf_div mulrACA [y j * _]mulrC mulfK // lt0r_neq0 // mulr_gt0.
apply: dominant_form => // i j; rewrite symmetric; congr (_ - _).
by apply: eq_bigr => k _; rewrite mulrC.
Qed.

Lemma weighted_bound y xi z : (forall i, 0 < y i) -> (forall i, 0 <= xi i) ->
  (forall i, xi i * (dot (A i) y / y i + D i) <= 1) -> \sum_i xi i * dot (G i) z ^+ 2 <= dot z z.
Proof.
move=> y_gt0 xi_ge0 small; pose w i := xi i * dot (G i) z; set T := \sum_i _.
have paired : T = \sum_k dot w (G^~ k) * z k.
  under [RHS]eq_bigr do rewrite mulr_suml; rewrite exchange_big; apply: eq_bigr => i _ /=.
  by rewrite expr2 mulrA -/(w i) mulr_sumr; apply: eq_bigr => k _; rewrite mulrA.
rewrite -(ler_add2l T); apply: (@le_trans _ _ (\sum_k dot w (G^~ k) ^+ 2 + dot z z)).
  rewrite paired -!big_split; apply: ler_sum => k _ /=.
  by rewrite -expr2; apply: means; rewrite ?sqr_ge0 // exprMn.
rewrite ler_add2r; apply: le_trans (factor_bound w y_gt0) _; apply: ler_sum => i _.
rewrite /w exprMn mulrAC; apply: ler_wpmul2r; rewrite ?sqr_ge0 // expr2 -mulrA.
exact: ler_pimulr.
Qed.

(** If the bound failed, it would fail with some factor t < 1 too. But the radius is below r / t. *)
Theorem relaxation_bound B eta r z : 0 < r -> (forall i, 0 <= eta i) -> (forall i j, B i j = eta i * A i j) ->
  rho B <= r -> \sum_i eta i / (r + D i * eta i) * dot (G i) z ^+ 2 <= dot z z.
Proof.
move=> r_gt0 eta_ge0 hB below; set T := \sum_i _; rewrite leNgt; apply/negP => /midf_lt[].
have n_ge0 : 0 <= dot z z by apply: sumr_ge0 => i _; rewrite -expr2 sqr_ge0.
move: (_ / 2%:R) => m nm mT; have m_gt0 := le_lt_trans n_ge0 nm; have T_gt0 := lt_trans m_gt0 mT.
pose t := m / T; have t_gt0 : 0 < t by apply: divr_gt0.
have t_lt1 : t < 1 by rewrite ltr_pdivr_mulr ?mul1r.
have [i j||y hy] := @shrunk_above B (r / t); first by rewrite hB mulr_ge0.
  by apply: le_lt_trans below _; rewrite ltr_pdivl_mulr // gtr_pmulr.
have [_ [_ _ D_ge0 _]] := factored.
have positive i : 0 < r + D i * eta i by rewrite ltr_paddr ?mulr_ge0.
move: nm; apply/negP; rewrite -leNgt -[m](divfK (lt0r_neq0 T_gt0)) -/t mulr_sumr.
under eq_bigr do rewrite mulrA; apply: (@weighted_bound y) => i; have [// y_gt0 shrinks] := hy i.
  by rewrite mulr_ge0 ?divr_ge0 // ltW.
rewrite mulrA mulrAC ler_pdivr_mulr // mul1r mulrDr; apply: ler_add; last first.
  by rewrite -mulrA [eta i * _]mulrC ler_pimull ?mulr_ge0 // ltW.
rewrite -mulrA mulrC -ler_pdivl_mulr // mulrA ler_pdivr_mulr //; apply: le_trans (ltW shrinks).
by rewrite mulr_sumr; apply: ler_sum => j _; rewrite hB mulrA.
Qed.

End Relaxation.

(** Each term of a leaf's test lies below its tangent at x, so it is least at an end. *)
Lemma least_at_an_end (R : rcfType) (c e k r D l x h : R) :
  let f t := c * t + k * ((1 - e * t) / (r + D * (1 - e * t))) in
  0 <= e -> 0 <= k -> 0 < r -> 0 <= D -> l <= x <= h -> 0 <= 1 - e * h -> Num.min (f l) (f h) <= f x.
Proof.
move=> f e_ge0 k_ge0 r_gt0 D_ge0 /andP[lx xh] eta_ge0; pose p t := r + D * (1 - e * t).
have positive t : t <= h -> 0 < p t.
  by move=> th; rewrite ltr_paddr // mulr_ge0 // (le_trans eta_ge0) // ler_sub // ler_wpmul2l.
pose s := c - k * e * r / p x ^+ 2.
have tangent t : t <= h -> s * (t - x) <= 0 -> f t <= f x.
  move=> /positive pt falls; have px := positive x xh; rewrite -subr_le0.
  have -> : f t - f x = s * (t - x) - k * r * D * (e * (t - x) / p x) ^+ 2 / p t.
    by rewrite /f /s /p; field; rewrite !lt0r_neq0.
  rewrite subr_le0 (le_trans falls) // divr_ge0 ?(ltW pt) // mulr_ge0 ?sqr_ge0 //.
  by rewrite !mulr_ge0 // ltW.
rewrite le_minl; have [s_ge0|/ltW s_le0] := lerP 0 s; apply/orP; [left | right]; apply: tangent => //.
- exact: le_trans xh.
- by rewrite mulr_ge0_le0 ?subr_le0.
- by rewrite mulr_le0_ge0 ?subr_ge0.
Qed.
