(** The inequalities behind tree-any-weights. A vertex has a threshold t, and its two heaviest edges to children
    weigh a and b, or count as t while they are missing. *)
From Coq Require Import Reals Lra.
From Edgeduel Require Import AnyWeightsStatement.
Open Scope R_scope.

(** No vertex gives its children more than this. *)
Notation most := (689 / 1000) (only parsing).

(** What is left of the vertex's dual if its first child lowers their edge as far as it may. *)
Definition reserve t a b := kappa * a + gamma * b + Rmin kappa (c - first_share t a b) * a.

Ltac cases := unfold Rmin, Rmax in *; repeat match goal with
  | |- context [Rle_dec ?x ?y] => lazymatch constr:((x, y)) with context [Rle_dec] => fail | _ =>
    destruct (Rle_dec x y) end
  end.

Lemma mean x y z : 0 <= x -> 0 <= y -> z * z <= 4 * x * y -> z <= x + y.
Proof. intros. pose proof (Rle_0_sqr (x - y)). unfold Rsqr in *. nra. Qed.

Lemma quotient x y : 0 <= x <= y -> 0 < y -> 0 <= x / y <= 1 /\ x = x / y * y.
Proof. intros. assert (x = x / y * y) by (field; lra). nra. Qed.

Section Vertex.
  Variables t a b : R.
  Hypothesis order : 0 <= t /\ t <= b <= a /\ 0 < a.

  Lemma in_ratios : exists r s, 0 <= r <= 1 /\ 0 <= s <= 1 /\ b = r * a /\ t = s * r * a /\
    first_share t a b = c - Rmax (c * s * r) (kappa * r * r) /\
    second_share t a b = gamma * (1 - s) + Rmax 0 (kappa * r - c * s).
  Proof.
    unfold first_share, second_share. destruct (quotient b a) as [Rr E]; try lra.
    exists (b / a). destruct (Rlt_dec t b).
    - exists (t / b). destruct (quotient t b) as [Rs _]; try lra.
      repeat split; try lra; [field; lra | do 2 f_equal; field; lra].
    - exists 1. replace t with b by lra. rewrite (Rmax_left 0), Rmult_1_r by lra. repeat split; lra.
  Qed.

  Ltac ratios := unfold reserve; destruct in_ratios as (r & s & Rr & Rs & Eb & Et & -> & ->).

  Lemma share_range : 0 <= first_share t a b <= c /\ 0 <= second_share t a b <= phi.
  Proof. ratios. cases; nra. Qed.

  Lemma value : first_share t a b * a + second_share t a b * b = c * (a - t) + gamma * (b - t).
  Proof.
    ratios. rewrite Eb, Et. replace (Rmax (c * s * r) _) with (c * s * r + r * Rmax 0 (kappa * r - c * s)).
    - ring.
    - cases; nra.
  Qed.

  Lemma reserve_left :
    reserve t a b = Rmin phi (first_share t a b) * a + second_share t a b * b - gamma * (a - t) + c * t.
  Proof. pose proof value. unfold reserve. cases; nra. Qed.

  Lemma reserve_covers : c * b <= reserve t a b.
  Proof.
    unfold reserve. destruct in_ratios as (r & s & Rr & _ & -> & _ & -> & _).
    assert (kappa * (2 * r - 1) <= Rmin kappa (c - (c - Rmax (c * s * r) (kappa * r * r)))) by
      (pose proof (Rle_0_sqr (1 - r)); unfold Rsqr in *; cases; nra).
    nra.
  Qed.

  Lemma reserve_positive : 0 < reserve t a b.
  Proof. pose proof share_range. unfold reserve. cases; nra. Qed.

  (** Cauchy and Schwarz. *)
  Lemma load_without_shift r s : 0 <= r -> 0 <= s ->
    most * c * s * r <= (most - c - gamma + c * s * r + gamma * s) * (kappa + c * s * r + gamma * r).
  Proof.
    intros. assert (P : 0 <= s * r) by nra.
    pose proof (Rle_0_sqr (s * r - 235 / 1000)) as Q. unfold Rsqr in Q.
    assert (119 / 100 * (s * r) <= r * (most - c - gamma + c * (s * r)) + s * (kappa + c * (s * r))).
    { apply mean; [nra | nra |].
      assert (119 / 100 * (119 / 100) * (s * r) <= 4 * (most - c - gamma + c * (s * r)) * (kappa + c * (s * r))) by lra.
      nra. }
    lra.
  Qed.

  (** The children take little room until the reserve has grown well above its start, c t. *)
  Lemma load_bound :
    (first_share t a b + second_share t a b) * reserve t a b <= most * (reserve t a b - c * t).
  Proof.
    ratios. rewrite Eb, Et. clear Eb Et.
    set (m := Rmax (c * s * r) _). set (shift := Rmax 0 _). replace (c - (c - m)) with m by ring.
    enough (most * c * s * r <= (most - (c - m + gamma * (1 - s) + shift)) * (kappa + gamma * r + Rmin kappa m)) by nra.
    destruct (Rle_dec (kappa * r) (c * s)).
    - replace m with (c * s * r) by (unfold m; cases; nra). replace shift with 0 by (unfold shift; cases; lra).
      cases.
      + assert (s * r <= s /\ s * r <= r /\ s * r <= 1) as (S & R & P) by (repeat split; nra).
        apply Rle_trans with ((most - c - gamma + (c + gamma) * (s * r)) * (2 * kappa + gamma * (s * r))).
        * rewrite Rmult_assoc. generalize dependent (s * r). intros. nra.
        * apply Rmult_le_compat; lra.
      + pose proof (load_without_shift r s). lra.
    - replace m with (kappa * r * r) by (unfold m; cases; nra).
      replace shift with (kappa * r - c * s) by (unfold shift; cases; lra). rewrite Rmin_right by nra.
      (* The gap is affine in s, so its two ends settle it. *)
      set (gap s := (most - c - gamma - kappa * r * (1 - r) + (c + gamma) * s) * (kappa + gamma * r + kappa * r * r)
        - most * c * s * r).
      assert (Low : 0 <= gap 0).
      { unfold gap. pose proof (Rle_0_sqr (r - 1 / 2)). unfold Rsqr in *. rewrite !Rmult_0_r, Rmult_0_l, Rminus_0_r.
        apply Rmult_le_pos; nra. }
      assert (High : 0 <= gap (kappa * r / c)) by (pose proof (load_without_shift r (kappa * r / c)); unfold gap; lra).
      assert (kappa * r * gap s = (kappa * r - c * s) * gap 0 + c * s * gap (kappa * r / c)) by (unfold gap; field).
      assert (0 <= gap s) by (apply Rmult_le_reg_l with (kappa * r); nra).
      unfold gap in *. lra.
  Qed.

  Lemma load_most : first_share t a b + second_share t a b <= most.
  Proof. pose proof load_bound. pose proof reserve_positive. nra. Qed.
End Vertex.

Lemma first_share_value t a b : 0 < a -> (c - first_share t a b) * a = Rmax (c * t) (kappa * b * (b / a)).
Proof.
  intros. unfold first_share. replace (c - _) with (Rmax (c * (t / a)) (kappa * (b / a) * (b / a))) by ring.
  rewrite Rmult_comm, <- RmaxRmult by lra. f_equal; field; lra.
Qed.

Lemma reserve_start t : 0 <= t -> reserve t t t = c * t.
Proof.
  intros [P | <-]; unfold reserve; [| lra]. unfold first_share. replace (t / t) with 1 by (field; lra). cases; lra.
Qed.

Lemma reserve_rises t a b a' b' : 0 <= t /\ t <= b <= a -> a <= a' /\ b <= b' <= a' /\ 0 < a' ->
  reserve t a b <= reserve t a' b'.
Proof.
  intros O O'. destruct (Req_dec a 0) as [-> | N].
  { pose proof (reserve_positive t a' b'). unfold reserve at 1. lra. }
  assert (M : forall k x y, 0 < y -> Rmin k x * y = Rmin (k * y) (x * y)) by (intros; cases; nra).
  unfold reserve. rewrite !M, !first_share_value by lra.
  assert (a + b * (b / a) <= a' + b' * (b' / a')).
  { destruct (quotient b a) as [Rr E], (quotient b' a') as [_ E']; try lra.
    set (r := b / a) in *. set (r' := b' / a') in *. clearbody r r'. subst b b'.
    pose proof (Rle_0_sqr (r - r')). unfold Rsqr in *.
    assert (0 <= a' * ((r - r') * (r - r'))) by nra. assert (0 <= (a' - a) * (1 - r * r)) by (apply Rmult_le_pos; nra).
    assert (0 <= r * (r' * a' - r * a)) by nra. lra. }
  cases; lra.
Qed.

Lemma reserve_above t a b : 0 <= t /\ t <= b <= a -> c * t <= reserve t a b.
Proof.
  intros O. destruct (Req_dec a 0) as [-> | N]; [unfold reserve; lra |]. pose proof (reserve_covers t a b). lra.
Qed.

Lemma first_share_falls t a b b' : 0 < a -> 0 <= b <= b' -> first_share t a b' <= first_share t a b.
Proof.
  intros A B. assert (0 <= b / a <= b' / a) by (apply Rinv_0_lt_compat in A; unfold Rdiv; nra).
  unfold first_share. cases; nra.
Qed.

(** An edge that drops from first to second has share enough for its new place. *)
Lemma demotion t a b b' : 0 <= t /\ t <= b' <= b /\ t < b <= a -> second_share t a b <= Rmin phi (first_share t b b').
Proof.
  intros O. unfold first_share, second_share. destruct (Rlt_dec t b); [| lra].
  destruct (quotient t b) as [S _], (quotient b a) as [R _], (quotient b' b) as [R' _]; try lra.
  assert (b' / b * (b' / b) <= 1) by nra. cases; lra.
Qed.

(** An edge of weight a whose lower end has the threshold t can afford the target x: whatever room the children
    of that end take, the rest of the edge and the growth of the reserve are together worth x a. *)
Definition affords x a t := forall load left, 0 < left -> load * left <= most * (left - c * t) ->
  (x + grid / 4) * a <= (1 - load - 4 * grid) * a + (left - c * t).

Lemma affords_less x y a t : 0 <= a -> y <= x -> affords x a t -> affords y a t.
Proof. intros A L F load left P B. specialize (F load left P B). nra. Qed.

Lemma birth t a b t' : 0 <= b < a -> 0 <= t' ->
  (1 - error) * theta * (a - b) - error * a <= t' <= (1 + error) * theta * (a - b) + error * a ->
  affords (first_share t a b) a t'.
Proof.
  intros O P N. apply affords_less with (c - kappa * (b / a) * (b / a)); [lra | unfold first_share; cases; lra |].
  intros load left L B. destruct (quotient b a) as [R E]; try lra.
  set (q := 1 - b / a). replace (b / a) with (1 - q) in * by (unfold q; ring). clearbody q. subst b.
  assert (Room : 0 <= most - load) by nra. assert (0 <= q * a) by nra.
  destruct (Rle_dec q grid).
  - assert (q * a <= grid * a) by nra. assert (0 <= (most - load) * a) by nra. assert (0 <= q * (q * a)) by nra. lra.
  - assert (grid * a <= q * a) by nra.
    assert (Cubic : (c - kappa * q) * (c - kappa * q) * q <= 4 * most * (39 / 1000)).
    { assert (0 <= (q - 58 / 81) * (q - 58 / 81) * (232 / 81 - q)) by (apply Rmult_le_pos; [apply Rle_0_sqr | lra]).
    lra. }
    assert (Product : most * (39 / 1000) * (q * a) <= (most - load) * left) by lra.
    assert ((c - kappa * q) * q * a <= (most - load) * a + left); [| lra].
    apply mean; [nra | lra |]. apply (Rmult_le_compat_r (q * a * a)) in Cubic; [| nra].
    apply (Rmult_le_compat_r a) in Product; lra.
Qed.
