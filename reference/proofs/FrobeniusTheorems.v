(** The Perron–Frobenius theorem and the Collatz–Wielandt formula, for every non-negative matrix over any
    real closed field. [rho] is the largest modulus of a complex eigenvalue, as in Statement.v. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Perron Require Import Statement Spectral PerronVector.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Frobenius.
Variables (R : rcfType) (d : nat) (A : 'M[R]_d).
Hypothesis d_gt0 : (0 < d)%N.
Hypothesis A_ge0 : forall i j, 0 <= A i j.

Let positive (x : 'I_d -> R) := forall i, 0 < x i.
Let semipositive (x : 'I_d -> R) := (forall i, 0 <= x i) /\ exists i, 0 < x i.
Let ratio (x : 'I_d -> R) i := (\sum_j A i j * x j) / x i.

(** ρ is an eigenvalue, and it has a non-negative eigenvector. *)
Theorem perron_frobenius : exists2 v, semipositive v & forall i, \sum_j A i j * v j = rho A * v i.
Proof. by have [v []] := perron_vector A_ge0 d_gt0; exists v. Qed.

(** ρ is the maximum, over x ≥ 0 other than 0, of the least (Ax)ᵢ/xᵢ with xᵢ > 0. *)
Theorem collatz_wielandt_max_min :
  (forall x, semipositive x -> exists2 i, 0 < x i & ratio x i <= rho A) /\
  (exists2 x, semipositive x & forall i, 0 < x i -> ratio x i = rho A).
Proof.
split=> [x []|]; first exact: some_ratio_le_rho.
by have [v ? eigen] := perron_frobenius; exists v => // i /lt0r_neq0 vi; rewrite /ratio eigen mulfK.
Qed.

(** ρ is the infimum, over x > 0, of the largest (Ax)ᵢ/xᵢ. *)
Theorem collatz_wielandt_inf_max :
  (forall x, positive x -> exists i, rho A <= ratio x i) /\
  (forall U, rho A < U -> exists2 x, positive x & forall i, ratio x i < U).
Proof.
split=> [|U /(shrinking_above_rho A_ge0)[x hx]]; first exact: rho_le_some_ratio.
by exists x => i; have [? ?] := hx i; rewrite // ltr_pdivr_mulr.
Qed.

End Frobenius.
