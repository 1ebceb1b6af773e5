(** Bounds for the optimum with their witnesses: a first pair, and the greedy test that moves one of them. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From Perron Require Import Statement Lists Arithmetic Search Elimination Policy.
Set Implicit Arguments.
Unset Strict Implicit.

Record bracket := Bracket {
  incumbent : policy;
  bottom : fraction;
  bottom_vector : dense_row;
  top : fraction;
  top_vector : dense_row;
  top_levels : nat -> nat }.

Section Bracket.
Variables (d : nat) (s : sense) (rows : nat -> seq sparse_row).

(** * The first bracket

    An index is removed once its best row is zero on all that remain. If all go, the optimum is 0 and the
    order of removal gives the levels. Otherwise those that remain give a positive floor. *)

Definition products (x : dense_row) (i : nat) := map (fun b => qdot d b x) (rows i).

(** Those that remain share the highest level. *)
Definition from_level (removed : seq nat) (i : nat) : dense_row :=
  fun j => if index i removed <= index j removed then qone else qzero.

Definition reach (removed : seq nat) (i : nat) := extreme s (products (from_level removed i) i).

Definition remaining (removed : seq nat) := [seq i <- iota 0 d | i \notin removed].

Definition remove_one (removed : seq nat) : option (seq nat) :=
  omap (rcons removed) (first_failure (fun i => is_positive (reach removed i)) (remaining removed)).

Definition first_bracket : bracket :=
  let removed := settle d remove_one [::] in
  let chosen := mkseq (fun i => best s (products (from_level removed i) i) 0) d in
  if remaining removed is i :: _ then
    let least := extreme Min (map (reach removed) (remaining removed)) in
    let largest_sum := extreme Max (mkseq (fun i => extreme Max (products (fun=> qone) i)) d) in
    Bracket chosen least (from_level removed i) largest_sum (fun=> qone) (fun=> 0)
  else Bracket chosen qzero (fun=> qone) qzero (fun=> qone) (index^~ removed).

(** * The test of a number λ *)

(** With these actions the value is (λI − A)⁻¹e. *)
Definition paying (i : nat) : seq action := [seq (b, qone) | b <- rows i].

(** With these, only a further action pays, and it has no successor. *)
Definition stopping (i : nat) : seq action := rcons [seq (b, qzero) | b <- rows i] ([::], qone).

Definition raise (B : bracket) p lambda z := Bracket p lambda (coordinate z) (top B) (top_vector B) (top_levels B).
Definition cut (B : bracket) p lambda z := Bracket p (bottom B) (bottom_vector B) lambda (coordinate z) (fun=> 0).

(** For a maximum, the value rises until it is infinite or a ceiling for the family. For a minimum, it starts
    where every index stops, and falls until it is a floor for the family or 0. Then no index stops. *)
Definition narrow (B : bracket) (lambda : fraction) : bracket :=
  match s with
  | Max =>
      let: (p, z) := greedy d Max lambda paying (incumbent B) in
      if is_finite d z then cut B (incumbent B) lambda z else raise B p lambda z
  | Min =>
      let: (p, z) := greedy d Min lambda stopping (mkseq (fun i => size (rows i)) d) in
      if has (fun i => is_positive (coordinate z i)) (iota 0 d) then raise B (incumbent B) lambda z
      else cut B p lambda (policy_value d lambda paying p)
  end.

End Bracket.
