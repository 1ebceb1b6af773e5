(** The solver's loop, and its search for the best of a list. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From Perron Require Import Statement Arithmetic.
Set Implicit Arguments.
Unset Strict Implicit.

(** Takes steps until there is none. Each use has a proof that this happens within its [bound]. *)
Fixpoint settle T (bound : nat) (step : T -> option T) (x : T) : T :=
  if bound is n.+1 then (if step x is Some y then settle n step y else x) else x.

Definition beats (s : sense) (p q : fraction) := if s is Max then qlt q p else qlt p q.

Fixpoint best_from (s : sense) (scores : seq fraction) (k leader : nat) (lead : fraction) : nat :=
  if scores is p :: rest then
    if beats s p lead then best_from s rest k.+1 k p else best_from s rest k.+1 leader lead
  else leader.

(** The position of the best score. A tie goes to [current]. *)
Definition best (s : sense) (scores : seq fraction) (current : nat) :=
  best_from s scores 0 current (nth qzero scores current).

Definition extreme (s : sense) (scores : seq fraction) := nth qzero scores (best s scores 0).
