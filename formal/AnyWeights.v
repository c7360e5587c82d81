(** The duals of tree-any-weights cover every edge and sum to its value, which proves the theorem. *)
From Coq Require Import Reals Lia Lra.
From Edgeduel Require Import AnyWeightsStatement AnyWeightsShares AnyWeightsInvariant AnyWeightsStep.
Open Scope R_scope.

Lemma total_le n x y : (forall e, (1 <= e <= n)%nat -> x e <= y e) -> total n x <= total n y.
Proof. induction n; intros E; simpl; [lra |]. apply Rplus_le_compat; [apply IHn; intros |]; apply E; lia. Qed.

Lemma total_linear n k x y : total n (fun e => k * x e + y e) = k * total n x + total n y.
Proof. induction n; simpl; lra. Qed.

Lemma total_single n x u : (u <= n)%nat -> x O = 0 -> total n (fun e => if e =? u then x e else 0) = x u.
Proof.
  assert (Zero : forall m, (u = 0 \/ m < u)%nat -> total m (fun e => if e =? u then x e else 0) = 0).
  { intros m ?. rewrite <- (total_zero m) at 1. apply total_ext. intros e ?.
  destruct (Nat.eqb_spec e u); [lia | easy]. }
  intros L Z. destruct (Nat.eq_dec u 0) as [-> | N]; [now rewrite Z; apply Zero; left |].
  induction n; [lia |]. cbn [total]. destruct (Nat.eqb_spec (S n) u) as [<- |];
    [rewrite Zero by lia | rewrite IHn by lia]; lra.
Qed.

Lemma total_plus n x y : total n (fun e => x e + y e) = total n x + total n y.
Proof. induction n; simpl; lra. Qed.

Section Duals.
  Variables (T : tree) (n : nat) (P : position) (gift : nat -> R).
  Hypothesis valid : is_tree T.
  Hypothesis kept : invariant T n P gift.

  Definition over_vertices (y : nat -> R) := y O + total n y.

  Lemma over_one y u : (u <= n)%nat -> over_vertices (fun z => if u =? z then y z else 0) = y u.
  Proof.
    intros L. unfold over_vertices.
    rewrite (total_ext _ _ (fun e => if e =? u then put y 0 0 e else 0)), total_single; try easy.
    - unfold put. destruct (Nat.eqb_spec u 0) as [-> |]; lra.
    - intros e ?. rewrite put_other by lia. now rewrite Nat.eqb_sym.
  Qed.

  Lemma by_parent y x m : (m <= n)%nat ->
    over_vertices (fun u => y u * below T m x u) = total m (fun e => y (parent T e) * x e).
  Proof.
    induction m; intros L.
    - unfold over_vertices, below. simpl. rewrite (total_ext _ _ (fun _ => 0)), total_zero by (intros; lra). lra.
    - cbn [total]. rewrite <- IHm by lia. destruct (proj2 valid (S m)) as [? _]; [lia |].
      rewrite <- (over_one (fun u => y u * x (S m)) (parent T (S m))) by lia. unfold over_vertices.
      enough (E : forall u, y u * below T (S m) x u =
        y u * below T m x u + if parent T (S m) =? u then y u * x (S m) else 0).
      + rewrite E, (total_ext _ _ _ (fun u _ => E u)), total_plus. lra.
      + intros u. unfold below. simpl. destruct (_ =? _); lra.
  Qed.

  Lemma load_split x u : load_at T n x u = total n (fun e => if e =? u then x e else 0) + below T n x u.
  Proof.
    unfold below. rewrite <- total_plus. apply total_ext. intros e E. destruct (proj2 valid e) as [? _]; [lia |].
    destruct (Nat.eqb_spec e u), (Nat.eqb_spec (parent T e) u); simpl; lra || lia.
  Qed.

  Lemma weak_duality y M : (forall u, 0 <= y u) -> fractional_matching T n M ->
    total n (fun e => (y (parent T e) + y e) * M e) <= over_vertices y.
  Proof.
    intros Y [_ Load]. rewrite (total_ext _ _ (fun e => y (parent T e) * M e + y e * M e)), total_plus by (intros; lra).
    rewrite <- by_parent by easy. unfold over_vertices. rewrite Rplus_assoc, <- total_plus. apply Rplus_le_compat.
    - specialize (Load O). rewrite load_split, (total_ext _ _ (fun _ => 0)), total_zero in Load by now intros [] [].
      specialize (Y O). nra.
    - apply total_le. intros u U. specialize (Load u). specialize (Y u).
      rewrite load_split, (total_ext _ _ (fun e => if e =? u then put M 0 0 e else 0)), total_single, put_other in Load;
        try (lia || easy); [nra |]. intros. now rewrite put_other by lia.
  Qed.

  Lemma below_kept x u : (forall e, share P e = 0 -> x e = 0) -> below T n x u = x (first P u) + x (second P u).
  Proof.
    intros Z. pose proof (proj1 kept u) as H. pose proof (kept_later _ valid _ _ _ _ H).
    assert (x O = 0) by (apply Z, kept; lia).
    rewrite <- (total_single n x (first P u)), <- (total_single n x (second P u)), <- total_plus by (easy || lia).
    apply total_ext. intros e E. destruct H as [_ _ F1 F2 Rest _ _ _].
    destruct (Nat.eqb_spec e (first P u)) as [F | F], (Nat.eqb_spec e (second P u)) as [G | G].
    - destruct F2 as (_ & ? & _); lia.
    - destruct F1 as [[_ C] _]; [lia |]. rewrite F, C, Nat.eqb_refl. lra.
    - destruct F2 as [[_ C] _]; [lia |]. rewrite G, C, Nat.eqb_refl. lra.
    - destruct (Nat.eqb_spec (parent T e) u); [rewrite Z by now apply Rest |]; lra.
  Qed.

  Lemma legal : fractional_matching T n (share P).
  Proof.
    split; [intros e; apply (fits _ _ _ _ _ (proj1 kept e)) |]. intros u. pose proof (fits _ _ _ _ _ (proj1 kept u)).
    rewrite load_split, below_kept by easy. destruct (le_lt_dec u n).
    - rewrite total_single; [lra | easy | apply kept; lia].
    - rewrite (total_ext _ _ (fun _ => 0)), total_zero; [lra |]. intros e ?. destruct (Nat.eqb_spec e u); [lia | easy].
  Qed.

  Definition dual u := gift u + below T n (fun e => share P e * weight T e) u - below T n gift u.

  Lemma duals_sum : over_vertices dual = worth T n (share P).
  Proof.
    assert (S : forall x, over_vertices (below T n x) = total n x).
    { intros x. rewrite (total_ext n x (fun e => 1 * x e)), <- (by_parent (fun _ => 1)) by (easy || intros; lra).
      unfold over_vertices. rewrite Rmult_1_l. f_equal. apply total_ext. intros. lra. }
    unfold worth. rewrite <- S. specialize (S gift). destruct (proj2 kept O) as (_ & _ & Z); [lia |].
    unfold over_vertices, dual in *.
    rewrite (total_ext _ _ (fun u => -1 * below T n gift u + (gift u + below T n (fun e => share P e * weight T e) u))),
      total_linear, total_plus by (intros; lra). lra.
  Qed.

  Lemma true_value e : (1 <= e)%nat -> (share P e - error) * seen T e <= share P e * weight T e.
  Proof.
    intros E. destruct (proj2 valid e E) as (_ & W & _). pose proof (fits _ _ _ _ _ (proj1 kept e)).
    pose proof (proj1 legal (first P e)). pose proof (proj1 legal (second P e)). assert (0 <= seen T e) by lra. nra.
  Qed.

  Lemma dual_at_least u (t := threshold P u) (a := a_at T P u) (b := b_at T P u) : first P u <> O ->
    gift u + (share P (first P u) - error) * a + second_share t a b * b - below T n gift u <= dual u.
  Proof.
    intros N. unfold dual. rewrite (below_kept (fun e => _ * _)) by (intros e ->; lra).
    pose proof (true_value (first P u) ltac:(lia)) as V. rewrite <- (weigh_edge T t _ N) in V.
    change (weigh T t _) with a in V.
    enough (second_share t a b * b <= share P (second P u) * weight T (second P u)) by lra.
    pose proof (proj1 kept u) as [O _ _ F2 _ _ _ _]. fold t a b in O, F2.
    destruct (Nat.eq_dec (second P u) 0) as [Z | G].
    - replace b with t by (unfold b, b_at; now rewrite Z). rewrite Z. destruct (proj2 kept 0%nat) as [-> _]; [lia |].
      unfold second_share. destruct (Rlt_dec t t); lra.
    - pose proof (true_value (second P u) ltac:(lia)) as W. rewrite <- (weigh_edge T t _ G) in W.
      change (weigh T t _) with b in W. destruct (F2 G) as (_ & _ & _ & X & _). nra.
  Qed.

  (** A vertex holds its gift and the growth of its reserve, and a little more once it keeps an edge. *)
  Lemma dual_reserve u :
    gift u + reserve_at T P u - c * threshold P u + (if first P u =? 0 then 0 else grid / 5 * a_at T P u) <= dual u.
  Proof.
    pose proof (proj1 kept u) as [O N F1 _ _ Given _ _]. destruct (Nat.eqb_spec (first P u) 0) as [Z | F].
    - unfold dual, reserve_at, a_at, b_at in *. rewrite (below_kept (fun e => _ * _)) by (intros e ->; lra).
      rewrite (N Z), Z in *. cbn [weigh Nat.eqb] in *. destruct (proj2 kept 0%nat) as [-> _]; [lia |].
      rewrite reserve_start; lra.
    - pose proof (dual_at_least u F). destruct (F1 F) as (_ & L & X & _). unfold reserve_at.
      rewrite reserve_left by lra. assert (0 < a_at T P u) by lra. cbv zeta in *. nra.
  Qed.

  Lemma dual_gain u : 0 <= gift u /\ 0 <= reserve_at T P u - c * threshold P u <= dual u - gift u.
  Proof.
    pose proof (proj1 kept u) as [O _ _ _ _ _ Received _]. pose proof (dual_reserve u).
    pose proof (reserve_above _ _ _ O). unfold reserve_at in *. destruct (_ =? _); lra.
  Qed.

  Lemma covered e : (1 <= e <= n)%nat -> c * weight T e <= dual (parent T e) + dual e.
  Proof.
    intros E. destruct (proj2 valid e) as (_ & W & U); [lia |]. set (u := parent T e).
    pose proof (dual_gain e). pose proof (dual_gain u).
    pose proof (proj1 kept u) as [O N F1 _ Rest Given Received _]. destruct (Nat.eq_dec e (first P u)) as [F | F].
    - assert (Z : first P u <> 0%nat) by lia. pose proof (dual_at_least u Z) as D.
      destruct (F1 Z) as (_ & L & _ & Paid & _).
      pose proof (value (threshold P u) (a_at T P u) (b_at T P u) ltac:(lra)).
      assert (a_at T P u = seen T e) by (rewrite F; now apply weigh_edge). cbv zeta in D. rewrite <- F in *. lra.
    - destruct (Rest e) as [Light _]; [easy.. |]. pose proof (dual_reserve u) as D.
      destruct (Nat.eqb_spec (first P u) 0) as [Z | Z].
      + unfold b_at in Light. rewrite (N Z) in Light. cbn [weigh Nat.eqb] in Light. lra.
      + destruct (F1 Z) as (_ & L & _).
        pose proof (reserve_covers (threshold P u) (a_at T P u) (b_at T P u) ltac:(lra)). unfold reserve_at in *. lra.
  Qed.

  Lemma competitive M : fractional_matching T n M -> c * worth T n M <= worth T n (share P).
  Proof.
    intros F. rewrite <- duals_sum.
    apply Rle_trans with (2 := weak_duality dual M ltac:(intros u; pose proof (dual_gain u); lra) F).
    rewrite <- (Rplus_0_r (c * _)), <- (total_zero n). unfold worth. rewrite <- total_linear.
    apply total_le. intros e E%covered. pose proof (proj1 F e). nra.
  Qed.
End Duals.

Lemma always T n P : is_tree T -> reaches T n P -> exists gift, invariant T n P gift.
Proof.
  intros V. induction 1 as [| n P Q _ [gift I] []].
  - eexists. now apply invariant_start.
  - exists gift. now apply invariant_passes.
  - eapply invariant_keeps; eassumption.
Qed.

Lemma answers T n P : is_tree T -> exists Q, responds T (S n) P Q.
Proof.
  intros [V _]. set (u := parent T (S n)). assert (R : forall x, rounds x (x + grid)) by (unfold rounds; intros; lra).
  destruct (Rle_lt_dec (seen T (S n)) (b_at T P u)); [eexists; now apply passes |].
  destruct (Rle_lt_dec (seen T (S n)) (a_at T P u)); eexists.
  - eapply keeps; [easy | now right | apply R..].
  - eapply keeps with (t' := theta * (seen T (S n) - a_at T P u)); [easy | left | apply R..].
    do 3 (split; [easy |]). unfold near, a_at, u in *. lra.
Qed.

Theorem any_weights : any_weights_statement.
Proof.
  intros T n P V Reach. destruct (always _ _ _ V Reach) as [gift I]. split; [| split; [| split]].
  - eapply legal; eassumption.
  - eapply competitive; eassumption.
  - now apply answers.
  - intros Q e [] E; [lra |]. eapply no_share_rises; eassumption.
Qed.
