(** The invariant of tree-any-weights outlasts an arrival whose edge is kept. *)
From Coq Require Import Reals Lia Lra.
From Edgeduel Require Import AnyWeightsStatement AnyWeightsShares AnyWeightsInvariant.
Open Scope R_scope.

Ltac puts := repeat (rewrite put_same || rewrite put_other by lia).

Section Keeps.
  Variables (T : tree) (n f g : nat) (P : position) (gift : nat -> R) (cap1 cap2 floor t' : R).
  Let v := S n.
  Let u := parent T v.
  Let t := threshold P u.
  Let a := seen T f.
  Let b := weigh T t g.
  Hypothesis valid : is_tree T.
  Hypothesis before : invariant T n P gift.
  Hypothesis heavy : b_at T P u < seen T v.
  Hypothesis rank :
    (a_at T P u < seen T v /\ f = v /\ g = first P u /\ near T (theta * (a - b)) t') \/
    (seen T v <= a_at T P u /\ f = first P u /\ g = v /\ t' = 0).
  Hypothesis (round1 : rounds (first_share t a b) cap1) (round2 : rounds (second_share t a b) cap2).
  Hypothesis round0 : rounds phi floor.

  Let Q := keeping P u v f g cap1 cap2 floor t'.
  Let gift' := put gift v (gamma * (a - a_at T P u)).
  Let x1 := Rmin (put (share P) v 1 f) cap1.
  Let x2 := if g =? 0 then 0 else Rmin (put (share P) v 1 g) cap2.
  Let here := proj1 before u.

  Lemma places : (u < v /\ v = S n /\ child T v u f /\ u < f /\ f <> g /\ (g = 0 \/ child T v u g /\ u < g) /\
    (second P u = 0 \/ child T n u (second P u) /\ u < second P u /\ second P u <> first P u) /\
    (first P u = 0 \/ child T n u (first P u)) /\ (f = v /\ g = first P u \/ f = first P u /\ g = v))%nat.
  Proof.
    pose proof (kept_later _ valid _ _ _ _ here). destruct here as [_ N F1 F2 _ _ _ _].
    assert (u < v)%nat by (apply valid; unfold v; lia).
    assert (first P u <> O -> child T n u (first P u)) by apply F1.
    assert (second P u <> O -> child T n u (second P u) /\ second P u <> first P u) by (intros ?%F2; easy).
    clear F1 F2. unfold child in *. destruct rank as [(_ & -> & -> & _) | (L & -> & -> & _)]; [lia |].
    enough (first P u <> O) by lia. intros Z. unfold a_at, b_at in *. rewrite (N Z) in heavy. rewrite Z in L. lra.
  Qed.

  Ltac placed := pose proof places as Places; unfold child in Places.

  Lemma weights : 0 <= t /\ t <= b_at T P u <= a_at T P u /\ t < a /\ b_at T P u <= b <= a /\ (g <> O -> t < b) /\
    (f = v /\ b = a_at T P u /\ b < a \/ f = first P u /\ g = v /\ a = a_at T P u).
  Proof.
    placed. pose proof (order _ _ _ _ _ here) as O. fold t in O.
    destruct rank as [(L & F & G & _) | (L & F & G & _)].
    - assert (a = seen T v) by now rewrite <- F. assert (b = a_at T P u) as -> by (unfold b; now rewrite G).
      repeat split; try lra; [rewrite G; apply here | left; repeat split; [easy | lra]].
    - assert (b = seen T v) by (rewrite <- G; apply weigh_edge; lia).
      assert (a = a_at T P u) by (unfold a_at; rewrite <- F; symmetry; apply weigh_edge; lia).
      repeat split; try lra. now right.
  Qed.

  Lemma ordered : 0 <= t /\ t <= b <= a /\ 0 < a.
  Proof. pose proof weights. lra. Qed.

  Lemma Q_root : share Q O = 0.
  Proof.
    placed. destruct (proj2 before O) as [Z _]; [lia |]. simpl. unfold put at 1. destruct (Nat.eqb_spec 0 u) as [<- |].
    - rewrite Z. apply Rmin_left, Rle_trans with floor; [unfold rounds in *; lra | apply Rmax_l].
    - rewrite put_other by lia. destruct (Nat.eq_dec g 0) as [-> |]; [easy |].
      rewrite put_other by lia. unfold put. now destruct (0 =? second P u).
  Qed.

  Lemma Q_here : threshold Q u = t /\ first Q u = f /\ second Q u = g /\ a_at T Q u = a /\ b_at T Q u = b /\
    share Q f = x1 /\ share Q g = x2 /\ share Q u = Rmin (share P u) (Rmax floor (1 - x1 - x2)).
  Proof.
    placed. assert (share Q g = x2) as ->.
    { destruct (Nat.eq_dec g 0) as [Z |]; [unfold x2; rewrite Z at 1 2; apply Q_root | simpl; now puts]. }
    unfold a_at, b_at. simpl. fold x1 x2. puts. repeat split. apply weigh_edge. lia.
  Qed.

  Lemma Q_elsewhere e : e <> u -> (e = 0 \/ v < e \/ parent T e <> u)%nat -> share Q e = share P e.
  Proof.
    placed. intros N E. destruct (Nat.eq_dec e 0) as [-> |].
    - rewrite Q_root. symmetry. apply before. lia.
    - assert (e <> f /\ e <> g /\ e <> second P u) by (repeat split; intros ->; lia).
      simpl. now rewrite !put_other.
  Qed.

  Lemma Q_vertex z : z <> u -> z <> v -> threshold Q z = threshold P z /\ reserve_at T Q z = reserve_at T P z.
  Proof. intros. unfold reserve_at, a_at, b_at. simpl. now puts. Qed.

  Lemma Q_leaf : threshold Q v = t' /\ first Q v = O /\ second Q v = O.
  Proof. placed. pose proof (kept_later _ valid _ _ _ _ (proj1 before v)). simpl. puts. repeat split; lia. Qed.

  Lemma first_kept : first_ok (first_share t a b) a x1 (threshold Q f) (reserve_at T Q f).
  Proof.
    placed. pose proof ordered as O. destruct (share_range _ _ _ O) as [Range _]. unfold rounds in round1.
    destruct weights as (_ & ? & _ & ? & _ & [(F & B & L) | (F & G & A)]).
    - destruct rank as [(_ & _ & _ & N & Near) | (_ & ? & ? & _)]; [| lia].
      unfold x1, reserve_at, a_at, b_at. rewrite F. destruct Q_leaf as (-> & -> & ->). cbn [weigh Nat.eqb].
      rewrite reserve_start, put_same, Rmin_right by lra. split; [cases; lra | split; [nra |]].
      destruct (proj2 valid f) as (_ & _ & U); [lia |]. fold a in U. apply birth; lra.
    - destruct (the_first _ _ _ _ _ here) as (_ & _ & X & Paid & Affords); [lia |].
      rewrite <- F, <- A in X, Paid, Affords. fold t in X, Paid, Affords. destruct (Q_vertex f) as [-> ->]; try lia.
      assert (first_share t a b <= first_share t a (b_at T P u)) by (apply first_share_falls; lra).
      assert (c * threshold P f <= reserve_at T P f) by apply reserve_above, (proj1 before f).
      unfold x1. rewrite put_other by lia. split; [revert X; cases; lra | split; [cases; nra |]].
      eapply affords_less; [lra | | exact Affords]. easy.
  Qed.

  Lemma second_kept : g <> O -> rounds (second_share t a b) x2.
  Proof.
    placed. intros N. destruct (share_range _ _ _ ordered) as [_ Range]. unfold x2, rounds in *.
    destruct (Nat.eqb_spec g 0); [easy |]. destruct weights as (? & ? & _ & ? & L & [(F & B & _) | (_ & G & _)]).
    - assert (G : g = first P u) by lia. destruct (the_first _ _ _ _ _ here) as (_ & _ & X & _); [lia |].
      rewrite <- G, <- B in X. fold t in X. rewrite put_other by lia. specialize (L N).
      assert (second_share t a b <= Rmin phi (first_share t b (b_at T P u))) by (apply demotion; lra).
      split; [apply Rmin_glb | apply Rle_trans with cap2; [apply Rmin_r |]]; lra.
    - rewrite G, put_same. cases; lra.
  Qed.

  Lemma kept_range : 0 <= x1 <= first_share t a b + 2 * grid /\ 0 <= x2 <= second_share t a b + 2 * grid.
  Proof.
    pose proof (share_range _ _ _ ordered). split; [destruct first_kept as [X _]; revert X; cases; lra |].
    destruct (Nat.eq_dec g 0) as [Z | N%second_kept]; [unfold x2; rewrite Z; simpl | unfold rounds in N]; lra.
  Qed.

  Lemma parent_share : share Q u = Rmin (share P u) (1 - x1 - x2) /\ phi + grid / 4 <= 1 - x1 - x2.
  Proof.
    pose proof kept_range. pose proof (load_most _ _ _ ordered). unfold rounds in round0.
    destruct Q_here as (_ & _ & _ & _ & _ & _ & _ & ->). rewrite Rmax_right; lra.
  Qed.

  Lemma no_share_rises e : (e <= n)%nat -> 0 <= share Q e <= share P e.
  Proof.
    placed. intros E. pose proof (proj1 (fits _ _ _ _ _ (proj1 before e))). pose proof kept_range.
    destruct (Nat.eq_dec e u) as [-> |]; [destruct parent_share as [-> ?]; cases; lra |].
    destruct Q_here as (_ & _ & _ & _ & _ & F & G & _).
    destruct (Nat.eq_dec e f) as [-> |]; [rewrite F; split; [lra |]; unfold x1; puts; apply Rmin_l |].
    destruct (Nat.eq_dec e g) as [-> |].
    - rewrite G. split; [lra |]. unfold x2. destruct (g =? 0); [easy |]. puts. apply Rmin_l.
    - simpl. puts. unfold put. destruct (e =? second P u); lra.
  Qed.

  Lemma holds_here : holds T v Q gift' u.
  Proof.
    placed. destruct Q_here as (Et & Ef & Eg & Ea & Eb & E1 & E2 & _).
    destruct weights as (? & ? & ? & ? & L & Rank). destruct here as [_ _ _ _ Rest Given Received Fits].
    fold t in Given.
    split; rewrite ?Et, ?Ef, ?Eg, ?Ea, ?Eb, ?E1, ?E2; unfold child.
    - lra.
    - lia.
    - intros _. split; [lia | split; [lra | apply first_kept]].
    - intros N. split; [lia | split; [lia | split; [now apply L | now apply second_kept]]].
    - intros e E N. destruct (Nat.eq_dec e g) as [-> |]; [unfold b; rewrite weigh_edge by lia; split; [lra | easy] |].
      destruct (Rest e) as [W Z]; [unfold child; lia | lia |]. split; [lra |]. intros _.
      assert (u < e <= v)%nat by now apply (child_later _ valid).
      simpl. puts. unfold put. destruct (Nat.eqb_spec e (second P u)); auto.
    - unfold gift', v. rewrite below_next. fold v u. rewrite Nat.eqb_refl.
      destruct Rank as [(F & ? & _) | (F & G & ?)]; rewrite F; puts; lra.
    - unfold gift'. now puts.
    - destruct parent_share as [-> ?]. cases; lra.
  Qed.

  Lemma holds_leaf : holds T v Q gift' v.
  Proof.
    placed. destruct Q_leaf as (Et & ? & ?). pose proof (proj1 valid).
    assert (0 <= t' /\ 0 <= gamma * (a - a_at T P u) /\ 101 / 100 * c * t' - underflow T <= gamma * (a - a_at T P u)).
    { destruct weights as (_ & _ & _ & _ & _ & [(? & ? & ?) | (? & ? & ?)]),
      rank as [(_ & ? & ? & N) | (_ & ? & ? & N)];
        try lia; unfold near in N; lra. }
    apply childless; rewrite ?Et; auto using Q_root; unfold gift'; puts; try lra; [apply before; lia |].
    pose proof kept_range. pose proof (share_range _ _ _ ordered). destruct Q_here as (_ & _ & _ & _ & _ & F & G & _).
    assert (f = v \/ g = v) as [<- | <-] by lia; lra.
  Qed.

  (** The edge above u, as its upper end sees it. *)
  Lemma parent_first target w : 0 <= w -> first_ok target w (share P u) t (reserve_at T P u) ->
    first_ok target w (share Q u) (threshold Q u) (reserve_at T Q u).
  Proof.
    intros W (X & Paid & Affords). unfold reserve_at at 1. destruct Q_here as (-> & _ & _ & -> & -> & _).
    destruct parent_share as [-> Floor]. split; [revert X; cases; lra | split; [| easy]].
    assert (reserve_at T P u <= reserve t a b) by (pose proof weights as Ws; apply reserve_rises; fold t; lra).
    pose proof (Affords _ _ (reserve_positive _ _ _ ordered) (load_bound _ _ _ ordered)). pose proof kept_range.
    cases; nra.
  Qed.

  Lemma holds_elsewhere z : z <> u -> z <> v -> holds T v Q gift' z.
  Proof.
    placed. intros Nu Nv. pose proof (kept_later _ valid _ _ _ _ (proj1 before z)) as Later.
    destruct (proj1 before z) as [Order N F1 F2 Rest Given Received Fits]. clear Places. pose proof (proj1 places).
    assert (Same : forall e, child T n z e -> e <> u -> share Q e = share P e) by
      (intros e [] ?; apply Q_elsewhere; lia).
    assert (threshold Q z = threshold P z /\ first Q z = first P z /\ second Q z = second P z) as (Et & Ef & Eg) by
      (simpl; now puts).
    assert (a_at T Q z = a_at T P z /\ b_at T Q z = b_at T P z) as [Ea Eb] by (unfold a_at, b_at;
      now rewrite Et, Ef, Eg).
    split; rewrite ?Et, ?Ef, ?Eg, ?Ea, ?Eb; try easy.
    - intros (C & L & Ok)%F1. split; [unfold child in *; lia | split; [easy |]].
      destruct (Nat.eq_dec (first P z) u) as [E | E]; [rewrite E in Ok |- *; apply parent_first; [lra | easy] |].
      rewrite Same by easy. destruct (Q_vertex (first P z)) as [-> ->]; try easy. lia.
    - intros (C & D & L & Ok)%F2. split; [unfold child in *; lia | do 2 (split; [easy |])].
      destruct (Nat.eq_dec (second P z) u) as [E | E]; [rewrite E in Ok |- * | now rewrite Same].
      destruct parent_share as [-> ?]. destruct (share_range (threshold P z) (a_at T P z) (b_at T P z)); [lra |].
      unfold rounds in *. cases; lra.
    - intros e [E Z] D. assert (e <> v) by (intros ->; now apply Nu).
      destruct (Rest e) as [W Zero]; [unfold child; lia | easy |]. split; [easy |]. intros ?%Zero.
      destruct (no_share_rises e); [lia | lra].
    - unfold gift', v. rewrite below_next. fold v u. puts. destruct (Nat.eqb_spec u z); [lia | lra].
    - unfold gift'. now puts.
    - destruct (no_share_rises (first P z)), (no_share_rises (second P z)); try lia.
      destruct (le_lt_dec z n) as [?%no_share_rises |]; [| rewrite (Q_elsewhere z) by lia]; lra.
  Qed.

  Lemma invariant_keeps : exists gift', invariant T v Q gift'.
  Proof.
    exists gift'. split.
    - intros z. destruct (Nat.eq_dec z u) as [-> |]; [| destruct (Nat.eq_dec z v) as [-> |]];
        auto using holds_here, holds_leaf, holds_elsewhere.
    - intros e E. placed. destruct (proj2 before e) as (X & ? & ?); [lia |]. unfold unborn, gift'.
      split; [destruct E as [-> |]; [apply Q_root | rewrite Q_elsewhere by lia; easy] |]. simpl. now puts.
  Qed.
End Keeps.
