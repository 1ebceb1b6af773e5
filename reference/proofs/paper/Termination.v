(** On a finite family the selective greedy method can always go on until it stops, and it cannot go on for long. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Perron Require Import Statement PaperStatement Spectral Selected NoCycle.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Termination.
Variables (R : rcfType) (d : nat) (s : sense) (F : row_sets R d) (N : 'I_d -> nat).
Hypotheses (d_gt0 : (0 < d)%N) (hF : nonnegative_family F) (finite : finite_family F N).
Implicit Types (A : 'M[R]_d) (v : 'I_d -> R).

Lemma members_listed : exists2 members, size members = (\prod_i N i)%N & forall A, in_family F A -> A \in members.
Proof.
have [rows rowsP] := finite; pose choices := {dffun forall i, 'I_(N i)}.
exists [seq \matrix_(i, j) rows i (k i) j | k : choices] => [|A hA].
  by rewrite size_image card_dep_ffun foldrE big_image; apply: eq_bigr => i _; rewrite card_ord.
have /fin_all_exists[k hk] i : exists k : 'I_(N i), A i =1 rows i k.
  by have /rowsP[k kN] := hA i; exists (Ordinal kN).
by apply/imageP; exists (finfun k) => //; apply/matrixP => i j; rewrite mxE ffunE hk.
Qed.

Lemma run_is_short (A : nat -> 'M[R]_d) n : selective_run s F A n -> (n < \prod_i N i)%N.
Proof.
move=> run; have [members <- listed] := members_listed.
rewrite -[n.+1](size_mkseq A); apply: uniq_leq_size => [|B /mapP[k]]; last first.
  by rewrite mem_iota => /(run_member run) hk ->; apply: listed.
rewrite map_inj_in_uniq ?iota_uniq // => k l; rewrite !mem_iota !ltnS /= => kn ln /eqP; apply: contraTeq.
by case: ltngtP => // lt _; [|rewrite eq_sym]; apply: (run_never_returns d_gt0 hF run); rewrite lt.
Qed.

Lemma eq_best_row v i b b' : b' =1 b -> best_row s F v i b -> best_row s F v i b'.
Proof.
have [rows rowsP] := finite => same [/rowsP[k kN bk] best].
split=> [|c /best]; last by rewrite -!/(dot _ _) (eq_dot same (frefl v)).
by apply/rowsP; exists k => //; apply: ftrans bk.
Qed.

Lemma next_row v i a : F i a -> exists b, best_row s F v i b /\ (best_row s F v i a -> b =1 a).
Proof.
have [rows rowsP] := finite => /[dup] Fa /rowsP[k0 k0N _].
pose score b := orientation R s * dot b v.
have [k _ largest] := @arg_maxP _ _ _ (Ordinal k0N) predT (fun k => score (rows i k)) isT.
have Fk : F i (rows i k) by apply/rowsP; exists k.
have top c : F i c -> score c <= score (rows i k).
  by case/rowsP=> l lN same; rewrite /score (eq_dot same (frefl v)); apply: (largest (Ordinal lN)).
have [tie|better] := lerP (score (rows i k)) (score a).
  by exists a; do 2!split=> //; move=> c /top/le_trans/(_ tie); rewrite no_betterE.
exists (rows i k); split=> [|[_ /(_ _ Fk)]]; last by rewrite no_betterE lt_geF.
by split=> // c /top; rewrite no_betterE.
Qed.

Lemma stops_or_steps A : in_family F A ->
  (exists2 v, selected A v & stops s F A v) \/ exists B, step selected s F A B.
Proof.
move=> hA; have [v hv] := exists_selected d_gt0 (member_nonnegative hF hA).
have /fin_all_exists[b hb] i := next_row v (hA i).
pose B := \matrix_(i, j) b i j; have BE i : B i =1 b i by move=> j; rewrite mxE.
have best i : best_row s F v i (B i) := eq_best_row (BE i) (hb i).1.
have [same|moved] := eqVneq B A; first by left; exists v; rewrite // -same.
by right; exists B; split=> //; exists v => // i; split=> // /(hb i).2; apply: ftrans.
Qed.

(** Induction on the number of steps that [run_is_short] still allows. *)
Lemma run_to_a_stop A0 : in_family F A0 -> exists (A : nat -> 'M[R]_d) n v,
  [/\ A 0%N = A0, selective_run s F A n, selected (A n) v & stops s F (A n) v].
Proof.
move=> hA0; have [A [n []]] : exists (A : nat -> 'M[R]_d) n, A 0%N = A0 /\ selective_run s F A n.
  by exists (fun=> A0), 0%N.
have [m] := ubnP (\prod_i N i - n); elim: m A n => // m IH A n left start run.
have [[v ? ?]|[B next]] := stops_or_steps (run_member run (leqnn n)); first by exists A, n, v.
apply: (IH (fun k => if (k <= n)%N then A k else B) n.+1) => //.
  by rewrite subnSK ?(run_is_short run).
split=> [|k]; first exact: run.1.
rewrite ltnS => kn; rewrite kn; case: ltnP => [/run.2 //|nk].
by have -> : k = n by apply/eqP; rewrite eqn_leq kn.
Qed.

End Termination.
