(** Greedy steps at a fixed λ. Each index i has a list of actions (b, c), and a policy takes one from each
    list. Its value is the y with λ·yᵢ = b·y + c for every i. A step gives each index its best action at y. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From Perron Require Import Statement Lists Arithmetic Search Elimination.
Set Implicit Arguments.
Unset Strict Implicit.

Definition action := (sparse_row * fraction)%type.
Definition policy := seq nat.

Section Policy.
Variables (d : nat) (s : sense) (lambda : fraction) (actions : nat -> seq action).

Definition action_at (i k : nat) : action := nth ([::], qzero) (actions i) k.

Definition equation (i : nat) (a : action) : vector :=
  let b := entry_at (search_tree d a.1) in
  mkseq (fun j => if j < d then qsub (if eqn j i then lambda else qzero) (b j) else qopp a.2) d.+1.

(** The value is the first d entries over the last. If the last is 0 the value is infinite, and the first d
    entries show that the policy's matrix has a radius of at least λ. *)
Definition policy_value (p : policy) : vector :=
  eliminate d (mkseq (fun i => equation i (action_at i (nth 0 p i))) d).

Definition is_finite (z : vector) := is_positive (coordinate z d).

Definition score (z : vector) (a : action) := qadd (qdot d a.1 (coordinate z)) (qmul a.2 (coordinate z d)).

Definition improve (p : policy) (z : vector) : policy :=
  mkseq (fun i => best s (map (score z) (actions i)) (nth 0 p i)) d.

Definition greedy_step (state : policy * vector) : option (policy * vector) :=
  let: (p, z) := state in
  if is_finite z then let next := improve p z in if next == p then None else Some (next, policy_value next)
  else None.

Definition policy_count := foldr (fun i n => size (actions i) * n) 1 (iota 0 d).

(** The last policy and its value. No policy comes twice, so their number bounds the steps. *)
Definition greedy (start : policy) := settle policy_count greedy_step (start, policy_value start).

End Policy.
