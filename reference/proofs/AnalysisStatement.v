(** What a certificate of an analysis claims about one matrix. It adds to Statement.v and ContinuousStatement.v,
    and AnalysisTheorems.v proves that an accepted claim holds.

    Notation: [A^T] is the transpose, [t%:M] is t times the identity, [A *m B] is the product, [delta_mx i j]
    is 1 at (i, j) and 0 elsewhere, and [\mu_r p] is the multiplicity of r as a root of the polynomial p. *)
From mathcomp Require Import all_ssreflect all_algebra polyorder.
From Perron Require Import Statement ContinuousStatement.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

(** * The data *)

Inductive timescale := DiscreteTime | ContinuousTime.
Inductive orientation := ByRows | ByColumns.

Record enclosure := Enclosure { lower_ends : table fraction; upper_ends : table fraction }.
Record vectors_claim := VectorsClaim { right_vector : enclosure; left_vector : enclosure }.
Record law_claim := LawClaim { states : table nat; law : enclosure }.
Record stationary_claim := StationaryClaim { rates_by : orientation; laws : table law_claim }.
Inductive r0_claim := R0Between (L U : fraction) | R0Infinite.

Record analysis_claim := AnalysisClaim {
  vectors : option vectors_claim;
  stationary : option stationary_claim;
  r0 : option r0_claim }.

(** * Their meaning *)

Section Meaning.
Variables (R : rcfType) (d : nat).
Implicit Types (A M T F : 'M[R]_d) (v : 'I_d -> R).

(** An input is a family of one matrix. Births that are not given are 0. *)
Definition only_matrix (input : product_family) : 'M[R]_d := matrix_of_rows R d (fun i => first_row (sets input i)).
Definition births_matrix (births : option product_family) := if births is Some input then only_matrix input else 0.

Definition growth (time : timescale) A : R := if time is ContinuousTime then leading_eigenvalue A else rho A.
Definition threshold (time : timescale) : R := if time is ContinuousTime then 0 else 1.
Definition admissible (time : timescale) A : Prop :=
  if time is ContinuousTime then metzler A else forall i j, 0 <= A i j.

Definition encloses (e : enclosure) (position : nat) (x : R) : Prop :=
  real R (lower_ends e position) <= x <= real R (upper_ends e position).

(** Exactly one vector has the property P, and that one has the property Q too. *)
Definition exactly_one (P Q : ('I_d -> R) -> Prop) : Prop :=
  exists v, [/\ P v, forall other, P other -> forall i, other i = v i & Q v].

Definition unit_eigenvector A (r : R) v : Prop := (forall i, \sum_j A i j * v j = r * v i) /\ \sum_i v i = 1.

(** The derivative of the growth by entry (i, j) is s. It is one-sided where that entry is 0 and cannot be less. *)
Definition has_sensitivity (time : timescale) A (i j : 'I_d) (s : R) : Prop :=
  forall epsilon, 0 < epsilon -> exists2 delta, 0 < delta & forall t, 0 < `|t| < delta ->
    let B := A + t *: delta_mx i j in admissible time B -> `|(growth time B - growth time A) / t - s| < epsilon.

Definition vectors_hold (time : timescale) A (c : vectors_claim) : Prop :=
  let r := growth time A in
  [/\ \mu_r (char_poly A) = 1%N,
      exactly_one (unit_eigenvector A r) (fun v => forall i : 'I_d, encloses (right_vector c) i (v i)),
      exactly_one (unit_eigenvector A^T r) (fun u => forall i : 'I_d, encloses (left_vector c) i (u i))
    & forall u v, unit_eigenvector A^T r u -> unit_eigenvector A r v ->
        0 < \sum_k u k * v k /\ forall i j, has_sensitivity time A i j (u i * v j / \sum_k u k * v k)].

Definition is_state (list : table nat) (i : nat) : Prop := exists2 p, (p < length list)%N & list p = i.

(** [M i j] is the rate from i to j. The flow into each index equals the flow out of it. *)
Definition stationary_law M (list : table nat) v : Prop :=
  [/\ forall i : 'I_d, ~ is_state list i -> v i = 0,
      forall j, \sum_(i | i != j) v i * M i j = (\sum_(i | i != j) M j i) * v j
    & \sum_i v i = 1].

Definition law_holds M (c : law_claim) : Prop :=
  exactly_one (stationary_law M (states c)) (fun v => forall p, (p < length (states c))%N ->
    exists2 i : 'I_d, states c p = i & encloses (law c) p (v i)).

Definition stationary_holds A (c : stationary_claim) : Prop :=
  forall k, (k < length (laws c))%N -> law_holds (if rates_by c is ByRows then A else A^T) (laws c k).

(** [V \in unitmx] says that V has an inverse, which is [invmx V]. *)
Definition r0_holds (time : timescale) T F (c : r0_claim) : Prop :=
  let V := (threshold time)%:M - T in
  match c with
  | R0Between L U => [/\ growth time T < threshold time, V \in unitmx & real R L <= rho (F *m invmx V) <= real R U]
  | R0Infinite => threshold time <= growth time T
  end.

(** Of [c], only the bounds and the written matrix matter. *)
Definition analysis_holds (time : timescale) T F (c : claim) (a : analysis_claim) : Prop :=
  let A := T + F in
  [/\ real R (lower c) <= growth time A <= real R (upper c),
      forall part, vectors a = Some part -> vectors_hold time A part,
      forall part, stationary a = Some part -> stationary_holds A part,
      forall part, r0 a = Some part -> r0_holds time T F part
    & forall given, written c = Some given -> is_written given A].

End Meaning.
