(** The inequalities about the price. *)
From Coq Require Import Reals Lra.
From Edgeduel Require Import Statements.
Open Scope R_scope.

Lemma price_pieces l :
  l <= 1 / 7 /\ price l = 0 \/
  1 / 7 <= l <= 3 / 7 /\ price l = l / 2 - 1 / 14 \/
  3 / 7 <= l <= 6 / 7 /\ price l = 2 * l / 3 - 1 / 7 \/
  6 / 7 <= l /\ price l = l - 3 / 7.
Proof.
  unfold price, Rmax.
  destruct (Rle_dec 0 (l / 2 - 1 / 14)), (Rle_dec (2 * l / 3 - 1 / 7) (l - 3 / 7)), Rle_dec; lra.
Qed.

Ltac pieces l := destruct (price_pieces l) as [[? ?] | [[? ?] | [[? ?] | [? ?]]]].

Lemma price_nonneg l : 0 <= price l.
Proof. pieces l; lra. Qed.

Lemma price_0 : price 0 = 0.
Proof. pieces 0; lra. Qed.

Lemma price_third l : l = 1 / 3 -> price l = 2 / 21.
Proof. pieces l; lra. Qed.

Lemma price_first l : l = 4 / 7 -> price l = 5 / 21.
Proof. pieces l; lra. Qed.

Lemma price_slope l x : 0 <= x -> price (l + x) <= price l + x.
Proof. pieces l; pieces (l + x); lra. Qed.

Lemma price_leaf a x : 0 <= a <= 1 -> x = 4 / 7 - price a ->
  0 <= x <= 1 - a /\ price x + price (a + x) <= 4 / 7.
Proof. intros. pieces a; pieces x; pieces (a + x); lra. Qed.

(** With 1/2 for 4/7 - 2/21, so that it also serves the corollary on vertex cover. *)
Lemma price_join a b x : 0 <= a <= 1 -> 0 <= b <= 1 -> 0 <= x <= 1 / 2 - price a - price b ->
  price (a + x) + price (b + x) <= 4 / 7 /\ x <= (1 - a) * (1 - b).
Proof.
  intros. split.
  - pieces a; pieces b; pieces (a + x); pieces (b + x); lra.
  - pieces a; pieces b; nra.
Qed.
