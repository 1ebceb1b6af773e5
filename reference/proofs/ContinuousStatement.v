(** What a certificate claims in continuous time, for the system dx/dt = Ax. It adds to Statement.v, and
    ContinuousTheorems.v proves that an accepted claim holds. *)
From mathcomp Require Import all_ssreflect all_algebra complex.
From Perron Require Import Statement.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section Meaning.
Variables (R : rcfType) (d : nat).

(** The largest real part of a complex root of the characteristic polynomial. ContinuousTheorems.v restates
    this without the list of roots. *)
Definition leading_eigenvalue (A : 'M[R]_d) : R :=
  \big[Num.max/complex.Re (head 0 (eigenvalues A))]_(z <- eigenvalues A) complex.Re z.

(** The diagonal of a Metzler matrix may have either sign. *)
Definition metzler (A : 'M[R]_d) : Prop := forall i j, i != j -> 0 <= A i j.

Local Notation real := (real R).
Local Notation leading := leading_eigenvalue.

(** The conditions of [in_set] in Statement.v, without that of being non-negative. *)
Definition satisfies (S : row_set) (x : 'I_d -> R) : Prop :=
  match S with
  | Rows rows => exists2 k, (k < size rows)%N & forall j, x j = entry R (nth [::] rows k) j
  | Box l u min_sum max_sum =>
      [/\ forall j : 'I_d, real (l j) <= x j <= real (u j),
          forall s, min_sum = Some s -> real s <= \sum_j x j
        & forall s, max_sum = Some s -> \sum_j x j <= real s]
  | Polytope m a b l u =>
      [/\ forall k, (k < m)%N -> \sum_j x j * real (a k j) <= real (b k),
          forall j : 'I_d, real (l j) <= x j
        & forall v, u = Some v -> forall j, x j <= real (v j)]
  | L1Ball c r => \sum_j `|x j - real (c j)| <= real r
  | Ellipsoid c r => (* a quotient by zero counts as zero *)
      (forall j : 'I_d, real (r j) = 0 -> x j = real (c j)) /\
      \sum_j ((x j - real (c j)) / real (r j)) ^+ 2 <= 1
  end.

(** So set i is cut off at 0 in every column but column i. *)
Definition metzler_member (S : nat -> row_set) (A : 'M[R]_d) : Prop :=
  metzler A /\ forall i : 'I_d, satisfies (S i) (A i).

Definition leading_bounds_hold (s : sense) S (A : 'M[R]_d) (L U : R) : Prop :=
  match s with
  | Max => L <= leading A /\ forall B, metzler_member S B -> leading B <= U
  | Min => leading A <= U /\ forall B, metzler_member S B -> L <= leading B
  end.

Definition leading_optimal (s : sense) S (A : 'M[R]_d) : Prop :=
  forall B, metzler_member S B -> if s is Max then leading B <= leading A else leading A <= leading B.

Definition leading_meets (g : goal) (target : R) (A : 'M[R]_d) : Prop :=
  metzler A /\ if g is Stabilize then leading A <= target else target <= leading A.

(** The input is the one matrix M. The matrix X meets the target within [upper] of M, and
    no Metzler matrix that meets it is closer than [lower]. *)
Definition leading_distance_claim (S : nat -> row_set) (c : claim) g n (target : R) (X : 'M[R]_d) : Prop :=
  let M := matrix_of_rows R d (fun i => first_row (S i)) in
  [/\ leading_meets g target X,
      distance n X M <= real (upper c)
    & forall Y, leading_meets g target Y -> real (lower c) <= distance n Y M].

(** A certificate's shift only says how to read two of its parts: its polynomial has the leading eigenvalue
    plus the shift as a root, and the rows that it lists have the shift added in their set's own column. *)
Variable shift : fraction.

Definition leading_optimum_claim (S : nat -> row_set) (c : claim) (A : 'M[R]_d) : Prop :=
  [/\ metzler_member S A,
      leading_bounds_hold (direction c) S A (real (lower c)) (real (upper c))
    & match proves c with
      | Bounds => True
      | OptimalChoice => leading_optimal (direction c) S A
      | ExactValue p a b => leading_optimal (direction c) S A /\ only_root p (real a) (real b) (leading A + real shift)
      end].

Definition continuous_claim_of (S : nat -> row_set) (c : claim) (A : 'M[R]_d) : Prop :=
  match about c with
  | Optimize => leading_optimum_claim S c A
  | Graph _ _ => False
  | Distance g n target => leading_distance_claim S c g n (real target) A
  end.

Definition chosen_metzler (S : nat -> row_set) (c : claim) : 'M[R]_d :=
  let listed i := match about c, S i with Distance _ _ _, _ => true | _, Rows _ => false | _, _ => true end in
  \matrix_(i, j) (chosen_matrix R d S c i j - if listed i && (i == j) then real shift else 0).

End Meaning.

Definition holds_continuous (R : rcfType) (F : product_family) (shift : fraction) (c : claim) : Prop :=
  let A := chosen_metzler R (dimension F) shift (sets F) c in
  continuous_claim_of shift (sets F) c A /\ forall M, written c = Some M -> is_written M A.
