(** Sums, degrees, loads and connection. *)
From Coq Require Import Bool List Reals Lia Lra.
From Edgeduel Require Import Statements.
Import ListNotations.
Open Scope R_scope.

Lemma sum_cons {T} (x : T -> R) t l : sum x (t :: l) = x t + sum x l.
Proof. reflexivity. Qed.

Lemma sum_app {T} (x : T -> R) l m : sum x (l ++ m) = sum x l + sum x m.
Proof. induction l; simpl; lra. Qed.

Lemma sum_le {T} (x y : T -> R) l : (forall t, In t l -> x t <= y t) -> sum x l <= sum y l.
Proof. induction l; simpl; intros; [lra | apply Rplus_le_compat; auto]. Qed.

Lemma sum_ext {T} (x y : T -> R) l : (forall t, In t l -> x t = y t) -> sum x l = sum y l.
Proof. induction l; simpl; intros; [lra | f_equal; auto]. Qed.

Lemma sum_plus {T} (x y : T -> R) l : sum (fun t => x t + y t) l = sum x l + sum y l.
Proof. induction l; simpl; lra. Qed.

Lemma sum_const {T} c (l : list T) : sum (fun _ => c) l = c * INR (length l).
Proof. induction l; [simpl; lra |]. cbn [length]. rewrite sum_cons, S_INR. lra. Qed.

Lemma sum_incl {T} (x : T -> R) l : (forall t, 0 <= x t) -> NoDup l ->
  forall m, incl l m -> sum x l <= sum x m.
Proof.
  intros P. induction 1 as [| t l N _ IH]; intros m I.
  - clear I. induction m as [| t m]; simpl in *; [| specialize (P t)]; lra.
  - destruct (in_split t m) as (m1 & m2 & ->); [apply I; now left |].
    assert (J : incl l (m1 ++ m2)).
    { intros a Ha. specialize (I a (or_intror Ha)). rewrite in_app_iff in *.
      destruct I as [| [-> |]]; tauto. }
    apply IH in J. rewrite sum_app in *. simpl. lra.
Qed.

Lemma same_spec e f : reflect (e = f) (same e f).
Proof.
  destruct e as [a b], f as [u v]. unfold same; simpl.
  destruct (Nat.eqb_spec a u), (Nat.eqb_spec b v); constructor; congruence.
Qed.

Lemma same_refl e : same e e = true.
Proof. now destruct (same_spec e e). Qed.

Lemma touches_spec w u v : reflect (w = u \/ w = v) (touches w (u, v)).
Proof. unfold touches; simpl. destruct (Nat.eqb_spec w u), (Nat.eqb_spec w v); constructor; tauto. Qed.

Lemma touches_u u v : touches u (u, v) = true.
Proof. destruct (touches_spec u u v); tauto. Qed.

Lemma touches_v u v : touches v (u, v) = true.
Proof. destruct (touches_spec v u v); tauto. Qed.

Lemma touches_other w u v : w <> u -> w <> v -> touches w (u, v) = false.
Proof. destruct (touches_spec w u v); tauto. Qed.

Lemma degree_cons e h w : degree (e :: h) w = ((if touches w e then 1 else 0) + degree h w)%nat.
Proof. unfold degree; simpl. now destruct (touches w e). Qed.

Lemma degree_app l m w : degree (l ++ m) w = (degree l w + degree m w)%nat.
Proof. unfold degree. now rewrite filter_app, app_length. Qed.

Lemma degree_pos h w : (0 < degree h w)%nat <-> exists e, In e h /\ touches w e = true.
Proof.
  unfold degree. setoid_rewrite <- filter_In. destruct (filter (touches w) h); simpl.
  - split; [lia | now intros []].
  - split; [eauto | lia].
Qed.

Lemma degree_incl l m w : incl l m -> (0 < degree l w)%nat -> (0 < degree m w)%nat.
Proof. rewrite !degree_pos. intros I (e & ? & ?). eauto. Qed.

Lemma is_new_spec h w : reflect (degree h w = 0%nat) (is_new h w).
Proof. apply Nat.eqb_spec. Qed.

Lemma is_new_cons e h w : is_new (e :: h) w = negb (touches w e) && is_new h w.
Proof. unfold is_new. rewrite degree_cons. now destruct (touches w e). Qed.

Lemma new_has_no_edges h w : is_new h w = true -> filter (touches w) h = [].
Proof. destruct (is_new_spec h w); [intros; now apply length_zero_iff_nil | easy]. Qed.

Lemma load_new x h w : is_new h w = true -> load x h w = 0.
Proof. intros N. unfold load. now rewrite new_has_no_edges. Qed.

(** The load after an arrival that leaves the older shares alone. *)
Lemma load_cons x y e h w : (forall old, In old h -> y old = x old) ->
  load y (e :: h) w = load x h w + (if touches w e then y e else 0).
Proof.
  intros E. unfold load. rewrite <- (sum_ext y x) by (intros t I%filter_In; now apply E).
  simpl. destruct (touches w e); simpl; lra.
Qed.

Lemma connected_trans h u v w : connected h u v -> connected h v w -> connected h u w.
Proof. induction 1; eauto using connected. Qed.

Lemma connected_sym h u v : connected h u v -> connected h v u.
Proof.
  induction 1 as [| u v w E _ IH]; [constructor |].
  apply (connected_trans _ _ _ _ IH), (walk _ _ u); [tauto | constructor].
Qed.

Lemma connected_cons e h u v : connected h u v -> connected (e :: h) u v.
Proof. induction 1 as [| u v w]; [constructor | apply (walk _ _ v); simpl; tauto]. Qed.

Lemma forest_no_loop h u v : forest h -> In (u, v) h -> u <> v.
Proof.
  induction h as [| [a b] h IH]; [easy |]. intros [F N] [[= -> ->] | I]; [| auto].
  intros ->. apply N, stay.
Qed.

Lemma forest_ends h u v : forest ((u, v) :: h) -> u <> v.
Proof. intros F. apply (forest_no_loop _ _ _ F). now left. Qed.

Lemma forest_older e h old : forest (e :: h) -> In old h -> same old e = false.
Proof.
  destruct e as [u v]. intros [_ N] I. destruct (same_spec old (u, v)) as [-> |]; [| easy].
  destruct N. eauto using connected.
Qed.

Lemma growing_tree_is_forest h : growing_tree h -> forest h.
Proof.
  induction h as [| [u v] h IH]; [easy |]. intros (T & D & N & _). split; [auto |].
  intros C%connected_sym. inversion C as [| ? w ? E]; [congruence |].
  assert (0 < degree h v)%nat by (apply degree_pos; destruct E; eauto using touches_u, touches_v).
  destruct (is_new_spec h v); [lia | easy].
Qed.

Lemma matching_NoDup M : (forall w, degree M w <= 1)%nat -> NoDup M.
Proof.
  induction M as [| [u v] M IH]; intros D; constructor.
  - intros I. specialize (D u). rewrite degree_cons, touches_u in D.
    assert (0 < degree M u)%nat by (apply degree_pos; eauto using touches_u). lia.
  - apply IH. intros w. specialize (D w). rewrite degree_cons in D. lia.
Qed.

Lemma matching_disjoint M w e f : (degree M w <= 1)%nat ->
  In e M -> In f M -> touches w e = true -> touches w f = true -> e = f.
Proof.
  unfold degree. intros D ? ? ? ?.
  assert (I : In e (filter (touches w) M) /\ In f (filter (touches w) M)) by now rewrite !filter_In.
  destruct (filter (touches w) M) as [| a [| b l]]; simpl in *; [tauto | intuition congruence | lia].
Qed.
