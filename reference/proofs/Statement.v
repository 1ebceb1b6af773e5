(** What a certificate claims. Theorems.v proves that an accepted claim holds; this file is all that one
    must read to know what that means.

    Notation: ['I_d] is {0, ..., d-1} and ['M_d] the d×d matrices; [f x y] is f(x, y); [seq T] is the lists
    and [option T] is [Some] element or [None]; [`|x|] is the absolute value; [/\] is "and", [->] "implies". *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect all_algebra complex ssrZ.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

(** * The data *)

Record fraction := Fraction { numerator : Z; denominator : positive }.
Record table T := Table { length : nat; item :> nat -> T }.
Definition dense_row := nat -> fraction.
Definition sparse_row := seq (nat * fraction). (* pairs of a column and a value *)

Inductive row_set :=
| Rows (rows : seq sparse_row)
| Box (lower upper : dense_row) (min_sum max_sum : option fraction)
| Polytope (constraints : nat) (a : nat -> dense_row) (b lower : dense_row) (upper : option dense_row)
| L1Ball (center : dense_row) (radius : fraction)
| Ellipsoid (center radii : dense_row).

Record product_family := Family { dimension : nat; sets : nat -> row_set }.

Inductive sense := Max | Min.
Inductive strength := Bounds | OptimalChoice | ExactValue (polynomial : seq Z) (a b : fraction).
Inductive goal := Stabilize | Destabilize.
Inductive matrix_norm := NormInf | Norm1.
Inductive problem :=
| Optimize
| Graph (loops : bool) (degrees : option (nat -> Z)) (* no degrees if the input is some other family *)
| Distance (g : goal) (n : matrix_norm) (target : fraction).

Record written_matrix := WrittenMatrix { height : nat; width : nat; written_row : nat -> sparse_row }.

Record claim := Claim {
  about : problem;
  direction : sense;
  proves : strength;
  lower : fraction;
  upper : fraction;
  choice : table nat;
  listed_rows : table sparse_row;
  written : option written_matrix }. (* a matrix that is said to be the chosen one *)

Definition chosen_row (S : nat -> row_set) (c : claim) (i : nat) : sparse_row :=
  if S i is Rows rows then nth [::] rows (choice c i) else listed_rows c (choice c i).

Definition first_row (S : row_set) : sparse_row := if S is Rows (row :: _) then row else [::].

(** * Their meaning *)

Section Meaning.
(** Any real closed field: the real numbers, for one. *)
Variable R : rcfType.
Variable d : nat.

Definition integer (n : Z) : R := (int_of_Z n)%:~R.
Definition real (q : fraction) : R := integer (numerator q) / integer (Zpos (denominator q)).
Definition entry (row : sparse_row) (j : nat) : R := \sum_(e <- row | e.1 == j) real e.2.
Definition matrix_of_rows (rows : nat -> sparse_row) : 'M[R]_d := \matrix_(i, j) entry (rows i) j.

Definition in_set (S : row_set) (x : 'I_d -> R) : Prop :=
  (forall j, 0 <= x j) /\
  match S with
  | Rows rows => exists2 k, (k < size rows)%N & forall j, x j = entry (nth [::] rows k) j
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

(** A member of a product family takes each row from that row's set, independently of the others. *)
Definition member (S : nat -> row_set) (A : 'M[R]_d) : Prop := forall i : 'I_d, in_set (S i) (A i).

(** The characteristic polynomial splits over the complex numbers [R[i]], and the spectral radius is the
    largest modulus of its roots. Theorems.v restates this without the list of roots. *)
Definition characteristic (A : 'M[R]_d) : {poly R[i]} := map_poly (real_complex R) (char_poly A).
Definition eigenvalues (A : 'M[R]_d) : seq R[i] := sval (closed_field_poly_normal (characteristic A)).
Definition modulus (z : R[i]) : R := Num.sqrt (complex.Re z ^+ 2 + complex.Im z ^+ 2).
Definition rho (A : 'M[R]_d) : R := \big[Num.max/0]_(z <- eigenvalues A) modulus z.

Definition bounds_hold (s : sense) S (A : 'M[R]_d) (L U : R) : Prop :=
  match s with
  | Max => L <= rho A /\ forall B, member S B -> rho B <= U
  | Min => rho A <= U /\ forall B, member S B -> L <= rho B
  end.

Definition optimal (s : sense) S (A : 'M[R]_d) : Prop :=
  forall B, member S B -> if s is Max then rho B <= rho A else rho A <= rho B.

Definition only_root (p : seq Z) (a b x : R) : Prop :=
  forall t, a <= t <= b /\ root (Poly (map integer p)) t <-> t = x.

Definition optimum_claim (S : nat -> row_set) (c : claim) (A : 'M[R]_d) : Prop :=
  [/\ member S A,
      bounds_hold (direction c) S A (real (lower c)) (real (upper c))
    & match proves c with
      | Bounds => True
      | OptimalChoice => optimal (direction c) S A
      | ExactValue p a b => optimal (direction c) S A /\ only_root p (real a) (real b) (rho A)
      end].

Definition zeros_and_ones (S : nat -> row_set) (A : 'M[R]_d) : Prop :=
  forall i j : 'I_d, if S i is Rows _ then True else A i j = 0 \/ A i j = 1.

(** The adjacency matrices of the digraphs with these out-degrees. *)
Definition digraph (loops : bool) (degree : nat -> Z) (A : 'M[R]_d) : Prop :=
  [/\ forall i j, A i j = 0 \/ A i j = 1,
      forall i : 'I_d, \sum_j A i j = integer (degree i)
    & loops = false -> forall i, A i i = 0].

Definition graph_claim (loops : bool) (degree : nat -> Z) (c : claim) (A : 'M[R]_d) : Prop :=
  let none_beats x := forall B, digraph loops degree B -> if direction c is Max then rho B <= x else x <= rho B in
  [/\ digraph loops degree A,
      real (lower c) <= rho A <= real (upper c),
      none_beats (real (if direction c is Max then upper c else lower c))
    & match proves c with
      | Bounds => True
      | OptimalChoice => none_beats (rho A)
      | ExactValue p a b => none_beats (rho A) /\ only_root p (real a) (real b) (rho A)
      end].

(** The 1-norm is the ∞-norm of the transpose. *)
Definition orient (n : matrix_norm) (A : 'M[R]_d) := if n is Norm1 then A^T else A.
Definition distance n (A B : 'M[R]_d) : R := \big[Num.max/0]_i \sum_j `|orient n (A - B) i j|.

Definition meets (g : goal) (target : R) (A : 'M[R]_d) : Prop :=
  (forall i j, 0 <= A i j) /\ if g is Stabilize then rho A <= target else target <= rho A.

(** The input is the one matrix M. The matrix X meets the target within [upper] of M, and
    no matrix that meets it is closer than [lower]. *)
Definition distance_claim (S : nat -> row_set) (c : claim) g n (target : R) (X : 'M[R]_d) : Prop :=
  let M := matrix_of_rows (fun i => first_row (S i)) in
  [/\ meets g target X,
      distance n X M <= real (upper c)
    & forall Y, meets g target Y -> real (lower c) <= distance n Y M].

Definition claim_of (S : nat -> row_set) (c : claim) (A : 'M[R]_d) : Prop :=
  match about c with
  | Optimize => optimum_claim S c A
  | Graph loops degrees =>
      [/\ optimum_claim S c A, zeros_and_ones S A & forall n, degrees = Some n -> graph_claim loops n c A]
  | Distance g n target => distance_claim S c g n (real target) A
  end.

Definition chosen_matrix (S : nat -> row_set) (c : claim) : 'M[R]_d :=
  if about c is Distance _ n _ then orient n (matrix_of_rows (fun i => listed_rows c (choice c i)))
  else matrix_of_rows (chosen_row S c).

Definition is_written (M : written_matrix) (A : 'M[R]_d) : Prop :=
  [/\ height M = d, width M = d & matrix_of_rows (written_row M) = A].

End Meaning.

Definition holds (R : rcfType) (F : product_family) (c : claim) : Prop :=
  let A := chosen_matrix R (dimension F) (sets F) c in
  claim_of (sets F) c A /\ forall M, written c = Some M -> is_written M A.
