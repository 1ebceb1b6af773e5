(** Tests 5 to 9 of docs/certificates.md: a box around the Perron vector in which no rival row wins. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From Perron Require Import Statement Lists Arithmetic Sets Certificate Radius.
Set Implicit Arguments.
Unset Strict Implicit.

(** Adds the entries of b − a to [result]. Rows in increasing order give one entry for each column. *)
Fixpoint subtract (b : sparse_row) : sparse_row -> sparse_row -> sparse_row :=
  fix from_b (a result : sparse_row) {struct a} :=
    match b, a with
    | [::], [::] => result
    | e :: b', [::] => subtract b' a (e :: result)
    | [::], f :: a' => from_b a' ((f.1, qopp f.2) :: result)
    | e :: b', f :: a' =>
        if eqn e.1 f.1 then subtract b' a' ((e.1, qsub e.2 f.2) :: result)
        else if e.1 < f.1 then subtract b' a (e :: result)
        else from_b a' ((f.1, qopp f.2) :: result)
    end.

Section Choice.
Variables (d : nat) (S : nat -> row_set) (c : claim) (w : witnesses) (box : vector_box).

Definition inside (j : nat) := eqn (levels w j) (levels w (pivot box)).
Definition low (j : nat) := if inside j then box_lower box j else qzero.
Definition high (j : nat) := if inside j then box_upper box j else qzero.

(** The largest product of [g] with a vector of the box. *)
Definition largest_gain (g : sparse_row) :=
  qsum (fun e => if e.1 < d then qmul e.2 (if is_positive e.2 then high e.1 else low e.1) else qzero) g.

Definition gain (chosen rival : sparse_row) :=
  if direction c is Max then subtract rival chosen [::] else subtract chosen rival [::].

Definition no_rival_wins (i : nat) :=
  let chosen := chosen_row S c i in
  if S i is Rows rows then all (fun rival => qle (largest_gain (gain chosen rival)) qzero) rows else false.

Definition box_test : verdict :=
  let k := pivot box in
  require BoxShapeTest
    [&& k < d, eqn (length (box_lower box)) d, eqn (length (box_upper box)) d,
        qeq (low k) qone & qeq (high k) qone] ;;
  require_each OutsideBoxTest d (fun i => inside i ||
    vanishes constant_term (floor_vector w i) &&
    level_bounded d constant_term w (ceiling_sets S c i) [:: lower c] i) ;;
  require_each InsideBoxTest d (fun i => ~~ inside i ||
    [&& is_nonnegative (low i), qle (low i) (high i), is_positive (high i)
      & if direction c is Max then is_positive (low i) else true]) ;;
  require_each TrapTest d (fun i => [|| ~~ inside i, eqn i k |
    qlt (qdot d (chosen_row S c i) high) (qmul (lower c) (high i)) &&
    qle (qmul (upper c) (low i)) (qdot d (chosen_row S c i) low)]) ;;
  require_each RivalTest d (fun i => ~~ inside i || no_rival_wins i).

End Choice.
