(** Bounds on the basic reproduction number ρ(FV⁻¹). For t above it, tV − F is monotone; a floor at t, or an
    eigenvector for t, shows that it is not. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Perron Require Import Statement Spectral PerronVector Monotone.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Reproduction.
Variables (R : rcfType) (d : nat) (V F : 'M[R]_d).
Hypotheses (V_z : z_matrix V) (monotone : monotone_on predT V) (F_ge0 : nonnegative F).
Local Notation K := (F *m invmx V).
Local Notation solved w := (fun j => dot (invmx V j) w).

Let K_ge0 : nonnegative K.
Proof. by move=> i j; rewrite mxE sumr_ge0 // => l _; rewrite mulr_ge0 ?inverse_ge0. Qed.

Let pencil_z t : 0 <= t -> z_matrix (t *: V - F).
Proof. by move=> t_ge0 i j ij; rewrite !mxE subr_le0 (le_trans _ (F_ge0 i j)) // mulr_ge0_le0 // V_z. Qed.

Let solves w i : dot (V i) (solved w) = w i.
Proof. by rewrite -dot_mul mulmxV ?dot_scalar ?mul1r // (monotone_unit monotone). Qed.

Theorem reproduction_floor L x : (exists i, 0 < x i) ->
  (forall i, L * dot (V i) x <= dot (F i) x) -> L <= rho K.
Proof.
move=> [k xk] hx; rewrite leNgt; apply/negP => above; have [w hw] := shrinking_above_rho K_ge0 above.
have /monotone_le0 never : monotone_on predT (L *: V - F).
  apply: (@monotone_by _ _ _ _ (solved w)) => [|i|i _].
  - exact/pencil_z/(le_trans (rho_ge0 _) (ltW above)).
  - by apply: dot_ge0 => j; [apply: inverse_ge0 | case: (hw j) => /ltW].
  - by rewrite dot_sub dot_scale solves -dot_mul subr_gt0; case: (hw i).
suff: x k <= 0 by rewrite lt_geF.
by apply: never => i /=; rewrite dot_sub dot_scale subr_le0.
Qed.

Theorem reproduction_ceiling U (level : 'I_d -> nat) y : (0 < d)%N -> 0 <= U -> (forall i, 0 <= y i) ->
  (forall i j, (level i < level j)%N -> V i j = 0 /\ F i j = 0) ->
  (forall i, let z := on_level level (level i) y in 0 < dot (V i) z /\ dot (F i) z <= U * dot (V i) z) ->
  rho K <= U.
Proof.
move=> d_gt0 U_ge0 y_ge0 zeros hy; rewrite leNgt; apply/negP => above.
have [w [_ [k wk] eigen]] := perron_vector K_ge0 d_gt0.
have /monotone_eq0 never : monotone_on predT (rho K *: V - F).
  apply: (@monotone_by_levels _ _ _ _ level y) => // [|i j /zeros[V0 F0]|i _]; first exact/pencil_z/rho_ge0.
    by rewrite !mxE V0 F0 mulr0 subr0.
  by have [? /le_lt_trans below] := hy i; rewrite dot_sub dot_scale subr_gt0 below // ltr_pmul2r.
move: wk; rewrite -solves [dot _ _]big1 ?ltxx // => j _; rewrite (never (solved w)) ?mulr0 // => i /=.
by rewrite dot_sub dot_scale solves -dot_mul eigen subrr.
Qed.

End Reproduction.
