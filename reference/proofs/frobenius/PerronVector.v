(** The Perron–Frobenius theorem. Above ρ, the vector (t − A)⁻¹e is positive and is a multiple of a vector of
    polynomials. Once these have no common root at ρ, their values there are an eigenvector. *)
From mathcomp Require Import all_ssreflect all_algebra polyorder.
From Perron Require Import Statement Spectral JustAbove.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section PerronVector.
Variables (R : rcfType) (d : nat).
Implicit Types (x y v : 'I_d -> R) (q : 'I_d -> {poly R}).

Definition values q t j := (q j).[t].

Lemma cancel_common_root q a : (exists i, q i != 0) ->
  exists k q', (forall i, q i = q' i * ('X - a%:P) ^+ k) /\ exists i, (q' i).[a] != 0.
Proof.
case=> i0 /(@fintype.arg_minnP _ i0 (fun i => q i != 0) (fun i => \mu_a (q i)))[m qm least].
pose f := ('X - a%:P) ^+ \mu_a (q m); exists (\mu_a (q m)), (fun i => q i %/ f); split=> [i|].
  by rewrite divpK //; have [->|qi] := eqVneq (q i) 0; rewrite ?dvdp0 // root_le_mu ?least.
exists m; have [p pa {1}->] := mu_spec a qm.
by rewrite mulpK // expf_neq0 // polyXsubC_eq0.
Qed.

Variable A : 'M[R]_d.
Hypothesis hA : nonnegative A.

(** * Vectors that A shrinks *)

Lemma shrinking_above_rho t : rho A < t -> exists y, forall i, 0 < y i /\ dot (A i) y < t * y i.
Proof.
move=> above; have [[s ts /real_root_le_rho]|//] := root_or_shrinking t hA.
by move/(le_trans ts); rewrite lt_geF.
Qed.

Lemma nonnegative_above_rho t v : rho A < t -> (forall i, dot (A i) v <= t * v i) -> forall i, 0 <= v i.
Proof.
case/shrinking_above_rho=> y hy hv i; rewrite -oppr_le0; move: i.
by apply: (@maximum_principle _ _ A predT t y) => // i /=; [case: (hy i) => /ltW | rewrite dotN mulrN ler_opp2].
Qed.

Lemma shrunk_positive t v :
  (forall i, 0 <= v i) -> (forall i, dot (A i) v < t * v i) -> forall i, 0 < v i.
Proof.
move=> v_ge0 hv i; rewrite lt_def v_ge0 andbT; apply: contraTneq (hv i) => ->.
by rewrite mulr0 -leNgt dot_ge0.
Qed.

Lemma positive_above_rho t v : rho A < t -> (forall i, dot (A i) v < t * v i) -> forall i, 0 < v i.
Proof. by move=> above hv; apply: (shrunk_positive _ hv); apply: (nonnegative_above_rho above) => i; apply: ltW. Qed.

Lemma unique_above_rho t c x y : rho A < t ->
  (forall i, t * x i = dot (A i) x + c) -> (forall i, t * y i = dot (A i) y + c) -> x =1 y.
Proof.
move=> above hx hy i; wlog suff: x y hx hy / y i <= x i by move=> le; apply: le_anti; rewrite !le.
rewrite -subr_ge0; move: i; apply: (nonnegative_above_rho above) => i.
by rewrite dotD dotN mulrBr hx hy opprD addrACA subrr addr0.
Qed.

Hypothesis d_gt0 : (0 < d)%N.
Let i0 := Ordinal d_gt0.

Lemma rho_at_most t y : (forall i, 0 < y i) -> (forall i, dot (A i) y <= t * y i) -> rho A <= t.
Proof. by move=> y_gt0 hy; apply: (@ceiling_bound _ _ A t (fun=> 0%N) y). Qed.

Lemma rho_le_some_ratio y : (forall i, 0 < y i) -> exists i, rho A <= dot (A i) y / y i.
Proof.
move=> y_gt0; have [k _ largest] := @arg_maxP _ _ _ i0 predT (fun i => dot (A i) y / y i) isT.
by exists k; apply: (rho_at_most y_gt0) => i; rewrite -ler_pdivr_mulr //; apply: largest.
Qed.

Lemma rho_less t y : (forall i, 0 <= y i) -> (forall i, dot (A i) y < t * y i) -> rho A < t.
Proof.
move=> y_ge0 hy; have y_gt0 := shrunk_positive y_ge0 hy; have [i] := rho_le_some_ratio y_gt0.
by move/le_lt_trans; apply; rewrite ltr_pdivr_mulr.
Qed.

(** * The curve of (t − A)⁻¹e *)

(** Above ρ, q(t) is a positive multiple of (t − A)⁻¹e, and q(ρ) is not zero. *)
Definition resolvent_curve q :=
  (exists i, values q (rho A) i != 0) /\
  forall t, rho A < t -> exists2 c, 0 < c & forall i, t * values q t i = dot (A i) (values q t) + c.

Lemma resolvent_curve_exists : exists q, resolvent_curve q.
Proof.
have [w hw] := resolvent_polynomials A.
have chi_gt0 t : rho A < t -> 0 < (char_poly A).[t] ^+ 2.
  by move=> above; rewrite exprn_even_gt0 //=; apply: contraTN above => /real_root_le_rho/le_gtF->.
have [|k [q [wq nonzero]]] := @cancel_common_root w (rho A).
  have above : rho A < rho A + 1 by rewrite ltr_addl ltr01.
  have w_gt0 : 0 < values w (rho A + 1) i0.
    by apply: (positive_above_rho above) => i; rewrite hw ltr_addl chi_gt0.
  by exists i0; apply: contraTneq w_gt0; rewrite /values => ->; rewrite horner0 ltxx.
exists q; split=> // t above; pose f := (t - rho A) ^+ k.
have f_gt0 : 0 < f by rewrite exprn_gt0 // subr_gt0.
have scaled j : values q t j = f^-1 * (w j).[t].
  by rewrite wq hornerM horner_exp hornerXsubC -/f mulrCA mulVf ?mulr1 ?lt0r_neq0.
exists (f^-1 * (char_poly A).[t] ^+ 2) => [|i]; first by rewrite mulr_gt0 ?invr_gt0 ?chi_gt0.
by rewrite (eq_dot (frefl _) scaled) scaled dotZ mulrCA hw mulrDr.
Qed.

Section Curve.
Variable q : 'I_d -> {poly R}.
Hypothesis curve : resolvent_curve q.

Lemma curve_positive t i : rho A < t -> 0 < values q t i.
Proof.
move=> above; have [c c_gt0 hc] := curve.2 t above.
by apply: (positive_above_rho above) => j; rewrite hc ltr_addl.
Qed.

Lemma curve_nonnegative i : 0 <= values q (rho A) i.
Proof. by apply: nonnegative_from_above => t; apply: curve_positive. Qed.

(** All rows have the same slack. It is not negative at ρ, and were it positive, ρ would be smaller. *)
Lemma curve_eigenvector i : dot (A i) (values q (rho A)) = rho A * values q (rho A) i.
Proof.
pose slack j := 'X * q j - \sum_k A j k *: q k.
have slackE j t : (slack j).[t] = t * values q t j - dot (A j) (values q t).
  by rewrite hornerD hornerN hornerM hornerX horner_sum; under eq_bigr do rewrite hornerZ.
have common t : rho A < t -> exists2 c, 0 < c & forall j, (slack j).[t] = c.
  by case/curve.2=> c ? hc; exists c => // j; rewrite slackE hc addrC addKr.
apply/esym/eqP; rewrite -subr_eq0 -slackE eq_le nonnegative_from_above => [|t /common[c ? ->]] //.
rewrite andbT leNgt; apply/negP => slack_gt0; suff: rho A < rho A by rewrite ltxx.
apply: (rho_less curve_nonnegative) => j; rewrite -subr_gt0 -slackE ltNge; apply/negP => slack_le0.
have /above_positive/above_witness[t /common[c _ hc]] : 0 < (slack i - slack j).[rho A].
  by rewrite hornerD hornerN subr_gt0 (le_lt_trans slack_le0).
by rewrite hornerD hornerN !hc subrr ltxx.
Qed.

End Curve.

Lemma perron_vector : exists v, [/\ forall i, 0 <= v i, exists i, 0 < v i & forall i, dot (A i) v = rho A * v i].
Proof.
have [q curve] := resolvent_curve_exists; exists (values q (rho A)).
split; [exact: curve_nonnegative | | exact: curve_eigenvector].
by have [i qi] := curve.1; exists i; rewrite lt_def qi curve_nonnegative.
Qed.

Lemma some_ratio_le_rho x :
  (forall i, 0 <= x i) -> (exists i, 0 < x i) -> exists2 i, 0 < x i & dot (A i) x / x i <= rho A.
Proof.
move=> x_ge0 [j xj]; have [k xk least] := @arg_minP _ _ _ j (fun i => 0 < x i) (fun i => dot (A i) x / x i) xj.
exists k => //; apply: (@floor_bound _ _ A _ x) => // [|i]; first by exists j.
have:= x_ge0 i; rewrite le0r => /predU1P[->|xi]; first by rewrite mulr0 dot_ge0.
by rewrite -ler_pdivl_mulr // least.
Qed.

End PerronVector.
