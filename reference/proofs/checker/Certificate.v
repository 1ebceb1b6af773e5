(** The witnesses that come with a claim, and the checker's answers. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From Perron Require Import Statement Lists Arithmetic Sets.
Set Implicit Arguments.
Unset Strict Implicit.

Record vector_box := VectorBox { pivot : nat; box_lower : table fraction; box_upper : table fraction }.

Record witnesses := Witnesses {
  floor_vector : table scalar;
  floor_duals : table dual;
  ceiling_vector : table scalar;
  levels : table nat;
  ceiling_duals : table dual;
  zero_duals : table dual;
  trap : option vector_box;
  beyond : fraction }.

Inductive test :=
| ShapeTest | RootTest | MembershipTest | FloorTest | CeilingTest
| BoxShapeTest | OutsideBoxTest | InsideBoxTest | TrapTest | RivalTest
| ZeroOneTest | DegreeTest | DistanceShapeTest | BeyondTest | WrittenShapeTest | WrittenRowTest.

Inductive verdict := Accepted | Rejected (failed : test) (set : option nat).

Coercion accepted (v : verdict) : bool := if v is Accepted then true else false.

Definition require (name : test) (passes : bool) := if passes then Accepted else Rejected name None.

Definition require_each (name : test) (d : nat) (passes : nat -> bool) :=
  if first_failure passes (range d) is Some i then Rejected name (Some i) else Accepted.

Definition and_then (first : verdict) (second : unit -> verdict) :=
  if first is Accepted then second tt else first.

Notation "first ;; second" := (and_then first (fun _ => second)) (at level 100, right associativity).
