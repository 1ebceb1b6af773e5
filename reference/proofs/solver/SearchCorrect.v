(** The loop of Search.v ends where no step is left, and [best] finds the best. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Perron Require Import Statement Arithmetic Numbers Search.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.

(** [within n x] is an invariant that also says that at most n steps follow x. *)
Lemma settle_within T (within : nat -> T -> Prop) step bound start :
  (forall n x y, within n x -> step x = Some y -> 0 < n /\ within n.-1 y) -> within bound start ->
  (exists n, within n (settle bound step start)) /\ step (settle bound step start) = None.
Proof.
move=> keeps; elim: bound start => [|n IH] x hx /=.
  by split; [exists 0 | case e: (step x) => [y|] //; case: (keeps _ _ _ hx e)].
by case e: (step x) => [y|]; [apply: IH; case: (keeps _ _ _ hx e) | split=> //; exists n.+1].
Qed.

Lemma settleP T (invariant : T -> Prop) (measure : T -> nat) step bound start :
  (forall x y, invariant x -> step x = Some y -> invariant y /\ measure y < measure x) ->
  invariant start -> measure start <= bound ->
  invariant (settle bound step start) /\ step (settle bound step start) = None.
Proof.
move=> keeps holds enough.
have [||[n []] //] := @settle_within T (fun n x => invariant x /\ measure x <= n) step bound start => //.
move=> n x y [hx le_n] /(keeps _ _ hx)[hy /leq_trans/(_ le_n)].
by case: n {le_n}.
Qed.

Lemma count_less (T : eqType) (a b : pred T) s x : subpred a b -> x \in s -> b x -> ~~ a x -> count a s < count b s.
Proof.
move=> ab /perm_to_rem/seq.permP same bx /negPf ax.
by rewrite !same /= bx ax add0n add1n ltnS sub_count.
Qed.

Local Open Scope ring_scope.

Section Best.
Variables (R : rcfType) (s : sense).

Definition sign : R := if s is Max then 1 else -1.
Local Notation merit p := (sign * real R p).

Lemma beatsE p q : beats s p q = (merit q < merit p).
Proof. by rewrite /sign; case: s; rewrite /= (qltE R) ?mul1r // !mulN1r ltr_opp2. Qed.

Lemma best_fromP (f : nat -> fraction) n k leader :
  let b := best_from s (map f (iota k n)) k leader (f leader) in
  (b = leader \/ (b < k + n)%N /\ merit (f leader) < merit (f b)) /\
  forall l, l \in iota k n -> merit (f l) <= merit (f b).
Proof.
elim: n k leader => [|n IH] k leader /=; first by split=> //; left.
rewrite beatsE -addSnnS; case: ltP => order.
  have /= := IH k.+1 k; move: (best_from _ _ _ _ _) => b [first rest].
  have [below ahead] : (b < k.+1 + n)%N /\ merit (f k) <= merit (f b).
    by case: first => [->|[? /ltW]] //; rewrite leq_addr.
  by split=> [|l /predU1P[->|/rest]] //; right; split=> //; apply: lt_le_trans ahead.
have /= := IH k.+1 leader; move: (best_from _ _ _ _ _) => b [first rest].
by split=> // l /predU1P[->|/rest //]; apply: le_trans order _; case: first => [->|[_ /ltW]].
Qed.

Variables (T : Type) (x0 : T) (f : T -> fraction) (items : seq T).
Local Notation score k := (f (nth x0 items k)).

Lemma bestP current : (current < size items)%N ->
  let b := best s (map f items) current in
  [/\ (b < size items)%N, b = current \/ merit (score current) < merit (score b)
    & forall l, (l < size items)%N -> merit (score l) <= merit (score b)].
Proof.
move=> inside; rewrite /best (nth_map x0) //.
have -> : map f items = map (fun k => score k) (iota 0 (size items)) by rewrite -{1}(mkseq_nth x0 items) -map_comp.
have /= := best_fromP (fun k => score k) (size items) 0 current; move: (best_from _ _ _ _ _) => b [first rest].
split=> [||l]; last by move=> ?; apply: rest; rewrite mem_iota.
  by case: first => [->|[]].
by case: first => [|[]]; [left | right].
Qed.

Lemma extremeP : (0 < size items)%N ->
  let b := best s (map f items) 0 in
  [/\ (b < size items)%N, extreme s (map f items) = score b
    & forall l, (l < size items)%N -> merit (score l) <= merit (extreme s (map f items))].
Proof. by case/bestP=> inside _ ?; rewrite /extreme (nth_map x0). Qed.

End Best.
