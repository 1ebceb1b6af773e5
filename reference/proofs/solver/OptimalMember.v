(** A finite family has finitely many members, so one of them is optimal. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Perron Require Import Statement SearchCorrect Acceptance.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Lemma optimal_member (R : rcfType) d (S : nat -> row_set) rows s :
  valid_rows d rows -> (forall i : 'I_d, S i = Rows (rows i)) -> exists2 A : 'M[R]_d, member S A & optimal s S A.
Proof.
move=> valid finite; pose choices := {dffun forall i : 'I_d, 'I_(size (rows i))}.
pose matrix (p : choices) : 'M[R]_d := \matrix_(i, j) row_at R rows i (p i) j.
pose first : choices := [ffun i => Ordinal (valid i).1].
have [p _ best] := @arg_maxP _ _ _ first predT (fun p => sign R s * rho (matrix p)) isT.
exists (matrix p) => [i|B member_B].
  by rewrite finite; split=> [j|]; [rewrite mxE row_ge0 | exists (p i) => // j; rewrite mxE].
have /fin_all_exists[q rows_B] i : exists k : 'I_(size (rows (i : 'I_d))), forall j, B i j = row_at R rows i k j.
  by have [_] := member_B i; rewrite finite => -[k inside same]; exists (Ordinal inside).
have -> : B = matrix (finfun q) by apply/matrixP => i j; rewrite mxE ffunE.
by have := best (finfun q) isT; case: (s); rewrite /= ?mul1r // !mulN1r ler_opp2.
Qed.
