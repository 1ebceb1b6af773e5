(** The digraphs with given degrees are the members of a family of boxes that hold only zeros and ones. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Perron Require Import Statement Lists Arithmetic Certificate Check Numbers Bounds Optimum.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Theorem graph_testP (R : rcfType) d S c : graph_test d S c ->
  zeros_and_ones S (matrix_of_rows R d (chosen_row S c)).
Proof.
case/and_thenP=> _ /require_eachP h i j; rewrite mxE; move: (chosen_row S c i) (h i) => row.
suff: all (fun e => zero_or_one (entry_at (search_tree d row) e.1)) row ->
    entry R row j = 0 \/ entry R row j = 1 by case: (S i).
have: zero_or_one (entry_at (search_tree d row) j) -> entry R row j = 0 \/ entry R row j = 1.
  by rewrite /zero_or_one (is_zeroE R) (qeqE R) real_entry real_one => /pred2P.
have: entry R row j = 0 \/ has (fun e : nat * fraction => e.1 == j) row.
  by case: (boolP (has _ _)) => [|absent]; [right | left; apply: big_hasC].
case=> [|+ tested]; first by left.
by move=> /(has_nthP (0%N, qzero))[k ks /eqP at_k] /(all_nthP (0%N, qzero))/(_ k ks); rewrite at_k.
Qed.

Section Degrees.
Variables (R : rcfType) (d : nat) (S : nat -> row_set) (loops : bool) (degree : nat -> BinNums.Z).
Hypothesis degree_sets : forall i : 'I_d, is_degree_set d S loops degree i.
Implicit Types A B : 'M[R]_d.

Lemma in_degree_set (i : 'I_d) (x : 'I_d -> R) : in_set (S i) x <->
  (forall j, 0 <= x j <= if ~~ loops && (j == i) then 0 else 1) /\ \sum_j x j = integer R (degree i).
Proof.
move: (degree_sets i); rewrite /is_degree_set; case: (S i) => // l u [least|] // [most|] //.
rewrite !(qeqE R) real_whole => /and3P[/eqP leastE /eqP mostE /all_belowP ends].
have endsE (j : 'I_d) : (real R (l j) <= x j <= real R (u j)) = (0 <= x j <= if ~~ loops && (j == i) then 0 else 1).
  move: (ends j); rewrite !(is_zeroE R) (qeqE R) real_one -[eqn _ _]/(j == i) => /andP[/eqP->].
  by case: ifP => _ /eqP->.
split=> [[_ [between /(_ _ erefl) above /(_ _ erefl) below]]|[between total]].
  by split=> [j|]; [rewrite -endsE | apply: le_anti; rewrite -{1}mostE -leastE above below].
split=> [j|]; first by case/andP: (between j).
by split=> [j|_ [<-]|_ [<-]]; rewrite ?endsE // total ?leastE ?mostE.
Qed.

Lemma digraph_member B : digraph loops degree B -> member S B.
Proof.
case=> binary sums diagonal i; apply/in_degree_set; split=> // j.
case: ifP => [/andP[/negPf/diagonal zero /eqP->]|_]; first by rewrite zero lexx.
by case: (binary i j) => ->; rewrite lexx ler01.
Qed.

Lemma member_digraph A : member S A -> zeros_and_ones S A -> digraph loops degree A.
Proof.
move=> member_A binary; split=> [i j|i|no_loops i].
- by move: (degree_sets i) (binary i j); rewrite /is_degree_set; case: (S i).
- by case/in_degree_set: (member_A i).
- by case/in_degree_set: (member_A i) => /(_ i); rewrite no_loops eqxx => /le_anti.
Qed.

Theorem optimum_of_digraphs c A : optimum_claim S c A -> zeros_and_ones S A -> graph_claim loops degree c A.
Proof.
case=> member_A bounds strength binary; split.
- exact: member_digraph.
- exact: bounds_enclose member_A bounds.
- by move=> B /digraph_member; case: (direction c) bounds => -[_]; apply.
- by case: (proves c) strength => [//|best|p a b [best ?]]; last split=> //; move=> B /digraph_member/best.
Qed.

End Degrees.
