(** The comparison principle, on which all of the analysis rests. Let V have no positive entry off its diagonal,
    and let Vy > 0 for some y ≥ 0. Then Vv ≥ 0 forces v ≥ 0, so V has a non-negative inverse. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Perron Require Import Spectral.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Monotone.
Variables (R : rcfType) (d : nat).
Implicit Types (A V : 'M[R]_d) (P : pred 'I_d) (u v x y : 'I_d -> R).

Lemma dot_delta v i : dot (fun j => (i == j)%:R) v = v i.
Proof. by rewrite /dot (bigD1 i) //= eqxx mul1r big1 ?addr0 // => j /negPf; rewrite eq_sym => ->; rewrite mul0r. Qed.

Lemma dot_scalar t v i : dot ((t%:M : 'M_d) i) v = t * v i.
Proof. by rewrite -dot_delta mulr_sumr; apply: eq_bigr => j _; rewrite mxE mulrA mulr_natr. Qed.

Lemma dot_add A V v i : dot ((A + V) i) v = dot (A i) v + dot (V i) v.
Proof. by rewrite -big_split; apply: eq_bigr => j _; rewrite mxE mulrDl. Qed.

Lemma dot_sub A V v i : dot ((A - V) i) v = dot (A i) v - dot (V i) v.
Proof. by rewrite -sumrB; apply: eq_bigr => j _; rewrite !mxE mulrBl. Qed.

Lemma dot_scale t A v i : dot ((t *: A) i) v = t * dot (A i) v.
Proof. by rewrite mulr_sumr; apply: eq_bigr => j _; rewrite mxE mulrA. Qed.

Lemma dot_transpose V u v : dot u (fun i => dot (V^T i) v) = dot v (fun i => dot (V i) u).
Proof.
rewrite /dot; under eq_bigr do rewrite mulr_sumr; rewrite exchange_big; apply: eq_bigr => i _.
by rewrite mulr_sumr; apply: eq_bigr => j _; rewrite mxE mulrC mulrAC mulrC.
Qed.

Lemma dot_mul A V v i : dot ((A *m V) i) v = dot (A i) (fun j => dot (V j) v).
Proof.
rewrite /dot; under eq_bigr do rewrite mxE mulr_suml; rewrite exchange_big; apply: eq_bigr => j _.
by rewrite mulr_sumr; apply: eq_bigr => k _; rewrite mulrA.
Qed.

Definition z_matrix V := forall i j, i != j -> V i j <= 0.

Lemma z_transpose V : z_matrix V -> z_matrix V^T.
Proof. by move=> hV i j ij; rewrite mxE hV // eq_sym. Qed.

Lemma z_row_le0 V v i : z_matrix V -> (forall j, 0 <= v j) -> v i = 0 -> dot (V i) v <= 0.
Proof.
move=> hV v_ge0 vi; rewrite -oppr_ge0 -sumrN; apply: sumr_ge0 => j _; rewrite oppr_ge0.
by have [<-|/hV/mulr_le0_ge0->] := eqVneq i j; rewrite ?vi ?mulr0.
Qed.

(** The rows in P are equations, and the other entries are boundary values. *)
Definition monotone_on P V :=
  forall v, (forall i, 0 <= if P i then dot (V i) v else v i) -> forall i, 0 <= v i.

(** On the lowest level where v is negative, look at the index where its ratio to y is least. *)
Lemma monotone_by_levels P V (level : 'I_d -> nat) y : z_matrix V -> (forall i, 0 <= y i) ->
  (forall i j, (level i < level j)%N -> V i j = 0) ->
  (forall i, P i -> 0 < dot (V i) (on_level level (level i) y)) -> monotone_on P V.
Proof.
move=> hV y_ge0 zeros hy v hv i0; rewrite leNgt; apply/negP.
case/(@fintype.arg_minnP _ i0 (fun i => v i < 0) level)=> m vm lowest.
have inside i : v i < 0 -> P i by case: (P i) (hv i) => // /le_gtF->.
have y_gt0 i : v i < 0 -> 0 < y i.
  move/inside/hy; rewrite [0 < y i]lt_def y_ge0 andbT; apply: contraTneq => yi; rewrite -leNgt.
  by apply: z_row_le0 => // [j|]; rewrite /on_level; case: ifP.
pose Q i := (level i == level m) && (v i < 0); have Qm : Q m by rewrite /Q eqxx.
have [k /andP[/eqP same vk] least] := arg_minP (fun j => v j / y j) Qm; set c := v k / y k in least.
have c_lt0 : c < 0 by rewrite ltr_pdivr_mulr ?mul0r ?y_gt0.
have := hv k; rewrite inside //; apply/negP; rewrite -ltNge.
apply: (@le_lt_trans _ _ (c * dot (V k) (on_level level (level k) y))); last by rewrite nmulr_rlt0 ?hy ?inside.
rewrite -dotZ; apply: ler_sum => j _; rewrite /on_level.
have [<-|/hV off] := eqVneq k j; first by rewrite eqxx divfK // lt0r_neq0 ?y_gt0.
case: ltngtP => [below|/zeros->|equal]; rewrite ?mul0r //; apply: (ler_wnmul2l off).
  by rewrite mulr0 leNgt; apply: contraTN below => /lowest; rewrite same -leqNgt.
have [vj|] := ltrP (v j) 0; last by apply: le_trans; rewrite nmulr_rle0.
by rewrite -ler_pdivl_mulr ?y_gt0 //; apply: least; rewrite /Q equal same eqxx.
Qed.

Lemma monotone_by P V y : z_matrix V -> (forall i, 0 <= y i) -> (forall i, P i -> 0 < dot (V i) y) -> monotone_on P V.
Proof. by move=> hV y_ge0 hy; apply: (@monotone_by_levels P V (fun=> 0%N) y). Qed.

Section Consequences.
Variables (P : pred 'I_d) (V : 'M[R]_d).
Hypothesis monotone : monotone_on P V.

Lemma monotone_le x y : (forall i, if P i then dot (V i) x <= dot (V i) y else x i <= y i) -> forall i, x i <= y i.
Proof.
move=> h i; rewrite -subr_ge0; move: i; apply: monotone => i.
by case: (P i) (h i); rewrite ?dotD ?dotN subr_ge0.
Qed.

Lemma monotone_eq x y : (forall i, if P i then dot (V i) x = dot (V i) y else x i = y i) -> x =1 y.
Proof. by move=> h i; apply: le_anti; rewrite !monotone_le // => j; case: (P j) (h j) => ->. Qed.

Lemma monotone_le0 x : (forall i, (if P i then dot (V i) x else x i) <= 0) -> forall i, x i <= 0.
Proof.
move=> h i; rewrite -oppr_ge0; move: i; apply: monotone => i.
by case: (P i) (h i); rewrite ?dotN oppr_ge0.
Qed.

Lemma monotone_eq0 x : (forall i, (if P i then dot (V i) x else x i) = 0) -> forall i, x i = 0.
Proof. by move=> h i; apply: le_anti; rewrite monotone ?monotone_le0 // => j; rewrite h. Qed.

Let boundary : 'M[R]_d := \matrix_(i, j) if P i then V i j else (i == j)%:R.

Let boundaryE v i : dot (boundary i) v = if P i then dot (V i) v else v i.
Proof. by rewrite -(dot_delta v i); case: ifP => side; apply: eq_dot => // j; rewrite mxE side. Qed.

Let boundary_unit : boundary \in unitmx.
Proof.
rewrite -unitmx_tr -row_free_unit; apply: inj_row_free => u /rowP null; apply/rowP => i; rewrite mxE.
move: i; apply: monotone_eq0 => i; rewrite -boundaryE; move: (null i); rewrite !mxE; apply: etrans.
by apply: eq_bigr => j _; rewrite mulrC [in RHS]mxE.
Qed.

Lemma monotone_solvable b : exists v, forall i, (if P i then dot (V i) v else v i) = b i.
Proof.
by exists (fun j => dot (invmx boundary j) b) => i; rewrite -boundaryE -dot_mul mulmxV // dot_scalar mul1r.
Qed.

Lemma monotone_unit : P =1 predT -> V \in unitmx.
Proof. by move=> all; suff <- : boundary = V by []; apply/matrixP => i j; rewrite mxE all. Qed.

(** Pair v with a column of the inverse. *)
Lemma monotone_transpose : z_matrix V -> monotone_on P V^T.
Proof.
move=> hV v hv k; case Pk: (P k) (hv k) => // _; have [u hu] := monotone_solvable (fun i => (k == i)%:R).
have u_ge0 : forall i, 0 <= u i by apply: monotone => i; rewrite hu ler0n.
have u0 i : P i = false -> u i = 0 by move=> Pi; move: (hu i); rewrite Pi; case: eqP Pi => // <-; rewrite Pk.
apply: (@le_trans _ _ (dot u (fun i => dot (V^T i) v))).
  by apply: sumr_ge0 => i _; case: ifP (hv i) => [_|/u0-> _]; [apply: mulr_ge0 | rewrite mul0r].
rewrite dot_transpose -(dot_delta v k); apply: ler_sum => i _; rewrite mulrC.
case: ifP (hu i) (hv i) => [_ -> //|/u0 ui <-]; rewrite ui => /ler_wpmul2r; apply.
exact: z_row_le0.
Qed.

End Consequences.

Lemma inverse_ge0 V : monotone_on predT V -> nonnegative (invmx V).
Proof.
move=> monotone i j; move: i; apply: (monotone) => i /=.
by have /matrixP/(_ i j) := mulmxV (monotone_unit monotone (frefl _)); rewrite !mxE /dot => ->; apply: ler0n.
Qed.

End Monotone.
