(** Tests 3 and 4 of docs/certificates.md: a floor and a ceiling for the radius of every member of a
    family. To test the chosen matrix alone, they are given the family that has no other member. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From Perron Require Import Statement Lists Arithmetic Sets Certificate.
Set Implicit Arguments.
Unset Strict Implicit.

Definition only_chosen (S : nat -> row_set) (c : claim) (i : nat) := Rows [:: chosen_row S c i].

Definition floor_sets S c := if direction c is Max then only_chosen S c else S.
Definition ceiling_sets S c := if direction c is Max then S else only_chosen S c.

Section Radius.
Variables (d : nat) (least : scalar -> fraction) (w : witnesses).
Local Notation x := (floor_vector w).
Local Notation y := (ceiling_vector w).
Local Notation level := (levels w).

Definition floor_test (S : nat -> row_set) (L : scalar) : verdict :=
  require_each FloorTest d (fun i => sle least [::] (x i)) ;;
  require FloorTest (has (fun i => slt least [::] (x i)) (range d)) ;;
  require_each FloorTest d (fun i =>
    vanishes least (x i) || at_most d least (S i) (fun j => sopp (x j)) (floor_duals w i) (sopp (smul L (x i)))).

Definition level_bounded (S : row_set) (U : scalar) (i : nat) : bool :=
  at_most d least S (fun j => if eqn (level j) (level i) then y j else [::]) (ceiling_duals w i) (smul U (y i)).

Definition zero_above (S : row_set) (i : nat) : bool :=
  at_most d least S (fun j => if level i < level j then [:: qone] else [::]) (zero_duals w i) [::].

Definition ceiling_test (S : nat -> row_set) (U : scalar) : verdict :=
  let top := largest d level in
  require_each CeilingTest d (fun i => slt least [::] (y i)) ;;
  require_each CeilingTest d (fun i => level_bounded (S i) U i && (eqn (level i) top || zero_above (S i) i)).

Definition bounds_test (S : nat -> row_set) (c : claim) (L U : scalar) : verdict :=
  floor_test (floor_sets S c) L ;; ceiling_test (ceiling_sets S c) U.

End Radius.
