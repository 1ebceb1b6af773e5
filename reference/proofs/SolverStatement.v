(** The solver's input and output. Statement.v defines the other words, and SolverTheorems.v has the theorems. *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect all_algebra.
From Perron Require Import Statement.
Set Implicit Arguments.
Unset Strict Implicit.

Definition positive_fraction (q : fraction) : Prop := Z.lt 0 (numerator q).

(** A row lists only columns below [d], and no negative value. *)
Definition valid_row (d : nat) (row : sparse_row) : bool :=
  all (fun e => (e.1 < d) && Z.leb 0 (numerator e.2)) row.

(** Every set is a list of one valid row or more. Nothing else is asked: the family may be reducible. *)
Definition finite_family (F : product_family) : Prop :=
  0 < dimension F /\
  forall i, i < dimension F ->
    exists rows, [/\ sets F i = Rows rows, 0 < size rows & all (valid_row (dimension F)) rows].

Local Open Scope ring_scope.

(** The claim gives bounds for the largest or smallest radius, and they meet within the relative tolerance. *)
Definition answers (R : rcfType) (s : sense) (tolerance : fraction) (c : claim) : Prop :=
  [/\ about c = Optimize, direction c = s
    & real R (upper c) - real R (lower c) <= real R tolerance * real R (upper c)].
