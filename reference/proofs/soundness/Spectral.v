(** The floor and the ceiling of a non-negative matrix's spectral radius. Neither proof needs the
    Perron–Frobenius theorem or a limit, so both hold in fields that are not Archimedean too. *)
From mathcomp Require Import all_ssreflect all_algebra complex polyrcf.
From Perron Require Import Statement.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Spectral.
Variables (R : rcfType) (d : nat).
Implicit Types (A : 'M[R]_d) (x y v : 'I_d -> R).

Lemma largest_upper (T : eqType) (s : seq T) (f : T -> R) t : t \in s -> f t <= \big[Num.max/0]_(u <- s) f u.
Proof.
elim: s => // u s IH; rewrite inE big_cons le_maxr => /orP[/eqP->|/IH->]; by rewrite ?lexx ?orbT.
Qed.

Lemma largest_least (T : eqType) (s : seq T) (f : T -> R) bound :
  0 <= bound -> (forall t, t \in s -> f t <= bound) -> \big[Num.max/0]_(u <- s) f u <= bound.
Proof. by move=> ? ?; rewrite big_seq; elim/big_ind: _ => // a b ha hb; rewrite le_maxl ha. Qed.

(** * The radius *)

Lemma eigenvaluesE A z : (z \in eigenvalues A) = root (characteristic A) z.
Proof.
rewrite /eigenvalues; case: closed_field_poly_normal => s /= ->.
by rewrite (monicP _) ?scale1r ?root_prod_XsubC // monic_map ?char_poly_monic.
Qed.

Lemma modulusE (z : R[i]) : (modulus z)%:C%C = `|z|.
Proof. by rewrite normc_def. Qed.

Lemma modulus_ge0 (z : R[i]) : 0 <= modulus z.
Proof. exact: sqrtr_ge0. Qed.

Lemma rho_ge0 A : 0 <= rho A.
Proof. by rewrite /rho; elim/big_rec: _ => // z r _ h; rewrite le_maxr h orbT. Qed.

Lemma modulus_le_rho A z : root (characteristic A) z -> modulus z <= rho A.
Proof. by rewrite -eigenvaluesE; apply: largest_upper. Qed.

Lemma rho_attained A : (0 < d)%N -> exists2 z, root (characteristic A) z & modulus z = rho A.
Proof.
move=> d_gt0; have: rho A = 0 \/ exists2 z, root (characteristic A) z & modulus z = rho A.
  rewrite /rho big_seq; elim/big_rec: _ => [|z r]; first by left.
  by rewrite eigenvaluesE => hz IH; case: lerP => // _; right; exists z.
case=> // rho0; have /closed_rootP[z hz]: size (characteristic A) != 1%N.
  by rewrite size_map_poly size_char_poly eqSS -lt0n.
by exists z => //; apply: le_anti; rewrite modulus_le_rho // rho0 modulus_ge0.
Qed.

Lemma real_root_le_rho A t : root (char_poly A) t -> t <= rho A.
Proof.
move=> /(rmorph_root [rmorphism of real_complex R]) /modulus_le_rho; apply: le_trans.
by rewrite /modulus /= expr0n addr0 sqrtr_sqr ler_norm.
Qed.

Lemma rho_transpose A : rho A^T = rho A.
Proof.
rewrite /rho /eigenvalues /characteristic; suff -> : char_poly A^T = char_poly A by [].
by rewrite /char_poly -det_tr /char_poly_mx linearB /= tr_scalar_mx map_trmx trmxK.
Qed.

(** * The maximum principle *)

Definition nonnegative A := forall i j, 0 <= A i j.
Definition dot x y := \sum_j x j * y j.

Lemma dot_le x y v : (forall j, 0 <= x j) -> (forall j, y j <= v j) -> dot x y <= dot x v.
Proof. by move=> hx hy; apply: ler_sum => j _; apply: ler_wpmul2l. Qed.

Lemma dot_ge0 x y : (forall j, 0 <= x j) -> (forall j, 0 <= y j) -> 0 <= dot x y.
Proof. by move=> hx hy; apply: sumr_ge0 => j _; apply: mulr_ge0. Qed.

Lemma eq_dot x x' y y' : x =1 x' -> y =1 y' -> dot x y = dot x' y'.
Proof. by move=> hx hy; apply: eq_bigr => j _; rewrite hx hy. Qed.

Lemma dotN x y : dot x (fun j => - y j) = - dot x y.
Proof. by rewrite -sumrN; apply: eq_bigr => j _; rewrite mulrN. Qed.

Lemma dotD x y v : dot x (fun j => y j + v j) = dot x y + dot x v.
Proof. by rewrite -big_split; apply: eq_bigr => j _; rewrite mulrDr. Qed.

Lemma dotZ x y c : dot x (fun j => c * y j) = c * dot x y.
Proof. by rewrite mulr_sumr; apply: eq_bigr => j _; rewrite mulrCA. Qed.

(** If A shrinks y faster than t on P, then a vector that it does not shrink there cannot be positive
    there alone: look at the index where its ratio to y is largest. *)
Lemma maximum_principle A (P : pred 'I_d) t y v :
  nonnegative A -> (forall i, 0 <= y i) -> (forall i, P i -> 0 < y i /\ dot (A i) y < t * y i) ->
  (forall i, if P i then t * v i <= dot (A i) v else v i <= 0) -> forall i, v i <= 0.
Proof.
move=> hA y_ge0 hy hv i; case Pi: (P i) (hv i) => // _; rewrite leNgt; apply/negP => vi_gt0.
have [k Pk k_max] := arg_maxP (fun j => v j / y j) Pi; set c := v k / y k in k_max.
have c_gt0 : 0 < c by apply: lt_le_trans (k_max _ Pi); rewrite divr_gt0 //; case: (hy _ Pi).
have v_le j : v j <= c * y j.
  case Pj: (P j) (hv j) => h; last by rewrite (le_trans h) // mulr_ge0 // ltW.
  by rewrite -ler_pdivr_mulr; [apply: k_max | case: (hy _ Pj)].
have [yk_gt0 shrinks] := hy _ Pk; have := hv k; rewrite Pk => /le_trans/(_ (dot_le (hA k) v_le)).
by rewrite dotZ -[v k](divfK (lt0r_neq0 yk_gt0)) -/c mulrCA ler_pmul2l // lt_geF.
Qed.

(** * The floor *)

Lemma root_between (p : {poly R}) a b :
  a <= b -> p.[a] < 0 -> 0 < p.[b] -> exists2 t, t \in `]a, b[ & root p t.
Proof.
move=> ab pa pb; have [|t] := @ivt_sign _ p _ _ ab; last by exists t.
by rewrite (ltr0_sg pa) (gtr0_sg pb) mulr1.
Qed.

(** The entries of χ·adj(t − A)·e, where χ is the characteristic polynomial. *)
Lemma resolvent_polynomials A : exists w : 'I_d -> {poly R},
  forall t i, t * (w i).[t] = dot (A i) (fun j => (w j).[t]) + (char_poly A).[t] ^+ 2.
Proof.
pose W := \adj (char_poly_mx A) *m (const_mx (char_poly A) : 'cV_d); exists (W^~ 0) => t i.
have: char_poly_mx A *m W = char_poly A *: const_mx (char_poly A).
  by rewrite mulmxA mul_mx_adj mul_scalar_mx.
move: W => W; rewrite mulmxBl mul_scalar_mx => /matrixP/(_ i 0)/(congr1 (horner^~ t)).
rewrite !mxE hornerD hornerN !hornerM hornerX horner_sum -expr2 => <-.
rewrite addrC -[LHS]addr0 -addrA; congr (_ + _); apply/esym/eqP; rewrite addrC subr_eq0; apply/eqP.
by apply: eq_bigr => j _; rewrite mxE hornerCM.
Qed.

(** Those polynomials are positive for large t. As t falls, none can be the first to vanish before χ does. *)
Lemma root_or_shrinking A L : nonnegative A ->
  (exists2 t, L <= t & root (char_poly A) t) \/ exists y, forall i, 0 < y i /\ dot (A i) y < L * y i.
Proof.
move=> hA; have [w hw] := resolvent_polynomials A; set chi := char_poly A in hw *.
have shrinks t i : ~~ root chi t -> dot (A i) (fun j => (w j).[t]) < t * (w i).[t].
  by move=> ht; rewrite hw ltr_addl exprn_even_gt0.
have positive t : ~~ root chi t -> (forall j, 0 <= (w j).[t]) -> forall i, 0 < (w i).[t].
  move=> ht w_ge0 i; rewrite lt_def w_ge0 andbT; apply: contraTneq (shrinks t i ht) => ->.
  by rewrite mulr0 -leNgt dot_ge0.
pose T := Num.max L (\big[Num.max/0]_i dot (A i) (fun=> 1) + 1).
have LT : L <= T by rewrite le_maxr lexx.
have [|chiT] := boolP (root chi T); first by left; exists T.
have wT : forall i, 0 < (w i).[T].
  apply: positive => // i; rewrite -oppr_le0; move: i.
  apply: (@maximum_principle A predT T (fun=> 1)) => // i /=; [exact: ler01 | move=> _ |]; last by rewrite dotN mulrN ler_opp2 ltW ?shrinks.
  split; first exact: ltr01.
  rewrite mulr1 lt_maxr ltr_spaddr ?orbT ?ltr01 //.
  by apply: (largest_upper (fun i => dot (A i) (fun=> 1))); rewrite mem_index_enum.
pose p := \prod_i w i; pose t := prev_root p L T.
have /andP[Lt tT] : L <= t <= T by have := prev_root_in p L T; rewrite in_itv /= (min_idPl LT).
have [|chit] := boolP (root chi t); first by left; exists t.
have wt : forall i, 0 < (w i).[t].
  apply: positive => // i; rewrite leNgt; apply/negP => /(root_between tT)/(_ (wT i))[s /prev_noroot].
  by rewrite /p (bigD1 i) //= rootM => /norP[/negP].
suff <- : t = L by right; exists (fun j => (w j).[t]) => i; rewrite wt shrinks.
have: p.[t] != 0 by rewrite horner_prod lt0r_neq0 // prodr_gt0.
rewrite /t; case: prev_rootP => [->|? _ -> _ _|? _ -> _ _]; rewrite ?horner0 ?eqxx //.
exact/min_idPl.
Qed.

Theorem floor_bound A L x : nonnegative A ->
  (exists i, 0 < x i) -> (forall i, L * x i <= dot (A i) x) -> L <= rho A.
Proof.
move=> hA [i xi_gt0] hx; have [[t Lt /real_root_le_rho]|[y hy]] := root_or_shrinking L hA.
  exact: le_trans.
suff: x i <= 0 by rewrite lt_geF.
by apply: (@maximum_principle A predT L y) => // j; case: (hy j) => /ltW.
Qed.

(** * The ceiling *)

Definition on_level (level : 'I_d -> nat) (l : nat) y j := if level j == l then y j else 0.

(** Pair y with the moduli of a left eigenvector, on the highest level where that is not zero. *)
Theorem ceiling_bound A U (level : 'I_d -> nat) y : (0 < d)%N -> nonnegative A ->
  (forall i, 0 < y i) -> (forall i j, (level i < level j)%N -> A i j = 0) ->
  (forall i, dot (A i) (on_level level (level i) y) <= U * y i) -> rho A <= U.
Proof.
move=> d_gt0 hA y_gt0 zeros hy; have [z + <-] := rho_attained A d_gt0.
rewrite /characteristic map_char_poly -eigenvalue_root_char => /eigenvalueP[u hu /rV0Pn[i0 ui0]].
have [k uk k_max] := @fintype.arg_maxnP _ i0 (fun i => u 0 i != 0) level ui0.
pose m i := modulus (u 0 i); pose yk := on_level level (level k) y.
have yk_ge0 j : 0 <= yk j by rewrite /yk /on_level; case: ifP => // _; apply: ltW.
have m_ge0 i : 0 <= m i by apply: modulus_ge0.
have triangle j : modulus z * m j <= \sum_i m i * A i j.
  rewrite -lecR rmorphM rmorph_sum /= modulusE [X in _ * X]modulusE -normrM.
  move/rowP/(_ j): hu; rewrite !mxE => <-; apply: le_trans (ler_norm_sum _ _ _) _.
  by apply: ler_sum => i _; rewrite rmorphM /= modulusE mxE normrM (@ger0_norm _ (A i j)%:C%C) // ler0c.
have total_gt0 : 0 < dot m yk.
  rewrite /dot (bigD1 k) //= ltr_paddr //; first by apply: sumr_ge0 => j _; apply: mulr_ge0.
  by rewrite /yk /on_level eqxx mulr_gt0 // -ltcR modulusE normr_gt0.
rewrite -(ler_pmul2r total_gt0); apply: (@le_trans _ _ (\sum_j \sum_i m i * A i j * yk j)).
  by rewrite mulr_sumr; apply: ler_sum => j _; rewrite mulrA -mulr_suml ler_wpmul2r.
rewrite exchange_big mulr_sumr; apply: ler_sum => i _ /=.
under eq_bigr do rewrite -mulrA; rewrite -mulr_sumr mulrCA.
have [ui|/k_max /=] := eqVneq (u 0 i) 0.
  by rewrite (_ : m i = 0) ?mul0r //; apply: complexI; rewrite modulusE ui normr0.
move=> below; apply: ler_wpmul2l => //; rewrite {2}/yk /on_level.
case: eqVneq => [same|differ]; first by rewrite /yk -same; apply: hy.
rewrite mulr0 big1 // => j _; rewrite /yk /on_level; case: eqP => [same|]; last by rewrite mulr0.
by rewrite zeros ?mul0r // same ltn_neqAle differ.
Qed.

End Spectral.
