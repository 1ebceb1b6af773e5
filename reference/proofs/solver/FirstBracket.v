(** The first bracket is witnessed, and it is [0, 0] unless its lower end is positive. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Perron Require Import Statement Lists Arithmetic Numbers Spectral.
From Perron Require Import Search Bracket SearchCorrect PolicyCorrect Acceptance.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.

Lemma first_failureP test s : if first_failure test s is Some i then (i \in s) && ~~ test i else all test s.
Proof.
elim: s => //= i s; case: ifPn => [_|fails _]; last by rewrite mem_head.
by case: first_failure => // k; rewrite inE => /andP[-> ->]; rewrite orbT.
Qed.

Lemma eq_qsum T (f g : T -> fraction) s : f =1 g -> qsum f s = qsum g s.
Proof. by move=> same; rewrite /qsum; elim: s qzero => //= e s IH total; rewrite IH same. Qed.

Lemma from_level_rcons removed k i j : i \in rcons removed k -> k \notin removed ->
  from_level (rcons removed k) i j = from_level removed i j.
Proof.
move=> listed new; rewrite /from_level -cats1 !index_cat; congr (if _ then _ else _).
have -> : (if i \in removed then index i removed else size removed + index i [:: k]) = index i removed.
  by move: listed; rewrite mem_rcons inE; case: ifPn => // /memNindex-> /[!orbF] /eqP->; rewrite /= eqxx addn0.
by case: ifPn => // /memNindex->; rewrite index_size (leq_trans (index_size _ _)) ?leq_addr.
Qed.

Local Open Scope ring_scope.

Section FirstBracket.
Variables (R : rcfType) (d : nat) (rows : nat -> seq sparse_row).
Hypotheses (d_gt0 : (0 < d)%N) (valid : valid_rows d rows).
Local Notation real := (real R).
Local Notation product i k x := (dot (@row_at R d rows i k) (fun j => real (x (j : nat)))).
Implicit Types i j : 'I_d.

Lemma best_row s x i (scores := products d rows x i) :
  [/\ (best s scores 0 < size (rows i))%N, real (extreme s scores) = product i (best s scores 0) x
    & forall k, (k < size (rows i))%N -> sign R s * product i k x <= sign R s * real (extreme s scores)].
Proof.
have [inside found most] := extremeP R s [::] (fun b => qdot d b x) (valid i).1.
by split=> [||k /most]; rewrite ?real_dot // found real_dot.
Qed.

Lemma row_sums_ceiling every p : is_choice d rows p ->
  let largest_sum := extreme Max (mkseq (fun i : nat => extreme Max (products d rows (fun=> qone) i)) d) in
  is_ceiling R d rows every p largest_sum (fun=> qone) (fun=> 0%N).
Proof.
case=> _ inside; apply: one_level_ceiling => [_|i k cover]; first by rewrite real_one ltr01.
have [_ _ /(_ k)] := best_row Max (fun=> qone) i; rewrite !mul1r [X in _ * X]real_one mulr1.
have -> : (k < size (rows i))%N by case: every cover => // /eqP->; apply: inside.
move=> /(_ isT)/le_trans; apply; pose sums (l : nat) := extreme Max (products d rows (fun=> qone) l).
have [|_ _ /(_ i)] := @extremeP R Max _ 0%N sums (iota 0 d); rewrite size_iota //.
by rewrite nth_iota // !mul1r; apply.
Qed.

Variable s : sense.
Local Notation reach := (reach d s rows).
Local Notation remaining := (remaining d).

Lemma mem_remaining removed (i : nat) : (i \in remaining removed) = (i \notin removed) && (i < d)%N.
Proof. by rewrite mem_filter mem_iota. Qed.

Lemma removal_ends (removed := settle d (remove_one d s rows) [::]) :
  forall i, (0 < real (reach removed i)) = ((i : nat) \notin removed).
Proof.
pose dead_ends r := forall i, (i : nat) \in r -> real (reach r i) <= 0.
have [|||dead] := @settleP _ dead_ends (fun r => size (remaining r)) (remove_one d s rows) d [::] => //.
- move=> r r' dead; rewrite /remove_one; set test := fun _ : nat => _.
  case: first_failure (first_failureP test (remaining r)) => // k /andP[].
  rewrite mem_remaining /test (is_positiveE R) -leNgt => /andP[new lt_d] k_dead [<-]; split=> [i listed|].
    have -> : reach (rcons r k) i = reach r i.
      by congr extreme; apply: eq_map => b; apply: eq_qsum => e; rewrite from_level_rcons.
    by move: listed; rewrite mem_rcons => /predU1P[->|/dead].
  rewrite !size_filter; apply: (@count_less _ _ _ _ k); rewrite ?mem_iota ?mem_rcons ?mem_head //.
  by move=> l; rewrite mem_rcons => /norP[].
- by rewrite size_filter (leq_trans (count_size _ _)) ?size_iota.
rewrite -/removed /remove_one in dead *; set test := fun _ : nat => _.
case: first_failure (first_failureP test (remaining removed)) => // /allP alive _ i.
have [/dead/le_gtF //|stays] := boolP (_ \in _).
by rewrite -is_positiveE; apply: alive; rewrite mem_remaining stays /=.
Qed.

Theorem first_bracketP (B := first_bracket d s rows) :
  witnessed R d rows s B /\ (0 < real (bottom B) \/ real (bottom B) = 0 /\ real (top B) = 0).
Proof.
rewrite {}/B /first_bracket; move: (settle _ _ _) removal_ends => removed alive; set p := mkseq _ d.
have chosen : is_choice d rows p.
  by apply: mkseq_policy => i lt_d; case: (best_row s (from_level removed i) (Ordinal lt_d)).
have level_ge0 (i j : nat) : 0 <= real (from_level removed i j).
  by rewrite /from_level; case: ifP; rewrite ?real_zero ?real_one ?ler01.
have row_ge0 i k j : 0 <= row_at R rows i k j by apply: row_ge0.
have reachP i k : let x := from_level removed i in
    (covered rows (maximising s) p i k -> product i k x <= real (reach removed i)) /\
    (covered rows (~~ maximising s) p i k -> real (reach removed i) <= product i k x).
  have [_ found /(_ k)] := best_row s (from_level removed i) i; rewrite /covered nth_mkseq // /Bracket.reach.
  by case: (s) found => found /=; rewrite ?mul1r ?mulN1r ?ler_opp2 => most; split=> // /eqP->; rewrite found.
case left: (remaining removed) => [|first others].
  split; last by right; rewrite /= real_zero.
  split=> //; cbn [incumbent bottom bottom_vector top top_vector top_levels].
    rewrite /is_floor real_one real_zero; split=> [_||i k _]; [exact: ler01 | exists (Ordinal d_gt0); exact: ltr01 |].
    by rewrite mul0r dot_ge0 // => _; apply: ler01.
  rewrite /is_ceiling real_one real_zero mul0r; split=> [_|i k /(reachP i k).1 small]; first exact: ltr01.
  have dead : real (reach removed i) <= 0.
    by have := mem_remaining removed i; rewrite left ltn_ord andbT leNgt alive => <-.
  split; apply: le_trans (le_trans small dead); apply: dot_le => // j; case: ifP => // order; rewrite /from_level.
    by rewrite (eqP order) leqnn real_one.
  by rewrite ltnW // real_one.
have /[!mem_remaining] /andP[stays lt_d] : first \in remaining removed by rewrite left mem_head.
have [|inside found least] := @extremeP R Min _ 0%N (reach removed) (remaining removed); first by rewrite left.
rewrite -left; split; last first.
  have /[!mem_remaining] /andP[kept lt] := mem_nth 0%N inside.
  by left; rewrite /= found (alive (Ordinal lt)).
split=> //; last exact: row_sums_ceiling.
cbn [incumbent bottom bottom_vector]; split=> [j||i k /(reachP i k).2 large] //.
  by exists (Ordinal lt_d); rewrite /from_level leqnn real_one ltr01.
rewrite {1}/from_level (memNindex stays) leqNgt index_mem.
case: ifPn => [kept|_]; last by rewrite real_zero mulr0 dot_ge0.
have listed : (i : nat) \in remaining removed by rewrite mem_remaining kept /=.
have := least (index (i : nat) (remaining removed)); rewrite index_mem nth_index // !mulN1r ler_opp2 real_one mulr1.
by move=> /(_ listed)/le_trans; apply; move: large; rewrite /from_level (memNindex stays) (memNindex kept).
Qed.

End FirstBracket.
