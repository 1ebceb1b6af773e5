(** Theorem 2, by the paper's argument: each step of the selective greedy method strictly improves ρ(A + εE)
    for all small ε. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Perron Require Import Statement PaperStatement Spectral JustAbove PerronVector Normalized Selected.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section NoCycle.
Variables (R : rcfType) (d : nat).
Implicit Types (A B : 'M[R]_d) (u v : 'I_d -> R) (s : sense).

(** With this factor, better means larger in both senses. *)
Definition orientation s : R := if s is Max then 1 else -1.

Lemma no_betterE s x y : no_better s x y = (orientation s * x <= orientation s * y).
Proof. by case: s; rewrite /= ?mul1r // !mulN1r ler_opp2. Qed.

Lemma selected_keeps_sign A v x : selected A v -> 0 < dot x v ->
  just_above 0 (fun eps => forall u, normalized_leading (perturbed A eps) u -> 0 < dot x u).
Proof.
move=> hv xv_gt0; pose m := \sum_j `|x j|; have m1 : 0 < m + 1 by rewrite ltr_paddl ?ltr01 ?sumr_ge0.
have [delta ? close] := hv _ (divr_gt0 xv_gt0 m1); exists delta => // eps small u /(close _ _ small) uv.
suff /ltr_distlC_subl : `|dot x u - dot x v| < dot x v by rewrite subrr.
rewrite -dotN -dotD; apply: le_lt_trans (ler_norm_sum _ _ _) _.
apply: (@le_lt_trans _ _ (m * (dot x v / (m + 1)))).
  by rewrite mulr_suml; apply: ler_sum => j _; rewrite normrM ler_wpmul2l // ltW.
by rewrite mulrCA gtr_pmulr // ltr_pdivr_mulr // mul1r ltr_addl ltr01.
Qed.

Hypothesis d_gt0 : (0 < d)%N.

(** Pair Bu − tu with the left leading eigenvector of B, which is positive. *)
Lemma strict_bound B u t (c : R) : (forall i j, 0 < B i j) -> (forall i, 0 <= u i) ->
  semipositive (fun i => c * (dot (B i) u - t * u i)) -> c * t < c * rho B.
Proof.
move=> B_gt0 u_ge0 gains; have BT_gt0 i j : 0 < B^T i j by rewrite mxE.
have hBT : nonnegative B^T by move=> i j; apply: ltW.
have [p [[hp eigen] _]] := leading_exists d_gt0 hBT; rewrite rho_transpose in eigen.
have p_gt0 i : 0 < p i.
  rewrite lt_def hp.1 andbT; apply: contraTneq (dot_gt0 (BT_gt0 i) hp) => pi0.
  by rewrite [dot _ _]eigen pi0 mulr0 ltxx.
have paired : dot p (fun i => dot (B i) u) = rho B * dot p u.
  rewrite /dot; under eq_bigr do rewrite mulr_sumr.
  rewrite exchange_big mulr_sumr; apply: eq_bigr => j _ /=; rewrite mulrA -eigen mulr_suml.
  by apply: eq_bigr => i _; rewrite mxE mulrCA mulrA.
have := dot_gt0 p_gt0 gains; rewrite dotZ dotD dotN dotZ paired -mulrBl mulrA mulrBr.
by apply: contraTlt => ?; rewrite -leNgt mulr_le0_ge0 ?subr_le0 ?dot_ge0 //; apply: hp.1.
Qed.

Variables (s : sense) (F : row_sets R d).
Hypothesis hF : nonnegative_family F.

Lemma member_nonnegative A : in_family F A -> nonnegative A.
Proof. by move=> hA i; apply: hF (hA i). Qed.

Lemma step_member rule A B : step rule s F A B -> in_family F B.
Proof. by case=> _ [v _ rows] i; case: (rows i) => -[]. Qed.

Definition improves A B :=
  just_above 0 (fun eps => orientation s * rho (perturbed A eps) < orientation s * rho (perturbed B eps)).

Lemma step_improves A B : in_family F A -> step selected s F A B -> improves A B.
Proof.
move=> hA /[dup]/step_member hB [moved [v hv rows]].
pose change i j := orientation s * (B i j - A i j).
have changeE i u : dot (change i) u = orientation s * (dot (B i) u - dot (A i) u).
  by rewrite dotC dotZ dotD dotN !(dotC u).
have kept_or_better i : just_above 0 (fun eps =>
    forall u, normalized_leading (perturbed A eps) u -> B i =1 A i \/ 0 < dot (change i) u).
  have [[_ best] stays] := rows i; have [/(selected_keeps_sign hv)/above_mono|] := ltrP 0 (dot (change i) v).
    by apply=> eps _ better u /better; right.
  rewrite changeE mulrBr subr_le0 => tie; apply: above_always => eps _ u _; left; apply: stays.
  by split=> // b /best; rewrite !no_betterE => /le_trans; apply.
apply: (above_mono (above_all kept_or_better)) => eps eps_gt0 rows_eps.
have [u /[dup] hu [[[u_ge0 _] eigen] _] _] := perturbed_leading d_gt0 (member_nonnegative hA) eps_gt0.
apply: (strict_bound (perturbed_positive (member_nonnegative hB) eps_gt0) u_ge0).
have gainE i : orientation s * (dot (perturbed B eps i) u - rho (perturbed A eps) * u i) = dot (change i) u.
  by rewrite -eigen -/(dot _ _) !dot_perturbed opprD addrACA subrr addr0.
split=> [i|].
  by rewrite gainE; case: (rows_eps i u hu) => [same|/ltW //]; rewrite changeE (eq_dot same (frefl u)) subrr mulr0.
have /matrix0Pn[i [j]] : B - A != 0 by rewrite subr_eq0.
by rewrite !mxE subr_eq0 => /eqP differ; exists i; rewrite gainE; case: (rows_eps i u hu) => // /(_ j).
Qed.

Lemma run_member (A : nat -> 'M[R]_d) n k : selective_run s F A n -> (k <= n)%N -> in_family F (A k).
Proof. by case=> start steps; case: k => // k /steps/step_member. Qed.

Lemma run_never_returns (A : nat -> 'M[R]_d) n k l : selective_run s F A n -> (k < l <= n)%N -> A k != A l.
Proof.
move=> run /andP[kl ln]; suff /above_witness[eps _] : improves (A k) (A l) by apply: contraTneq => ->; rewrite ltxx.
elim: l kl ln => // l IH + ln; have last := step_improves (run_member run (ltnW ln)) (run.2 l ln).
rewrite ltnS leq_eqVlt => /predU1P[-> //|/IH/(_ (ltnW ln)) earlier].
by apply: (above_mono (above_and earlier last)) => eps _ []; apply: lt_trans.
Qed.

End NoCycle.
