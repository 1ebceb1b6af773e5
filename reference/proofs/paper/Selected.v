(** The selected leading eigenvector exists. The leading eigenvector of A + εE lies on the curve of (t − A)⁻¹e,
    at t = ρ(A + εE), and this t falls to ρ(A) with ε. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Perron Require Import Statement PaperStatement Spectral JustAbove PerronVector Normalized.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Selected.
Variables (R : rcfType) (d : nat).
Hypothesis d_gt0 : (0 < d)%N.
Implicit Types (A : 'M[R]_d) (u v : 'I_d -> R).

Lemma leading_exists A : nonnegative A -> exists v, normalized_leading A v.
Proof.
move=> hA; have [v [? ? ?]] := perron_vector hA d_gt0.
by exists (normalize v); apply: (@normalize_leading _ _ A v).
Qed.

Lemma dot_perturbed A eps i v : dot (perturbed A eps i) v = dot (A i) v + eps * \sum_j v j.
Proof. by rewrite mulr_sumr -big_split; apply: eq_bigr => j _; rewrite !mxE mulr1 mulrDl. Qed.

Variable A : 'M[R]_d.
Hypothesis hA : nonnegative A.

Lemma perturbed_positive eps : 0 < eps -> forall i j, 0 < perturbed A eps i j.
Proof. by move=> eps_gt0 i j; rewrite !mxE mulr1 ltr_paddl. Qed.

Lemma perturbed_nonnegative eps : 0 < eps -> nonnegative (perturbed A eps).
Proof. by move=> eps_gt0 i j; rewrite ltW ?perturbed_positive. Qed.

Lemma rho_perturbed_close t : rho A < t -> just_above 0 (fun eps => rho (perturbed A eps) < t).
Proof.
case/(shrinking_above_rho hA)=> y hy.
have room i : just_above 0 (fun eps => dot (perturbed A eps i) y < t * y i).
  have := @above_positive _ 0 ((t * y i - dot (A i) y)%:P - 'X * (\sum_j y j)%:P).
  rewrite !hornerE subr0 subr_gt0 => /(_ (hy i).2)/above_mono; apply=> eps _.
  by rewrite !hornerE subr_gt0 ltr_subr_addl dot_perturbed.
apply: (above_mono (above_all room)) => eps /perturbed_nonnegative hB.
by apply: rho_less => // i; apply: ltW (hy i).1.
Qed.

Section Curve.
Variable q : 'I_d -> {poly R}.
Hypothesis curve : resolvent_curve A q.

Lemma curve_leading : leading A (values q (rho A)).
Proof.
split; last exact: curve_eigenvector.
split; first exact: curve_nonnegative.
by have [i qi] := curve.1; exists i; rewrite lt_def qi curve_nonnegative.
Qed.

Lemma perturbed_on_curve eps u : 0 < eps -> normalized_leading (perturbed A eps) u ->
  rho A < rho (perturbed A eps) /\ u =1 normalize (values q (rho (perturbed A eps))).
Proof.
move=> eps_gt0 [[hu eigen] unit]; set t := rho (perturbed A eps) in eigen *; pose e := eps * \sum_j u j.
have e_gt0 : 0 < e by rewrite mulr_gt0 ?sum_gt0.
have uE i : t * u i = dot (A i) u + e by rewrite -eigen -dot_perturbed.
have above : rho A < t by apply: (rho_less hA d_gt0 hu.1) => i; rewrite uE ltr_addl.
split=> //; have [c c_gt0 qE] := curve.2 t above.
apply: ftrans (normalize_unit unit) (normalize_scaled (divr_gt0 e_gt0 c_gt0) _).
apply: (unique_above_rho hA above uE) => i.
by rewrite dotZ mulrCA qE mulrDr divfK // lt0r_neq0.
Qed.

Lemma curve_selected : selected A (normalize (values q (rho A))).
Proof.
move=> eta eta_gt0.
have positive t : rho A < t -> semipositive (values q t).
  by move=> above; split=> [i|]; [apply: ltW | exists (Ordinal d_gt0)]; apply: curve_positive curve _ _ above.
have [t /rho_perturbed_close[delta delta_gt0 below] close] :=
  above_all (fun i => normalize_continuous i eta_gt0 curve_leading.1 positive).
exists delta => // eps u /[dup]/below lt_t /andP[eps_gt0 _] /(perturbed_on_curve eps_gt0)[above uE] i.
by rewrite uE close // above.
Qed.

End Curve.

Lemma perturbed_leading eps : 0 < eps -> exists2 u, normalized_leading (perturbed A eps) u &
  forall u', normalized_leading (perturbed A eps) u' -> u' =1 u.
Proof.
move=> eps_gt0; have [u hu] := leading_exists (perturbed_nonnegative eps_gt0); exists u => // u' hu' i.
have [q curve] := resolvent_curve_exists hA d_gt0.
by rewrite (perturbed_on_curve curve eps_gt0 hu).2 (perturbed_on_curve curve eps_gt0 hu').2.
Qed.

Lemma exists_selected : exists v, selected A v.
Proof. by have [q /curve_selected] := resolvent_curve_exists hA d_gt0; eexists; eassumption. Qed.

Lemma unique_selected v v' : selected A v -> selected A v' -> v =1 v'.
Proof.
move=> hv hv' i; apply/eqP; rewrite -subr_eq0 -normr_le0 leNgt; apply/negP => apart.
have half : 0 < `|v i - v' i| / 2%:R by rewrite divr_gt0 ?ltr0n.
have near w : selected A w -> just_above 0 (fun eps =>
    forall u, normalized_leading (perturbed A eps) u -> `|u i - w i| < `|v i - v' i| / 2%:R).
  by case/(_ _ half)=> delta ? h; exists delta => // eps /h + u hu; apply.
have [eps /perturbed_leading[u hu _] [/(_ u hu) + /(_ u hu)]] := above_witness (above_and (near _ hv) (near _ hv')).
rewrite distrC => /ltr_add/[apply]/(le_lt_trans (ler_dist_add _ _ _)).
by rewrite -mulrDl -mulr2n -mulr_natr mulfK ?pnatr_eq0 // ltxx.
Qed.

Lemma leading_selected v : selected A v -> normalized_leading A v.
Proof.
move=> hv; have [q curve] := resolvent_curve_exists hA d_gt0.
exact: normalize_leading (curve_leading curve) (unique_selected hv (curve_selected curve)).
Qed.

End Selected.
