(** The greedy test of a positive λ makes it one end of a witnessed bracket. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Perron Require Import Statement Arithmetic Numbers Spectral PerronVector.
From Perron Require Import Elimination Policy Bracket SearchCorrect EliminationCorrect PolicyCorrect Acceptance.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Narrow.
Variables (R : rcfType) (d : nat) (rows : nat -> seq sparse_row) (lambda : fraction).
Local Notation real := (real R).
Local Notation paying := (paying rows).
Local Notation stopping := (stopping rows).
Hypotheses (d_gt0 : (0 < d)%N) (valid : valid_rows d rows) (lambda_gt0 : 0 < real lambda).
Implicit Types i j : 'I_d.

(** * The two lists of actions *)

Lemma payingE i k : action_at paying i k = (nth [::] (rows i) k, if (k < size (rows i))%N then qone else qzero).
Proof. by rewrite /action_at /Bracket.paying; elim: (rows i) k => [|b rest IH] [|k] //=; rewrite IH. Qed.

Lemma stoppingE i k : action_at stopping i k = (nth [::] (rows i) k, if k == size (rows i) then qone else qzero).
Proof. by rewrite /action_at /Bracket.stopping; elim: (rows i) k => [|b rest IH] [|k] //=; rewrite ?IH ?nth_nil. Qed.

Let payment_ge0 (b : bool) : 0 <= real (if b then qone else qzero).
Proof. by rewrite -is_nonnegativeE; case: b. Qed.

Let paying_rows i k (j : nat) : 0 <= entry R (action_at paying i k).1 j. Proof. by rewrite payingE row_ge0. Qed.
Let paying_payments i k : 0 <= real (action_at paying i k).2. Proof. by rewrite payingE payment_ge0. Qed.
Let stopping_rows i k (j : nat) : 0 <= entry R (action_at stopping i k).1 j. Proof. by rewrite stoppingE row_ge0. Qed.
Let stopping_payments i k : 0 <= real (action_at stopping i k).2. Proof. by rewrite stoppingE payment_ge0. Qed.

Lemma paying_policy p : is_policy d (fun i : nat => size (paying i)) p <-> is_choice d rows p.
Proof. by split=> -[size_p inside]; split=> // i /inside; rewrite size_map. Qed.

Lemma paying_ceiling p (z := policy_value d lambda paying p) : is_choice d rows p -> is_finite d z ->
  is_ceiling R d rows false p lambda (coordinate z) (fun=> 0%N).
Proof.
case=> _ inside fin; have [z_ge0 _ _ _] := policy_valueP lambda paying_rows paying_payments p.
have paid i : 0 < real (action_at paying i (nth 0%N p i)).2 by rewrite payingE inside // -is_positiveE.
have shrinks := paid_value paying_rows paying_payments paid fin.
apply: one_level_ceiling; first exact: (shrunk_positive (matrix_ge0 paying_rows p) _ shrinks).
by move=> i k /eqP->; have /ltW := shrinks i; rewrite dot_matrix payingE.
Qed.

(** * The two senses *)

Definition moves_an_end (B B' : bracket) :=
  bottom B' = lambda /\ top B' = top B \/ bottom B' = bottom B /\ top B' = lambda.

Lemma narrow_max B (B' := narrow d Max rows B lambda) :
  witnessed R d rows Max B -> witnessed R d rows Max B' /\ moves_an_end B B'.
Proof.
case=> chosen floor ceiling; rewrite {}/B' /narrow.
have [|p -> [[/paying_policy choice_p _] optimal]] :=
  @greedyP R d lambda paying d_gt0 paying_rows paying_payments Max (incumbent B).
  by split=> [|i k]; [apply/paying_policy | rewrite size_map payingE -is_positiveE => ->].
have [z_ge0 _ _ _] := policy_valueP lambda paying_rows paying_payments p.
case: ifPn => [fin|/(infinite_value paying_rows paying_payments)[nonzero grows]].
  split; [split=> // | by right]; apply: one_level_ceiling; first by case: (paying_ceiling choice_p fin).
  move=> i k inside; have := optimal fin i k; rewrite size_map !mul1r => /(_ inside); apply: le_trans.
  by rewrite /worth payingE ler_addl; apply: mulr_ge0 (payment_ge0 _) (z_ge0 d).
split; [split=> // | by left]; split=> [j||i k /eqP->] //; first exact: z_ge0.
by have := grows i; rewrite dot_matrix payingE.
Qed.

Lemma all_stop_admissible : admissible R d lambda stopping Min (mkseq (fun i : nat => size (rows i)) d).
Proof.
split; first by apply: mkseq_policy => i _; rewrite size_rcons size_map.
apply: (@rho_less _ _ _ (matrix_ge0 stopping_rows _) d_gt0 _ (fun=> 1)) => i; first exact: ler01.
rewrite dot_matrix stoppingE nth_mkseq // nth_default // mulr1 /dot big1 // => j _.
by rewrite /entry big_nil mul0r.
Qed.

Lemma narrow_min B (B' := narrow d Min rows B lambda) :
  witnessed R d rows Min B -> witnessed R d rows Min B' /\ moves_an_end B B'.
Proof.
case=> chosen floor ceiling; rewrite {}/B' /narrow.
have [p -> [[[size_p inside] stable] optimal]] := greedyP d_gt0 stopping_rows stopping_payments all_stop_admissible.
have fin := stable_finite stopping_rows stopping_payments stable.
have [z_ge0 _ _ /(_ fin) solved] := policy_valueP lambda stopping_rows stopping_payments p.
case: hasP => [[j]|vanishes].
  rewrite mem_iota (is_positiveE R) => /andP[_ lt_d] zj; split; [split=> // | by left].
  split=> [l||i k /= listed]; [exact: z_ge0 | by exists (Ordinal lt_d) |].
  have := optimal fin i k; rewrite size_rcons size_map !mulN1r ler_opp2 => /(_ (leqW listed)).
  by rewrite /worth stoppingE (ltn_eqF listed) real_zero mul0r addr0.
have choice_p : is_choice d rows p.
  split=> // i lt_d; have := inside i lt_d; rewrite size_rcons size_map ltnS leq_eqVlt => /orP[stops|//].
  case: vanishes; exists i; rewrite ?mem_iota // (is_positiveE R) -(pmulr_rgt0 _ lambda_gt0) (solved (Ordinal lt_d)).
  rewrite /worth stoppingE stops real_one mul1r; apply: ltr_paddl; last by rewrite -is_positiveE.
  by apply: dot_ge0 => j; [apply: row_ge0 | apply: z_ge0].
split; [split=> // | by right]; apply: (paying_ceiling choice_p); apply: (stable_finite paying_rows paying_payments).
suff -> : policy_matrix R d paying p = policy_matrix R d stopping p by [].
by apply/matrixP => i j; rewrite !mxE payingE stoppingE.
Qed.

Theorem narrowP s B (B' := narrow d s rows B lambda) :
  witnessed R d rows s B -> witnessed R d rows s B' /\ moves_an_end B B'.
Proof. by rewrite {}/B'; case: s; [apply: narrow_max | apply: narrow_min]. Qed.

End Narrow.
