(** The solver. [solve] is the function that SolverTheorems.v is about, and the one that is extracted. *)
From Coq Require Import ZArith.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From Perron Require Import Statement Arithmetic Sets Certificate Search Bracket.
Set Implicit Arguments.
Unset Strict Implicit.

(** * Where to split a bracket *)

Definition half (p : fraction) := qmul p (Fraction 1 2).

(** Within 1 of log₂ p. *)
Definition magnitude (p : fraction) : Z := Z.log2 (numerator p) - Z.log2 (Zpos (denominator p)).

Definition power_of_two (e : Z) := Fraction (Z.shiftl 1 (Z.max e 0)) (Z.to_pos (Z.shiftl 1 (Z.max (- e) 0))).

Definition round_down (p : fraction) : Z := numerator p / Zpos (denominator p).

(** A short number near the middle: the geometric one while the ends differ much in size. *)
Definition short_middle (a b : fraction) :=
  if Z.ltb (magnitude a + 3) (magnitude b) then power_of_two ((magnitude a + magnitude b) / 2) else
  let unit := power_of_two (magnitude (qsub b a) - 3) in
  qmul (whole (round_down (qmul (half (qadd a b)) (qinv unit)))) unit.

(** The proof needs to know only that the point keeps a margin from both ends. *)
Definition split_point (margin a b : fraction) :=
  let m := short_middle a b in
  if qle (qadd a margin) m && qle (qadd m margin) b then m else half (qadd a b).

(** * Bisection *)

Section Bisection.
Variables (d : nat) (s : sense) (rows : nat -> seq sparse_row) (tolerance : fraction).

Definition gap (B : bracket) := qsub (top B) (bottom B).

Definition bisection_step (margin : fraction) (B : bracket) : option bracket :=
  if qle (gap B) (qmul tolerance (top B)) then None
  else Some (narrow d s rows B (split_point margin (bottom B) (top B))).

(** Each step takes at least the margin off the gap, which bounds their number, however loosely. *)
Definition last_bracket : bracket :=
  let B := first_bracket d s rows in
  let margin := half (qmul tolerance (bottom B)) in
  settle (Z.to_nat (numerator (qmul (gap B) (qinv margin)))) (bisection_step margin) B.

End Bisection.

(** * The answer *)

Definition rows_of (F : product_family) (i : nat) := if sets F i is Rows rows then rows else [::].

Definition bracket_claim (d : nat) (s : sense) (B : bracket) : claim :=
  {| about := Optimize; direction := s; proves := Bounds; lower := bottom B; upper := top B;
     choice := Table d (nth 0 (incumbent B)); listed_rows := Table 0 (fun=> [::]); written := None |}.

Definition bracket_witnesses (d : nat) (B : bracket) : witnesses :=
  let no_duals := Table 0 (fun=> Dual [::] [::]) in
  {| floor_vector := Table d (fun j => [:: bottom_vector B j]);
     ceiling_vector := Table d (fun j => [:: top_vector B j]);
     levels := Table d (top_levels B);
     floor_duals := no_duals; ceiling_duals := no_duals; zero_duals := no_duals; trap := None; beyond := qzero |}.

Definition solve (F : product_family) (s : sense) (tolerance : fraction) : claim * witnesses :=
  let B := last_bracket (dimension F) s (rows_of F) tolerance in
  (bracket_claim (dimension F) s B, bracket_witnesses (dimension F) B).
