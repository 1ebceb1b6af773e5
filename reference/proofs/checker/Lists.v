(** Loops and look-up that run in constant stack, however long the list. *)
From Coq Require Import PeanoNat.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
Set Implicit Arguments.
Unset Strict Implicit.

Fixpoint range_onto (n : nat) (rest : seq nat) := if n is k.+1 then range_onto k (k :: rest) else rest.
Definition range (n : nat) := range_onto n [::].

Definition all_below (n : nat) (test : nat -> bool) := all test (range n).

Fixpoint first_failure (test : nat -> bool) (s : seq nat) : option nat :=
  if s is i :: rest then (if test i then first_failure test rest else Some i) else None.

Definition largest (n : nat) (f : nat -> nat) := foldl (fun most j => maxn most (f j)) 0 (range n).

Section Index.
Variable T : Type.

Fixpoint longer (s : seq T) (n : nat) : bool :=
  if s is _ :: rest then (if n is k.+1 then longer rest k else true) else false.

Definition keep (test : nat -> bool) (s : seq (nat * T)) :=
  rev (foldl (fun kept e => if test e.1 then e :: kept else kept) [::] s).

(** A search tree over the keys of a sparse list. *)
Inductive tree := Bucket (entries : seq (nat * T)) | Split (key : nat) (below rest : tree).

Fixpoint bisect (depth low high : nat) (s : seq (nat * T)) : tree :=
  match depth, s with
  | deeper.+1, _ :: _ :: _ =>
      if high <= low.+1 then Bucket s else
      let key := Nat.div2 (low + high) in
      Split key (bisect deeper low key (keep (fun j => j < key) s))
                (bisect deeper key high (keep (fun j => ~~ (j < key)) s))
  | _, _ => Bucket s
  end.

(** Any [d] gives a correct tree; one above all the keys gives a shallow one. *)
Definition search_tree (d : nat) := bisect d 0 d.

Fixpoint select (t : tree) (j : nat) : seq (nat * T) :=
  match t with
  | Bucket s => keep (fun k => eqn k j) s
  | Split key below rest => if j < key then select below j else select rest j
  end.

End Index.
