(** What a certificate of an allocation claims. It adds to Statement.v, and AllocationTheorems.v proves that an
    accepted claim holds. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Perron Require Import Statement.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

(** * The data *)

Record groups := Groups { cost : dense_row; efficacy : dense_row; max_coverage : dense_row }.

Inductive question := Budget (limit : fraction) | Target (radius : fraction).

Record allocation_claim := AllocationClaim {
  asked : question;
  reciprocal : bool;
  scaled_to : option fraction; (* the certificate's r0 *)
  coverage : table fraction }.

(** * Their meaning *)

Section Meaning.
Variables (R : rcfType) (d : nat) (g : groups) (a : allocation_claim).
Implicit Types (A : 'M[R]_d) (x : 'I_d -> R).
Local Notation real := (real R).

Definition is_coverage x : Prop := forall i : 'I_d, 0 <= x i <= real (max_coverage g i).
Definition cost_of x : R := \sum_(i < d) real (cost g i) * x i.
Definition covered A x : 'M[R]_d := \matrix_(i, j) ((1 - real (efficacy g i) * x i) * A i j).

Definition made_reciprocal A : 'M[R]_d :=
  \matrix_(i, j) ((real (cost g i) * A i j + real (cost g j) * A j i) / (2%:R * real (cost g i))).

(** The input is a family of one matrix. *)
Definition contacts (input : product_family) : 'M[R]_d :=
  let A := matrix_of_rows R d (fun i => first_row (sets input i)) in
  if reciprocal a then made_reciprocal A else A.

Definition scale_of A : R := if scaled_to a is Some r0 then real r0 / rho A else 1.

(** The radius that the coverage x leaves. *)
Definition radius_left A x : R := scale_of A * rho (covered A x).

(** Neither quotient above is one by zero. *)
Definition well_posed A : Prop :=
  (reciprocal a -> forall i : 'I_d, 0 < real (cost g i)) /\ (scaled_to a -> 0 < rho A).

Definition chosen_coverage : 'I_d -> R := fun i => real (coverage a i).

(** The least radius within the budget, or the least cost that meets the target, is from L to U. *)
Definition answers A (L U : R) : Prop :=
  let chosen := chosen_coverage in
  match asked a with
  | Budget B =>
      [/\ cost_of chosen <= real B, radius_left A chosen <= U
        & forall x, is_coverage x -> cost_of x <= real B -> L <= radius_left A x]
  | Target T =>
      [/\ radius_left A chosen <= real T, cost_of chosen <= U
        & forall x, is_coverage x -> radius_left A x <= real T -> L <= cost_of x]
  end.

(** Of [c], only the bounds and the written matrix matter. *)
Definition allocation_holds A (c : claim) : Prop :=
  [/\ well_posed A, is_coverage chosen_coverage, answers A (real (lower c)) (real (upper c))
    & forall given, written c = Some given -> is_written given (covered A chosen_coverage)].

End Meaning.
