(** The two ways to bound a scalar from below are sound: for θ = 0, and for a root in an interval. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Perron Require Import Statement Lists Arithmetic Numbers.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Root.
Variable R : rcfType.
Local Notation real := (real R).
Implicit Type theta : R.

Lemma constant_term_sound : sound_least (0 : R) constant_term.
Proof. by case=> [|c x] /=; rewrite ?real_zero // mulr0 addr0. Qed.

Lemma real_evaluate x t : real (evaluate x t) = value (real t) x.
Proof. by elim: x => [|c x IH] /=; rewrite ?real_zero // real_add real_mul IH. Qed.

Lemma least_between_sound a b theta :
  0 <= real a -> real a <= theta <= real b -> sound_least theta (least_between a b).
Proof.
move=> a_ge0 /andP[above below] x; rewrite real_add !real_evaluate.
have theta_ge0 := le_trans a_ge0 above; set P := value _ _; set N := value _ _.
suff [] : [/\ 0 <= P, N <= 0 & P + N <= value theta x] by [].
rewrite {}/P {}/N; elim: x => [|c x] /=; first by rewrite addr0.
set P := value _ _; set N := value _ _; case=> P_ge0 N_le0 IH.
have step : P * real a + N * real b <= value theta x * theta.
  apply: le_trans (ler_wpmul2r theta_ge0 IH); rewrite mulrDl.
  by apply: ler_add; [apply: ler_wpmul2l | apply: ler_wnmul2l].
have Pa := mulr_ge0 P_ge0 a_ge0; have Nb := mulr_le0_ge0 N_le0 (le_trans theta_ge0 below).
rewrite addrACA (is_positiveE R); case: ltrP => sign; rewrite real_zero ?addr0 ?add0r ler_add2l; split=> //.
  by rewrite addr_ge0 // ltW.
by rewrite ler_naddl.
Qed.

Lemma value_remainder theta n power x :
  value theta power = theta ^+ n -> value theta (remainder n power x) = value theta x.
Proof.
move=> top; rewrite /remainder; case: ifP => // _; elim: x => // c x IH.
by cbn [foldr]; rewrite value_add value_mul top -value_split /= IH.
Qed.

Lemma value_top_power theta p :
  real (leading p) != 0 -> value theta p = 0 -> value theta (top_power p) = theta ^+ (size p).-1.
Proof.
rewrite /top_power /leading; case/lastP: p => [|p c]; first by rewrite /= real_zero eqxx.
rewrite size_rcons -cats1 /= nth_cat ltnn subnn /= => c0.
rewrite (value_split _ (size p)) take_size_cat // drop_size_cat // value_constant => /eqP.
by rewrite addr_eq0 value_scale real_opp real_inv => /eqP->; rewrite mulrNN mulKf.
Qed.

Lemma least_at_root_sound p a b theta :
  real (leading p) != 0 -> value theta p = 0 -> 0 <= real a -> real a <= theta <= real b ->
  sound_least theta (least_at_root (size p).-1 (top_power p) a b).
Proof.
move=> lead is_root a_ge0 inside x.
by rewrite -(value_remainder x (value_top_power lead is_root)); apply: least_between_sound.
Qed.

Lemma sign_change_root (p : {poly R}) a b :
  a <= b -> p.[a] * p.[b] <= 0 -> exists2 t, a <= t <= b & root p t.
Proof.
move=> ab; case: (ltrgtP p.[a] 0) => pa; last by exists a; rewrite ?lexx //; apply/rootP.
  by rewrite nmulr_rle0 // => pb; apply: poly_ivt => //; rewrite ltW.
rewrite pmulr_rle0 // => pb; have [|t ht] := @poly_ivt _ (- p) _ _ ab; last by rewrite rootN; exists t.
by rewrite !hornerN oppr_le0 oppr_ge0 ltW.
Qed.

End Root.
