(** Gaussian elimination for a matrix with no positive entry off its diagonal. It needs no pivoting, and
    the first pivot that is not positive ends it. A vector is a list, continued by zeros. *)
From Coq Require Import ZArith.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From Perron Require Import Statement Arithmetic.
Set Implicit Arguments.
Unset Strict Implicit.

Definition vector := seq fraction.
Definition coordinate (x : vector) : dense_row := nth qzero x.

Fixpoint inner (n : nat) (x y : vector) : fraction :=
  if n is k.+1 then qadd (qmul (head qzero x) (head qzero y)) (inner k (behead x) (behead y)) else qzero.

Definition whole_if_exact (p : fraction) :=
  let: (quotient, rest) := Z.div_eucl (numerator p) (Zpos (denominator p)) in
  if Z.eqb rest Z0 then whole quotient else p.

(** The multiple of [x] whose entries are coprime integers. This keeps numbers as short as Bareiss's method. *)
Definition primitive (x : vector) : vector :=
  let above := foldl (fun m p => Z.lcm m (Zpos (denominator p))) (Zpos xH) x in
  let below := foldl (fun g p => Z.gcd g (numerator p)) Z0 x in
  map whole_if_exact (sscale (Fraction (Zpos (Z.to_pos above)) (Z.to_pos below)) x).

Definition clear_first (pivot : fraction) (pivot_row row : vector) : vector :=
  let first := head qzero row in
  if is_zero first then behead row
  else primitive (ssub (sscale pivot (behead row)) (sscale first pivot_row)).

(** For n rows M of n + 1 entries, a vector z ≥ 0 other than 0 with Mz ≤ 0. If its last entry is
    positive, then Mz = 0. *)
Fixpoint eliminate (n : nat) (rows : seq vector) : vector :=
  let pivot := head qzero (head [::] rows) in
  let pivot_row := behead (head [::] rows) in
  if n is k.+1 then
    if is_positive pivot then
      let z := eliminate k (map (clear_first pivot pivot_row) (behead rows)) in
      primitive (qopp (inner n pivot_row z) :: sscale pivot z)
    else [:: qone]
  else [:: qone].
