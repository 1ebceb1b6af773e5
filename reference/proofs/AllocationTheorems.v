(** The theorems about an allocation. AllocationStatement.v defines their words. [R] is any real closed field.
    The build fails unless each theorem here is free of assumptions. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Perron Require Import Statement AllocationStatement Certificate Exclusion AllocationCheck AllocationSound.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section Allocation.
Variables (R : rcfType) (input : product_family) (g : groups) (c : claim) (a : allocation_claim).
Variables (w : witnesses) (aw : allocation_witnesses).
Hypothesis accepted : check_allocation input g c a w aw = AllocationProved.
Let d := dimension input.
Let A := contacts R d g a input.
Let chosen : 'I_d -> R := chosen_coverage R a.
Let L := real R (lower c).
Let U := real R (upper c).

(** Whatever the witnesses, the cuts and the tree are, an allocation that the checker accepts is true. *)
Theorem check_allocation_sound : allocation_holds g a A c.
Proof.
have passed : check_allocation input g c a w aw by rewrite accepted.
by rewrite /A -(contact_rowsE R passed); apply: allocation_testP passed.
Qed.

(** * What [check_allocation_sound] says of each question *)

Theorem budget_bounds B : asked a = Budget B ->
  [/\ is_coverage g chosen, cost_of g chosen <= real R B, radius_left g a A chosen <= U
    & forall x, is_coverage g x -> cost_of g x <= real R B -> L <= radius_left g a A x].
Proof. by case: check_allocation_sound => _ ? + _ question; rewrite /answers question => -[]. Qed.

Theorem target_bounds T : asked a = Target T ->
  [/\ is_coverage g chosen, radius_left g a A chosen <= real R T, cost_of g chosen <= U
    & forall x, is_coverage g x -> radius_left g a A x <= real R T -> L <= cost_of g x].
Proof. by case: check_allocation_sound => _ ? + _ question; rewrite /answers question => -[]. Qed.

End Allocation.
