(** The definitions of Cvetković and Protasov, "The greedy strategy for optimizing the Perron eigenvalue",
    sections 1 to 4. PaperTheorems.v states the results. Statement.v defines [rho] and explains the notation. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Perron Require Import Statement.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

(** The scalar product. [A i] is row i of A, and [x =1 y] says that two vectors have the same entries. *)
Notation "<[ x , y ]>" := (\sum_j x j * y j) (only parsing) : ring_scope.

Section Paper.
Variables (R : rcfType) (d : nat).
Notation vector := ('I_d -> R).
Implicit Types (A B : 'M[R]_d) (b u v : vector) (s : sense).

(** * Eigenvectors *)

Definition semipositive v := (forall i, 0 <= v i) /\ exists i, 0 < v i.
Definition leading A v := semipositive v /\ forall i, <[A i, v]> = rho A * v i.
Definition normalized_leading A v := leading A v /\ <[v, v]> = 1.
Definition normalize v : vector := fun i => (Num.sqrt <[v, v]>)^-1 * v i.

(** A + εE, where E is the matrix of ones. *)
Definition perturbed A (eps : R) := A + eps *: const_mx 1.

(** Definition 2: v is the limit of the normalized leading eigenvector of A + εE as ε falls to 0. *)
Definition selected A v :=
  forall eta, 0 < eta -> exists2 delta, 0 < delta &
    forall eps u, 0 < eps < delta -> normalized_leading (perturbed A eps) u -> forall i, `|u i - v i| < eta.

(** * Product families *)

(** Definition 1: [F i b] says that the row b lies in the i-th set. The sets need not be compact. *)
Definition row_sets := 'I_d -> vector -> Prop.
Implicit Type F : row_sets.

Definition in_family F A := forall i, F i (A i).
Definition nonnegative_family F := forall i b, F i b -> forall j, 0 <= b j.

(** The i-th set is a list of [N i] rows. *)
Definition finite_family F (N : 'I_d -> nat) :=
  exists rows : 'I_d -> nat -> vector, forall i b, F i b <-> exists2 k, (k < N i)%N & b =1 rows i k.

(** Some coordinate subspace, other than 0 and the whole space, is invariant under the whole family. *)
Definition reducible F := exists I : pred 'I_d,
  [/\ exists j, I j, exists i, ~~ I i & forall i j b, ~~ I i -> I j -> F i b -> b j = 0].

Definition no_better s (x y : R) := if s is Max then x <= y else y <= x.
Definition optimal_in s F A := forall B, in_family F B -> no_better s (rho B) (rho A).

(** Equations (4) and (5): s(A) ≤ U and L ≤ t(A), for the vector v of A. Both sᵢ and tᵢ are +∞ where vᵢ = 0. *)
Definition s_at_most F v U := forall i, 0 < v i /\ forall b, F i b -> <[b, v]> / v i <= U.
Definition t_at_least F v L := forall i, 0 < v i -> forall b, F i b -> L <= <[b, v]> / v i.

(** * The greedy method *)

(** b solves problem (7) for the i-th set. *)
Definition best_row s F v i b := F i b /\ forall c, F i c -> no_better s <[c, v]> <[b, v]>.

(** Section 2.2: a row that is best for v stays, and each other row gives way to a best one, no matter which.
    The [rule] for v is [leading] in the plain method, and [selected] in the selective one (Definition 3). *)
Definition step (rule : 'M[R]_d -> vector -> Prop) s F A B :=
  B != A /\ exists2 v, rule A v &
    forall i, best_row s F v i (B i) /\ (best_row s F v i (A i) -> B i =1 A i).

(** The method stops when no row is to be changed. *)
Definition stops s F A v := forall i, best_row s F v i (A i).

(** The selective greedy method makes the n steps A₀ → A₁ → … → Aₙ. *)
Definition selective_run s F (A : nat -> 'M[R]_d) n :=
  in_family F (A 0%N) /\ forall k, (k < n)%N -> step selected s F (A k) (A k.+1).

(** * Examples, written as lists of natural numbers *)

Definition vector_of (l : seq nat) : vector := fun j => (nth 0%N l j)%:R.
Definition matrix_of (l : seq (seq nat)) : 'M[R]_d := \matrix_(i, j) vector_of (nth [::] l i) j.
Definition family_of (l : seq (seq (seq nat))) : row_sets :=
  fun i b => exists2 row, row \in nth [::] l i & b =1 vector_of row.

End Paper.

Arguments leading {R d}.
Arguments selected {R d}.

Local Close Scope ring_scope.

(** Section 3 and Example 1. *)
Module Cycling.
Definition sets := [:: [:: [:: 1; 1; 1]; [:: 0; 5; 10]; [:: 0; 10; 5]; [:: 12; 0; 0]];
                       [:: [:: 1; 1; 1]; [:: 0; 10; 0]];
                       [:: [:: 1; 1; 3]; [:: 0; 0; 10]]].
Definition A1 := [:: [:: 1; 1; 1];  [:: 1; 1; 1];  [:: 1; 1; 3]].
Definition A2 := [:: [:: 0; 5; 10]; [:: 0; 10; 0]; [:: 0; 0; 10]].
Definition A3 := [:: [:: 0; 10; 5]; [:: 0; 10; 0]; [:: 0; 0; 10]].
Definition D  := [:: [:: 12; 0; 0]; [:: 0; 10; 0]; [:: 0; 0; 10]].
Definition A4 := [:: [:: 12; 0; 0]; [:: 1; 1; 1];  [:: 1; 1; 3]].
End Cycling.

(** A reducible family, which is not from the paper. *)
Module Diagonal.
Definition sets := [:: [:: [:: 1; 0]];
                       [:: [:: 0; 0]; [:: 0; 2]]].
Definition A := [:: [:: 1; 0]; [:: 0; 0]].
Definition B := [:: [:: 1; 0]; [:: 0; 2]].
End Diagonal.
