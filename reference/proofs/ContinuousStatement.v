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

End Meaning.
