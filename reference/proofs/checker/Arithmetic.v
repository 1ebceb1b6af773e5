(** Exact arithmetic on fractions, and on scalars: polynomials in an unknown θ. *)
From Coq Require Import ZArith.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From Perron Require Import Statement Lists.
Set Implicit Arguments.
Unset Strict Implicit.

(** * Fractions *)

Definition whole (n : Z) := Fraction n xH.
Definition qzero := whole Z0.
Definition qone := whole (Zpos xH).

Definition is_zero (p : fraction) := Z.eqb (numerator p) Z0.
Definition is_nonnegative (p : fraction) := if numerator p is Zneg _ then false else true.
Definition is_positive (p : fraction) := if numerator p is Zpos _ then true else false.

Definition qopp (p : fraction) := Fraction (Z.opp (numerator p)) (denominator p).

(** Fractions are never reduced, but a sum has the least common denominator, so long sums stay short. *)
Definition qadd (p q : fraction) :=
  if is_zero p then q else if is_zero q then p else
  let m := Zpos (denominator p) in
  let n := Zpos (denominator q) in
  let common := Z.gcd m n in
  let factor := Z.div n common in
  Fraction (Z.add (Z.mul (numerator p) factor) (Z.mul (numerator q) (Z.div m common)))
           (Z.to_pos (Z.mul m factor)).

Definition qsub (p q : fraction) := qadd p (qopp q).

Definition qmul (p q : fraction) :=
  Fraction (Z.mul (numerator p) (numerator q)) (Pos.mul (denominator p) (denominator q)).

Definition qinv (p : fraction) :=
  match numerator p with
  | Z0 => qzero
  | Zpos n => Fraction (Zpos (denominator p)) n
  | Zneg n => Fraction (Zneg (denominator p)) n
  end.

Definition qabs (p : fraction) := if is_nonnegative p then p else qopp p.
Definition qle (p q : fraction) := is_nonnegative (qsub q p).
Definition qlt (p q : fraction) := is_positive (qsub q p).
Definition qeq (p q : fraction) := is_zero (qsub p q).

Definition qsum T (f : T -> fraction) (s : seq T) := foldl (fun total e => qadd total (f e)) qzero s.

Definition entry_at (t : tree fraction) (j : nat) := qsum snd (select t j).

(** The product of a sparse row with the first [d] entries of [w]. *)
Definition qdot (d : nat) (row : sparse_row) (w : dense_row) :=
  qsum (fun e => if e.1 < d then qmul e.2 (w e.1) else qzero) row.

(** * Scalars *)

Definition scalar := seq fraction. (* constant first *)

Fixpoint sadd (x y : scalar) : scalar :=
  match x, y with
  | [::], _ => y
  | _, [::] => x
  | p :: x', q :: y' => qadd p q :: sadd x' y'
  end.

Definition sopp (x : scalar) : scalar := map qopp x.
Definition ssub (x y : scalar) := sadd x (sopp y).
Definition sscale (p : fraction) (x : scalar) : scalar := if is_zero p then [::] else map (qmul p) x.

Fixpoint smul (x y : scalar) : scalar :=
  match x with
  | [::] => [::]
  | [:: p] => sscale p y
  | p :: x' => sadd (sscale p y) (qzero :: smul x' y)
  end.

Definition ssum T (f : T -> scalar) (s : seq T) := foldl (fun total e => sadd total (f e)) [::] s.

Definition sdot (d : nat) (row : sparse_row) (w : nat -> scalar) :=
  ssum (fun e => if e.1 < d then sscale e.2 (w e.1) else [::]) row.

(** * Lower bounds for a scalar *)

(** Without a root, θ is 0. *)
Definition constant_term (x : scalar) := head qzero x.

Definition evaluate (x : scalar) (t : fraction) := foldr (fun c rest => qadd c (qmul rest t)) qzero x.

(** The remainder of [x], given that θ^n equals [power], whose degree is below n. *)
Definition remainder (n : nat) (power x : scalar) : scalar :=
  if longer x n then foldr (fun c r => sadd (take n (c :: r)) (smul (drop n (c :: r)) power)) [::] x else x.

Definition least_between (a b : fraction) (x : scalar) :=
  qadd (evaluate (map (fun c => if is_positive c then c else qzero) x) a)
       (evaluate (map (fun c => if is_positive c then qzero else c) x) b).

Definition leading (p : scalar) := nth qzero p (size p).-1.

(** θ^n in terms of lower powers, for a root θ of [p], whose degree is n. *)
Definition top_power (p : scalar) := sscale (qopp (qinv (leading p))) (take (size p).-1 p).

Definition least_at_root (n : nat) (power : scalar) (a b : fraction) (x : scalar) :=
  least_between a b (remainder n power x).

Section Comparison.
Variable least : scalar -> fraction.

(** A comparison that passes is true. With a root, a true one may fail to pass. *)
Definition sle (x y : scalar) := is_nonnegative (least (ssub y x)).
Definition slt (x y : scalar) := is_positive (least (ssub y x)).
Definition vanishes (x : scalar) := sle [::] x && sle x [::].

End Comparison.
