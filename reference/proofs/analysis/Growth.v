(** The Perron–Frobenius theorem for Metzler matrices, and how the leading eigenvalue moves with one entry. *)
From mathcomp Require Import all_ssreflect all_algebra polyrcf.
From Perron Require Import Statement ContinuousStatement AnalysisStatement Spectral PerronVector Leading.
From Perron Require Import Monotone NullVector SimpleRoot.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Growth.
Variables (R : rcfType) (d : nat).
Hypothesis d_gt0 : (0 < d)%N.
Implicit Types (A : 'M[R]_d) (v x y : 'I_d -> R).

Lemma admissible_metzler time A : admissible time A -> metzler A.
Proof. by case: time => // hA i j _; apply: hA. Qed.

Lemma growthE time A : admissible time A -> growth time A = leading_eigenvalue A.
Proof. by case: time => // /(leading_nonnegative d_gt0)->. Qed.

Lemma sensitivity_in_time time A i j s : admissible time A ->
  has_sensitivity ContinuousTime A i j s -> has_sensitivity time A i j s.
Proof.
move=> hA slope e /slope[delta ? close]; exists delta => // t /close small B hB.
by rewrite !growthE //; apply/small/admissible_metzler/hB.
Qed.

Lemma metzler_transpose A : metzler A -> metzler A^T.
Proof. by move=> hA i j other; rewrite mxE hA // eq_sym. Qed.

Lemma metzler_z A t : metzler A -> z_matrix (t%:M - A).
Proof. by move=> hA i j other; rewrite !mxE (negPf other) subr_le0 hA. Qed.

Lemma dot_less A t v i : dot ((t%:M - A) i) v = t * v i - dot (A i) v.
Proof. by rewrite dot_sub dot_scalar. Qed.

Let shiftable A : metzler A -> exists s, nonnegative (A + s%:M).
Proof.
move=> hA; exists (\sum_i `|A i i|); apply/nonnegative_shift; split=> // i.
by rewrite (bigD1 i) //= addrA addr_ge0 ?sumr_ge0 // -ler_subl_addl sub0r -normrN ler_norm.
Qed.

Lemma leading_vector A : metzler A ->
  exists v, [/\ forall i, 0 <= v i, exists i, 0 < v i & forall i, dot (A i) v = leading_eigenvalue A * v i].
Proof.
case/shiftable=> s hA; have [v [? ? eigen]] := perron_vector hA d_gt0; exists v; split=> // i.
by move: (eigen i); rewrite rho_shift // dot_add dot_scalar mulrDl => /addIr.
Qed.

Lemma leading_floor A t x : metzler A ->
  (exists i, 0 < x i) -> (forall i, t * x i <= dot (A i) x) -> t <= leading_eigenvalue A.
Proof.
case/shiftable=> s hA positive hx; rewrite -(ler_add2r s) -rho_shift //; apply: (floor_bound hA positive) => i.
by rewrite dot_add dot_scalar mulrDl ler_add2r.
Qed.

Lemma leading_less A t : metzler A -> monotone_on predT (t%:M - A) -> leading_eigenvalue A < t.
Proof.
case/leading_vector=> v [v_ge0 [k vk] eigen] /monotone_le0 never; rewrite ltNge; apply: contraTN vk => above.
by rewrite -leNgt; apply: never => i /=; rewrite dot_less eigen subr_le0 ler_wpmul2r.
Qed.

Lemma leading_null A : metzler A ->
  exists v i, null_vector ((leading_eigenvalue A)%:M - A) predT v /\ v i != 0.
Proof.
case/leading_vector=> v [_ [i /lt0r_neq0 vi] eigen]; exists v, i; split=> //.
by split=> // j; rewrite dot_less eigen subrr.
Qed.

(** * One entry changes *)

Let near (a : R) (P : R -> Prop) := exists2 delta, 0 < delta & forall t, `|t - a| < delta -> P t.

Let near_positive (p : {poly R}) a : 0 < p.[a] -> near a (fun t => 0 < p.[t]).
Proof. by case/(poly_cont a p)=> delta ? close; exists delta => // t /close/ltr_distlC_subl; rewrite subrr. Qed.

Let near_affine (a b : R) : 0 < a -> near 0 (fun t => 0 < a + t * b).
Proof.
have affine t : (a%:P + 'X * b%:P).[t] = a + t * b by rewrite hornerD hornerM hornerX !hornerC.
move=> a_gt0; have [|delta ? close] := @near_positive (a%:P + 'X * b%:P) 0; first by rewrite affine mul0r addr0.
by exists delta => // t /close; rewrite affine.
Qed.

Variables (A : 'M[R]_d) (i j : 'I_d).
Hypothesis hA : metzler A.
Local Notation r := (leading_eigenvalue A).
Local Notation changed t := (A + t *: delta_mx i j).

Let dot_changed t v l : dot (changed t l) v = dot (A l) v + if l == i then t * v j else 0.
Proof.
rewrite dot_add dot_scale -(dot_delta v j); congr (_ + _); case: eqVneq => [->|/negPf other].
  by congr (_ * _); apply: eq_dot => // m; rewrite mxE eqxx eq_sym.
by rewrite [dot _ _]big1 ?mulr0 // => m _; rewrite mxE other mul0r.
Qed.

(** A ceiling of A with some slack is one of the changed matrix. *)
Let rises_little e : 0 < e -> near 0 (fun t => metzler (changed t) -> leading_eigenvalue (changed t) < r + e).
Proof.
move=> e_gt0; have [s shifted] := shiftable hA.
have [|y hy] := @shrinking_above_rho _ _ _ shifted (r + e + s); first by rewrite rho_shift // ltr_add2r ltr_addl.
have slack l : 0 < (r + e) * y l - dot (A l) y.
  by have [_] := hy l; rewrite dot_add dot_scalar mulrDl ltr_add2r subr_gt0.
have [delta ? close] := near_affine (- y j) (slack i); exists delta => // t /close small hB.
apply: (leading_less hB); apply: (@monotone_by _ _ _ _ y) => [|l|l _]; [exact: metzler_z | by case: (hy l) => /ltW |].
by rewrite dot_less dot_changed; case: eqP => [->|_]; rewrite ?addr0 // opprD addrA -mulrN.
Qed.

(** The eigenvector of A is nearly a floor of the changed matrix. *)
Let falls_little e : 0 < e -> near 0 (fun t => metzler (changed t) -> r - e <= leading_eigenvalue (changed t)).
Proof.
move=> e_gt0; have [v [v_ge0 positive eigen]] := leading_vector hA.
suff [delta ? close] : near 0 (fun t => metzler (changed t) -> (r - e) * v i <= dot (changed t i) v).
  exists delta => // t /close row hB; apply: (leading_floor hB positive) => l.
  have [->|/negPf other] := eqVneq l i; first exact: row.
  by rewrite dot_changed other addr0 eigen ler_wpmul2r // ger_addl oppr_le0 ltW.
have := v_ge0 i; rewrite le0r => /predU1P[vi|vi].
  exists 1 => [|t _ /(metzler_z (r - e))/z_row_le0/(_ v_ge0 vi)]; first exact: ltr01.
  by rewrite dot_less subr_le0.
have [delta ? close] := near_affine (v j) (mulr_gt0 e_gt0 vi); exists delta => // t /close/ltW small _.
by rewrite dot_changed eqxx eigen mulrBl ler_add2l -subr_ge0 opprK addrC.
Qed.

(** Let χ(z) = q(z)·(z − r). The changed matrix has the polynomial χ − tc, so its leading root z, which is near r,
    has (z − r)/t = c(z)/q(z). *)
Theorem leading_derivative s : (char_poly A)^`().[r] != 0 ->
  (\adj (char_poly_mx A) j i).[r] = (char_poly A)^`().[r] * s -> has_sensitivity ContinuousTime A i j s.
Proof.
have is_root (B : 'M[R]_d) : metzler B -> root (char_poly B) (leading_eigenvalue B).
  by case/leading_null=> v [l []]; apply: null_root.
have := char_poly_change A ^~ i; move: (\adj _) => W change; have /factor_theorem[q chi] := is_root A hA.
have -> : (char_poly A)^`().[r] = q.[r].
  by rewrite chi derivM derivXsubC mulr1 hornerD hornerM hornerXsubC subrr mulr0 add0r.
move=> qr cr e e_gt0; pose p := (e *: q) ^+ 2 - (W j i - s *: q) ^+ 2.
have pE z : (0 < p.[z]) = (`|(W j i).[z] - s * q.[z]| < e * `|q.[z]|).
  rewrite hornerD hornerN !horner_exp hornerD hornerN !hornerZ subr_gt0 -[e in RHS]gtr0_norm // -normrM.
  by rewrite -[RHS]ltr_sqr ?nnegrE // !real_normK ?num_real.
have [|w w_gt0 close] := @near_positive p r; first by rewrite pE cr mulrC subrr normr0 mulr_gt0 ?normr_gt0.
have [half_gt0 half_lt] := midf_lt w_gt0.
have [[up up_gt0 rises] [down down_gt0 falls]] := (rises_little w_gt0, falls_little half_gt0).
exists (Num.min up down) => [|t]; rewrite lt_minr ?up_gt0 // normr_gt0 -{2 3}[t]subr0.
case/and3P=> t_neq0 /rises high /falls low /= hB; have := is_root _ hB.
move: (leading_eigenvalue (changed t)) (high hB) (low hB) => z {}high {}low.
rewrite change rootE chi hornerD hornerN hornerZ hornerM hornerXsubC subr_eq0 => /eqP same.
have /close : `|z - r| < w by rewrite ltr_distl high (lt_le_trans _ low) // ltr_add2l ltr_opp2.
rewrite pE -[(W j i).[z]](mulKf t_neq0) -same (mulrC q.[z]) mulrA (mulrC t^-1) -mulrBl normrM.
by apply: contraTT; rewrite -!leNgt; apply: ler_wpmul2r.
Qed.

End Growth.
