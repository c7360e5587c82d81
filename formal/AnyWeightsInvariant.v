(** What tree-any-weights keeps true at each vertex. A gift is dual that a vertex hands to a new child. *)
From Coq Require Import Reals Lia Lra.
From Edgeduel Require Import AnyWeightsStatement AnyWeightsShares.
Open Scope R_scope.

Lemma total_ext n x y : (forall e, (1 <= e <= n)%nat -> x e = y e) -> total n x = total n y.
Proof. induction n; intros E; simpl; [easy |]. rewrite IHn, E; auto; intros; try apply E; lia. Qed.

Lemma total_zero n : total n (fun _ => 0) = 0.
Proof. induction n; simpl; lra. Qed.

Lemma put_same {A} (f : nat -> A) k x : put f k x k = x.
Proof. unfold put. now rewrite Nat.eqb_refl. Qed.

Lemma put_other {A} (f : nat -> A) k x e : e <> k -> put f k x e = f e.
Proof. unfold put. now intros ->%Nat.eqb_neq. Qed.

Lemma weigh_edge T t e : e <> O -> weigh T t e = seen T e.
Proof. unfold weigh. now intros ->%Nat.eqb_neq. Qed.

(** The first edge at a vertex: its ideal share is [target],
    and its lower end has the threshold t and the reserve [left]. *)
Definition first_ok target a x t left :=
  Rmin phi target + grid / 4 <= x <= target + 2 * grid /\
  (target + grid / 4) * a <= x * a + (left - c * t) /\ affords target a t.

Section Invariant.
  Variable T : tree.
  Hypothesis valid : is_tree T.

  Definition child n u e := (1 <= e <= n)%nat /\ parent T e = u.
  Definition below n (x : nat -> R) u := total n (fun e => if parent T e =? u then x e else 0).
  Definition a_at P u := weigh T (threshold P u) (first P u).
  Definition b_at P u := weigh T (threshold P u) (second P u).
  Definition reserve_at P u := reserve (threshold P u) (a_at P u) (b_at P u).

  Record holds n P (gift : nat -> R) u : Prop := {
    order : 0 <= threshold P u /\ threshold P u <= b_at P u <= a_at P u;
    no_first : first P u = O -> second P u = O;
    the_first : first P u <> O -> child n u (first P u) /\ threshold P u < a_at P u /\
      first_ok (first_share (threshold P u) (a_at P u) (b_at P u)) (a_at P u)
        (share P (first P u)) (threshold P (first P u)) (reserve_at P (first P u));
    the_second : second P u <> O -> child n u (second P u) /\ second P u <> first P u /\ threshold P u < b_at P u /\
      rounds (second_share (threshold P u) (a_at P u) (b_at P u)) (share P (second P u));
    the_rest : forall e, child n u e -> e <> first P u -> seen T e <= b_at P u /\ (e <> second P u -> share P e = 0);
    given : below n gift u <= gamma * (a_at P u - threshold P u) /\
      below n gift u - gift (first P u) <= gamma * (b_at P u - threshold P u);
    received : 0 <= gift u /\ 101 / 100 * c * threshold P u - underflow T <= gift u;
    fits : 0 <= share P u /\ share P u + share P (first P u) + share P (second P u) <= 1 }.

  Definition unborn P (gift : nat -> R) e := share P e = 0 /\ threshold P e = 0 /\ gift e = 0.
  Definition invariant n P gift := (forall u, holds n P gift u) /\ forall e, (e = 0 \/ n < e)%nat -> unborn P gift e.

  Lemma child_later n u e : child n u e -> (u < e <= n)%nat.
  Proof. intros [E <-]. destruct (proj2 valid e); lia. Qed.

  Lemma kept_later n P gift u : holds n P gift u ->
    (first P u = 0 \/ u < first P u <= n)%nat /\ (second P u = 0 \/ u < second P u <= n)%nat.
  Proof.
    intros H. split.
    - destruct (Nat.eq_dec (first P u) 0) as [| N]; [now left | right]. now apply child_later, H.
    - destruct (Nat.eq_dec (second P u) 0) as [| N]; [now left | right]. now apply child_later, H.
  Qed.

  Lemma childless n P gift u : (n <= u)%nat -> first P u = O -> second P u = O -> share P O = 0 -> gift O = 0 ->
    0 <= threshold P u -> 0 <= share P u <= 1 -> 0 <= gift u /\ 101 / 100 * c * threshold P u - underflow T <= gift u ->
    holds n P gift u.
  Proof.
    intros L F G X0 G0 ? ? ?. assert (N : forall e, ~ child n u e) by (intros e ?%child_later; lia).
    assert (below n gift u = 0).
    { rewrite <- (total_zero n). apply total_ext. intros e E. destruct (Nat.eqb_spec (parent T e) u); [| easy].
    now destruct (N e). }
    split; unfold a_at, b_at; rewrite ?F, ?G; cbn [weigh Nat.eqb]; try lra; try easy. intros e C. now destruct (N e).
  Qed.

  Lemma invariant_start : invariant 0 start (fun _ => 0).
  Proof. destruct valid. split; [| easy]. intros u. apply childless; simpl; try lra; lia. Qed.

  Lemma below_next n gift x u :
    below (S n) (put gift (S n) x) u = below n gift u + if parent T (S n) =? u then x else 0.
  Proof.
    unfold below. simpl. rewrite put_same. f_equal. apply total_ext. intros. now rewrite put_other by lia.
  Qed.

  Lemma invariant_passes n P gift : invariant n P gift ->
    seen T (S n) <= b_at P (parent T (S n)) -> invariant (S n) P gift.
  Proof.
    intros [H U] Light. split; [| intros; apply U; lia]. destruct (U (S n)) as (X & _ & G); [lia |].
    assert (C : forall u e, child n u e -> child (S n) u e) by (unfold child; lia).
    intros u. pose proof (H u) as [? ? F1 F2 Rest ? ? ?]. split; try easy.
    - intros N%F1. intuition.
    - intros N%F2. intuition.
    - intros e [E <-] N. destruct (Nat.eq_dec e (S n)) as [-> |]; [easy |]. apply Rest; unfold child; lia.
    - unfold below in *. simpl. rewrite G. destruct (_ =? _); lra.
  Qed.
End Invariant.
