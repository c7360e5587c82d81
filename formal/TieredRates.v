(** Rates with a certificate: five matchings, and Corollary E. *)
From Coq Require Import List Reals Lia Lra.
From Edgeduel Require Import Statements Graphs WeightedStatements WeightedGraphs Tiered.
Import ListNotations.
Open Scope R_scope.

Lemma ratio_less d c c' : tiered_has_ratio d c -> c' <= c -> tiered_has_ratio d c'.
Proof.
  intros Ratio L h Ms G Run. destruct (Ratio h Ms G Run) as (? & Bound & ?). split; [easy | split; [| easy]].
  intros M J. eapply Rle_trans; [| now apply (Bound M)]. apply Rmult_le_compat_r; [| easy].
  apply graph_worth, (graph_incl _ h G), J.
Qed.

(** A certificate but for its symmetry, built from the last rate to the first. *)
Inductive fits : list R -> list R -> R -> Prop :=
| fits_nil beta : 0 <= beta -> fits [] [] beta
| fits_cons rate d factor m beta rest :
    fits d m rest -> 0 <= rate <= 1 -> 0 <= factor -> rate * (factor + add_up m) <= beta ->
    rest <= beta + rate - factor -> fits (rate :: d) (factor :: m) beta.

Lemma fits_ratio d m beta : fits d m beta -> d <> [] -> rev m = m ->
  tiered_has_ratio d ((add_up m - 2 * beta) / INR (length d)).
Proof.
  intros Fits Some Symmetric. apply theorem_E; [easy | | repeat split]; try easy; clear - Fits; unfold rates.
  1-3: induction Fits; simpl; auto.
  induction Fits as [| ? ? ? ? ? ? _ IH]; intros [| n] N; unfold add_up in *; simpl in *; try lra.
  specialize (IH n ltac:(lia)). lra.
Qed.

Theorem theorem_E_five : statement_E_five.
Proof.
  eapply ratio_less; [apply (fits_ratio _ [0; 0.544; 0.814; 0.544; 0] 0.4832); try easy | unfold add_up; simpl; lra].
  repeat (eapply fits_cons; [| | | | apply Rle_refl]); [apply fits_nil | ..]; unfold add_up; simpl; lra.
Qed.

Lemma add_up_repeat a n : add_up (repeat a n) = INR n * a.
Proof. unfold add_up. induction n; [| rewrite S_INR]; simpl; lra. Qed.

Lemma rev_same (a : R) n : rev (repeat a n) = repeat a n.
Proof. induction n as [| n IH]; simpl; [| rewrite IH, repeat_cons]; easy. Qed.

Definition window p q n := repeat 0 p ++ repeat 1 q ++ repeat 0 n.

Lemma add_up_window p q n : add_up (window p q n) = INR q.
Proof. unfold window, add_up. rewrite !sum_app. change (sum _ ?l) with (add_up l). rewrite !add_up_repeat. lra. Qed.

Lemma fits_last n : fits (repeat 0 n) (repeat 0 n) 0.
Proof. induction n as [| n IH]; [apply fits_nil | apply (fits_cons _ _ _ _ _ _ IH)]; lra. Qed.

Lemma fits_middle q n : fits (repeat (1 / 2) q ++ repeat 0 n) (window 0 q n) (INR q / 2).
Proof.
  induction q as [| q IH]; [replace (INR 0 / 2) with 0 by (simpl; lra); apply fits_last |].
  apply (fits_cons _ _ _ _ _ _ IH); rewrite ?add_up_window, ?S_INR; lra.
Qed.

Lemma fits_first p q n : let t := INR q / (INR q + 1) in
  fits (rising t p ++ repeat (1 / 2) q ++ repeat 0 n) (window p q n) (INR q / 2 * t ^ p).
Proof.
  intros t. pose proof (pos_INR q). assert (T : t * (INR q + 1) = INR q) by (unfold t; field; lra).
  induction p as [| p IH]; [rewrite Rmult_1_r; apply fits_middle |].
  assert (0 <= t ^ S p <= 1) by (split; [apply pow_le | rewrite <- (pow1 (S p)); apply pow_incr]; nra).
  apply (fits_cons _ _ _ _ _ _ IH); rewrite ?add_up_window; try lra. simpl. rewrite <- T at 1. lra.
Qed.

Theorem theorem_E_window : statement_E_window.
Proof.
  intros p q Q t. pose proof (fits_first p q p) as Fits. apply fits_ratio in Fits.
  - apply (ratio_less _ _ _ Fits). fold t. rewrite add_up_window, !app_length, !repeat_length.
    replace (length (rising t p)) with p by (clear; induction p; simpl; auto).
    replace (p + (q + p))%nat with (2 * p + q)%nat by lia. lra.
  - destruct p, q; easy.
  - unfold window. now rewrite !rev_app_distr, !rev_same, app_assoc.
Qed.

Theorem theorem_E_many : statement_E_many.
Proof.
  eexists. apply (ratio_less _ _ _ (theorem_E_window 1000%nat 1166%nat ltac:(apply Nat.lt_0_succ))).
  replace (INR 1166) with 1166 by now rewrite INR_IZR_INZ.
  replace (INR (2 * 1000 + 1166)) with 3166 by now rewrite INR_IZR_INZ.
  enough ((1166 / (1166 + 1)) ^ 1000 <= 0.42435) by (generalize dependent ((1166 / (1166 + 1)) ^ 1000); intros; lra).
  assert (Step : forall a b n, 0 <= a -> a ^ 10 <= b -> a ^ (10 * n) <= b ^ n).
  { intros. rewrite pow_mult. apply pow_incr. auto using pow_le. }
  apply (Rle_trans _ (0.99146399 ^ 100)); [apply (Step _ _ 100%nat); lra |].
  apply (Rle_trans _ (0.917846 ^ 10)); [apply (Step _ _ 10%nat) |]; lra.
Qed.
