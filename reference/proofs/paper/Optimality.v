(** Proposition 1, and what follows from it for the matrix at which a greedy method stops. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Perron Require Import Statement PaperStatement Spectral PerronVector.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Optimality.
Variables (R : rcfType) (d : nat) (F : row_sets R d).
Hypotheses (d_gt0 : (0 < d)%N) (hF : nonnegative_family F).
Implicit Types (A B : 'M[R]_d) (v : 'I_d -> R).

Lemma rho_le_s v U B : s_at_most F v U -> in_family F B -> rho B <= U.
Proof.
move=> hs hB; have [i] := rho_le_some_ratio (fun i => hF (hB i)) d_gt0 (fun i => (hs i).1).
by move/le_trans; apply; apply: (hs i).2.
Qed.

Lemma t_le_rho v L B : semipositive v -> t_at_least F v L -> in_family F B -> L <= rho B.
Proof.
move=> [v_ge0 nonzero] ht hB; have [i vi] := some_ratio_le_rho (fun i => hF (hB i)) v_ge0 nonzero.
by apply: le_trans; apply: ht.
Qed.

Lemma stop_is_minimal A v : leading A v -> stops Min F A v -> optimal_in Min F A.
Proof.
move=> [hv eigen] stop B; apply: (t_le_rho hv) => i vi b /(stop i).2.
by rewrite ler_pdivl_mulr // -eigen.
Qed.

Lemma stop_is_maximal A v : leading A v -> stops Max F A v -> (forall i, 0 < v i) -> optimal_in Max F A.
Proof.
move=> [_ eigen] stop v_gt0 B; apply: (@rho_le_s v) => i; split=> // b /(stop i).2.
by rewrite ler_pdivr_mulr // -eigen.
Qed.

(** Where v is 0 the best product is 0, so no row there reaches into the support of v. *)
Lemma stop_with_a_zero A v i : leading A v -> stops Max F A v -> v i = 0 -> reducible F.
Proof.
move=> [[v_ge0 nonzero] eigen] stop vi; exists (fun j => 0 < v j); split=> //; first by exists i; rewrite vi ltxx.
move=> k j b; rewrite lt_def v_ge0 andbT negbK => /eqP vk vj /[dup]/hF b_ge0 /(stop k).2.
rewrite /= eigen vk mulr0; apply: contraTeq => bj; rewrite -ltNge (bigD1 j) //= ltr_paddr //.
  by apply: sumr_ge0 => l _; apply: mulr_ge0.
by rewrite mulr_gt0 // lt_def bj b_ge0.
Qed.

Lemma stop_is_optimal s A v : leading A v -> stops s F A v ->
  s = Min \/ (forall i, 0 < v i) \/ ~ reducible F -> optimal_in s F A.
Proof.
case: s => hv stop; last by move=> _; apply: stop_is_minimal hv stop.
move=> condition; apply: (stop_is_maximal hv stop); case: condition => [|[|irreducible i]] //.
by rewrite lt_def hv.1.1 andbT; apply/eqP => /(stop_with_a_zero hv stop).
Qed.

End Optimality.
